// The JavaScript being written, and what is known at its current line: the operands, and the variables' types.
// Nothing from the user's program goes into it but numbers.
import { Cell, Tag } from "../../memory/cells.ts";
import { Node } from "../run/node.ts";
import type { Binding, Plans } from "../run/plans.ts";
import { type Exit, Reason } from "./exits.ts";

/** The tag of a value whose type is known only when the code runs. */
export const ANY = Tag.Unset;

/** Before a cell in `Knowledge.types`: the header of the array that it holds is in JavaScript variables. */
export const OPEN = "open ";

export interface Value {
  readonly tag: Tag;
  readonly tagCode: string;
  /** A float is a number and a boolean is a boolean; anything else, `ANY` included, is its payload. */
  readonly code: string;
  readonly constant?: number;
  /** For an array that was just read from a variable: that variable's cell. */
  readonly variable?: string;
}

export interface Operand extends Value {
  readonly distance: number;
  /** Its cell in the frame is up to date. */
  readonly stored: boolean;
}

export interface Knowledge {
  /** By the code for a variable's cell. A scalar's value is then in a JavaScript variable too. See also `OPEN`. */
  readonly types: ReadonlyMap<string, Tag>;
  readonly reachable: boolean;
}

export function known(tag: Tag, code: string, constant?: number): Value {
  return { tag, tagCode: String(tag), code, constant };
}

export function isScalar(tag: Tag): boolean {
  return tag >= Tag.Nil && tag <= Tag.Char;
}

export function payloadCode({ tag, code }: Value): string {
  if (tag === Tag.Float) return `payloadOf(${code})`;
  return tag === Tag.Boolean ? `(${code}?1:0)` : code;
}

/** The `|0` spares the host a check for overflow. */
export function cellAt(distance: number): string {
  return `fp-${distance}|0`;
}

/** For the names of JavaScript variables that belong to a cell. */
export function suffixFor(cell: string): string {
  return cell.replace(/-|\|0/g, "");
}

function payloadAt(cell: string): string {
  const [, base, offset] = /^(fp-)?(\d+)(?:\|0)?$/.exec(cell) ?? [];
  if (offset === undefined) return `${cell}+${Cell.Payload}|0`;
  return base ? cellAt(Number(offset) - Cell.Payload) : String(Number(offset) + Cell.Payload);
}

/** The value in a cell, read each time that its code runs. */
export function valueIn(cell: string, tag: Tag): Value {
  const payload = `view.getInt32(${payloadAt(cell)},true)`;
  if (tag === ANY) return { tag, tagCode: `bytes[${cell}]`, code: payload };
  if (tag === Tag.Float) return known(tag, `view.getFloat32(${payloadAt(cell)},true)`);
  return known(tag, tag === Tag.Boolean ? `(${payload}!==0)` : payload);
}

export function storeCode(cell: string, value: Value, tagIsRight = false): string {
  const tag = tagIsRight ? "" : `bytes[${cell}]=${value.tagCode};`;
  if (value.tag === Tag.Float) return `${tag}view.setFloat32(${payloadAt(cell)},${value.code},true);`;
  return `${tag}view.setInt32(${payloadAt(cell)},${payloadCode(value)},true);`;
}

