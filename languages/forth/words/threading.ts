// The words that the compiler lays down.
import { Direction } from "../loops.ts";
import { operandOf, Token, textOf } from "../tokens.ts";
import type { Outcome, Vm } from "../vm.ts";
import { type Behaviour, type Builtin, word } from "./builtin.ts";

function hidden(usage: string, summary: string, example: string, behaviour: Behaviour): Builtin {
  return word(usage, summary, example, { ...behaviour, hidden: true });
}

/** A word that cannot be written, only seen in the listing of `source`. */
function internal(usage: string, summary: string, source: string, behaviour: Behaviour): Builtin {
  return hidden(usage, summary, `: demo ${source} ; SEE demo`, { ...behaviour, use: "compiler" });
}

/** A jump that can go back ends a loop's turn, whether or not it is taken. */
function branch(isTaken: (vm: Vm) => boolean): Behaviour {
  const run = (vm: Vm): Outcome => {
    if (operandOf(vm.bytes, vm.ip) < 0 && !vm.takeStep()) return "fuel";
    if (isTaken(vm)) vm.jump();
  };
  return { operand: "distance", run };
}

function loopStart(direction: Direction): Behaviour {
  return branch(({ loops }) => !loops.enter(direction));
}

/** With a direction, the step comes from the stack. */
function loopEnd(direction?: Direction): Behaviour {
  const run = (vm: Vm): Outcome => {
    if (!vm.takeStep()) return "fuel";
    if (vm.loops.advance(direction === undefined ? 1 : vm.memory.pop(), direction)) vm.jump();
  };
  return { operand: "distance", run };
}

function leave({ loops }: Vm): boolean {
  loops.leave();
  return true;
}

function printText({ bytes, ip, system }: Vm): void {
  const { start, end } = textOf(bytes, ip);
  for (let at = start; at < end; at++) system.console.printByte(bytes[at]);
}

const BY_TOKEN: Record<Token, Builtin> = {
  [Token.End]: internal("(NULL)", "Token 0, which ends a word.", "", {
    run: (vm) => vm.exit(),
    shape: { kind: "exit" },
  }),
  [Token.ShortLiteral]: internal("#LITS ( -- n )", "Pushes the 16-bit number after it.", "7", {
    operand: "value",
    run: ({ memory, bytes, ip }) => memory.push(operandOf(bytes, ip)),
  }),
  [Token.LongLiteral]: internal("#LITL ( -- n )", "Pushes the pool entry whose index is after it.", "70000", {
    operand: "value",
    run: ({ memory, bytes, ip }) => memory.push(memory.literal(operandOf(bytes, ip))),
  }),
  [Token.BranchIfZero]: internal(
    "#ZBRANCH ( flag -- )",
    "Jumps if the flag is 0.",
    "IF CR ENDIF",
    branch(({ memory }) => memory.pop() === 0),
  ),
  [Token.Branch]: internal(
    "#BRANCH",
    "Jumps.",
    "BEGIN AGAIN",
    branch(() => true),
  ),
  [Token.Text]: internal("#TEXT", "Prints the text after it.", '." Hi"', { operand: "text", run: printText }),
  [Token.Do]: internal("(DOER) ( limit start -- )", "What DO compiles.", "DO LOOP", loopStart(Direction.Up)),
  [Token.DownDo]: internal(
    "(DOWNDOER) ( limit start -- )",
    "What DOWNDO compiles.",
    "DOWNDO LOOP",
    loopStart(Direction.Down),
  ),
  [Token.Loop]: hidden("(LOOP)", "Takes a loop one turn on.", "2 1 (DO) (LOOP) I . (LOOP)", loopEnd()),
  [Token.PlusLoop]: hidden(
    "(+LOOP) ( step -- )",
    "Takes a loop one step up.",
    "9 1 (DO) 5 (+LOOP) I . 5 (+LOOP)",
    loopEnd(Direction.Up),
  ),
  [Token.MinusLoop]: hidden(
    "(-LOOP) ( step -- )",
    "Takes a loop one step down.",
    "1 9 (DOWNDO) 5 (-LOOP) I . 5 (-LOOP)",
    loopEnd(Direction.Down),
  ),
  [Token.Leave]: internal("(LEAVE)", "Drops a loop and jumps past its end.", "DO LEAVE LOOP", branch(leave)),
};

/** In the order of their tokens. */
export const THREADING: readonly Builtin[] = [
  ...Object.values(BY_TOKEN),
  hidden(
    "(DO) ( limit start -- )",
    "Starts a loop at the prompt, for (LOOP) to take a turn at a time.",
    "2 1 (DO) I . (LOOP) I . (LOOP)",
    loopStart(Direction.Up),
  ),
  hidden(
    "(DOWNDO) ( limit start -- )",
    "As (DO), counting down.",
    "1 2 (DOWNDO) I . (LOOP) I . (LOOP)",
    loopStart(Direction.Down),
  ),
];
