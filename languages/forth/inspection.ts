// What the Forth tells the lab, `mem` and error messages about itself. Nothing here writes to RAM.
import {
  COLUMNS,
  type CodeToken,
  type Inspection,
  type Place,
  plural,
  RAM_ADDRESS,
  type Region,
  type RegionKind,
  shorten,
} from "../../firmware/guest.ts";
import { Kind } from "./dictionary.ts";
import { LITERAL_CELLS } from "./memory.ts";
import { CELL, LETTERS, letterOffset, R } from "./registers.ts";
import { operandOf, skip, TOKEN_SIZE, Token, tokenAt } from "./tokens.ts";
import type { Vm } from "./vm.ts";

const MAX_CALLS = 100;
const MAX_VARIABLES = 200;
/** How far down the return stack to look for calls. */
const MAX_RETURN_CELLS = 1000;
const STACK_VALUES_SHOWN = 8;
const LOOP_INDEXES = ["I", "J", "K"];

/** As "half at offset 4 (/)", in the terms of SEE. */
function placeInWord({ dictionary, bytes }: Vm, offset: number): string | undefined {
  const owner = dictionary.ownerOf(offset);
  if (owner === undefined || dictionary.kindOf(owner) !== Kind.Compiled) return undefined;
  const token = dictionary.nameOf(tokenAt(bytes, offset));
  return `${dictionary.nameOf(owner)} at offset ${offset - dictionary.bodyOf(owner)} (${token})`;
}

export function locate(vm: Vm): Place {
  const place = vm.reader.place();
  const within = vm.compiler.isDefining ? `the definition of ${vm.compiler.name}` : placeInWord(vm, vm.ip);
  return within === undefined ? place : { ...place, within };
}

/** Where a user word's body ends, with whatever was allotted after it. */
export function bodyEnd({ dictionary, memory }: Vm, token: number): number {
  return token + 1 < dictionary.size ? Math.min(dictionary.bodyOf(token + 1), memory.here) : memory.here;
}

export function regions(vm: Vm): Region[] {
  const { memory, dictionary, cells } = vm;
  const found: Region[] = [];
  let reached = memory.start;
  const add = (end: number, kind: RegionKind, name: string): void => {
    if (end <= reached) return;
    const start = found.at(-1)?.name === name ? (found.pop()?.start ?? reached) : reached;
    found.push({ start, end, kind, name });
    reached = end;
  };
  for (let token = dictionary.firstUser - 1; token < dictionary.size; token++) {
    const end = token === dictionary.size - 1 ? memory.stackBase * CELL : bodyEnd(vm, token);
    if (dictionary.kindOf(token) === Kind.Compiled) add(end, "code", "compiled words");
    else add(end, "variables", "variables and arrays");
  }
  add(cells[R.sp] * CELL, "stack", "data stack");
  reached = cells[R.rp] * CELL;
  add(memory.poolStart * CELL, "stack", "return stack");
  add(memory.headersStart * CELL, "data", "literal pool");
  add(memory.top, "code", "word headers");
  return found;
}

/** The bytes of each variable, array and constant, largest first. */
export function holdings(vm: Vm): { name: string; bytes: number }[] {
  const { dictionary } = vm;
  return Array.from({ length: vm.cells[R.wordCount] }, (_, index) => dictionary.firstUser + index)
    .filter((token) => dictionary.kindOf(token) !== Kind.Compiled)
    .map((token) => ({ name: dictionary.nameOf(token), bytes: bodyEnd(vm, token) - dictionary.bodyOf(token) }))
    .sort((a, b) => b.bytes - a.bytes);
}

export function describe(vm: Vm, offset: number): string | undefined {
  const { memory, dictionary, cells } = vm;
  const cell = Math.floor(offset / CELL);
  const letter = LETTERS[cell - letterOffset(LETTERS[0]) / CELL];
  if (letter) return `variable ${letter}`;
  if (offset < memory.start || offset >= memory.top) return undefined;
  if (cell < memory.stackBase) return describeBody(vm, offset);
  if (cell < cells[R.sp]) return `data stack, ${fromTop(cells[R.sp] - 1 - cell)}: ${cells[cell]}`;
  if (cell < cells[R.rp]) return undefined;
  if (cell < memory.poolStart) {
    const call = callAt(vm, cell);
    return `return stack, ${fromTop(cell - cells[R.rp])}: ${call ? `a call from ${call}` : cells[cell]}`;
  }
  const token = dictionary.tokenCovering(RAM_ADDRESS + offset);
  if (token !== undefined) return `header of ${dictionary.nameOf(token)}`;
  const index = Math.floor((cell - memory.poolStart) / LITERAL_CELLS);
  return `literal ${index}: ${memory.literal(index)}`;
}