/** The one tag in a node's `Seen`, else `ANY`. */
export function onlyTag(seen: number): Tag {
  return (seen & (seen - 1)) === 0 && seen !== 0 ? 31 - Math.clz32(seen) : ANY;
}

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
  types = new Map<string, Tag>();
  reachable = true;
  /** The node being translated. Its operands stay on `operands` until it can no longer exit. */
  node = 0;
  /** Roughly what the code so far takes to run, in nanoseconds. */
  cost = 0;
  mostPassed = 0;
  private names = 0;

  constructor(readonly plans: Plans) {}

  field(field: Node, node = this.node): number {
    return this.plans.nodes[node + field];
  }

  bindingAt(node = this.node): Binding {
    const binding = this.plans.bindingAt(node);
    if (binding.cell === 0) this.absent.add(binding);
    return binding;
  }

  emit(line: string): void {
    this.lines.push(line);
  }

  freshName(): string {
    return `t${this.names++}`;
  }

  /** Works an expression out here, and gives the name of its value. */
  hold(expression: string): string {
    if (/^(?:t?\d+|true|false)$/.test(expression)) return expression;
    const name = this.freshName();
    this.emit(`const ${name}=${expression};`);
    return name;
  }

  constant(value: unknown): string {
    if (!this.constants.includes(value)) this.constants.push(value);
    return `c${this.constants.indexOf(value)}`;
  }

  /** The node's operands, first to last. */
  top(count: number): Operand[] {
    return this.operands.slice(this.operands.length - count);
  }

  drop(count: number): void {
    this.operands.length -= count;
  }

  /** Where the node's result goes, if it takes `count` operands. */
  resultDistance(count: number): number {
    return this.field(Node.Depth) - (count - 1) * Cell.Size;
  }

  /** Ends the node: its operands give way to its result. */
  replace(count: number, value: Value): void {
    const held = { ...value, tagCode: this.hold(value.tagCode), code: this.hold(value.code) };
    this.drop(count);
    this.operands.push({ ...held, distance: this.resultDistance(count), stored: false });
  }

  /** As `replace`, for a result that is already in its cell. */
  replaceWithStored(count: number, tag: Tag): void {
    const distance = this.resultDistance(count);
    this.drop(count);
    this.operands.push({ ...valueIn(cellAt(distance), tag), distance, stored: true });
  }

  /** Makes an operand of unknown type one of this type, or exits. */
  narrow(operand: Operand, tag: Tag): Operand {
    if (operand.tag !== ANY) return operand;
    this.exitIf(`${operand.tagCode}!==${tag}`, Reason.Miss);
    const code = tag === Tag.Float ? `floatOf(${operand.code})` : operand.code;
    return { ...operand, ...known(tag, tag === Tag.Boolean ? `(${code}!==0)` : code) };
  }

  /** Code that puts the operands in the frame, for a branch that is not always taken. */
  spillCode(): string {
    return this.operands
      .map((operand) => (operand.stored ? "" : storeCode(cellAt(operand.distance), operand)))
      .join("");
  }

  /** Puts operands in the frame. From here on pointers are read from there, so objects may move. */
  spill(count = this.operands.length): void {
    for (const [index, operand] of this.operands.slice(0, count).entries()) {
      const { distance, tag, stored } = operand;
      if (!stored) this.emit(storeCode(cellAt(distance), operand));
      this.operands[index] = { ...(isScalar(tag) ? operand : valueIn(cellAt(distance), tag)), distance, stored: true };
    }
  }

  /** Code that sets the registers, as `Plans.standAt` does. */
  standCode(): string {
    const { R } = this.plans.space;
    const [pc, depth, frameSize] = [Node.Pc, Node.Depth, Node.Frame].map((field) => this.field(field));
    return `words[${R.pc}]=${pc};words[${R.frame}]=fp;words[${R.stackTop}]=fp-${depth};words[${R.stackLimit}]=fp-${frameSize};`;
  }

  /** Gets ready for a call of the interpreter's own routines, which may collect or fail. */
  leaveToRuntime(): void {
    this.spill();
    this.exitIf("fuel.tired", Reason.Plain);
    this.emit(this.standCode());
    this.closeArrays();
    this.cost += 20;
  }

  /** The cells of the variables whose arrays are open. */
  get openCells(): string[] {
    return [...this.types.keys()].filter((key) => key.startsWith(OPEN)).map((key) => key.slice(OPEN.length));
  }

  /** From here on, any array may have moved or changed its length. */
  closeArrays(): void {
    for (const cell of this.openCells) this.types.delete(OPEN + cell);
  }

  /** A statement that hands over at `node`. It calls nothing, so the host's optimiser need not have seen it run. */
  exitCode(reason: Reason, { node = this.node, assumption, outcome }: ExitOptions = {}): string {
    const unstored = this.operands.filter(({ stored }) => !stored);
    const values = outcome
      ? [outcome]
      : unstored.flatMap(({ tag, tagCode, code }) => (tag === ANY ? [tagCode, code] : [code]));
    const operands = unstored.map(({ distance, tag }) => ({ distance, tag }));
    this.mostPassed = Math.max(this.mostPassed, values.length);
    this.exits.push({ node, reason, operands, assumption });
    return `{${values.map((value, index) => `p${index}=${value};`).join("")}exit=${this.exits.length - 1};break body;}`;
  }

  exitIf(condition: string, reason: Reason, options?: ExitOptions): void {
    this.emit(`if(${condition})${this.exitCode(reason, options)}`);
  }

  /** What follows is still written, to keep the braces in step, but it never runs. */
  exit(reason: Reason, options?: ExitOptions): void {
    this.emit(this.exitCode(reason, options));
    this.reachable = false;
  }

  takeStep(): void {
    this.exitIf("fuel.left===0", Reason.Plain);
    this.emit("fuel.left--;");
  }

  get knowledge(): Knowledge {
    return { types: new Map(this.types), reachable: this.reachable };
  }

  /** Goes on from a place that several paths lead to, knowing what all of them know. */
  join(...paths: Knowledge[]): void {
    const [first, ...others] = paths.filter(({ reachable }) => reachable);
    this.reachable = first !== undefined;
    this.types = new Map(
      [...(first?.types ?? [])].filter(([cell, tag]) => others.every(({ types }) => types.get(cell) === tag)),
    );
  }
}

interface ExitOptions {
  node?: number;
  assumption?: string;
  outcome?: string;
}
