// Printing, keys and comments.
import { decimal, END_OF_INPUT, PIECES_PER_STEP } from "../../../firmware/guest.ts";
import { R } from "../registers.ts";
import type { Outcome, Vm } from "../vm.ts";
import { type Behaviour, type Builtin, calculation, word } from "./builtin.ts";

const SPACE = 0x20;

/** Prints until `byteAt` gives undefined, and then drops the word's arguments. A long text takes steps. */
export function printLong(vm: Vm, takes: number, byteAt: (index: number) => number | undefined): Outcome {
  const { system, fuel, cells } = vm;
  for (let index = cells[R.progress] >>> 0, byte = byteAt(index); byte !== undefined; byte = byteAt(++index)) {
    if (index > 0 && index % PIECES_PER_STEP === 0) {
      cells[R.progress] = index;
      if (fuel.left === 0) return "fuel";
      fuel.left--;
    }
    system.console.printByte(byte);
  }
  cells[R.progress] = 0;
  cells[R.sp] -= takes;
}

export function printNumber({ memory, system }: Vm): void {
  system.console.print(`${decimal(memory.pop())} `);
}

function printSpaces(vm: Vm): Outcome {
  const { memory, system, fuel, cells } = vm;
  while (memory.peek() - (cells[R.progress] >>> 0) > PIECES_PER_STEP) {
    if (fuel.left === 0) return "fuel";
    fuel.left--;
    cells[R.progress] += PIECES_PER_STEP;
    system.console.print(" ".repeat(PIECES_PER_STEP));
  }
  system.console.print(" ".repeat(Math.max(memory.pop() - (cells[R.progress] >>> 0), 0)));
  cells[R.progress] = 0;
}

function printStack(vm: Vm): Outcome {
  const { memory, system } = vm;
  const { depth } = memory;
  return vm.list(depth + 1, (item) => {
    system.console.print(item === 0 ? `<${depth}> ` : `${memory.peek(depth - item)} `);
  });
}

function printQuoted({ reader, system }: Vm): void {
  for (const byte of reader.quotedText('."')) system.console.printByte(byte);
}

function readKey({ memory, system }: Vm): Outcome {
  const key = system.input.readKey();
  if (key === "key") return key;
  memory.push(key === END_OF_INPUT ? 0 : key);
}

function comment(skip: (vm: Vm) => void): Behaviour {
  return { run: skip, compile: skip };
}

export const TEXT: readonly Builtin[] = [
  word(". ( n -- )", "Prints a number and a space.", "42 .", { run: printNumber }),
  word(".S", "Prints the depth and the whole stack, top last, and leaves it alone.", "1 2 3 .S", { run: printStack }),
  word('." text"', "Prints the text up to the next quote.", '." Hello"', {
    run: printQuoted,
    compile: ({ compiler, reader }) => compiler.text(reader.quotedText('."')),
  }),
  word("EMIT ( code -- )", "Prints a character of code page 850.", "65 EMIT", {
    run: ({ memory, system }) => system.console.printByte(memory.pop() & 0xff),
  }),
  word("CR", "Starts a new line.", "1 . CR 2 .", { run: ({ system }) => system.console.print("\n") }),
  word("SPACE", "Prints a space.", "65 EMIT SPACE 66 EMIT", { run: ({ system }) => system.console.printByte(SPACE) }),
  word("SPACES ( n -- )", "Prints n spaces.", "10 SPACES 1 .", { run: printSpaces }),
  calculation("BL ( -- code )", "The code of a space, 32.", "BL .", () => SPACE),
  word("KEY ( -- code )", "Waits for a key. It gives 0 at the end of input.", ": echo KEY EMIT ;", { run: readKey }),
  word(
    "( text )",
    "A comment, up to the next closing bracket.",
    "1 ( and not 2 ) .",
    comment(({ reader }) => reader.skipComment()),
  ),
  word(
    "\\ text",
    "A comment, up to the end of the line.",
    "1 . \\ and not 2",
    comment(({ reader }) => reader.skipLine()),
  ),
];