function fromTop(level: number): string {
  return level === 0 ? "top" : `${level} below the top`;
}

function describeBody(vm: Vm, offset: number): string | undefined {
  const { dictionary, bytes } = vm;
  const owner = dictionary.ownerOf(offset);
  if (owner === undefined) return undefined;
  let at = Math.max(dictionary.bodyOf(owner), vm.memory.start);
  if (dictionary.kindOf(owner) !== Kind.Compiled) return `${dictionary.nameOf(owner)}, byte ${offset - at}`;
  for (let next = at; next <= offset; next = skip(bytes, at, vm.builtins[tokenAt(bytes, at)]?.operand)) at = next;
  return placeInWord(vm, at);
}

export function* tokens(vm: Vm): Generator<CodeToken> {
  const { dictionary, bytes, memory } = vm;
  for (let word = dictionary.firstUser; word < dictionary.size; word++) {
    if (dictionary.kindOf(word) !== Kind.Compiled) continue;
    for (let start = Math.max(dictionary.bodyOf(word), memory.start), end = 0; start < bodyEnd(vm, word); start = end) {
      const operand = vm.builtins[tokenAt(bytes, start)]?.operand;
      const name = dictionary.nameOf(tokenAt(bytes, start)) + (operand ? ` ${operandOf(bytes, start)}` : "");
      end = skip(bytes, start, operand);
      yield { start, end, name, part: dictionary.nameOf(word) };
      if (tokenAt(bytes, start) === Token.End) break;
    }
  }
}

/** The call that a cell of the return stack returns from, if it is a return address. */
function callAt(vm: Vm, cell: number): string | undefined {
  return placeInWord(vm, vm.cells[cell] - RAM_ADDRESS - TOKEN_SIZE);
}

export function inspect(vm: Vm): Inspection {
  const { memory, cells } = vm;
  const rp = cells[R.rp];
  const returns = Array.from({ length: Math.min(memory.returnDepth, MAX_RETURN_CELLS) }, (_, level) => rp + level);
  const calls = [placeInWord(vm, vm.ip), ...returns.map((cell) => callAt(vm, cell))];
  const variables = [
    { name: "data stack", value: stackText(memory.depth, (level) => memory.peek(level)) },
    { name: "return stack", value: stackText(memory.returnDepth, (level) => cells[rp + level]) },
  ];
  const add = (name: string, value: number | string | undefined): void => {
    if (value !== undefined) variables.push({ name, value: shorten(String(value), COLUMNS) });
  };
  for (const [level, name] of LOOP_INDEXES.entries()) add(name, vm.loops.index(level));
  for (const letter of LETTERS) add(letter, cells[letterOffset(letter) / CELL] || undefined);
  for (let token = vm.dictionary.firstUser; token < vm.dictionary.size && variables.length < MAX_VARIABLES; token++) {
    if (vm.dictionary.kindOf(token) !== Kind.Compiled) add(vm.dictionary.nameOf(token), dataText(vm, token));
  }
  return { calls: calls.filter((call) => call !== undefined).slice(0, MAX_CALLS), variables };
}

/** As `.S` prints it, with only the top of a deep stack. */
function stackText(depth: number, valueAt: (level: number) => number): string {
  const top = Array.from({ length: Math.min(depth, STACK_VALUES_SHOWN) }, (_, level) => valueAt(level)).reverse();
  return [`<${depth}>`, ...(depth > top.length ? ["..."] : []), ...top].join(" ");
}

function dataText(vm: Vm, token: number): string {
  const body = vm.dictionary.bodyOf(token);
  const size = bodyEnd(vm, token) - body;
  return size === CELL ? String(vm.cells[body >> 2]) : plural(size, "byte");
}
