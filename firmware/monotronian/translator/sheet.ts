// The JavaScript being written, and the operands at its current line.
// Nothing from the user's program goes into it but numbers.

import { Cell, Tag } from "../../memory/cells.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Binding, Operation } from "../plan/operation.ts";
import { type Exit, Reason } from "./exits.ts";
import type { Inlining } from "./inlining.ts";
import { Knowledge } from "./knowledge.ts";
import type { Operand } from "./value-code.ts";
import { ANY, inFrame, isScalar, known, onlyTag, storeCode, type Value, valueIn } from "./value-code.ts";

interface ExitOptions {
  assumption?: string;
  outcome?: string;
}

const NEEDS_NO_NAME = /^(?:t?\d+|true|false)$/;

export class Sheet {
  readonly lines: string[] = [];
  readonly exits: Exit[] = [];
  /** JavaScript variables that the whole translation shares. */
  readonly declared = new Set(["exit=0"]);
  /** Host objects that the code refers to, as `c0`, `c1` and so on. */
  readonly constants: unknown[] = [];
  /** Names that the code takes to have no global. */
  readonly absent = new Set<Binding>();
  readonly operands: Operand[] = [];
  knowledge = new Knowledge();
  /** While a function is being written in place of its call. */
  inlining: Inlining | undefined = undefined;
  /** Roughly what the code so far takes to run, in nanoseconds. */
  cost = 0;
  mostPassed = 0;
  private names = 0;
  private readonly literals = new Map<string, number>();

  /** `operation` is the one being translated. Its operands stay on `operands` until it can no longer exit. */
  constructor(
    readonly space: Workspace,
    public operation: Operation,
  ) {}

  /** The cell of a name's global, or 0. */
  globalOf(binding: Binding): number {
    if (binding.cell === 0) this.absent.add(binding);
    return binding.cell;
  }

  /** The first literal in this code that has the text of the one at an offset. */
  firstAlike(literal: number): number {
    const text = this.space.strings.text(literal);
    if (!this.literals.has(text)) this.literals.set(text, literal);
    return this.literals.get(text) as number;
  }

  emit(line: string): void {
    this.lines.push(line);
  }

  /** `heading { … }`, with whatever `writeBody` emits. */
  block(heading: string, writeBody: () => void): void {
    this.emit(`${heading}{`);
    writeBody();
    this.emit("}");
  }

  freshName(): string {
    return `t${this.names++}`;
  }

  /** Works an expression out here, and gives the name of its value. */
  hold(expression: string): string {
    if (NEEDS_NO_NAME.test(expression)) return expression;
    const name = this.freshName();
    this.emit(`const ${name}=${expression};`);
    return name;
  }

  constant(value: unknown): string {
    if (!this.constants.includes(value)) this.constants.push(value);
    return `c${this.constants.indexOf(value)}`;
  }

  /** The operation's operands, first to last. */
  top(count: number): Operand[] {
    return this.operands.slice(this.operands.length - count);
  }

  drop(count: number): void {
    this.operands.length -= count;
  }

  /** Where the operation's result goes, if it takes `count` operands. */
  resultDistance(count: number): number {
    return this.operation.depth - (count - 1) * Cell.Size;
  }

  /** Ends the operation: its operands give way to its result. */
  replace(count: number, value: Value): void {
    const held = { ...value, tagCode: this.hold(value.tagCode), code: this.hold(value.code) };
    this.drop(count);
    this.operands.push({ ...held, distance: this.resultDistance(count), stored: false });
  }

  /** As `replace`, for a result that is already in its cell. */
  replaceWithStored(count: number, tag: Tag): void {
    this.needFrame();
    const distance = this.resultDistance(count);
    this.drop(count);
    this.operands.push({ ...valueIn(inFrame(distance), tag), distance, stored: true });
  }

  /** Makes a value of unknown type one of this type, or exits. */
  narrow<Narrowed extends Value>(operand: Narrowed, tag: Tag): Narrowed {
    if (operand.tag !== ANY || tag === ANY) return operand;
    this.exitIf(`${operand.tagCode}!==${tag}`, Reason.Miss);
    const code = tag === Tag.Float ? `floatOf(${operand.code})` : operand.code;
    return { ...operand, ...known(tag, tag === Tag.Boolean ? `(${code}!==0)` : code) };
  }

