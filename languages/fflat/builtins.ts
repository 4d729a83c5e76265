// The built-in words. Each body here is the word's definition; fast-loop.ts does the common cases of some.
import { byteOf, characterOf, END_OF_INPUT, ProgramError, plural } from "../../firmware/guest.ts";
import * as math from "./arithmetic.ts";
import type { Body, Builtin } from "./engine.ts";
import type { Value } from "./numbers.ts";
import { FIRST_OWN_OP, Op } from "./opcodes.ts";

type Row = [code: Op, name: string, effect: string, summary: string, example: string, body: Body];

const FRAMES_PER_SECOND = 60;
const EXIT_CODE_MASK = 0xff;
const NO_CHARACTER = 0xfffd;
const BITS_PER_WORK = 8;

function group(title: string, rows: Row[]): Builtin[] {
  return rows.map(([code, name, effect, summary, example, body]) => {
    const takes = effect.split("--")[0].match(/\w+/g)?.length ?? 0;
    return { code, name, group: title, effect, takes, summary, example, body };
  });
}

/** `leastBits` foretells the size of a result that may be far larger than the operands, so it is refused in time. */
function binary(
  compute: (a: Value, b: Value) => Value,
  leastBits?: (aBits: number, bBits: number, a: Value, b: Value) => number,
): Body {
  return (engine, code) => {
    const { stack } = engine;
    if (stack.combine(engine.calculator, code)) return;
    const a = stack.peek(1);
    const b = stack.peek(0);
    const aBits = stack.bits(1);
    const bBits = stack.bits(0);
    stack.drop(2);
    if (leastBits) engine.expectResult(leastBits(aBits, bBits, a, b));
    engine.system.fuel.work(Math.floor((aBits + bBits) / BITS_PER_WORK));
    stack.push(compute(a, b));
  };
}

function shiftBy(direction: 1 | -1): Body {
  return binary(
    (a, count) => math.shift(a, math.multiply(count, direction)),
    (bits, _bits, _a, count) => (bits === 0 ? 0 : bits + direction * Number(count)),
  );
}

const multiply = binary(math.multiply, (aBits, bBits) => (aBits === 0 || bBits === 0 ? 0 : aBits + bBits - 1));
const power = binary(math.power, (bits, _bits, base, exponent) => math.leastPowerBits(base, bits, exponent));

/** For the words that the calculator never declines. */
const calculate: Body = ({ stack, calculator }, code) => void stack.combine(calculator, code);

const rand: Body = ({ stack, system }) => {
  const bits = stack.bits();
  stack.push(math.randomBelow(system.random, stack.pop(), bits));
};

const toQueue: Body = ({ stack, queue }) => {
  queue.pushCopy(stack);
  stack.drop();
};

const fromQueue: Body = ({ stack, queue }) => {
  if (queue.depth === 0) throw new ProgramError("q> needs a value, but the queue is empty");
  stack.pushCopy(queue);
  queue.drop();
};

const stash: Body = ({ stack, queue }) => {
  const { depth } = stack;
  stack.stashIn(queue);
  queue.push(depth);
};

const fetch: Body = ({ stack, queue }) => {
  if (queue.depth === 0) throw new ProgramError(") has nothing to put back: the queue is empty");
  const count = queue.pop();
  if (count < 0 || count > queue.depth) {
    throw new ProgramError(
      `) needs a count on the queue, of no more than the ${plural(queue.depth, "value")} under it`,
    );
  }
  stack.fetchFrom(queue, Number(count));
};

const when: Body = (engine) => {
  const { stack } = engine;
  const word = stack.pop();
  const isTrue = stack.bits() !== 0;
  stack.drop();
  if (isTrue) engine.callNext(word);
};

const closeQuote: Body = ({ vocabulary, stack }) => {
  const code = vocabulary.closeQuote();
  if (!vocabulary.code.isOpen) stack.push(code);
};

const putc: Body = ({ stack, system }) => {
  const codePoint = stack.pop();
  system.console.printByte(byteOf(codePoint < 0 ? NO_CHARACTER : Number(codePoint)));
};

const getc: Body = ({ stack, system }) => {
  const byte = system.input.readCharacter();
  if (typeof byte === "string") return byte;
  return stack.push(byte === END_OF_INPUT ? 0 : characterOf(byte).charCodeAt(0));
};

const clock: Body = ({ stack, system }) => stack.push(Math.floor((system.board.frames() * 1000) / FRAMES_PER_SECOND));

const exit: Body = ({ stack, system }) => {
  system.exitCode = Number(math.and(stack.pop(), EXIT_CODE_MASK));
  return "exit";
};

