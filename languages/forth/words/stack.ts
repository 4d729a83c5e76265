import { ProgramError, plural } from "../../../firmware/guest.ts";
import { R } from "../registers.ts";
import type { Vm } from "../vm.ts";
import { type Builtin, shuffle, word } from "./builtin.ts";

function pick({ memory }: Vm): void {
  const level = memory.pop();
  if (level < 0 || level >= memory.depth) {
    throw new ProgramError(`${level} PICK is out of reach: the stack has ${plural(memory.depth, "value")}`);
  }
  memory.push(memory.peek(level));
}

function topOfReturnStack({ memory, cells }: Vm, name: string): number {
  if (memory.returnDepth === 0) throw new ProgramError(`${name} needs a value, but the return stack is empty`);
  return cells[cells[R.rp]];
}

function fromReturnStack(vm: Vm): void {
  const value = topOfReturnStack(vm, "R>");
  if (vm.cells[R.rp] === vm.cells[R.lp]) throw new ProgramError("R> cannot reach under a running loop");
  vm.cells[R.rp]++;
  vm.memory.push(value);
}

export const STACK: readonly Builtin[] = [
  shuffle("DUP ( a -- a a )", "Copies the top value.", "3 DUP . ."),
  word("?DUP ( a -- a a | 0 )", "Copies the top value unless it is 0.", "3 ?DUP . .", {
    shape: { kind: "copyUnlessZero" },
    run: ({ memory }) => (memory.peek() === 0 ? undefined : memory.push(memory.peek())),
  }),
  shuffle("DROP ( a -- )", "Discards the top value.", "1 2 DROP ."),
  shuffle("SWAP ( a b -- b a )", "Exchanges the top two values.", "1 2 SWAP . ."),
  shuffle("OVER ( a b -- a b a )", "Copies the second value to the top.", "1 2 OVER . . ."),
  shuffle("NIP ( a b -- b )", "Discards the second value.", "1 2 NIP ."),
  shuffle("ROT ( a b c -- b c a )", "Brings the third value to the top.", "1 2 3 ROT . . ."),
  word("PICK ( n -- a )", "Copies the value n below the top: 0 PICK is DUP.", "7 8 9 2 PICK .S", {
    shape: { kind: "pick" },
    run: pick,
  }),
  word("DEPTH ( -- n )", "How many values the stack holds.", "7 8 DEPTH .S", {
    run: ({ memory }) => memory.push(memory.depth),
  }),
  word(">R ( a -- )", "Moves a value to the return stack. Take it back before the word ends.", "1 2 >R . R> .", {
    shape: { kind: "toReturn" },
    run: ({ memory }) => memory.pushReturn(memory.pop()),
  }),
  word("R> ( -- a )", "Moves a value back from the return stack.", "5 >R R> .", {
    shape: { kind: "fromReturn" },
    run: fromReturnStack,
  }),
  word("R@ ( -- a )", "Copies the top of the return stack.", "5 >R R@ . R> .", {
    shape: { kind: "copyReturn" },
    run: (vm) => vm.memory.push(topOfReturnStack(vm, "R@")),
  }),
];
