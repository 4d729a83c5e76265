// Lays down tokens between `:` and `;`. Each open IF or loop is a cell on the return stack:
//
//   offset * 8 + construct      the offset of its jump token; for BEGIN, of the place to jump back to
import { ProgramError, type Ram, withCommas } from "../../firmware/guest.ts";
import { type Dictionary, Kind } from "./dictionary.ts";
import { Direction, wrongWay } from "./loops.ts";
import type { Memory } from "./memory.ts";
import type { Reader } from "./reader.ts";
import { R } from "./registers.ts";
import { MAX_OPERAND, MIN_OPERAND, operandOf, skip, TOKEN_SIZE, Token, tokenAt } from "./tokens.ts";

export enum Construct {
  IF,
  ELSE,
  BEGIN,
  WHILE,
  DO,
  DOWNDO,
}

const CONSTRUCT_BITS = 3;
const CONSTRUCT_MASK = (1 << CONSTRUCT_BITS) - 1;
const CLOSERS = ["ENDIF", "ENDIF", "UNTIL, AGAIN or REPEAT", "REPEAT", "LOOP", "LOOP"];
/** The distance of a forward jump whose target is not known yet. */
const UNRESOLVED = 0;

export class Compiler {
  private readonly cells: Int32Array;

  constructor(
    private readonly ram: Ram,
    private readonly memory: Memory,
    private readonly dictionary: Dictionary,
    private readonly reader: Reader,
  ) {
    this.cells = ram.words;
  }

  get isDefining(): boolean {
    return this.cells[R.defining] !== 0;
  }

  /** The name of the open definition. */
  get name(): string {
    return this.dictionary.nameOf(this.dictionary.size - 1);
  }

  begin(): void {
    const afterColon = this.reader.text.position;
    this.dictionary.define(this.reader.nameAfter(":"), Kind.Compiled);
    this.cells[R.defining] = afterColon;
    this.cells[R.openCount] = 0;
  }

  end(): void {
    if (this.openCount > 0) throw this.unclosed(";");
    this.token(Token.End);
    this.cells[R.defining] = 0;
  }

  /** For a file that ends inside a definition. */
  unfinished(): ProgramError {
    const colon = this.reader.place(this.cells[R.defining] - 1);
    return new ProgramError(`the definition of ${this.name} has no ;`, colon);
  }

  /** Gives the token's offset. */
  token(token: number, operand?: number): number {
    const at = this.memory.allot(operand === undefined ? TOKEN_SIZE : 2 * TOKEN_SIZE);
    this.ram.view.setUint16(at, token, true);
    if (operand !== undefined) this.ram.view.setInt16(at + TOKEN_SIZE, operand, true);
    return at;
  }

  literal(value: number): void {
    if (value >= MIN_OPERAND && value <= MAX_OPERAND) this.token(Token.ShortLiteral, value);
    else this.token(Token.LongLiteral, this.memory.intern(value));
  }

  text(characters: Uint8Array, token: number = Token.Text): void {
    this.token(token, characters.length);
    this.ram.bytes.set(characters, this.memory.allot(characters.length + (characters.length % TOKEN_SIZE)));
  }

  /** Lays down a jump whose target is yet to come, and gives its offset. */
  jumpForward(token: Token): number {
    return this.token(token, UNRESOLVED);
  }

  jumpBack(token: Token, target: number): void {
    this.resolve(this.jumpForward(token), target);
  }

  resolve(jump: number, target = this.memory.here): void {
    const distance = target - (jump + TOKEN_SIZE);
    if (distance < MIN_OPERAND || distance > MAX_OPERAND) {
      throw new ProgramError(`a branch or loop is too long: the limit is ${withCommas(MAX_OPERAND)} bytes`);
    }
    this.ram.view.setInt16(jump + TOKEN_SIZE, distance, true);
  }

  open(construct: Construct, offset: number): void {
    this.memory.pushReturn((offset << CONSTRUCT_BITS) | construct);
    this.cells[R.openCount]++;
  }

  /** Ends the innermost construct, which `word` needs to be one of `wanted`, and gives its offset. */
  close(word: string, ...wanted: Construct[]): number {
    if (!this.isInside(...wanted)) throw new ProgramError(`${word} has no ${Construct[wanted[0]]} before it`);
    if (!wanted.includes(this.constructAt(0))) throw this.unclosed(word);
    this.cells[R.openCount]--;
    const offset = this.cells[this.cells[R.rp]++] >> CONSTRUCT_BITS;
    return Math.min(Math.max(offset, this.memory.start), this.memory.here);
  }

  /** Ends a DO or DOWNDO with `token`, which may only suit one direction. Gives the offset of its first token. */
  closeLoop(word: string, token: Token, wanted?: Direction): number {
    const direction = this.constructAt(0) === Construct.DOWNDO ? Direction.Down : Direction.Up;
    const opening = this.close(word, Construct.DO, Construct.DOWNDO);
    if (wanted !== undefined && wanted !== direction) throw new ProgramError(wrongWay(direction));
    this.jumpBack(token, skip(this.ram.bytes, opening, "distance"));
    this.resolve(opening);
    this.resolveLeaves(opening);
    return opening;
  }

  isInside(...constructs: Construct[]): boolean {
    for (let level = 0; level < this.openCount; level++) {
      this.memory.charge(1);
      if (constructs.includes(this.constructAt(level))) return true;
    }
    return false;
  }

  private get openCount(): number {
    return Math.min(this.cells[R.openCount], this.memory.returnDepth);
  }

  private constructAt(level: number): Construct {
    return this.cells[this.cells[R.rp] + level] & CONSTRUCT_MASK;
  }

  private unclosed(word: string): ProgramError {
    const construct = this.constructAt(0);
    return new ProgramError(`${Construct[construct]} needs its ${CLOSERS[construct]} before ${word}`);
  }

  /** The LEAVEs of the loops inside this one are resolved already. */
  private resolveLeaves(opening: number): void {
    const { bytes } = this.ram;
    const { here } = this.memory;
    this.memory.charge(here - opening);
    for (let at = opening; at < here; at = skip(bytes, at, this.dictionary.builtins[tokenAt(bytes, at)]?.operand)) {
      if (tokenAt(bytes, at) === Token.Leave && operandOf(bytes, at) === UNRESOLVED) this.resolve(at);
    }
  }
}
