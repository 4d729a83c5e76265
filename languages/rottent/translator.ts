// Writes a loop or a macro as JavaScript that does to RAM what the interpreter would.
// It is cut into blocks without jumps. Within one, the top of the stack is in constants, written back at its end.
// Whatever is unusual (an error, input or output, a full stack) it leaves for the interpreter, at that instruction.
import { type Instructions, Op } from "./instructions.ts";
import { CELL, type Memory, R } from "./memory.ts";
import { Sym } from "./symbols.ts";

/** The host does not optimise a function much longer than this. */
const MAX_INSTRUCTIONS = 400;
const WORK_PER_VISIT = 10_000;

/** A number that is known now, or the name of a JavaScript constant. */
type Value = number | string;

const BINARY: ReadonlyMap<number, (left: Value, right: Value) => string> = new Map([
  [Sym.Add, (left: Value, right: Value) => `${left} + ${right} | 0`],
  [Sym.Subtract, (left: Value, right: Value) => `${left} - ${right} | 0`],
  [Sym.Multiply, (left: Value, right: Value) => `Math.imul(${left}, ${right})`],
]);
const JUMPS: ReadonlySet<number> = new Set([Sym.If, Sym.While, Sym.Else, Sym.Repeat]);
/** After these, names and segments may have moved. */
const DELEGATED: ReadonlySet<number> = new Set([
  Sym.Call,
  Op.CallNamed,
  Sym.Return,
  Sym.Variable,
  Sym.Append,
  Sym.Address,
]);

/** The statements of one block, and what they have done to the stack so far. */
class Block {
  readonly lines: string[] = [];
  private readonly pushed: Value[] = [];
  private taken = 0;
  private peak = 0;

  constant(expression: string): string {
    const name = `v${this.lines.length}`;
    this.lines.push(`const ${name} = ${expression};`);
    return name;
  }

  pop(): Value {
    return this.pushed.pop() ?? this.constant(`view.getInt32(end - ${++this.taken * CELL}, true)`);
  }

  push(value: Value): void {
    this.pushed.push(value);
    this.peak = Math.max(this.peak, this.pushed.length - this.taken);
  }

  compute(expression: string): void {
    this.push(this.constant(expression));
  }

  /** Statements that bring the stack in RAM up to date. */
  spill(): string {
    const { pushed, taken } = this;
    const writes = pushed.map((value, index) => `view.setInt32(end + ${(index - taken) * CELL}, ${value}, true);`);
    return `${writes.join("")} end += ${(pushed.length - taken) * CELL};`;
  }

  /** A condition: the stack has too few numbers, or too little room, for the whole block. */
  cannotRun(): string {
    return `end - ${this.taken * CELL} < floor || end + ${this.peak * CELL} > ceiling`;
  }
}

export class Translation {
  /** Where each block starts. */
  readonly entries: readonly number[];
  private readonly pcs: number[] = [];
  /** For each name, a variable that holds the address of its data once it has been looked up. */
  private readonly addresses = new Map<number, string>();
  private block = new Block();

  constructor(
    private readonly memory: Memory,
    private readonly instructions: Instructions,
    start: number,
    end: number,
  ) {
    const { ops, operands, nexts } = instructions;
    const starts = new Set([start]);
    for (let pc = start; pc < end && this.pcs.length < MAX_INSTRUCTIONS; pc = nexts[pc]) {
      this.pcs.push(pc);
      if (JUMPS.has(ops[pc])) starts.add(operands[pc]);
      if (JUMPS.has(ops[pc]) || DELEGATED.has(ops[pc])) starts.add(nexts[pc]);
    }
    this.entries = this.pcs.filter((pc) => starts.has(pc));
  }

  /** Code for a function that runs from the `pc`, and gives false when the interpreter must do the next instruction. */
  source(): string {
    const { stack, storage } = this.memory;
    const blocks = this.entries.map((_, index) => `case ${index}: { ${this.writeBlock(index)} }`);
    const lookUps = [...this.addresses.values()].map((address) => `let ${address} = 0;`);
    return `return () => {
      let pc = words[${R.pc}], end = 0, work = 0, jumped = true;
      leave: for (;;) {
        end = words[${stack.endRegister}];
        if (work > ${WORK_PER_VISIT} || fuel.tired) break;
        const floor = words[${stack.startRegister}], ceiling = words[${stack.limitRegister}];
        const cells = words[${storage.startRegister}], size = (words[${storage.endRegister}] - cells) / ${CELL} | 0;
        ${lookUps.join("")}
        let block = 0;
        switch (pc) {
          ${this.entries.map((pc, index) => `case ${pc}: block = ${index}; break;`).join("")}
          default: break leave;
        }
        blocks: for (;;) switch (block) { ${blocks.join("\n")} }
      }
      words[${R.pc}] = pc;
      words[${stack.endRegister}] = end;
      fuel.work(work);
      return jumped;
    };`;
  }

