// What the dictionary, the compiler and the translator know of a built-in word: all but the code that runs it.
import type { Operand } from "./tokens.ts";

/** In bytes. */
export type Width = 1 | 2 | 4;

/** It is given three arguments, however many its word takes. */
export type Formula = (a: number, b: number, c: number) => number;

/** A word that only replaces the top of the stack. Each result is a formula, or the number of an argument to copy. */
export interface Calculation {
  readonly kind: "calculation";
  readonly results: readonly (Formula | number)[];
  /** Gives the error, for arguments that have no result. */
  readonly refuse?: (a: number, b: number, c: number) => string | undefined;
}

/** What the translator knows of a word. It leaves those without one to the inner interpreter. */
export type Shape =
  | Calculation
  | { readonly kind: "fetch" | "store"; readonly width: Width }
  | { readonly kind: "index"; readonly level: number }
  | { readonly kind: "add" | "exit" | "pick" | "copyUnlessZero" | "toReturn" | "fromReturn" | "copyReturn" };

export interface Traits {
  /** Limits where it may be written: only inside a definition, or nowhere. */
  readonly use?: "definition" | "compiler";
  readonly operand?: Operand;
  readonly shape?: Shape;
  /** Shown by ALLWORDS but not by WORDS. */
  readonly hidden?: boolean;
  /** For a variable. */
  readonly address?: number;
}

/** By token, with a gap for the user's. */
export type ByToken<Word> = readonly (Word | undefined)[];

export interface Primitive extends Traits {
  readonly name: string;
  /** How many values it needs on the stack. */
  readonly takes: number;
}