// biome-ignore format: a table reads best with a row on each line
export const BUILTINS: readonly Builtin[] = [
  ...group("Stack", [
    [Op.Dup, "dup", "a -- a a", "Copies the newest value.", "7 dup .", ({ stack }) => stack.pushCopy(stack)],
    [Op.Drop, "drop", "a --", "Removes the newest value.", "1 2 drop .", ({ stack }) => stack.drop()],
    [Op.Swap, "swap", "a b -- b a", "Exchanges the two newest values.", "1 2 swap .", ({ stack }) => stack.swap()],
    [Op.Depth, "depth", "-- n", "Counts the values on the stack.", "7 8 depth .", ({ stack }) => stack.push(stack.depth)],
    [Op.Clear, "clr", "... --", "Empties the stack.", "1 2 3 clr .", ({ stack }) => stack.clear()],
  ]),
  ...group("Queue", [
    [Op.ToQueue, "q<", "a --", "Moves the newest value to the queue.", "1 2 q< 10 * q> .", toQueue],
    [Op.FromQueue, "q>", "-- a", "Moves back the value that was queued last.", "1 q< 2 q> .", fromQueue],
    [Op.Stash, "(", "... --", "Moves the whole stack to the queue, then its count.", "1 2 ( 3 . ) .", stash],
    [Op.Fetch, ")", "-- ...", "Puts what ( moved back under the stack.", "1 2 ( depth ) .", fetch],
  ]),
  ...group("Arithmetic", [
    [Op.Add, "+", "a b -- n", "Adds.", "2 3 + .", calculate],
    [Op.Subtract, "-", "a b -- n", "Takes b from a.", "2 3 - .", calculate],
    [Op.Multiply, "*", "a b -- n", "Multiplies.", "1e12 1e12 * .", multiply],
    [Op.Divide, "/", "a b -- n", "Divides a by b, rounding toward zero.", "-7 2 / .", binary(math.divide)],
    [Op.Remainder, "%", "a b -- n", "What / leaves over, with the sign of a.", "-7 2 % .", binary(math.remainder)],
    [Op.Power, "^", "a b -- n", "Raises a to the power b.", "2 100 ^ .", power],
    [Op.Rand, "rand", "n -- r", "A random number from 0 to n - 1.", "6 rand 1 + .", rand],
  ]),
  ...group("Comparisons and bits", [
    [Op.Less, "<", "a b -- flag", "1 if a is less than b, else 0.", "2 3 < .", calculate],
    [Op.Equal, "=", "a b -- flag", "1 if a equals b, else 0.", "2 3 = .", calculate],
    [Op.Greater, ">", "a b -- flag", "1 if a is greater than b, else 0.", "2 3 > .", calculate],
    [Op.And, "&", "a b -- n", "The bits that are set in both.", "12 10 & .", binary(math.and)],
    [Op.Or, "|", "a b -- n", "The bits that are set in either.", "12 10 | .", binary(math.or)],
    [Op.Not, "~", "a -- n", "Flips every bit.", "5 ~ .", ({ stack }) => stack.push(math.subtract(-1, stack.pop()))],
    [Op.ShiftLeft, "<<", "a b -- n", "Shifts a left by b bits.", "1 70 << .", shiftBy(1)],
    [Op.ShiftRight, ">>", "a b -- n", "Shifts a right by b bits, rounding down.", "-7 1 >> .", shiftBy(-1)],
  ]),
  ...group("Words and quotes", [
    [Op.Eval, "eval", "p --", "Calls the word or quote p.", "2 3 [+] eval .", (e) => e.callNext(e.stack.pop())],
    [Op.When, "?", "flag p --", "Calls p unless the flag is 0.", "5 1 [ 2 * ] ? .", when],
    [Op.OpenWord, ":", "p --", "Starts to define p. name: is short for [name] :", "sq: dup * ; 9 sq .", (e) => e.define()],
    [Op.CloseWord, ";", "--", "Ends a definition.", "[two] : 2 ; two .", (e) => e.vocabulary.closeWord()],
    [Op.OpenQuote, "[", "--", "Starts a quote: a word with no name.", "[ 1 2 + ] eval .", (e) => e.vocabulary.openQuote()],
    [Op.CloseQuote, "]", "-- p", "Ends a quote, and pushes its code.", "[ 1 2 + ] .", closeQuote],
    [Op.Cons, "cons", "n p -- q", "Makes a quote that pushes n, then calls p. Present dialect only.", "2 3 [+] cons eval .", (e) => e.cons()],
    [Op.Nop, "nop", "--", "Does nothing.", "1 [nop] eval .", () => undefined],
    [Op.Exit, "exit", "n --", "Ends the program with the exit code n.", "stop: 0 exit ;", exit],
  ]),
  ...group("Input and output", [
    [Op.PrintStack, ".", "--", "Prints the stack, oldest first, and leaves it.", "1 2 3 .", (e) => e.printer.printStack()],
    [Op.Print, "print", "n --", "Prints a number, with nothing after it.", "42 print", (e) => e.printer.printTop()],
    [Op.Print, "putn", "n --", "The present dialect's name for print.", "42 putn", (e) => e.printer.printTop()],
    [Op.Putc, "putc", "c --", "Prints a character.", "'Hi' putc putc", putc],
    [Op.Getc, "getc", "-- c", "Reads a character; 0 at the end of input.", "echo: getc putc ;", getc],
    [Op.Clock, "clock", "-- ms", "Milliseconds since the machine started.", "clock .", clock],
  ]),
];

export const BUILTIN_BY_NAME: ReadonlyMap<string, Builtin> = new Map(BUILTINS.map((word) => [word.name, word]));

export const BUILTIN_BY_CODE: readonly (Builtin | undefined)[] = Array.from({ length: FIRST_OWN_OP }, (_, code) =>
  BUILTINS.find((word) => word.code === code),
);
