// Reads tokens for the translator: what each does, where control goes from it, and which cells that was learnt from.
import { RAM_ADDRESS, type Ram } from "../../firmware/guest.ts";
import type { Block } from "./block.ts";
import { type Dictionary, HEADER, Kind } from "./dictionary.ts";
import { Direction } from "./loops.ts";
import type { Memory } from "./memory.ts";
import type { Primitive } from "./primitive.ts";
import { CELL } from "./registers.ts";
import * as snippets from "./snippets.ts";
import { operandOf, STRING_TOKEN, skip, TOKEN_SIZE, Token, targetOf, textOf, tokenAt } from "./tokens.ts";

type Write = (block: Block) => void;

type Effect =
  | { readonly kind: "plain"; readonly write: Write }
  /** It ends its block. After `write`, control goes to `otherwise`. */
  | { readonly kind: "branch"; readonly write: Write; readonly target: number; readonly otherwise: number }
  | { readonly kind: "call"; readonly body: number }
  | { readonly kind: "exit" };

export type Instruction = Effect & { readonly at: number; readonly next: number; readonly takes: number };

const plain = (write: Write): Effect => ({ kind: "plain", write });
const pushes = (value: number): Effect => plain((block) => block.push(value));

export class Decoder {
  /** What was decoded is stale once one of these cells changes. */
  readonly cellsRead = new Set<number>();
  /** The functions that generated code calls, and its names for them. */
  readonly functions = new Map<unknown, string>();

  constructor(
    private readonly ram: Ram,
    private readonly memory: Memory,
    private readonly dictionary: Dictionary,
  ) {}

  /** Undefined for a token that is left to the inner interpreter. */
  decode(at: number): Instruction | undefined {
    const { bytes } = this.ram;
    const token = tokenAt(bytes, at);
    const builtin: Primitive | undefined = this.dictionary.builtins[token];
    const next = skip(bytes, at, builtin?.operand);
    if (at < this.memory.start || next > this.memory.here) return undefined;
    let effect: Effect | undefined;
    if (!builtin) effect = this.userWord(token);
    else if (token === STRING_TOKEN) effect = this.string(at);
    else effect = builtin.operand ? this.withOperand(token, at, next) : this.withoutOperand(builtin, next);
    if (!effect) return undefined;
    this.dependOn(at, next);
    return { ...effect, at, next, takes: builtin?.takes ?? 0 };
  }

  /** How many tokens there are from here to the end of the word, counting no further than `most`. */
  countTokens(from: number, most: number): number {
    const { bytes } = this.ram;
    let count = 1;
    for (let at = from; tokenAt(bytes, at) !== Token.End && count < most; count++) {
      at = skip(bytes, at, this.dictionary.builtins[tokenAt(bytes, at)]?.operand);
    }
    return count;
  }

  private dependOn(start: number, end: number): void {
    for (let cell = start >> 2; cell * CELL < end; cell++) this.cellsRead.add(cell);
  }

  private readonly nameOf = (formula: unknown): string => {
    const name = this.functions.get(formula) ?? `f${this.functions.size}`;
    this.functions.set(formula, name);
    return name;
  };

  private string(at: number): Effect {
    const { start, end } = textOf(this.ram.bytes, at);
    return plain((block) => {
      block.push(RAM_ADDRESS + start);
      block.push(end - start);
    });
  }

  private withoutOperand({ shape, takes, address }: Primitive, next: number): Effect | undefined {
    if (address !== undefined) return pushes(address);
    if (!shape) return undefined;
    if (shape.kind === "exit") return { kind: "exit" };
    if (shape.kind === "copyUnlessZero") {
      return { kind: "branch", write: snippets.copyUnlessZero, target: next, otherwise: next };
    }
    return plain((block) => snippets.ofShape(block, shape, { takes, ramEnd: this.ram.end, nameOf: this.nameOf }));
  }

  private withOperand(token: Token, at: number, next: number): Effect | undefined {
    const operand = operandOf(this.ram.bytes, at);
    const target = targetOf(this.ram.bytes, at);
    const goesBack = operand < 0;
    const branch = (write: Write, otherwise = next): Effect => ({ kind: "branch", write, target, otherwise });
    const stepIfBack: Write = (block) => (goesBack ? block.takeStep() : undefined);
    switch (token) {
      case Token.ShortLiteral:
        return pushes(operand);
      case Token.LongLiteral:
        return operand < 0 ? undefined : plain((block) => snippets.pushLiteral(block, operand));
      case Token.Branch:
        return branch(stepIfBack, target);
      case Token.BranchIfZero:
        return branch((block) => {
          stepIfBack(block);
          block.jump({ when: `${block.pop()} === 0`, to: target });
        });
      case Token.Do:
        return goesBack ? undefined : branch((block) => snippets.enterLoop(block, Direction.Up, target));
      case Token.DownDo:
        return goesBack ? undefined : branch((block) => snippets.enterLoop(block, Direction.Down, target));
      case Token.Loop:
        return branch((block) => snippets.advanceLoop(block, undefined, target));
      case Token.PlusLoop:
        return branch((block) => snippets.advanceLoop(block, Direction.Up, target));
      case Token.MinusLoop:
        return branch((block) => snippets.advanceLoop(block, Direction.Down, target));
      case Token.Leave:
        return goesBack ? undefined : branch(snippets.leaveLoop, target);
      default:
        return undefined;
    }
  }

  private userWord(token: number): Effect | undefined {
    const { dictionary, memory } = this;
    if (token >= dictionary.size) return undefined;
    const header = dictionary.headerOf(token);
    const body = dictionary.bodyOf(token);
    if (body < memory.start || body > memory.here - TOKEN_SIZE || body % CELL !== 0) return undefined;
    this.dependOn(header + HEADER.body, header + HEADER.body + CELL);
    this.dependOn(header + HEADER.kind, header + HEADER.kind + 1);
    switch (dictionary.kindOf(token)) {
      case Kind.Variable:
        return pushes(RAM_ADDRESS + body);
      case Kind.Constant:
        return plain((block) => block.push(block.constant(`W[${body / CELL}]`)));
      case Kind.Compiled:
        return { kind: "call", body };
      default:
        return undefined;
    }
  }
}
