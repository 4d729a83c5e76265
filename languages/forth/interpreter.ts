// The inner interpreter. It is the definition of what tokens do.
import { formatAddress, ProgramError, plural, RAM_ADDRESS } from "../../firmware/guest.ts";
import { fetch } from "./address-space.ts";
import { Kind } from "./dictionary.ts";
import { traceToken } from "./listings.ts";
import type { ByToken } from "./primitive.ts";
import { CELL, R, THREAD_END, Trace } from "./registers.ts";
import { skip, TOKEN_SIZE, tokenAt } from "./tokens.ts";
import type { Outcome, Vm } from "./vm.ts";
import type { Builtin } from "./words/builtin.ts";

export class Interpreter {
  constructor(
    private readonly vm: Vm,
    private readonly builtins: ByToken<Builtin>,
  ) {}

  /** Runs tokens until the word that was started has finished. A token that pauses is run again afterwards. */
  run(): Outcome {
    const { vm } = this;
    const { cells, fuel } = vm;
    while (cells[R.ip] !== THREAD_END) {
      if (fuel.tired) return "busy";
      const token = this.currentToken();
      if (cells[R.trace] === Trace.On) {
        traceToken(vm, token);
        cells[R.trace] = Trace.Shown;
      }
      vm.mayBeHot = false;
      const builtin = this.builtins[token];
      const outcome = builtin ? this.runBuiltin(builtin) : this.runUserWord(token);
      if (outcome !== undefined && outcome !== "chosen") return outcome;
      if (cells[R.trace] === Trace.Shown) cells[R.trace] = Trace.On;
      fuel.work(1);
      if (outcome === "chosen") continue;
      cells[R.chosen] = 0;
      cells[R.ip] = vm.next;
      if (vm.mayBeHot && cells[R.trace] === Trace.Off) vm.translator.runFrom(vm.next);
    }
    return undefined;
  }

  private currentToken(): number {
    const { vm } = this;
    const { ip } = vm;
    if (!vm.isInBodies(ip) && (ip < R.thread * CELL || ip > THREAD_END)) {
      throw new ProgramError(`there are no tokens to run at ${formatAddress(RAM_ADDRESS + ip)}`);
    }
    return vm.cells[R.chosen] >>> 0 || tokenAt(vm.bytes, ip);
  }

  private runBuiltin({ name, takes, operand, run }: Builtin): Outcome {
    const { vm } = this;
    const { depth } = vm.memory;
    if (!run) throw new ProgramError(`${name} only works inside a definition`);
    if (depth < takes) {
      const found = depth === 0 ? "is empty" : `has only ${depth}`;
      throw new ProgramError(`${name} needs ${plural(takes, "value")}, but the stack ${found}`);
    }
    vm.next = skip(vm.bytes, vm.ip, operand);
    return run(vm);
  }

  private runUserWord(token: number): Outcome {
    const { vm } = this;
    const { dictionary, memory } = vm;
    if (token >= dictionary.size) throw new ProgramError(`there is no word with the token ${token}`);
    const body = dictionary.bodyOf(token);
    vm.next = vm.ip + TOKEN_SIZE;
    switch (dictionary.kindOf(token)) {
      case Kind.Compiled:
        if (!vm.takeStep()) return "fuel";
        memory.pushReturn(RAM_ADDRESS + vm.next);
        vm.cells[R.calls]++;
        vm.next = body;
        return undefined;
      case Kind.Variable:
        memory.push(RAM_ADDRESS + body);
        return undefined;
      case Kind.Constant:
        memory.push(fetch(vm, RAM_ADDRESS + body, CELL));
        return undefined;
      default:
        throw new ProgramError(`the header of ${dictionary.nameOf(token)} was overwritten`);
    }
  }
}
