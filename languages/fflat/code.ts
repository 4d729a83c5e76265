// Definitions and quotes, one after another. Offsets count from the start of the area, which moves.
//
//   definition   | Word | code: 4 | instructions… | Return |
//   quote        | Quote | code: 3 | length: 3 | instructions… | Return |
//   made by cons | Consed | code: 3 | a push | a call, or none | Return |
//   instruction  | built-in word |   | CallNear | code: 2 |   | CallFar | code: 4 |   or a quote
//                | PushByte | n: 1 |   | PushSmall | n: 4 |   | PushLarge | a large integer |
//
// A quote inside another body pushes its code and is skipped. Until its `]`, its length field links to the construct
// around it. A link, like the `open` register, is an offset + 1, with 0 for none.
import { MachineFault, type Ram } from "../../firmware/guest.ts";
import type { Memory } from "./memory.ts";
import { isSmall, largeSize, readLarge, type Value, writeLarge } from "./numbers.ts";
import { getUint24, Op, QuoteField, Size, setUint24 } from "./opcodes.ts";
import { type Bank, R } from "./registers.ts";

const FIRST_QUOTE = 256;
const SIZES: Partial<Record<number, number>> = {
  [Op.PushByte]: Size.PushByte,
  [Op.PushSmall]: Size.Wide,
  [Op.CallNear]: Size.CallNear,
  [Op.CallFar]: Size.Wide,
  [Op.Word]: Size.Wide,
  [Op.Quote]: Size.Quote,
  [Op.Consed]: Size.Consed,
};

export class Code {
  private readonly ram: Ram;

  constructor(
    private readonly memory: Memory,
    private readonly bank: Bank,
  ) {
    this.ram = memory.ram;
  }

  get size(): number {
    return this.memory.used(this.bank.code);
  }

  get isOpen(): boolean {
    return this.ram.words[this.bank.openRegister] !== 0;
  }

  /** The offset of the innermost open construct. */
  get innermost(): number {
    return this.ram.words[this.bank.openRegister] - 1;
  }

  get outermost(): number {
    let offset = this.innermost;
    for (let outer = this.around(offset); outer >= 0 && outer < offset; outer = this.around(offset)) offset = outer;
    return offset;
  }

  /** The code that the next quote to be closed gets. */
  get nextQuote(): number {
    return FIRST_QUOTE + this.ram.words[this.bank.quotesRegister];
  }

  opAt(offset: number): Op {
    if (offset < 0 || offset >= this.size) throw new MachineFault("the code or the call stack is damaged");
    return this.ram.bytes[this.locate(offset)];
  }

  /** For a definition or a quote, the size of its heading. */
  sizeAt(offset: number): number {
    const op = this.opAt(offset);
    if (op !== Op.PushLarge) return SIZES[op] ?? 1;
    return 1 + largeSize(this.ram, this.locate(offset) + 1, this.memory.top(this.bank.code));
  }

  /** The length of a closed quote, from its first byte to its last. */
  quoteLength(offset: number): number {
    return getUint24(this.ram.bytes, this.locate(offset) + QuoteField.Length);
  }

  /** What a push pushes. */
  literalAt(offset: number): Value {
    if (this.opAt(offset) !== Op.PushLarge) return this.operandAt(offset);
    return readLarge(this.ram, this.locate(offset) + 1, this.sizeAt(offset) - 1);
  }

  /** The word that an instruction calls or heads, or the small integer that it pushes. */
  operandAt(offset: number): number {
    const { view, bytes } = this.ram;
    const at = this.locate(offset);
    switch (this.opAt(offset)) {
      case Op.PushByte:
        return view.getInt8(at + 1);
      case Op.CallNear:
        return view.getInt16(at + 1, true);
      case Op.PushSmall:
      case Op.CallFar:
      case Op.Word:
        return view.getInt32(at + 1, true);
      case Op.Quote:
      case Op.Consed:
        return getUint24(bytes, at + QuoteField.Code);
      default:
        return bytes[at];
    }
  }

