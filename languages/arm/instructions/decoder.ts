// Finds an instruction's row in the table, and gives its text and its effects.
import { hex } from "../../../firmware/guest.ts";
import { type Effect, everyEffect, when } from "../core/effects.ts";
import { CONDITIONS } from "../core/operators.ts";
import { PC } from "../core/registers.ts";
import type { Behaviour } from "./behaviour.ts";
import { UNDEFINED } from "./control.ts";
import { type Context, type Fields, OPERANDS, Unpredictable } from "./operands.ts";
import { type Encoding, encodings } from "./table.ts";

export interface Instruction {
  readonly address: number;
  /** One halfword, or two with the first on top. */
  readonly bits: number;
  readonly size: 2 | 4;
  /** The state of the IT block before it and after it: a condition, then a bit for each instruction to come, then a 1. */
  readonly it: number;
  readonly nextIt: number;
  readonly text: string;
  readonly effects: readonly Effect[];
  /** Before the cost of a branch that is taken. */
  readonly cycles: number;
}

interface Row {
  readonly pattern: string;
  readonly mask: number;
  readonly match: number;
  readonly mnemonic: string;
  readonly operands: readonly string[];
  readonly behaviour: Behaviour;
  readonly cycles: number;
}

const FIRST_WIDE = 0xe800;
const NO_FIELDS = Object.fromEntries([..."acdefhijkmnprstuwxyDJMNST"].map((letter) => [letter, 0]));
let rows: Row[] | undefined;

function rowOf([spaced, syntax, behaviour, cycles = 1]: Encoding): Row {
  const pattern = spaced.replaceAll(" ", "");
  const mask = Number.parseInt(pattern.replace(/[01]/g, "1").replace(/\D/g, "0"), 2) | 0;
  const match = Number.parseInt(pattern.replace(/\D/g, "0"), 2) | 0;
  const [mnemonic, ...operands] = syntax.split(/,? /);
  return { pattern, mask, match, mnemonic, operands, behaviour, cycles };
}

function fieldsOf(pattern: string, bits: number): Fields {
  const fields = { ...NO_FIELDS };
  for (let at = 0; at < pattern.length; at++) {
    const letter = pattern[at];
    if (letter in fields) fields[letter] = (fields[letter] << 1) | ((bits >>> (pattern.length - 1 - at)) & 1);
  }
  return fields;
}

export function isWide(firstHalfword: number): boolean {
  return firstHalfword >= FIRST_WIDE;
}

function advanced(it: number): number {
  return (it & 7) === 0 ? 0 : (it & 0xe0) | ((it << 1) & 0x1f);
}

function thenAndElse({ c, k }: Fields): string {
  let letters = "";
  for (let mask = k; (mask & 7) !== 0; mask <<= 1) letters += ((mask >> 3) & 1) === (c & 1) ? "t" : "e";
  return `${letters} ${CONDITIONS[c][0]}`;
}

function suffix(name: string, { fields, setsFlags }: Context): string {
  if (name === "s") return setsFlags ? "s" : "";
  if (name === "c") return CONDITIONS[fields.c][0];
  if (name === "then") return thenAndElse(fields);
  const choosesHalf = name === name.toUpperCase();
  return choosesHalf ? "bt"[fields[name]] : name.repeat(fields[name]);
}

function writesPc(effect: Effect): boolean {
  return (effect.kind === "set" || effect.kind === "sum") && effect.cell === PC;
}

function wordsMoved(effect: Effect): number {
  if (effect.kind === "load") return effect.cells.length;
  return effect.kind === "store" ? effect.values.length : 0;
}

type Meaning = Pick<Instruction, "nextIt" | "text" | "effects" | "cycles">;

function meaningOf(row: Row, address: number, bits: number, size: number, it: number): Meaning {
  const fields = fieldsOf(row.pattern, bits);
  const isInBlock = it !== 0;
  const setsFlags = row.mnemonic.includes("{s}") && (size === 2 ? !isInBlock : fields.s === 1);
  const context = { fields, address, next: address + size, setsFlags };
  const operands = row.operands.map((name) => OPERANDS[name](fields, address));
  const effects = row.behaviour(operands, context);
  const all = everyEffect(effects);
  if (all.some(writesPc)) throw new Unpredictable();

  const [condition, holds] = CONDITIONS[it >> 4];
  const spelt = row.mnemonic.replace(/\{(\w+)\}/g, (_, name) => suffix(name, context));
  const mnemonic = isInBlock ? spelt.replace(/(?=\.)|$/, condition) : spelt;
  return {
    nextIt: row.mnemonic === "it{then}" ? bits & 0xff : advanced(it),
    text: `${mnemonic} ${operands.map(({ text }) => text).join(", ")}`.trimEnd(),
    effects: isInBlock ? [when(holds, ...effects)] : effects,
    cycles: all.reduce((cycles, effect) => cycles + wordsMoved(effect), row.cycles),
  };
}

export function decode(address: number, bits: number, it: number): Instruction {
  rows ??= encodings().map(rowOf);
  const size = bits >>> 16 === 0 ? 2 : 4;
  const row = rows.find(({ mask, match, pattern }) => (bits & mask) === match && pattern.length === size * 8);
  try {
    if (row) return { address, bits, size, it, ...meaningOf(row, address, bits, size, it) };
  } catch (error) {
    if (!(error instanceof Unpredictable)) throw error;
  }
  const effects: Effect[] = [{ kind: "stop", reason: UNDEFINED }];
  return { address, bits, size, it, nextIt: advanced(it), text: `.inst 0x${hex(bits, size * 2)}`, effects, cycles: 1 };
}
