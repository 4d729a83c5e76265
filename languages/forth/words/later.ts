// The words whose tokens come after all of the user's: the rest of the author's, and standard Forth's everyday ones.
import { RAM_ADDRESS } from "../../../firmware/guest.ts";
import { fetch, move } from "../address-space.ts";
import { CELL, R, Trace } from "../registers.ts";
import { keepText, PAD, PAD_SIZE } from "../scratch.ts";
import { STRING_TOKEN, textOf } from "../tokens.ts";
import type { Outcome, Vm } from "../vm.ts";
import { byZero, FALSE, remainder, TRUE } from "./arithmetic.ts";
import { type Builtin, calculation, shuffle, word } from "./builtin.ts";
import { call } from "./defining.ts";
import { printLong, printNumber } from "./text.ts";

const CELL_BITS = 32;
const VERSION = "The dumb Forth of November 2021, on Monotron\n";

const flag = (isTrue: boolean): number => (isTrue ? TRUE : FALSE);

function adds(n: number): Builtin {
  return calculation(`${n}+ ( a -- n )`, `Adds ${n}.`, `100 ${n}+ .`, (a) => a + n);
}

function takes(n: number): Builtin {
  return calculation(`${n}- ( a -- n )`, `Takes ${n} away.`, `100 ${n}- .`, (a) => a - n);
}

function multiplies(n: number): Builtin {
  return calculation(`${n}* ( a -- n )`, `Multiplies by ${n}.`, `100 ${n}* .`, (a) => Math.imul(a, n));
}

function divides(n: number): Builtin {
  const bits = Math.log2(n);
  return calculation(`${n}/ ( a -- n )`, `Divides by ${n}, rounding down.`, `100 ${n}/ .`, (a) => a >> bits);
}

function scale(a: number, b: number, divisor: number): number {
  if (Number.isSafeInteger(a * b)) return (a * b) / divisor;
  return Number(BigInt.asIntN(CELL_BITS, (BigInt(a) * BigInt(b)) / BigInt(divisor)));
}

function pushText({ memory }: Vm, offset: number, length: number): void {
  memory.push(RAM_ADDRESS + offset);
  memory.push(length);
}

function pushCompiledText(vm: Vm): void {
  const { start, end } = textOf(vm.bytes, vm.ip);
  pushText(vm, start, end - start);
}

function pushTypedText(vm: Vm): void {
  const text = vm.reader.quotedText('S"');
  pushText(vm, keepText(vm.system, text), text.length);
}

function type(vm: Vm): Outcome {
  const [address, count] = [vm.memory.peek(1), vm.memory.peek()];
  return printLong(vm, 2, (index) => (index < count ? fetch(vm, address + index, 1) : undefined));
}

function typeToZero(vm: Vm): Outcome {
  const address = vm.memory.peek();
  return printLong(vm, 1, (index) => fetch(vm, address + index, 1) || undefined);
}

function moveBytes(vm: Vm): void {
  const count = vm.memory.pop();
  const to = vm.memory.pop();
  move(vm, vm.memory.pop(), to, count);
}

function appendByte({ memory, bytes }: Vm): void {
  const byte = memory.pop();
  bytes[memory.allot(1)] = byte;
}