  addPush(value: Value): void {
    const { view } = this.ram;
    if (!isSmall(value)) {
      writeLarge(this.ram, value, (bits) => this.add(Op.PushLarge, 1 + this.memory.checkedSize(bits)) + 1);
      return;
    }
    const small = Number(value);
    if (small === (small << 24) >> 24) view.setInt8(this.add(Op.PushByte, Size.PushByte) + 1, small);
    else view.setInt32(this.add(Op.PushSmall, Size.Wide) + 1, small, true);
  }

  addBuiltin(op: Op): void {
    this.add(op, 1);
  }

  addCall(code: number): void {
    const { view } = this.ram;
    if (code === (code << 16) >> 16) view.setInt16(this.add(Op.CallNear, Size.CallNear) + 1, code, true);
    else view.setInt32(this.add(Op.CallFar, Size.Wide) + 1, code, true);
  }

  openWord(code: number): void {
    this.ram.view.setInt32(this.add(Op.Word, Size.Wide) + 1, code, true);
    this.setInnermost(this.size - Size.Wide);
  }

  openQuote(): void {
    const at = this.add(Op.Quote, Size.Quote);
    setUint24(this.ram.bytes, at + QuoteField.Code, 0);
    setUint24(this.ram.bytes, at + QuoteField.Length, this.innermost + 1);
    this.setInnermost(this.size - Size.Quote);
  }

  /** Ends the innermost construct, and gives its offset. */
  close(): number {
    const offset = this.innermost;
    this.add(Op.Return, 1);
    this.setInnermost(this.around(offset));
    if (this.opAt(offset) === Op.Quote) {
      setUint24(this.ram.bytes, this.locate(offset) + QuoteField.Code, this.nextQuote);
      setUint24(this.ram.bytes, this.locate(offset) + QuoteField.Length, this.size - offset);
      this.ram.words[this.bank.quotesRegister]++;
    }
    return offset;
  }

  /** Adds a whole quote, whose instructions `addBody` adds, or none of it. Gives its code. */
  addConsed(addBody: () => void): number {
    const { size, nextQuote } = this;
    try {
      setUint24(this.ram.bytes, this.add(Op.Consed, Size.Consed) + QuoteField.Code, nextQuote);
      addBody();
      this.add(Op.Return, 1);
    } catch (error) {
      this.memory.truncate(this.bank.code, size);
      throw error;
    }
    this.ram.words[this.bank.quotesRegister]++;
    return nextQuote;
  }

  /** Sets any open construct aside, so that a `.m` line inside it can run. Only the macros' code needs this. */
  suspend(): void {
    this.ram.words[R.suspended] = this.innermost + 1;
    this.ram.words[R.suspendedSize] = this.size;
    this.setInnermost(-1);
  }

  /** Takes up the construct again. True if that has removed code, which the line had put in its middle. */
  resume(): boolean {
    const { words } = this.ram;
    if (this.bank.openRegister !== R.macroOpen || words[R.suspended] === 0) return false;
    const size = words[R.suspendedSize];
    const hasGrown = size >= 0 && size < this.size;
    if (hasGrown) this.memory.truncate(this.bank.code, size);
    this.setInnermost(words[R.suspended] - 1);
    words[R.suspended] = 0;
    return hasGrown;
  }

  /** Removes every open construct. */
  abandon(): void {
    this.memory.truncate(this.bank.code, this.outermost);
    this.setInnermost(-1);
  }

  private around(offset: number): number {
    return this.opAt(offset) === Op.Quote ? this.quoteLength(offset) - 1 : -1;
  }

  private setInnermost(offset: number): void {
    this.ram.words[this.bank.openRegister] = offset + 1;
  }

  private locate(offset: number): number {
    return this.memory.start(this.bank.code) + offset;
  }

  private add(op: Op, size: number): number {
    const at = this.memory.extend(this.bank.code, size);
    this.ram.bytes[at] = op;
    return at;
  }
}
