// What SEE, WORDS and TRON print. Every row fits the screen.
import { COLUMNS, printable, RAM_ADDRESS } from "../../firmware/guest.ts";
import { fetch } from "./address-space.ts";
import { HEADER, Kind } from "./dictionary.ts";
import { CELL, R } from "./registers.ts";
import { operandOf, skip, TOKEN_SIZE, Token, textOf, tokenAt } from "./tokens.ts";
import type { Outcome, Vm } from "./vm.ts";

const OFFSET_WIDTH = 8;
const TOKEN_WIDTH = 6;
const TEXT_PER_ROW = 32;
const TRACE_NAME_WIDTH = 12;
const TRACE_DEPTH = 3;
const KIND_TITLES = ["PRIMITIVE", "TOKEN COMPILED", "VARIABLE", "CONSTANT"];

function startRow({ system: { console } }: Vm): void {
  if (console.column > 0) console.print("\n");
}

function printRow(vm: Vm, offset: number, text: string): void {
  vm.system.console.print(`${String(offset).padStart(OFFSET_WIDTH)} : ${printable(text)}\n`);
}

function boxed(value: number): string {
  return `[${String(value).padStart(TOKEN_WIDTH)}]`;
}

/** The list's first item is the header; the others are the offsets in the body, plus 1. */
export function see(vm: Vm, token: number): Outcome {
  const { dictionary, memory } = vm;
  const body = dictionary.kindOf(token) === Kind.Compiled ? dictionary.bodyOf(token) : memory.here;
  const count = 1 + (vm.isInBodies(body) ? memory.here - body : 0);
  return vm.list(count, (item) => {
    if (item === 0) return void seeHeader(vm, token);
    const next = seeToken(vm, body, item - 1);
    if (tokenAt(vm.bytes, body + item - 1) !== Token.End) return next + 1;
    printRow(vm, next, "END OF LIST");
    return count;
  });
}

function seeHeader(vm: Vm, token: number): void {
  const { dictionary, system } = vm;
  const address = dictionary.addressOf(token);
  const kind = dictionary.kindOf(token);
  const name = printable(dictionary.nameOf(token));
  const body = fetch(vm, address + HEADER.body, CELL);
  startRow(vm);
  system.console.print(`WORD AT :${address} ${name} ${boxed(token)}\n`);
  if (kind !== Kind.Primitive) printRow(vm, HEADER.body, `${body} ${kind === Kind.Compiled ? "^TOKENS" : "^DATA"}`);
  printRow(vm, HEADER.name, `${name} NAME`);
  printRow(vm, HEADER.kind, KIND_TITLES[kind] ?? "?");
  system.console.print("\n");
  if (kind === Kind.Compiled) return;
  const hasCell = vm.builtins[token] ? kind === Kind.Variable : body - RAM_ADDRESS <= vm.memory.here - CELL;
  if (hasCell) printRow(vm, 0, `${boxed(fetch(vm, body, CELL))} *`);
  printRow(vm, hasCell ? CELL : 0, "END OF LIST");
}

/** Gives the offset of the next token. */
function seeToken(vm: Vm, body: number, offset: number): number {
  const { bytes } = vm;
  const at = body + offset;
  const token = tokenAt(bytes, at);
  const operand = vm.builtins[token]?.operand;
  printRow(vm, offset, `${boxed(token)} ${vm.dictionary.nameOf(token)}`);
  if (operand) printRow(vm, offset + TOKEN_SIZE, `${boxed(operandOf(bytes, at))} *`);
  if (operand === "text") {
    const { start, end } = textOf(bytes, at);
    for (let row = start; row < end; row += TEXT_PER_ROW) {
      printRow(vm, row - body, `"${vm.system.ram.text(row, Math.min(TEXT_PER_ROW, end - row))}" *`);
    }
  }
  return skip(bytes, at, operand) - body;
}

function isHidden({ builtins }: Vm, token: number): boolean {
  return builtins[token]?.hidden ?? false;
}

export function visibleNames(vm: Vm): string[] {
  const tokens = Array.from({ length: vm.dictionary.count }, (_, place) => vm.dictionary.inOrder(place));
  return [...new Set(tokens.filter((token) => !isHidden(vm, token)).map((token) => vm.dictionary.nameOf(token)))];
}

export function listWords(vm: Vm, all: boolean): Outcome {
  const { console } = vm.system;
  const outcome = vm.list(vm.dictionary.count, (place) => {
    const token = vm.dictionary.inOrder(place);
    if (token === 0) startRow(vm);
    if (!all && isHidden(vm, token)) return;
    const name = printable(vm.dictionary.nameOf(token));
    if (console.column > 0) console.print(console.column + name.length < COLUMNS ? " " : "\n");
    console.print(name);
  });
  if (outcome === undefined) console.print("\n");
  return outcome;
}

/** Shows a token of a compiled word before it runs, with the tops of both stacks, topmost first. */
export function traceToken(vm: Vm, token: number): void {
  const { memory, cells, ip } = vm;
  if (!vm.isInBodies(ip)) return;
  const top = (depth: number, valueAt: (level: number) => number): string =>
    Array.from({ length: TRACE_DEPTH }, (_, level) => (level < depth ? valueAt(level) : "-")).join(" ");
  const operand = vm.builtins[token]?.operand ? ` ${operandOf(vm.bytes, ip)}` : "";
  const parts = [
    `S: ${top(memory.depth, (level) => memory.peek(level))}`,
    `R: ${top(memory.returnDepth, (level) => cells[cells[R.rp] + level])}`,
  ];
  const rows = [(printable(vm.dictionary.nameOf(token)) + operand).padEnd(TRACE_NAME_WIDTH)];
  for (const part of parts) {
    const last = rows.length - 1;
    if (rows[last].length + part.length < COLUMNS) rows[last] += ` ${part}`;
    else rows.push(`  ${part}`);
  }
  startRow(vm);
  for (const row of rows) vm.system.console.print(`${row.trimEnd()}\n`);
}
