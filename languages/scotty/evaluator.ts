// Works out the value of the line's tokens. Operators and calls wait on the stack in RAM for their operands.
import { characterOf, type Fuel, MachineFault, type Pause, ProgramError, type Ram } from "../../firmware/guest.ts";
import { type Memory, PARAMETER, Phase, R, VALUE } from "./memory.ts";
import type { Records } from "./records.ts";
import { type Stack, Waiting } from "./stack.ts";
import { OPERAND, Token, tokenSize } from "./tokens.ts";

const TOKEN_WORK = 2;

export class Evaluator {
  private readonly ram: Ram;

  constructor(
    private readonly memory: Memory,
    private readonly records: Records,
    private readonly stack: Stack,
    private readonly fuel: Fuel,
  ) {
    this.ram = memory.ram;
  }

  get value(): number {
    return this.ram.view.getFloat64(VALUE, true);
  }

  get parameter(): number {
    return this.ram.view.getFloat64(PARAMETER, true);
  }

  start(): void {
    const { words } = this.ram;
    words[R.pc] = words[R.site] = this.records.body(this.memory.line);
    words[R.phase] = Phase.RunOperand;
  }

  run(): Pause | "done" {
    const { fuel, stack } = this;
    const { words } = this.ram;
    for (; !fuel.tired; fuel.work(TOKEN_WORK)) {
      if (words[R.phase] === Phase.RunOperand) {
        this.takeToken();
        continue;
      }
      const waiting = stack.kind();
      if (waiting === Waiting.Nothing) return "done";
      words[R.site] = stack.site();
      if (waiting === Waiting.First) this.holdFirstOperand();
      else if (waiting === Waiting.Second) this.operate();
      else if (waiting === Waiting.Return) this.leaveFunction();
      else if (fuel.left === 0) return "fuel";
      else this.enterFunction();
    }
    return "busy";
  }

  private takeToken(): void {
    const { bytes, view, words } = this.ram;
    const at = words[R.pc];
    words[R.site] = at;
    words[R.pc] = at + tokenSize(this.ram, at);
    switch (bytes[at]) {
      case Token.Parameter:
        this.give(this.parameter);
        break;
      case Token.Byte:
        this.give(bytes[at + OPERAND]);
        break;
      case Token.Float:
        this.give(view.getFloat64(at + OPERAND, true));
        break;
      case Token.Variable:
        this.give(this.records.value(view.getInt32(at + OPERAND, true)));
        break;
      case Token.Call:
        this.stack.push(Waiting.Argument, at);
        break;
      case Token.Add:
      case Token.Subtract:
      case Token.Multiply:
      case Token.Divide:
        this.stack.push(Waiting.First, at);
        break;
      default:
        throw new MachineFault("Scotty's tokens are damaged");
    }
  }

  private give(value: number): void {
    this.ram.view.setFloat64(VALUE, value, true);
    this.ram.words[R.phase] = Phase.RunAfterOperand;
  }

  private holdFirstOperand(): void {
    const { words } = this.ram;
    this.stack.pop();
    this.stack.push(Waiting.Second, words[R.site], this.value);
    words[R.phase] = Phase.RunOperand;
  }

  private operate(): void {
    const operator = this.ram.bytes[this.stack.site()];
    if (operator === Token.Divide && this.value === 0) throw new ProgramError("division by zero in /");
    const result = apply(operator, this.stack.saved(), this.value);
    if (!Number.isFinite(result))
      throw new ProgramError(`overflow: the result of ${characterOf(operator)} is too large`);
    this.stack.pop();
    this.give(result);
  }

  private enterFunction(): void {
    const { ram, stack } = this;
    const { words } = ram;
    const call = stack.site();
    this.fuel.left--;
    const body = this.records.callee(call);
    if (body === undefined) throw new ProgramError(`unknown function ${ram.countedText(call + OPERAND)}`);
    stack.pop();
    stack.push(Waiting.Return, call, this.parameter, words[R.pc] + tokenSize(ram, words[R.pc]));
    ram.view.setFloat64(PARAMETER, this.value, true);
    words[R.pc] = words[R.site] = body;
    words[R.phase] = Phase.RunOperand;
  }

  private leaveFunction(): void {
    this.ram.view.setFloat64(PARAMETER, this.stack.saved(), true);
    this.ram.words[R.pc] = this.stack.returnTo();
    this.stack.pop();
  }
}

function apply(operator: Token, left: number, right: number): number {
  if (operator === Token.Add) return left + right;
  if (operator === Token.Subtract) return left - right;
  return operator === Token.Multiply ? left * right : left / right;
}
