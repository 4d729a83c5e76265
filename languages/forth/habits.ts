// Warnings for the habits of other Forths that run here without an error, but do something else.
// All come from the text as it is read, so both engines give the same.
import { Kind } from "./dictionary.ts";
import { bodyEnd } from "./inspection.ts";
import { CELL } from "./registers.ts";
import { SCRATCH } from "./scratch.ts";
import { operandOf, skip, TOKEN_SIZE, Token, tokenAt } from "./tokens.ts";
import type { Vm } from "./vm.ts";

const MAX_WARNINGS = 10;
/** A token and its operand. */
const LITERAL_SIZE = 2 * TOKEN_SIZE;
/** How far into a definition, or a word that a loop calls, it is worth looking. */
const GLANCE = 64;
/** Each has a twin for decimals, with an F in front. */
const FOR_INTEGERS = [".", "+", "-", "*", "/"];

function warn({ cells, system, reader }: Vm, message: string): void {
  if (cells[SCRATCH.warnings]++ >>> 0 < MAX_WARNINGS) system.report({ kind: "warning", message, ...reader.place() });
}

/** The offsets of the tokens from `start`, up to `end` or the end of the word. */
function* offsets(vm: Vm, start: number, end: number): Generator<number> {
  const { bytes, builtins } = vm;
  const limit = Math.min(end, vm.memory.here);
  for (let at = start; at < limit && tokenAt(bytes, at) !== Token.End; ) {
    vm.fuel.work(1);
    yield at;
    at = skip(bytes, at, builtins[tokenAt(bytes, at)]?.operand);
  }
}

function literalAt({ bytes }: Vm, at: number): number | undefined {
  return tokenAt(bytes, at) === Token.ShortLiteral ? operandOf(bytes, at) : undefined;
}

/** Whether these built-in words come just before an offset. */
function follows({ bytes, builtins }: Vm, at: number, ...names: string[]): boolean {
  const start = at - names.length * TOKEN_SIZE;
  return names.every((name, index) => builtins[tokenAt(bytes, start + index * TOKEN_SIZE)]?.name === name);
}

function isUsers({ dictionary }: Vm, token: number | undefined, kind?: Kind): token is number {
  if (token === undefined || token < dictionary.firstUser || token >= dictionary.size) return false;
  return kind === undefined || dictionary.kindOf(token) === kind;
}

function constantAt(vm: Vm, at: number): number | undefined {
  const token = tokenAt(vm.bytes, at);
  return isUsers(vm, token, Kind.Constant) ? vm.cells[vm.dictionary.bodyOf(token) >> 2] : undefined;
}

/** For a loop that has just been closed. `opening` is the offset of its first token. */
export function checkLoop(vm: Vm, opening: number): void {
  if (tokenAt(vm.bytes, opening) !== Token.Do) return;
  const body = [...offsets(vm, opening, vm.memory.here)];
  const [step, closing] = body.slice(-2);
  const isNegative = (literalAt(vm, step) ?? constantAt(vm, step) ?? 0) < 0;
  const start = opening - LITERAL_SIZE;
  const [first, limit] = [literalAt(vm, start), literalAt(vm, start - LITERAL_SIZE)];
  const isSkipped = first !== undefined && limit !== undefined && first > limit;
  const stepsBack = isSkipped || isNegative || follows(vm, closing, "NEGATE");
  if (tokenAt(vm.bytes, closing) === Token.PlusLoop && stepsBack) {
    warn(vm, "DO only counts up: to count down, write limit start DOWNDO ... LOOP, or -LOOP with a positive step");
  } else if (follows(vm, opening, "OVER", "+", "SWAP")) {
    warn(vm, "DO includes its limit, so this goes one past the end: write OVER + 1- SWAP DO");
  } else if ((first !== undefined && follows(vm, start, "1+")) || follows(vm, opening, "1+", "SWAP")) {
    warn(vm, "DO includes its limit, so to count up to n it needs no 1+");
  } else if (first === 0) checkOverrun(vm, start, body);
}

