// The inner loop: calls, shuffles and arithmetic, straight on the RAM, with nothing moving. It stops at anything
// else (a full area, a mistake, output) and leaves that one instruction to the engine.
import type { System } from "../../firmware/guest.ts";
import { type Calculator, NO_CELL } from "./calculator.ts";
import { slotOf } from "./entries.ts";
import { largeSize } from "./numbers.ts";
import { FIRST_OWN_OP, getUint24, Op, QuoteField, Size } from "./opcodes.ts";
import { Area, type Bank, R, startRegister, topRegister } from "./registers.ts";

/** Bounds the time spent here, as a long word or a long run of returns takes no steps. */
const MAX_INSTRUCTIONS = 50_000;
const MAX_SHIFT = 31;
/** The cells for 1 and for 0. */
const TRUE = 2;
const FALSE = 0;

export class FastLoop {
  constructor(
    private readonly system: System,
    private readonly bank: Bank,
    private readonly calculator: Calculator,
  ) {}

  /** Leaves either a pending call, or `next` at an instruction that has not been begun. */
  run(entries: Int32Array): void {
    const { bank, calculator } = this;
    const { fuel, ram } = this.system;
    const { bytes, words, view } = ram;
    const base = words[startRegister(bank.code)];
    // The three stacks as indexes into `words`. Each ends where the next area starts.
    const floor = words[startRegister(bank.stack)] >> 2;
    const ceiling = words[startRegister(bank.stack + 1)] >> 2;
    const queueFloor = words[startRegister(bank.queue)] >> 2;
    const callFloor = words[startRegister(Area.Calls)] >> 2;
    const callCeiling = words[startRegister(Area.Calls + 1)] >> 2;
    let top = words[topRegister(bank.stack)] >> 2;
    let queueTop = words[topRegister(bank.queue)] >> 2;
    let callTop = words[topRegister(Area.Calls)] >> 2;
    let steps = fuel.left;
    let next = (base + words[R.next]) | 0;
    let op = bytes[next++] | 0;
    let callee = 0;
    let count = 0;

    running: for (; count < MAX_INSTRUCTIONS; count++) {
      // A small integer's cell is twice its value, and a large one's is odd.
      const a = words[top - 2] | 0;
      const b = words[top - 1] | 0;
      let isHard = false;
      switch (op) {
        case Op.PushByte:
          if (top >= ceiling) break running;
          words[top++] = (bytes[next++] << 24) >> 23;
          break;
        case Op.PushSmall:
          if (top >= ceiling) break running;
          words[top++] = view.getInt32(next, true) << 1;
          next += Size.Wide - 1;
          break;
        case Op.PushLarge: {
          const size = largeSize(ram, next, ram.end);
          const cell = top < ceiling ? calculator.tryCopy(next, size) : NO_CELL;
          if (cell === NO_CELL) break running;
          words[top++] = cell;
          next += size;
          count += size >> 2;
          break;
        }
        case Op.Quote:
          if (top >= ceiling) break running;
          words[top++] = getUint24(bytes, next - 1 + QuoteField.Code) << 1;
          next += getUint24(bytes, next - 1 + QuoteField.Length) - 1;
          break;
        case Op.CallNear:
          callee = view.getInt16(next, true);
          next += Size.CallNear - 1;
          break;
        case Op.CallFar:
          callee = view.getInt32(next, true);
          next += Size.Wide - 1;
          break;
        case Op.Eval:
          if (top <= floor || b & 1) break running;
          callee = b >> 1;
          top--;
          break;
        case Op.When:
          if (top - 2 < floor || b & 1) break running;
          if (a !== FALSE) callee = b >> 1;
          top -= 2;
          break;
        case Op.Return:
          if (callTop <= callFloor) break running;
          next = (base + words[--callTop]) | 0;
          break;
        case Op.Dup:
          if (top <= floor || top >= ceiling) break running;
          words[top++] = b;
          break;
        case Op.Drop:
          if (top <= floor) break running;
          top--;
          break;
        case Op.Swap:
          if (top - 2 < floor) break running;
          words[top - 2] = b;
          words[top - 1] = a;
          break;
        case Op.Depth:
          if (top >= ceiling) break running;
          words[top] = (top - floor) << 1;
          top++;
          break;
        case Op.ToQueue:
          if (top <= floor || queueTop >= floor) break running;
          words[queueTop++] = b;
          top--;
          break;
        case Op.FromQueue:
          if (queueTop <= queueFloor || top >= ceiling) break running;
          words[top++] = words[--queueTop];
          break;
        case Op.Add:
          if (top - 2 < floor || (a | b) & 1 || ((a + b) | 0) !== a + b) isHard = true;
          else words[--top - 1] = a + b;
          break;
        case Op.Subtract:
          if (top - 2 < floor || (a | b) & 1 || ((a - b) | 0) !== a - b) isHard = true;
          else words[--top - 1] = a - b;
          break;
        case Op.Multiply:
          if (top - 2 < floor || (a | b) & 1 || Math.imul(a, b >> 1) !== a * (b >> 1)) isHard = true;
          else words[--top - 1] = Math.imul(a, b >> 1);
          break;
        case Op.Divide:
          if (top - 2 < floor || (a | b) & 1 || b <= 0) isHard = true;
          else words[--top - 1] = (a / b) << 1;
          break;
        case Op.Remainder:
          if (top - 2 < floor || (a | b) & 1 || b <= 0) isHard = true;
          else words[--top - 1] = (a % b) | 0;
          break;
        case Op.Less:
          if (top - 2 < floor || (a | b) & 1) isHard = true;
          else words[--top - 1] = a < b ? TRUE : FALSE;
          break;
        case Op.Equal:
          if (top - 2 < floor || a & b & 1) isHard = true;
          else words[--top - 1] = a === b ? TRUE : FALSE;
          break;
        case Op.Greater:
          if (top - 2 < floor || (a | b) & 1) isHard = true;
          else words[--top - 1] = a > b ? TRUE : FALSE;
          break;
        case Op.And:
          if (top - 2 < floor || (a | b) & 1) isHard = true;
          else words[--top - 1] = a & b;
          break;
        case Op.Or:
          if (top - 2 < floor || (a | b) & 1) isHard = true;
          else words[--top - 1] = a | b;
          break;
        case Op.Not:
          if (top <= floor || b & 1) break running;
          words[top - 1] = ~b & ~1;
          break;
        case Op.ShiftLeft:
          if (top - 2 < floor || (a | b) & 1 || b >>> 1 > MAX_SHIFT || (a << (b >> 1)) >> (b >> 1) !== a) isHard = true;
          else words[--top - 1] = a << (b >> 1);
          break;
        case Op.ShiftRight:
          if (top - 2 < floor || (a | b) & 1 || b >>> 1 > MAX_SHIFT) isHard = true;
          else words[--top - 1] = (a >> (b >> 1)) & ~1;
          break;
        default:
          break running;
      }

      if (isHard) {
        const cell = top - 2 >= floor && calculator.compute(op, a, b) ? calculator.tryStore() : NO_CELL;
        if (cell === NO_CELL) break;
        words[--top - 1] = cell;
        count += calculator.work;
      } else if (callee !== 0) {
        if (callee > 0 && callee < FIRST_OWN_OP) {
          op = callee;
          callee = 0;
          continue;
        }
        const slot = slotOf(callee);
        if (steps === 0 || slot >= entries.length || entries[slot] === 0) break;
        if (bytes[next] !== Op.Return) {
          if (callTop >= callCeiling) break;
          words[callTop++] = next - base;
        }
        steps--;
        next = (base + entries[slot]) | 0;
        callee = 0;
      }
      op = bytes[next++] | 0;
    }

    if (callee !== 0) words[R.pending] = callee;
    else if (op < FIRST_OWN_OP) words[R.pending] = op;
    else next--;
    words[R.next] = next - base;
    words[topRegister(bank.stack)] = top << 2;
    words[topRegister(bank.queue)] = queueTop << 2;
    words[topRegister(Area.Calls)] = callTop << 2;
    fuel.left = steps;
    fuel.work(count >> 1);
  }
}
