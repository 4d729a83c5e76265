// Runs one instruction's effects, as closures. It needs no generated code, so it works under any content policy.
import { formatAddress, ProgramError } from "../../../firmware/guest.ts";
import type { Effect, Value, Width } from "../core/effects.ts";
import { C, type Cell, N, SCRATCH, V, Z } from "../core/registers.ts";
import type { Memory } from "../memory.ts";

export type Action = () => void;
type Reader = () => number;

export class Interpreter {
  /** Scratch: the instruction that has just run took its jump, to `target`. */
  hasJumped = false;
  target = 0;
  private readonly scratch = new Int32Array(SCRATCH.length);

  constructor(
    private readonly words: Int32Array,
    private readonly memory: Memory,
  ) {}

  actionOf(effects: readonly Effect[]): Action {
    const actions = effects.map((effect) => this.single(effect));
    if (actions.length === 1) return actions[0];
    return () => {
      for (let index = 0; index < actions.length; index++) actions[index]();
    };
  }

  private homeOf({ kind }: Cell): Int32Array {
    return kind === "register" ? this.words : this.scratch;
  }

  private reader(value: Value): Reader {
    if (typeof value === "number") return () => value;
    if (value.kind !== "calculation") {
      const [home, { index }] = [this.homeOf(value), value];
      return () => home[index];
    }
    const { run } = value.operator;
    const indexes = value.operands.flatMap((each) =>
      typeof each !== "number" && each.kind === "register" ? each.index : [],
    );
    if (indexes.length === value.operands.length) {
      const [{ words }, [w, x = w, y = w, z = w]] = [this, indexes];
      return () => run(words[w], words[x], words[y], words[z]);
    }
    const [a, b, c, d] = value.operands.map((operand) => this.reader(operand));
    const [first, second] = value.operands;
    if (c) return () => run(a(), b(), c(), d ? d() : 0);
    if (!b) return () => run(a(), 0, 0, 0);
    if (typeof second !== "number") return () => run(a(), b(), 0, 0);
    if (typeof first === "number" || first.kind === "calculation") return () => run(a(), second, 0, 0);
    const [home, { index }] = [this.homeOf(first), first];
    return () => run(home[index], second, 0, 0);
  }

  private addressReader(address: Value, { bytes, isAligned }: Width): Reader {
    const read = this.reader(address);
    if (!isAligned) return read;
    return () => {
      const value = read();
      if ((value & (bytes - 1)) === 0) return value;
      throw new ProgramError(`the address ${formatAddress(value)} must be a multiple of ${bytes} for this instruction`);
    };
  }

  private single(effect: Effect): Action {
    switch (effect.kind) {
      case "set":
        return this.setter(effect.cell, this.reader(effect.value), effect.setsFlags);
      case "sum":
        return this.adder(effect.cell, this.reader(effect.a), this.reader(effect.b), this.reader(effect.carry));
      case "load":
        return this.loader(this.addressReader(effect.address, effect.width), effect.width, effect.cells);
      case "store":
        return this.storer(this.addressReader(effect.address, effect.width), effect.width, effect.values);
      case "jump": {
        const target = this.reader(effect.target);
        return () => {
          this.target = target();
          this.hasJumped = true;
        };
      }
      case "if": {
        const [holds, act] = [this.reader(effect.condition), this.actionOf(effect.effects)];
        return () => {
          if (holds() !== 0) act();
        };
      }
      case "stop":
        return () => {
          throw new ProgramError(effect.reason);
        };
    }
  }

  private setter(cell: Cell, read: Reader, setsFlags: boolean): Action {
    const [home, { index }, { words }] = [this.homeOf(cell), cell, this];
    if (!setsFlags) {
      return () => {
        home[index] = read();
      };
    }
    return () => {
      const value = read();
      home[index] = value;
      words[N.index] = value >>> 31;
      words[Z.index] = value === 0 ? 1 : 0;
    };
  }

  private adder(cell: Cell, readA: Reader, readB: Reader, readCarry: Reader): Action {
    const [home, { index }, { words }] = [this.homeOf(cell), cell, this];
    return () => {
      const a = readA();
      const b = readB();
      const sum = (a + b + readCarry()) | 0;
      home[index] = sum;
      words[N.index] = sum >>> 31;
      words[Z.index] = sum === 0 ? 1 : 0;
      words[C.index] = ((a & b) | ((a | b) & ~sum)) >>> 31;
      words[V.index] = ((a ^ sum) & (b ^ sum)) >>> 31;
    };
  }

  private loader(readAddress: Reader, width: Width, cells: readonly Cell[]): Action {
    const { memory } = this;
    const homes = cells.map((cell) => this.homeOf(cell));
    return () => {
      const address = readAddress();
      for (let at = 0; at < cells.length; at++) homes[at][cells[at].index] = memory.read((address + at * 4) | 0, width);
    };
  }

  private storer(readAddress: Reader, width: Width, values: readonly Value[]): Action {
    const { memory } = this;
    const readers = values.map((value) => this.reader(value));
    return () => {
      const address = readAddress();
      for (let at = 0; at < readers.length; at++) memory.write((address + at * 4) | 0, width, readers[at]());
    };
  }
}
