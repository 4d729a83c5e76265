// The JavaScript for a run of tokens that is entered only at its start.
//
// `sp` moves once, at its end. Till then the data stack's values are in constants, and are written to RAM only when
// something might see them there. Even a value that has been popped is written, as a program can fetch it.
// One check at the start stands for each token's checks of depth, room and fuel.
import type { FlowBlock, Jump } from "../../firmware/guest.ts";

/** A number that is known now, or the name of a JavaScript constant. */
export type Value = number | string;

export const move = (register: string, distance: number): string => `${register} = ${register} + ${distance} | 0;`;
const cellAt = (height: number): string => (height === 0 ? "W[sp]" : `W[sp + ${height} | 0]`);

export class Block {
  /** How often it has done something that could change a return address. */
  disturbances = 0;
  private readonly parts: (string | Jump)[] = [];
  /** By height, which counts cells from `sp`. */
  private readonly known = new Map<number, Value>();
  private readonly unwritten = new Set<number>();
  private height = 0;
  private lowest = 0;
  private highest = 0;
  private returnHeight = 0;
  private highestReturn = 0;
  private steps = 0;
  private handBack: string;

  constructor(private readonly start: number) {
    this.handBack = leaveAt(start, 0);
  }

  /** The token that `giveUpIf` will leave to the inner interpreter. It must not have changed anything by then. */
  beginToken(at: number, takes: number): void {
    this.handBack = leaveAt(at, this.height);
    this.lowest = Math.min(this.lowest, this.height - takes);
  }

  /** An expression for the data stack's depth. */
  get depth(): string {
    return `(sp - base + ${this.height} | 0)`;
  }

  run(statements: string): void {
    this.parts.push(statements);
  }

  constant(expression: string): string {
    const name = `v${this.parts.length}`;
    this.run(`const ${name} = ${expression};`);
    return name;
  }

  pop(): Value {
    const height = --this.height;
    const value = this.known.get(height) ?? this.constant(cellAt(height));
    this.known.set(height, value);
    return value;
  }

  push(value: Value): void {
    if (this.known.get(this.height) !== value) this.unwritten.add(this.height);
    this.known.set(this.height++, value);
    this.needRoom(0);
  }

  /** For cells above the top of the data stack. */
  needRoom(count: number): void {
    this.highest = Math.max(this.highest, this.height + count);
  }

  /** Notes that the return stack grows, or shrinks, by so many cells. */
  noteReturnCells(count: number): void {
    this.returnHeight += count;
    this.highestReturn = Math.max(this.highestReturn, this.returnHeight);
  }

  takeStep(): void {
    this.steps++;
    this.run(move("steps", -1));
  }

  /** Brings the data stack in RAM up to date. */
  write(): void {
    for (const height of this.unwritten) this.run(`${cellAt(height)} = ${this.known.get(height)};`);
    this.unwritten.clear();
  }

  /** A store has been made, which may have hit either stack. */
  noteStore(): void {
    this.known.clear();
    this.disturbances++;
  }

  giveUpIf(condition: string): void {
    this.write();
    this.run(`if (${condition}) { ${this.handBack} }`);
  }

  giveUp(): void {
    this.write();
    this.run(this.handBack);
  }

  /** Brings `sp` up to date as well. Only jumps and plain statements may follow. */
  settle(): void {
    this.write();
    if (this.height !== 0) this.run(move("sp", this.height));
    this.height = 0;
    this.known.clear();
  }

  jump(jump: Jump): void {
    this.settle();
    this.parts.push(jump);
  }

  finish(): FlowBlock {
    const room = this.highest + this.highestReturn;
    const lacks = [
      ...(this.lowest < 0 ? [`(sp - base | 0) < ${-this.lowest}`] : []),
      ...(room > 0 ? [`(rp - sp | 0) < ${room}`] : []),
      ...(this.steps > 0 ? [`steps < ${this.steps}`] : []),
    ];
    return lacks.length === 0
      ? this.parts
      : [`if (${lacks.join(" || ")}) { ${leaveAt(this.start, 0)} }`, ...this.parts];
  }
}

/** It computes nothing: the host throws optimised code away at a sum that it has never seen done. */
function leaveAt(ip: number, height: number): string {
  return `ip = ${ip}; unsettled = ${height}; break run;`;
}
