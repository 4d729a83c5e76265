import { expect, test } from "vitest";
import { Key } from "../../../firmware/devices/keys.ts";
import { fflat } from "../../../languages/fflat/index.ts";
import { prompt } from "./support.ts";

test.each([...fflat.help, { name: "the language", example: fflat.example }])(
  "the example for $name runs",
  ({ example }) => {
    expect(prompt().type(`${example}\n`).errors).toBe("");
  },
);

test("definitions, quotes and comments go on over lines, in a new machine each time", () => {
  const rig = prompt({ moveWhen: () => true, fuel: 1 });
  expect(rig.ask("f: [ 1 /* a\nbye\n*/\n.m 2 3 *\n] eval\n+ ;\nf .\n.include core.ff\nsqr .")).toBe("[ 7 ]\n[ 49 ]\n");
  expect(rig.ask("getc .\nA")).toBe("[ 49 65 ]\n");
  expect(rig.errors).toBe("");
});

test("an error drops the open definition and the queue, and keeps the rest", () => {
  const rig = prompt().type("a: 5 ;\n1 2 q<\nf: [ 3 ] [ 4 ;\n");
  expect(rig.errors).toContain("a [ has no ]");
  expect(rig.ask("f: a [ 6 ] eval ;\nf .")).toBe("[ 1 5 6 ]\n");
  expect(rig.type("q>\n").errors).toContain("the queue is empty");
});

test("an error in a file names it, and the file can be included again", () => {
  const rig = prompt({ files: { "a.ff": "7\nlater" } }).type(".include a.ff\n");
  expect(rig.errors).toContain("a.ff:2: error: later is not defined");
  expect(rig.ask("later: 8 ; clr\n.include a.ff\n.include a.ff\n.")).toBe("[ 7 8 ]\n");
});

test("running out of memory empties the stack, so that work can go on", () => {
  const rig = prompt().type("f: 1 f ; f\n");
  expect(rig.errors).toContain("out of memory for the data stack");
  expect(rig.ask("g: 2 ; g .")).toBe("[ 2 ]\n");
});

test("Break stops a loop, and a long print", () => {
  const rig = prompt({ ram: 1 << 18 });
  for (const line of ["f: f ; f", "3 300000 ^ ."]) {
    rig.machine.type(`${line}\n`);
    expect(rig.settle(8)).toBe("fuel");
    rig.machine.break();
    rig.settle();
    expect(rig.ask("clr 4 .")).toBe("[ 4 ]\n");
  }
});

test("Tab completes the user's words", () => {
  const rig = prompt({ interactive: true }).type("seventeen: 17 ;\nsev").press(Key.Tab);
  expect(rig.ask(" .")).toBe("[ 17 ]\n");
});