  /** Works a value of unknown type out here, as one of the type that the operation's result has always had. */
  asResult({ tagCode, code }: Value): Value {
    const held = { tag: ANY, tagCode: this.hold(tagCode), code: this.hold(code) };
    return this.narrow(held, onlyTag(this.operation.resultTags));
  }

  /** Code that puts the operands in the frame, for a branch that is not always taken. */
  spillCode(): string {
    this.needFrame();
    return this.operands
      .map((operand) => (operand.stored ? "" : storeCode(inFrame(operand.distance), operand)))
      .join("");
  }

  /** Puts operands in the frame. From here on pointers are read from there, so objects may move. */
  spill(count = this.operands.length): void {
    this.needFrame();
    if (this.inlining) return;
    for (const [index, operand] of this.operands.slice(0, count).entries()) {
      const { distance, tag, stored, constant } = operand;
      const cell = inFrame(distance);
      if (!stored) this.emit(storeCode(cell, operand));
      this.operands[index] = {
        ...(isScalar(tag) ? operand : valueIn(cell, tag)),
        constant,
        distance,
        stored: true,
        variable: undefined,
      };
    }
  }

  /** The variables that the operands were read from may have changed since. */
  forgetOrigins(): void {
    for (const [index, operand] of this.operands.entries()) this.operands[index] = { ...operand, variable: undefined };
  }

  /** Code that sets the registers, as `Plans.standAt` does. */
  standCode(): string {
    const { R } = this.space;
    const { pc, depth, routine } = this.operation;
    const stack = `words[${R.stackTop}]=fp-${depth};words[${R.stackLimit}]=fp-${routine.frameSize};`;
    return `words[${R.pc}]=${pc};words[${R.frame}]=fp;${stack}`;
  }

  /** A call that may take free room, but never collects or fails. It needs the frame's limit, and a budget the line. */
  takingFreeRoom(call: string): string {
    const { R } = this.space;
    const { pc, routine } = this.operation;
    this.needFrame();
    return `(words[${R.pc}]=${pc},words[${R.stackLimit}]=fp-${routine.frameSize},${call})`;
  }

  /** Gets ready for a call of the interpreter's own routines, which may collect or fail. */
  leaveToRuntime(): void {
    this.spill();
    this.exitIf("fuel.tired", Reason.Plain);
    this.emit(this.standCode());
    this.knowledge.forgetHeap();
    this.cost += 20;
  }

  /** Ends the operation with a call of the runtime that leaves its result in the frame. */
  callRuntime(count: number, tag: Tag, statement: string): void {
    this.leaveToRuntime();
    this.emit(statement);
    this.replaceWithStored(count, tag);
  }

  /** Statements that hand over to the interpreter. They call nothing, so the host need not have seen them run. */
  exitCode(reason: Reason, { assumption, outcome }: ExitOptions = {}): string {
    const { inlining } = this;
    if (inlining?.hasChangedGlobal) this.needFrame();
    const unstored = (inlining?.operands ?? this.operands).filter(({ stored }) => !stored);
    const held = unstored.flatMap(({ tag, tagCode, code }) => (tag === ANY ? [tagCode, code] : [code]));
    const values = outcome ? [outcome] : [...held, ...(inlining ? [inlining.steps] : [])];
    const operands = unstored.map(({ distance, tag }) => ({ distance, tag }));
    this.mostPassed = Math.max(this.mostPassed, values.length);
    this.exits.push({
      operation: inlining?.call ?? this.operation,
      reason,
      operands,
      assumption,
      undoesSteps: inlining !== undefined,
    });
    return `${values.map((value, index) => `p${index}=${value};`).join("")}exit=${this.exits.length - 1};break body;`;
  }

  exitIf(condition: string, reason: Reason, options?: ExitOptions): void {
    this.emit(`if(${condition}){${this.exitCode(reason, options)}}`);
  }

  exit(reason: Reason, options?: ExitOptions): void {
    this.jump(this.exitCode(reason, options));
  }

  /** What follows is still written, but it never runs. */
  jump(statements: string): void {
    this.emit(statements);
    this.knowledge.isReachable = false;
  }

  takeStep(): void {
    this.exitIf("fuel.left===0", Reason.Plain);
    this.emit(`fuel.left--;${this.inlining ? `${this.inlining.steps}++;` : ""}`);
  }

  /** What is being written cannot do without a frame of its own. */
  needFrame(): void {
    if (this.inlining && this.knowledge.isReachable) this.inlining.hasFailed = true;
  }
}
