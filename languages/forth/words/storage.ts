import { ProgramError, plural, RAM_ADDRESS } from "../../../firmware/guest.ts";
import { fetch, fill, store } from "../address-space.ts";
import { Kind } from "../dictionary.ts";
import type { Width } from "../primitive.ts";
import { CELL, LETTERS, letterOffset } from "../registers.ts";
import type { Vm } from "../vm.ts";
import { type Behaviour, type Builtin, word } from "./builtin.ts";

function fetches(width: Width): Behaviour {
  return { shape: { kind: "fetch", width }, run: (vm) => vm.memory.push(fetch(vm, vm.memory.pop(), width)) };
}

function stores(width: Width): Behaviour {
  return { shape: { kind: "store", width }, run: (vm) => store(vm, vm.memory.pop(), width, vm.memory.pop()) };
}

function addTo(vm: Vm): void {
  const address = vm.memory.pop();
  store(vm, address, CELL, fetch(vm, address, CELL) + vm.memory.pop());
}

function fillBytes(vm: Vm): void {
  const byte = vm.memory.pop();
  const count = vm.memory.pop();
  fill(vm, vm.memory.pop(), count, byte);
}

function allot({ memory, dictionary, translator }: Vm): void {
  const size = memory.pop();
  if (size < 0) {
    const newest = dictionary.size - 1;
    const isData = newest >= dictionary.firstUser && dictionary.kindOf(newest) === Kind.Variable;
    const held = isData ? memory.here - Math.max(dictionary.bodyOf(newest), memory.start) : 0;
    if (-size > held) throw new ProgramError(`ALLOT cannot give back ${plural(-size, "byte")} of the last word`);
    translator.written(memory.here + size, memory.here);
  }
  memory.allot(size);
}

function append({ memory, system }: Vm): void {
  const value = memory.pop();
  system.ram.view.setInt32(memory.allot(CELL), value, true);
}

export const STORAGE: readonly Builtin[] = [
  word("@ ( address -- n )", "Fetches a cell.", "5 a ! a @ .", fetches(CELL)),
  word("! ( n address -- )", "Stores a cell.", "5 a ! a @ .", stores(CELL)),
  word("+! ( n address -- )", "Adds to a cell.", "5 a ! 2 a +! a @ .", { shape: { kind: "add" }, run: addTo }),
  word("C@ ( address -- byte )", "Fetches a byte.", "258 a ! a C@ .", fetches(1)),
  word("C! ( byte address -- )", "Stores a byte. The screen starts at 0x20000000.", "1 0x2000005E C!", stores(1)),
  word("HW@ ( address -- n )", "Fetches a half word: 16 bits, unsigned.", "-1 a ! a HW@ .", fetches(2)),
  word("HW! ( n address -- )", "Stores a half word.", "258 a HW! a @ .", stores(2)),
  word("FILL ( address count byte -- )", "Stores a byte many times over.", "a 4 1 FILL a @ .", { run: fillBytes }),
  word("HERE ( -- address )", "Where the next byte of the dictionary will go.", "HERE .", {
    run: ({ memory }) => memory.push(RAM_ADDRESS + memory.here),
  }),
  word("ALLOT ( n -- )", "Adds n zeroed bytes to the last word.", "CREATE row 8 CELLS ALLOT row @ .", { run: allot }),
  word(", ( n -- )", "Adds a cell holding n to the last word.", "CREATE pair 3 , 4 , pair 4 + @ .", { run: append }),
  word(
    "LITBASE ( -- address )",
    "Where the pool of large literals is now. Its entries are 8 bytes apart.",
    ": big 70000 ; LITBASE 0 8* + @ .",
    { run: ({ memory }) => memory.push(RAM_ADDRESS + memory.poolStart * CELL) },
  ),
];

export const LETTER_VARIABLES: readonly Builtin[] = [...LETTERS].map((letter) => {
  const address = RAM_ADDRESS + letterOffset(letter);
  const summary = "The letters a to z and A to Z, but for I, J and K, are variables that are always there.";
  return word(`${letter} ( -- address )`, summary, "1 a ! 2 A ! a @ . A @ .", {
    address,
    run: ({ memory }) => memory.push(address),
  });
});
