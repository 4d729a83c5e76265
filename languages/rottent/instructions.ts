// A cache of the code, with literals added up and jumps matched. It is indexed as the code is.
import type { Memory } from "./memory.ts";
import { closesBlock, extend, isLetterOrDigit, opensBlock, Sym } from "./symbols.ts";

/** An instruction is its `Sym`, or one of these. */
export enum Op {
  /** No instruction starts here. */
  None,
  End,
  Invalid,
  /** A letter or a digit, apart from any `#`. */
  Extend,
  /** A literal and then `+` or `-`. */
  AddLiteral,
  /** A literal and then `=` */
  AddressNamed,
  /** A literal and then `=.` */
  FetchNamed,
  /** A literal and then `=:` */
  StoreNamed,
  /** A literal and then `$` */
  CallNamed,
}

/** A construct whose end has not been reached, and its instructions that jump there. */
interface Block {
  start: number;
  exits: number[];
}

export class Instructions {
  ops = new Uint8Array(0);
  /** A literal's value, or where a jump goes. */
  operands = new Int32Array(0);
  /** Where the next instruction starts. */
  nexts = new Int32Array(0);
  private decoded = 0;

  constructor(private readonly memory: Memory) {}

  /** Catches up with the code, which must end with a whole statement. */
  update(): void {
    const { length } = this.memory.code;
    if (length >= this.ops.length) this.reserve(2 * length + 1);
    if (this.decoded < length) this.decode(this.memory.codeBytes());
    this.decoded = length;
    this.ops[length] = Op.End;
  }

  /** The code from here on has gone. */
  forget(from: number): void {
    this.ops.fill(Op.None, from, this.decoded + 1);
    this.decoded = Math.max(Math.min(this.decoded, from), 0);
  }

  /** The place of the symbol that does an instruction's work, which may come after a literal. */
  symbolOf(pc: number): number {
    this.update();
    const op = this.ops[pc];
    return op >= Op.AddLiteral && op <= Op.CallNamed ? this.nexts[pc] - 1 : pc;
  }

  private reserve(size: number): void {
    this.ops = new Uint8Array(size);
    this.operands = new Int32Array(size);
    this.nexts = new Int32Array(size);
    this.decoded = 0;
  }

  private decode(code: Uint8Array): void {
    const blocks: Block[] = [];
    for (let pc = this.decoded; pc < code.length; pc = this.nexts[pc]) {
      const byte = code[pc];
      if (byte === Sym.Number) this.decodeLiteral(code, pc);
      else if (byte === Sym.Quote) this.set(pc, byte, 0, code.indexOf(Sym.Quote, pc + 1) + 1 || code.length);
      else if (isLetterOrDigit(byte)) this.set(pc, Op.Extend, byte, pc + 1);
      else if (byte in Sym) this.decodeSymbol(byte, pc, blocks);
      else this.set(pc, Op.Invalid, byte, pc + 1);
    }
  }

  private decodeLiteral(code: Uint8Array, pc: number): void {
    let value = 0;
    let end = pc + 1;
    while (end < code.length && isLetterOrDigit(code[end])) value = extend(value, code[end++]);
    const [first, second] = [code[end], code[end + 1]];
    if (first === Sym.Add) this.set(pc, Op.AddLiteral, value, end + 1);
    else if (first === Sym.Subtract) this.set(pc, Op.AddLiteral, -value, end + 1);
    else if (first === Sym.Call) this.set(pc, Op.CallNamed, value, end + 1);
    else if (first === Sym.Address && second === Sym.Fetch) this.set(pc, Op.FetchNamed, value, end + 2);
    else if (first === Sym.Address && second === Sym.Store) this.set(pc, Op.StoreNamed, value, end + 2);
    else if (first === Sym.Address) this.set(pc, Op.AddressNamed, value, end + 1);
    else this.set(pc, Sym.Number, value, end);
  }

  private decodeSymbol(symbol: Sym, pc: number, blocks: Block[]): void {
    const next = pc + 1;
    this.set(pc, symbol, next, next);
    if (opensBlock(symbol)) blocks.push({ start: next, exits: [pc] });
    const block = blocks.at(-1);
    if (block === undefined) return;
    if (symbol === Sym.While) block.exits.push(pc);
    if (symbol === Sym.Repeat) this.operands[pc] = block.start;
    if (symbol !== Sym.Else && !closesBlock(symbol)) return;
    for (const exit of block.exits) this.operands[exit] = next;
    if (symbol === Sym.Else) block.exits = [pc];
    else blocks.pop();
  }

  private set(pc: number, op: Op | Sym, operand: number, next: number): void {
    this.ops[pc] = op;
    this.operands[pc] = operand;
    this.nexts[pc] = next;
  }
}
