// Writes what a survey chose as JavaScript that does to RAM what the interpreter would.
// Whatever is unusual (an error, input or output, a full stack) it leaves for the interpreter, at that instruction.
// `floor`, `end` and `ceiling` stand for the data stack's registers, and `cells` for the start of storage.
import { Flow, type FlowBlock } from "../../firmware/guest.ts";
import { Block, endOf, leaveAt, limitOf, startOf, type Value } from "./block.ts";
import { type Instructions, Op } from "./instructions.ts";
import { type Memory, R } from "./memory.ts";
import type { NameIndex } from "./name-index.ts";
import { FRAME_SIZE, SAVED_HERE, SAVED_LATEST } from "./stacks.ts";
import { StorageCode } from "./storage-code.ts";
import type { Survey } from "./survey.ts";
import { Sym } from "./symbols.ts";

const WORK_PER_VISIT = 10_000;
const HAS_WORKED_ENOUGH = `work > ${WORK_PER_VISIT}`;
const CANNOT_STEP = `fuel.left === 0 || ${HAS_WORKED_ENOUGH}`;

/** Runs from the `pc`, whose label it is given. False when the interpreter must do the next instruction. */
export type HostCode = (label: number) => boolean;

const BINARY: ReadonlyMap<number, (left: Value, right: Value) => string> = new Map([
  [Sym.Add, (left: Value, right: Value) => `${left} + ${right} | 0`],
  [Sym.Subtract, (left: Value, right: Value) => `${left} - ${right} | 0`],
  [Sym.Multiply, (left: Value, right: Value) => `Math.imul(${left}, ${right})`],
]);

export class Translation {
  /** Its value is a `HostCode`. */
  readonly source: string;
  /** The places where it can start. */
  readonly labels: ReadonlyMap<number, number>;
  private readonly storage: StorageCode;

  constructor(
    private readonly memory: Memory,
    private readonly instructions: Instructions,
    index: NameIndex,
    private readonly survey: Survey,
  ) {
    this.storage = new StorageCode(memory.storage, index);
    const blocks = new Map([...survey.blockStarts].map((start) => [start, this.writeBlock(start)]));
    const flow = new Flow(blocks, survey.arrivals);
    const arrive = `switch (pc) { ${flow.casesFor(survey.arrivals)} default: break leave; }`;
    this.labels = new Map([...flow.labels].filter(([pc]) => survey.pcs.has(pc)));
    this.source = `return (label) => {
        let pc = 0, work = 0, jumped = true, end, floor, ceiling, cells;
        ${this.readRegisters()}
        label |= 0;
        leave: ${flow.write(arrive)}
        words[${R.pc}] = pc;
        ${endOf(memory.stack)} = end;
        fuel.work(work);
        return jumped;
      };`;
  }

  private writeBlock(start: number): FlowBlock {
    const { pcs, blockStarts } = this.survey;
    const block = new Block(start);
    for (let pc = start, count = 0; ; pc = this.instructions.nexts[pc], count++) {
      if (count > 0 && blockStarts.has(pc)) {
        block.settle();
        block.run({ to: pc });
      } else if (!pcs.has(pc)) block.run(`${block.spill()} pc = ${pc}; break leave;`);
      else if (this.writePlain(block, pc)) continue;
      else this.writeEnding(block, pc);
      return block.finish(count + 1);
    }
  }

  /** False, with nothing written, for an instruction that ends its block. */
  private writePlain(block: Block, pc: number): boolean {
    const op = this.instructions.ops[pc];
    const operand = this.instructions.operands[pc];
    const giveUp = block.spill() + leaveAt(pc);
    const giveUpIf = (condition: string): void => block.run(`if (${condition}) { ${giveUp} }`);
    const binary = BINARY.get(op);
    if (binary) {
      const right = block.pop();
      block.compute(binary(block.pop(), right));
      return true;
    }
    switch (op) {
      case Sym.Loop:
      case Sym.EndIf:
        break;
      case Sym.Number:
        block.push(operand);
        break;
      case Op.AddLiteral:
        block.compute(`${block.pop()} + ${operand} | 0`);
        break;
      case Op.AddressNamed:
        block.push(this.addressOf(block, pc));
        break;
      case Op.FetchNamed:
        block.compute(this.storage.fetch(this.addressOf(block, pc)));
        break;
      case Op.StoreNamed:
        block.run(this.storage.store(this.addressOf(block, pc), block.pop()));
        break;
      case Sym.Variable:
        if (this.survey.bareDefinitions.has(pc)) return false;
        this.storage.define(block, block.pop(), block.pop(), giveUp);
        break;
      case Sym.Fetch: {
        const cell = block.pop();
        giveUpIf(`${cell} < 0`);
        block.compute(`${this.storage.exists(cell)} ? ${this.storage.fetch(cell)} : 0`);
        break;
      }
      case Sym.Store: {
        const [cell, value] = [block.pop(), block.pop()];
        giveUpIf(`!(${this.storage.isPlain(cell)})`);
        block.run(this.storage.store(cell, value));
        break;
      }
      case Sym.Copy: {
        const value = block.pop();
        block.push(value);
        block.push(value);
        break;
      }
      case Sym.Divide: {
        const divisor = block.pop();
        giveUpIf(`${divisor} === 0`);
        block.compute(`${block.pop()} / ${divisor} | 0`);
        break;
      }
      case Sym.IsPositive:
      case Sym.IsNegative:
        block.compute(`${block.pop()} ${op === Sym.IsPositive ? ">" : "<"} 0 ? 1 : 0`);
        break;
      default:
        return false;
    }
    return true;
  }

