// A register that a poke has made huge is the likeliest way to a walk without end, so each one is tried.
import { expect, test } from "vitest";
import { PROGRAM_START, SYSTEM_BLOCKS } from "../../firmware/board/memory-map.ts";
import { Key } from "../../firmware/devices/keys.ts";
import { watch } from "./run-cases.ts";
import { Subject } from "./subject.ts";

const HIGH_BYTES = SYSTEM_BLOCKS.filter(({ name }) => name.endsWith("registers")).flatMap(({ start, end }) =>
  Array.from({ length: (end - start) / 4 }, (_, word) => start + word * 4 + 3),
);

test.each([
  ["Monotronian", 'a := ["text"]\nfn f()\nwhile true\nb := [a]\nendwhile\nendfn', "f()"],
  ["Rottent", "rottent\n#1#a_ #f@ (#a=.#0:) ;", "#f$"],
  ["f-flat-minor", "fflat\n1e30 f: dup 1 + drop f ;", "f"],
  ["Scotty", "scotty\na = 1\nfun f x = ( f x )", "( f a )"],
  ["the Forth", "forth\n: f BEGIN 70000 DROP AGAIN ;", "f"],
])("%s survives a huge value in any register, at its prompt or running", (_, definitions, run) => {
  const outcomes = new Set<string>();
  const options = { ram: 1024, fuel: 5, interactive: true };
  const original = new Subject(options, "");
  original.machine.boot();
  const atPrompt = original.type(`${definitions}\n`).machine.snapshot();
  original.machine.type(`${run}\n`);
  expect(original.settle(2)).toBe("fuel");
  watch(() => {
    for (const snapshot of [atPrompt, original.machine.snapshot()]) {
      for (const [at, byte] of HIGH_BYTES.flatMap((at) => [0x7f, 0x80].map((byte) => [at, byte]))) {
        const subject = new Subject(options, "");
        subject.mayBeWrecked = true;
        subject.machine.restore({ ...snapshot, ram: snapshot.ram.with(at, byte) });
        subject.lookInside(PROGRAM_START);
        subject.machine.press(Key.Tab);
        subject.machine.type("\n");
        subject.settle(3);
        subject.pressBreak();
        outcomes.add(subject.verdict());
      }
    }
  });
  expect([...outcomes]).toEqual(expect.arrayContaining(["fault", "break"]));
});