  private writeBlock(index: number): string {
    const start = this.entries[index];
    const pcs = this.pcs.filter((pc) => pc >= start && pc < (this.entries[index + 1] ?? Number.POSITIVE_INFINITY));
    const block = new Block();
    this.block = block;
    let ending: string | undefined;
    for (const pc of pcs) ending ??= this.writeInstruction(pc);
    ending ??= block.spill() + this.goTo(this.instructions.nexts[pcs[pcs.length - 1]]);
    return `if (${block.cannotRun()}) { ${leaveAt(start)} } work += ${pcs.length}; ${block.lines.join("")} ${ending}`;
  }

  /** Gives the statements that end the block, if this instruction does. */
  private writeInstruction(pc: number): string | undefined {
    const { block } = this;
    const op = this.instructions.ops[pc];
    const operand = this.instructions.operands[pc];
    const next = this.instructions.nexts[pc];
    const giveUp = block.spill() + leaveAt(pc);
    const giveUpIf = (condition: string): number => block.lines.push(`if (${condition}) { ${giveUp} }`);
    const addressOf = (name: number): string => {
      const address = this.addresses.get(name) ?? `a${this.addresses.size}`;
      this.addresses.set(name, address);
      giveUpIf(`${address} === 0 && (${address} = storage.findIndexed(${name})) === 0`);
      return address;
    };
    const binary = BINARY.get(op);
    if (binary) {
      const right = block.pop();
      block.compute(binary(block.pop(), right));
      return undefined;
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
        block.push(addressOf(operand));
        break;
      case Op.FetchNamed:
        block.compute(`view.getInt32(cells + ${addressOf(operand)} * ${CELL}, true)`);
        break;
      case Op.StoreNamed: {
        const address = addressOf(operand);
        const value = block.pop();
        block.lines.push(`view.setInt32(cells + ${address} * ${CELL}, ${value}, true);`);
        break;
      }
      case Sym.Fetch: {
        const cell = block.pop();
        giveUpIf(`${cell} < 0`);
        block.compute(`${cell} < size ? view.getInt32(cells + ${cell} * ${CELL}, true) : 0`);
        break;
      }
      case Sym.Store:
        giveUpIf(`!storage.overwrite(${block.pop()}, ${block.pop()})`);
        break;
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
      case Sym.If:
      case Sym.While: {
        const flag = block.pop();
        return `${block.spill()} if (${flag} === 0) { ${this.goTo(operand)} } ${this.goTo(next)}`;
      }
      case Sym.Else:
        return block.spill() + this.goTo(operand);
      case Sym.Repeat:
        giveUpIf(`fuel.left === 0 || work > ${WORK_PER_VISIT}`);
        return `fuel.left--; ${block.spill()} ${this.goTo(operand)}`;
      case Sym.Call:
      case Op.CallNamed:
        giveUpIf("fuel.left === 0");
        return this.delegate(pc, `fuel.left--; pc = call(${op === Sym.Call ? block.pop() : operand}, ${next});`);
      case Sym.Return:
        return this.delegate(pc, "pc = calls.leave();");
      case Sym.Variable:
        return this.delegate(pc, `storage.define(${block.pop()}, stack.isEmpty ? 0 : stack.pop()); pc = ${next};`);
      case Sym.Append:
        return this.delegate(pc, `storage.append(${block.pop()}); pc = ${next};`);
      case Sym.Address:
        return this.delegate(pc, `stack.push(storage.addressOf(${block.pop()})); pc = ${next};`);
      default:
        return giveUp;
    }
    return undefined;
  }

  /** Ends a block with statements that work on the registers, which are read again after them. */
  private delegate(pc: number, statements: string): string {
    const registers = `words[${R.pc}] = ${pc}; words[${this.memory.stack.endRegister}] = end;`;
    return `${this.block.spill()} ${registers} ${statements} continue leave;`;
  }

  private goTo(pc: number): string {
    const index = this.entries.indexOf(pc);
    return index < 0 ? `pc = ${pc}; break leave;` : `block = ${index}; continue blocks;`;
  }
}

function leaveAt(pc: number): string {
  return `pc = ${pc}; jumped = false; break leave;`;
}