  private writeEnding(block: Block, pc: number): void {
    const operand = this.instructions.operands[pc];
    const next = this.instructions.nexts[pc];
    const goTo = (to: number, when?: string): void => {
      block.settle();
      block.run({ to, when });
    };
    const allocate = (statements: string): void => {
      block.settle();
      block.run(this.withRegisters(pc, statements));
      goTo(next);
    };
    switch (this.instructions.ops[pc]) {
      case Sym.If:
      case Sym.While:
        goTo(operand, `${block.pop()} === 0`);
        goTo(next);
        break;
      case Sym.Else:
        goTo(operand);
        break;
      case Sym.Repeat:
        block.refuseIf(CANNOT_STEP);
        block.run("fuel.left--;");
        goTo(operand);
        break;
      case Sym.Call:
        this.writeCall(block, pc, block.pop());
        break;
      case Op.CallNamed:
        this.writeCall(block, pc, operand, this.survey.macros.get(operand));
        break;
      case Sym.Return:
        this.writeReturn(block);
        break;
      case Sym.Variable:
        allocate(`storage.define(${block.pop()}, stack.isEmpty ? 0 : stack.pop());`);
        break;
      case Sym.Append:
        allocate(`storage.append(${block.pop()});`);
        break;
      case Sym.Address:
        allocate(`stack.push(storage.addressOf(${block.pop()}));`);
        break;
      default:
        block.run(block.spill() + leaveAt(pc));
    }
  }

  /** With a `body`, it goes straight there for as long as the name is still that macro's. */
  private writeCall(block: Block, pc: number, name: Value, body?: number): void {
    const { calls, codeAddress } = this.memory;
    const next = this.instructions.nexts[pc];
    const target = body === undefined ? undefined : this.storage.fetch(this.addressOf(block, pc));
    block.refuseIf(CANNOT_STEP);
    block.settle();
    block.run("fuel.left--;");
    if (body !== undefined) {
      const frame = block.constant(endOf(calls));
      block.run({
        when: `${target} === ${codeAddress + body} && (${frame} + ${FRAME_SIZE} | 0) <= ${limitOf(calls)}`,
        first: `view.setInt32(${frame}, ${next}, true);
          view.setInt32(${frame} + ${SAVED_HERE} | 0, words[${R.here}], true);
          view.setInt32(${frame} + ${SAVED_LATEST} | 0, words[${R.latest}], true);
          ${endOf(calls)} = ${frame} + ${FRAME_SIZE};`,
        to: body,
      });
    }
    block.run(`${this.withRegisters(pc, `pc = call(${name}, ${next});`)} break groups;`);
  }

  private writeReturn(block: Block): void {
    const { calls } = this.memory;
    block.refuseIf(`${HAS_WORKED_ENOUGH} || (${endOf(calls)} - ${FRAME_SIZE} | 0) < ${startOf(calls)}`);
    block.settle();
    const frame = block.constant(`${endOf(calls)} - ${FRAME_SIZE} | 0`);
    const here = block.constant(`view.getInt32(${frame} + ${SAVED_HERE} | 0, true)`);
    block.run(`${endOf(calls)} = ${frame};
      if (${here} !== words[${R.here}]) storage.forget(${here}, view.getInt32(${frame} + ${SAVED_LATEST} | 0, true));
      pc = view.getInt32(${frame}, true);
      break groups;`);
  }

  /** For statements that may fail, or move the segments. */
  private withRegisters(pc: number, statements: string): string {
    return `words[${R.pc}] = ${pc}; ${endOf(this.memory.stack)} = end; ${statements} ${this.readRegisters()}`;
  }

  private readRegisters(): string {
    const { stack, storage } = this.memory;
    return `end = ${endOf(stack)}; floor = ${startOf(stack)}; ceiling = ${limitOf(stack)}; cells = ${startOf(storage)};`;
  }

  private addressOf(block: Block, pc: number): string {
    return this.storage.addressOf(block, this.instructions.operands[pc], block.spill() + leaveAt(pc));
  }
}