/** `n 0 DO` over an array of n items. `start` is the offset of the 0. */
function checkOverrun(vm: Vm, start: number, body: readonly number[]): void {
  const { bytes, dictionary } = vm;
  const limits = [literalAt(vm, start - LITERAL_SIZE), constantAt(vm, start - TOKEN_SIZE)];
  const tokens = new Set(body.map((at) => tokenAt(bytes, at)));
  for (const callee of [...tokens].filter((token) => isUsers(vm, token, Kind.Compiled))) {
    const first = dictionary.bodyOf(callee);
    for (const at of offsets(vm, first, first + GLANCE)) tokens.add(tokenAt(bytes, at));
  }
  const shapes = [...tokens].flatMap((token) => vm.builtins[token]?.shape ?? []);
  if (!shapes.some(({ kind }) => kind === "index")) return;
  const widths = shapes.flatMap((shape) => ("width" in shape ? shape.width : shape.kind === "add" ? CELL : []));
  for (const array of [...tokens].filter((token) => isUsers(vm, token, Kind.Variable))) {
    const size = bodyEnd(vm, array) - dictionary.paddingAfter(array) - dictionary.bodyOf(array);
    const count = widths.map((width) => size / width).find((items) => limits.includes(items));
    if (size <= CELL || count === undefined) continue;
    const overrun = `${count} 0 DO includes ${count}, which is past the end of ${dictionary.nameOf(array)}`;
    warn(vm, `${overrun}, where a store overwrites what comes next: write ${count - 1} 0 DO`);
    return;
  }
}

export function checkNumber(vm: Vm, word: string): void {
  if (word.endsWith(".")) {
    warn(vm, `${word} is a decimal here, not a double number: write ${word.slice(0, -1)} for an integer, or ${word}0`);
  } else if (word.includes(".")) {
    const { after } = vm.reader.neighbours;
    if (!FOR_INTEGERS.includes(after) || isUsers(vm, vm.dictionary.find(after))) return;
    warn(vm, `${word} is a decimal, and ${after} takes its bits for an integer: use F${after}`);
  }
}

/** For a word that has been found, before it is run or compiled. */
export function checkWord(vm: Vm, word: string, token: number): void {
  const { compiler, builtins } = vm;
  if (builtins[token]?.address !== undefined) checkLetter(vm, word);
  else if (compiler.isDefining) checkOwnName(vm, word, token);
  else if (builtins[token]?.name === "FORGET") checkForget(vm);
  else if (builtins[token]?.name === "VARIABLE") checkVariable(vm);
}

function checkLetter(vm: Vm, letter: string): void {
  const other = letter === letter.toUpperCase() ? letter.toLowerCase() : letter.toUpperCase();
  if (!isUsers(vm, vm.dictionary.find(other), Kind.Variable)) return;
  warn(vm, `${letter} is not your ${other}: one-letter variables differ by case`);
}

/** Only a call that nothing can skip is surely meant for the older word. */
function checkOwnName(vm: Vm, word: string, token: number): void {
  const { dictionary, memory, bytes, builtins } = vm;
  if (token !== dictionary.size - 1 || !dictionary.hidesAnother(word)) return;
  const body = dictionary.bodyOf(token);
  if (memory.here - body > GLANCE) return;
  const maySkip = [...offsets(vm, body, memory.here)].some(
    (at) => builtins[tokenAt(bytes, at)]?.operand === "distance",
  );
  if (!maySkip) warn(vm, `${word} calls itself here, not the older ${word}: give the new word another name`);
}

function checkForget(vm: Vm): void {
  const { dictionary } = vm;
  const { after } = vm.reader.neighbours;
  if (!isUsers(vm, dictionary.find(after))) return;
  warn(
    vm,
    `FORGET takes no name: it removes the last word, ${dictionary.nameOf(dictionary.size - 1)}, and then ${after} runs`,
  );
}

function checkVariable(vm: Vm): void {
  const { before, after } = vm.reader.neighbours;
  if (!/^-?\d+$/.test(before) || vm.memory.depth === 0 || vm.memory.peek() !== Number(before)) return;
  warn(vm, `VARIABLE takes no first value, so ${before} stays on the stack: store it with ${after} !`);
}
