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

const IS_SYMBOL = Array.from({ length: 256 }, (_, byte) => byte in Sym);

/** From here on it takes room for all of RAM, which costs the host nothing until it is used, and leaves no old copies. */
const LONG_CODE = 2 ** 18;

export class Instructions {
  ops = new Uint8Array(0);
  /** A literal's value, or where a jump goes. */
  operands = new Int32Array(0);
  /** Where the next instruction starts. */
  nexts = new Int32Array(0);
  private decoded = 0;
  /** The places of the jumps that wait for their target. */
  private readonly open: number[] = [];

  constructor(private readonly memory: Memory) {}

  /** Catches up with the code, which must end with a whole statement. */
  update(): void {
    this.decode(true);
    this.ops[this.decoded] = Op.End;
  }

  /** Decodes what it can of a statement that is still being read, so that a long one is not done all at once. */
  prepare(): void {
    this.decode(false);
  }

  /** The code from here on has gone. */
  forget(from: number): void {
    this.ops.fill(Op.None, from, this.decoded + 1);
    this.decoded = Math.max(Math.min(this.decoded, from), 0);
    this.open.length = 0;
  }

  /** The place of the symbol that does an instruction's work, which may come after a literal. */
  symbolOf(pc: number): number {
    this.update();
    const op = this.ops[pc];
    return op >= Op.AddLiteral && op <= Op.CallNamed ? this.nexts[pc] - 1 : pc;
  }

  private reserve(size: number): void {
    const { ops, operands, nexts } = this;
    this.ops = new Uint8Array(size);
    this.operands = new Int32Array(size);
    this.nexts = new Int32Array(size);
    this.ops.set(ops);
    this.operands.set(operands);
    this.nexts.set(nexts);
  }

  private decode(isWhole: boolean): void {
    const { grant } = this.memory;
    const { length } = this.memory.code;
    if (length >= this.ops.length) this.reserve(length < LONG_CODE ? 2 * length + 1 : grant.end - grant.start + 1);
    if (this.decoded >= length) return;
    const code = this.memory.codeBytes();
    for (; this.decoded < length; this.decoded = this.nexts[this.decoded]) {
      const pc = this.decoded;
      const byte = code[pc];
      if (byte === Sym.Number) this.decodeLiteral(code, pc);
      else if (byte === Sym.Quote) this.set(pc, byte, 0, code.indexOf(Sym.Quote, pc + 1) + 1 || length);
      else if (IS_SYMBOL[byte]) this.decodeSymbol(byte, pc);
      else this.set(pc, isLetterOrDigit(byte) ? Op.Extend : Op.Invalid, byte, pc + 1);
      const mayGoOn = (byte === Sym.Number || byte === Sym.Quote) && this.nexts[pc] === length;
      if (mayGoOn && !isWhole) return;
    }
  }

  private decodeLiteral(code: Uint8Array, pc: number): void {
    let value = 0;
    let end = pc + 1;
    while (end < code.length && isLetterOrDigit(code[end])) value = extend(value, code[end++]);
    const first = end < code.length ? code[end] : 0;
    const second = end + 1 < code.length ? code[end + 1] : 0;
    if (first === Sym.Add) this.set(pc, Op.AddLiteral, value, end + 1);
    else if (first === Sym.Subtract) this.set(pc, Op.AddLiteral, -value, end + 1);
    else if (first === Sym.Call) this.set(pc, Op.CallNamed, value, end + 1);
    else if (first === Sym.Address && second === Sym.Fetch) this.set(pc, Op.FetchNamed, value, end + 2);
    else if (first === Sym.Address && second === Sym.Store) this.set(pc, Op.StoreNamed, value, end + 2);
    else if (first === Sym.Address) this.set(pc, Op.AddressNamed, value, end + 1);
    else this.set(pc, Sym.Number, value, end);
  }

  private decodeSymbol(symbol: Sym, pc: number): void {
    const { open } = this;
    const next = pc + 1;
    this.set(pc, symbol, next, next);
    if (symbol === Sym.Else || closesBlock(symbol)) {
      let jump = open.pop();
      for (; jump !== undefined && this.ops[jump] === Sym.While; jump = open.pop()) this.operands[jump] = next;
      if (jump === undefined) return;
      this.operands[jump] = next;
      if (symbol === Sym.Repeat) this.operands[pc] = jump + 1;
    }
    if (opensBlock(symbol) || symbol === Sym.Else || symbol === Sym.While) open.push(pc);
  }

  private set(pc: number, op: Op | Sym, operand: number, next: number): void {
    this.ops[pc] = op;
    this.operands[pc] = operand;
    this.nexts[pc] = next;
  }
}
