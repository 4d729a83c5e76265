// Each line is read into a record. A definition's record then stays, in place of any older one of that name.
//
//   Variable     | kind | length, name | value 8 |      and its tokens, until it has its value
//   Function     | kind | length, name | length, parameter | size of the tokens 4 | tokens |
//   Expression   | kind | tokens |
import { type Fuel, NameTable, type Ram } from "../../firmware/guest.ts";
import { FLOAT_SIZE, type Memory, OFFSET_SIZE } from "./memory.ts";
import { OPERAND } from "./tokens.ts";

export enum Kind {
  Expression,
  Variable,
  Function,
}

export const MAX_NAME = 255;
const NAME = 1;
const INDEXING_WORK = 20;
const BYTES_PER_WORK = 32;
const MAX_CALLEES = 65_536;

export class Records {
  private readonly ram: Ram;
  /** A cache: the record for each kind and name. */
  private index?: NameTable;
  /** A cache: the tokens that each call leads to. */
  private readonly callees = new Map<number, number>();

  constructor(
    private readonly memory: Memory,
    private readonly fuel: Fuel,
  ) {
    this.ram = memory.ram;
  }

  kind(record: number): Kind {
    return this.ram.bytes[record];
  }

  name(record: number): string {
    return this.ram.countedText(record + NAME);
  }

  parameter(record: number): string {
    return this.ram.countedText(this.afterName(record));
  }

  value(record: number): number {
    return this.ram.view.getFloat64(this.afterName(record), true);
  }

  /** Where its tokens start. */
  body(record: number): number {
    const kind = this.kind(record);
    if (kind === Kind.Expression) return record + NAME;
    const at = this.afterName(record);
    return kind === Kind.Variable ? at + FLOAT_SIZE : this.afterText(at) + OFFSET_SIZE;
  }

  end(record: number): number {
    const { line, lineEnd } = this.memory;
    if (record === line) return lineEnd;
    const body = this.body(record);
    if (this.kind(record) !== Kind.Function || !(body <= line)) return body;
    return Math.min(body + this.ram.view.getUint32(body - OFFSET_SIZE, true), line);
  }

  /** Every definition, oldest first. */
  *definitions(): Generator<number> {
    for (let record = this.memory.grant.start; record < this.memory.line; record = this.end(record)) yield record;
  }

  find(kind: Kind, name: string): number | undefined {
    return this.indexed().find(keyOf(kind, name));
  }

  /** The tokens of the function that a call names, as it is defined now. */
  callee(call: number): number | undefined {
    const known = this.callees.get(call);
    if (known !== undefined) return known;
    const record = this.find(Kind.Function, this.ram.countedText(call + OPERAND));
    if (record === undefined) return undefined;
    this.fuel.work(INDEXING_WORK);
    if (this.callees.size >= MAX_CALLEES) this.callees.clear();
    this.callees.set(call, this.body(record));
    return this.body(record);
  }

  /** Starts the line's record. */
  begin(kind: Kind, ...names: string[]): void {
    const { memory, ram } = this;
    const namesSize = names.reduce((size, name) => size + 1 + name.length, 0);
    const rest = kind === Kind.Function ? OFFSET_SIZE : kind === Kind.Variable ? FLOAT_SIZE : 0;
    const record = memory.extendLine(NAME + namesSize + rest);
    ram.bytes[record] = kind;
    let at = record + NAME;
    for (const name of names) {
      ram.setCountedText(at, name);
      at = this.afterText(at);
    }
    this.callees.clear();
  }

  /** Makes the line's record a variable's definition. */
  keepVariable(value: number): void {
    const { line } = this.memory;
    const record = this.find(Kind.Variable, this.name(line)) ?? line;
    this.ram.view.setFloat64(this.afterName(record), value, true);
    this.indexed().add(record);
    this.memory.keep(record === line ? this.body(line) : line);
  }

  /** Makes the line's record a function's definition. */
  keepFunction(): void {
    const { line, lineEnd } = this.memory;
    const name = this.name(line);
    const body = this.body(line);
    this.ram.view.setUint32(body - OFFSET_SIZE, lineEnd - body, true);
    const older = this.find(Kind.Function, name);
    this.indexed().add(line);
    const freed = older === undefined ? 0 : this.remove(older);
    this.memory.keep(lineEnd - freed);
  }

  clear(): void {
    this.memory.keep(this.memory.grant.start);
    this.index = undefined;
  }

  /** Slides what follows a record over it, and gives its size. */
  private remove(record: number): number {
    const end = this.end(record);
    const index = this.indexed();
    this.ram.bytes.copyWithin(record, end, this.memory.lineEnd);
    index.shift(record, record - end);
    this.fuel.work(index.size * INDEXING_WORK + (this.memory.lineEnd - end) / BYTES_PER_WORK);
    return end - record;
  }

  private indexed(): NameTable {
    if (this.index) return this.index;
    this.index = new NameTable((record) => keyOf(this.kind(record), this.name(record)));
    for (const record of this.definitions()) this.index.add(record);
    return this.index;
  }

  private afterName(record: number): number {
    return this.afterText(record + NAME);
  }

  private afterText(at: number): number {
    return at + 1 + this.ram.bytes[at];
  }
}

function keyOf(kind: Kind, name: string): string {
  return `${kind} ${name}`;
}