/** Groups for `help`, in the order of their tokens. Programs can see tokens, so a new word goes at the very end. */
// biome-ignore format: a table reads best with a row on each line
export const LATER: readonly (readonly [group: string, words: readonly Builtin[]])[] = [
  ["The compiler's own", [
    word("#STRING ( -- address count )", "Pushes the place and length of the text after it.", ': demo S" Hi" ; SEE demo', {
      operand: "text", use: "compiler", hidden: true, run: pushCompiledText,
    }),
  ]],
  ["Stack", [
    shuffle("2DUP ( a b -- a b a b )", "Copies the top pair.", "1 2 2DUP .S"),
    shuffle("2DROP ( a b -- )", "Discards the top pair.", "1 2 3 2DROP ."),
    shuffle("2SWAP ( a b c d -- c d a b )", "Exchanges the top two pairs.", "1 2 3 4 2SWAP .S"),
    shuffle("2OVER ( a b c d -- a b c d a b )", "Copies the second pair to the top.", "1 2 3 4 2OVER .S"),
    shuffle("TUCK ( a b -- b a b )", "Copies the top value under the second.", "1 2 TUCK .S"),
    shuffle("-ROT ( a b c -- c a b )", "Puts the top value third.", "1 2 3 -ROT .S"),
  ]],
  ["Arithmetic", [
    ...[2, 4, 8, 16, 24].map(adds),
    ...[2, 8, 16, 24].map(takes),
    ...[4, 16].map(multiplies),
    ...[4, 8, 16].map(divides),
    calculation("% ( a b -- n )", "The same as MOD.", "7 2 % .", remainder, byZero),
    calculation("*/ ( a b c -- n )", "a times b divided by c. The product does not wrap.", "2000000000 3 4 */ .", scale, (a, _, c) => byZero(a, c)),
    calculation("CELL+ ( a -- n )", "Adds the bytes in a cell, 4.", "100 CELL+ .", (a) => a + CELL),
  ]],
  ["Logic", [
    calculation("<= ( a b -- flag )", "True unless a is greater than b.", "2 2 <= .", (a, b) => flag(a <= b)),
    calculation(">= ( a b -- flag )", "True unless a is less than b.", "2 3 >= .", (a, b) => flag(a >= b)),
    calculation("0> ( a -- flag )", "True if a is above 0.", "5 0> .", (a) => flag(a > 0)),
    calculation("0<> ( a -- flag )", "True unless a is 0.", "5 0<> .", (a) => flag(a !== 0)),
    calculation("TRUE ( -- flag )", "-1, which has every bit set.", "TRUE .", () => TRUE),
    calculation("FALSE ( -- flag )", "0.", "FALSE .", () => FALSE),
    calculation("& ( a b -- n )", "The same as AND.", "12 10 & .", (a, b) => a & b),
    calculation("| ( a b -- n )", "The same as OR.", "12 10 | .", (a, b) => a | b),
    calculation("LSHIFT ( a bits -- n )", "Shifts left.", "1 10 LSHIFT .", (a, bits) => (bits >>> 0 < CELL_BITS ? a << bits : 0)),
    calculation("RSHIFT ( a bits -- n )", "Shifts right, bringing in zeros.", "-1 28 RSHIFT .", (a, bits) => (bits >>> 0 < CELL_BITS ? a >>> bits : 0)),
  ]],
  ["Memory", [
    word("? ( address -- )", "Prints the cell there.", "5 a ! a ?", { run: (vm) => vm.system.console.print(`${fetch(vm, vm.memory.pop(), CELL)} `) }),
    word("C, ( byte -- )", "Adds a byte to the last word.", "CREATE pair 3 C, 4 C, pair 1+ C@ .", { run: appendByte }),
    word("MOVE ( from to count -- )", "Copies bytes. The two places may overlap.", "7 a ! a b 4 MOVE b ?", { run: moveBytes }),
    calculation("PAD ( -- address )", `${PAD_SIZE} bytes for your own use, outside program RAM.`, "7 PAD ! PAD ?", () => RAM_ADDRESS + PAD),
  ]],
  ["Defining", [
    word("RECURSE", "Calls the word being defined, as its name does.", ": down DUP . ?DUP IF 1- RECURSE ENDIF ; 3 down", {
      use: "definition", compile: ({ compiler, dictionary }) => void compiler.token(dictionary.size - 1),
    }),
    word("EXECUTE ( address -- )", "The same as CALL.", "4 ' NEGATE EXECUTE .", { run: (vm) => call(vm, "EXECUTE") }),
  ]],
  ["Text", [
    word("PRINT ( n -- )", "The same as the dot.", "42 PRINT", { run: printNumber }),
    word("U. ( n -- )", "Prints a cell as a number without a sign.", "-1 U.", { run: ({ memory, system }) => system.console.print(`${memory.pop() >>> 0} `) }),
    word("CHAR word ( -- code )", "The code of a word's first character.", "CHAR A .", { run: ({ memory, reader }) => memory.push(reader.characterAfter("CHAR")) }),
    word("[CHAR] word ( -- code )", "As CHAR, inside a definition.", ": star [CHAR] * EMIT ; star", {
      use: "definition", compile: ({ compiler, reader }) => compiler.literal(reader.characterAfter("[CHAR]")),
    }),
    word('S" text" ( -- address count )', "The place and length of a text. Outside definitions the last two are kept.", 'S" Hello" TYPE', {
      run: pushTypedText, compile: ({ compiler, reader }) => compiler.text(reader.quotedText('S"'), STRING_TOKEN),
    }),
    word("TYPE ( address count -- )", "Prints so many bytes.", 'S" Hello" 1- TYPE', { run: type }),
    word("TYPEZ ( address -- )", "Prints the bytes there, up to a 0.", "CREATE hi 72 C, 105 C, 0 C, hi TYPEZ", { run: typeToZero }),
    word("PAGE", "Clears the screen.", "PAGE", { run: ({ system }) => system.console.clear() }),
  ]],
  ["Tools", [
    word("TRACING? ( -- flag )", "True between TRON and TROFF.", "TRACING? .", { run: ({ memory, cells }) => memory.push(flag(cells[R.trace] !== Trace.Off)) }),
    word("VERSION", "Prints which Forth this is.", "VERSION", { run: ({ system }) => system.console.print(VERSION) }),
  ]],
];
