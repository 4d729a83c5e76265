// Runs the statement at the end of the code, and the macros that it calls.
import {
  decimal,
  END_OF_INPUT,
  glyphOf,
  MachineFault,
  type Pause,
  ProgramError,
  type System,
} from "../../firmware/guest.ts";
import { HotCode } from "./hot-code.ts";
import { Instructions, Op } from "./instructions.ts";
import { type Memory, R } from "./memory.ts";
import { literalBefore } from "./names.ts";
import { readNumber } from "./number-input.ts";
import { CallStack, DataStack, StackEmpty } from "./stacks.ts";
import { DATA, Storage } from "./storage.ts";
import { extend, Sym, spell } from "./symbols.ts";

/** Instructions between two reports of work done. */
const BATCH = 1000;
const BYTE_MASK = 0xff;
const PC = R.pc;

export class Interpreter {
  readonly instructions: Instructions;
  readonly storage: Storage;
  readonly stack: DataStack;
  readonly calls: CallStack;
  private readonly hot: HotCode;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
  ) {
    this.instructions = new Instructions(memory);
    this.storage = new Storage(memory, system.fuel);
    this.stack = new DataStack(memory);
    this.calls = new CallStack(memory, this.storage);
    const { instructions, stack, storage } = this;
    const call = (name: number, returnTo: number): number => this.call(name, returnTo);
    const bodyOf = (name: number): number | undefined => {
      const cell = storage.index.find(name);
      return cell === 0 ? undefined : this.bodyAt(cell + DATA);
    };
    this.hot = new HotCode(system, memory, { instructions, stack, storage, call, bodyOf });
  }

  /** Drops what is cached of the code from here on. */
  forget(from: number): void {
    this.instructions.forget(from);
    this.hot.forget(from);
  }

  /** The place in the code of the symbol that is running. */
  get currentSymbol(): number {
    return this.instructions.symbolOf(this.system.ram.words[PC]);
  }

  /** Whether a data cell that holds this is a macro's. */
  isMacro(address: number): boolean {
    return this.memory.codeBytes()[address - this.memory.codeAddress - 1] === Sym.Macro;
  }

  run(): Pause | "done" {
    const { fuel } = this.system;
    this.instructions.update();
    this.storage.prepare();
    try {
      while (!fuel.tired) {
        const stop = this.runBatch();
        if (stop !== undefined) return stop;
        fuel.work(BATCH);
      }
      return "busy";
    } catch (error) {
      if (!(error instanceof StackEmpty)) throw error;
      const symbol = glyphOf(this.memory.codeBytes()[this.currentSymbol]);
      throw new ProgramError(`too few numbers on the stack for ${symbol}`);
    }
  }

  /** The register moves on only when an instruction is complete, so a pause or an error leaves it there. */
  private runBatch(): Pause | "done" | undefined {
    const { stack, storage, hot } = this;
    const { fuel, ram } = this.system;
    const { words } = ram;
    const { ops, operands, nexts } = this.instructions;
    let pc = words[PC];
    for (let count = 0; count < BATCH && !fuel.tired; count++) {
      const op = ops[pc];
      const operand = operands[pc];
      let next = nexts[pc];
      switch (op) {
        case Sym.Number:
          stack.push(operand);
          break;
        case Op.AddLiteral:
          stack.push(stack.pop() + operand);
          break;
        case Op.AddressNamed:
          stack.push(storage.addressOf(operand));
          break;
        case Op.FetchNamed:
          stack.push(storage.fetch(storage.addressOf(operand)));
          break;
        case Op.StoreNamed:
          storage.store(storage.addressOf(operand), stack.pop());
          break;
        case Sym.If:
        case Sym.While:
          if (stack.pop() === 0) next = operand;
          break;
        case Sym.Else:
          next = operand;
          break;
        case Sym.EndIf:
        case Sym.Loop:
          break;
        case Sym.Repeat:
          if (fuel.left === 0) return "fuel";
          fuel.left--;
          hot.visit(operand, next);
          next = hot.runFrom(operand);
          break;
        case Sym.Call:
        case Op.CallNamed:
          if (fuel.left === 0) return "fuel";
          fuel.left--;
          next = this.call(op === Sym.Call ? stack.pop() : operand, next);
          hot.visit(next, operands[next - 1]);
          next = hot.runFrom(next);
          break;
        case Sym.Return:
          next = hot.runFrom(this.calls.leave());
          break;
        case Sym.Macro:
          storage.define(stack.pop(), this.memory.codeAddress + next);
          next = operand;
          break;
        case Sym.Variable:
          if (stack.depth === 1) hot.bareDefinitions.add(pc);
          storage.define(stack.pop(), stack.isEmpty ? 0 : stack.pop());
          break;
        case Sym.Address:
          stack.push(storage.addressOf(stack.pop()));
          break;
        case Sym.Append:
          storage.append(stack.pop());
          break;
        case Sym.Fetch:
          stack.push(storage.fetch(stack.pop()));
          break;
        case Sym.Store:
          storage.store(stack.pop(), stack.pop());
          break;
        case Sym.Copy: {
          const value = stack.pop();
          stack.push(value);
          stack.push(value);
          break;
        }
        case Sym.Add:
          stack.push(stack.pop() + stack.pop());
          break;
        case Sym.Subtract: {
          const subtrahend = stack.pop();
          stack.push(stack.pop() - subtrahend);
          break;
        }
        case Sym.Multiply:
          stack.push(Math.imul(stack.pop(), stack.pop()));
          break;
        case Sym.Divide: {
          const divisor = stack.pop();
          const dividend = stack.pop();
          if (divisor === 0) throw new ProgramError("division by zero in /");
          stack.push((dividend / divisor) | 0);
          break;
        }
        case Sym.IsPositive:
          stack.push(stack.pop() > 0 ? 1 : 0);
          break;
        case Sym.IsNegative:
          stack.push(stack.pop() < 0 ? 1 : 0);
          break;
        case Op.Extend:
          stack.push(extend(stack.pop(), operand));
          break;
        case Op.Invalid:
          throw new ProgramError(`${glyphOf(operand)} is not a Rottent symbol`);
        case Op.End:
          return "done";
        default: {
          const pause = this.transput(op, pc, next);
          if (pause !== undefined) return pause;
        }
      }
      pc = next;
      words[PC] = pc;
    }
    return undefined;
  }

  private call(name: number, returnTo: number): number {
    const data = this.storage.find(name);
    const body = this.bodyAt(data);
    if (body === undefined) {
      const word = literalBefore(this.memory.codeBytes(), returnTo - 1) ?? spell(name);
      throw new ProgramError(data === 0 ? `there is no macro named ${word}` : `${word} is a variable, not a macro`);
    }
    this.calls.enter(returnTo);
    return body;
  }

  /** The macro that a definition's data leads to. 0 is no definition. */
  private bodyAt(data: number): number | undefined {
    const body = data === 0 ? 0 : this.storage.fetch(data) - this.memory.codeAddress;
    return body > 0 && this.instructions.ops[body - 1] === Sym.Macro ? body : undefined;
  }

  /** Input and output. */
  private transput(op: number, pc: number, next: number): Pause | undefined {
    const { console, input } = this.system;
    switch (op) {
      case Sym.Quote:
        return this.writeString(pc + 1, next - 1);
      case Sym.WriteCharacter:
        console.printByte(this.stack.pop() & BYTE_MASK);
        return undefined;
      case Sym.WriteNumber:
        console.print(decimal(this.stack.pop()));
        return undefined;
      case Sym.ReadCharacter: {
        const character = input.readCharacter();
        if (typeof character === "string") return character;
        this.stack.push(character === END_OF_INPUT ? 0 : character);
        return undefined;
      }
      case Sym.ReadNumber: {
        const number = readNumber(this.system);
        if (typeof number === "string") return number;
        this.stack.push(number);
        return undefined;
      }
      default:
        throw new MachineFault("Rottent's code is damaged");
    }
  }

  private writeString(start: number, end: number): Pause | undefined {
    const { console, fuel, ram } = this.system;
    for (let at = start + (ram.words[R.progress] >>> 0); at < end; at++) {
      if (fuel.tired) {
        ram.words[R.progress] = at - start;
        return "busy";
      }
      console.printByte(ram.bytes[this.memory.code.start + at]);
    }
    ram.words[R.progress] = 0;
    return undefined;
  }
}
