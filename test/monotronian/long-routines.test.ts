// A long routine is decoded a page at a time, and all operations are dropped when there are too many. Neither shows.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { PAGE_OPERATIONS } from "../../firmware/monotronian/plan/operation.ts";
import { Plans } from "../../firmware/monotronian/plan/plans.ts";
import { programs } from "./generator.ts";
import { operationsOf } from "./operations.ts";
import { run } from "./support.ts";

const ram = 1 << 20;
/** It takes no step, and is four operations long. */
const IDLE = "if false then idle := 0\n";
const PAGE = IDLE.repeat(PAGE_OPERATIONS / 4);

/** Idle lines go after each line whose turn has a size. */
function padded(text: string, sizes: number[]) {
  return text
    .split("\n")
    .map((line, index) => `${line}\n${IDLE.repeat(sizes[index % sizes.length])}`)
    .join("");
}

test("a program does the same wherever its pages end", () => {
  const sizes = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 40, 170, 299, 300, 301), { minLength: 7, maxLength: 23 });
  const property = fc.property(
    programs(),
    sizes,
    fc.constantFrom(1, 5, 200),
    fc.nat(8),
    (text, sizes, hotThreshold, moves) => {
      const seen = ({ output, exitCode, steps }: ReturnType<typeof run>) => ({ output, exitCode, steps });
      const options = { ram, maxSteps: 1500 };
      const long = run(padded(text, sizes), { ...options, hotThreshold, fuel: 37, moveWhen: (slice) => slice < moves });
      expect(seen(long)).toEqual(seen(run(text, { ...options, engine: "interpreter" })));
    },
  );
  fc.assert(property, { numRuns: 12 });
});

test("every kind of jump crosses pages", () => {
  const body = ["for i := 1 to 5", "if i == 1", "continue", "elif i == 2", 'print("two ")', "elif i == 4", "break"]
    .concat(["else", "for c in [7, 8]", 'print(c, " ")', "next", "endif", "k := 0", "while k < i", "k += 1"])
    .concat(["endwhile", 'print(k, " ")', "next", "for j := 1 to 0", "print(j)", "next"])
    .join(`\n${PAGE}`);
  const short = run(body.replaceAll(PAGE, ""));
  expect(short.output).toMatch(/^two +2 +7 +8 +3 +$/);
  expect(run(body, { ram })).toEqual(short);
  expect(run(`fn main()\n${body}\nendfn`, { ram }).output).toBe(short.output);
});

test("a jump to another page goes to the operation that it would on one", () => {
  const rows = operationsOf(`while x\n${PAGE.repeat(3)}endwhile\n`).map((row) => row.trim().replace(/ +/g, " "));
  const last = rows.length - 1;
  expect([rows[2], rows[last - 1]]).toEqual([`2 [1] WhileTest target=${last}`, `${last - 1} [0] WhileNext target=1`]);
});

test("a short loop in a long routine is translated, wherever it falls", () => {
  for (let lines = 280; lines < 305; lines++) {
    const text = `${IDLE.repeat(lines)}t := 0\nfor i := 1 to 300\n${IDLE.repeat(9)}t += i\nnext\n${PAGE}println(t)`;
    expect(run(text, { ram, mustTranslate: true }).output).toBe("45150\n");
  }
});

test("an error on a late page names its line", () => {
  const text = `fn f()\nendfn\n${PAGE}fn g()\n${PAGE}return 1 / 0\nendfn\n${PAGE}g()\n`;
  const line = text.split("\n").indexOf("return 1 / 0") + 1;
  expect(run(text, { ram }).errors).toMatch(new RegExp(`^p.mon:${line}: error`));
});

test("calls return through functions whose operations have been dropped since", () => {
  const count = 9000;
  const functions = Array.from({ length: count }, (_, n) => `fn f${n}(a)\nreturn f${n + 1}(a + 1) + 2\nendfn\n`);
  const text = `${functions.join("")}fn f${count}(a)\nreturn a\nendfn\nprintln(f0(0))\n`;
  const successor = vi.spyOn(Plans.prototype, "successor");
  expect(run(text, { ram }).output).toBe(`${count * 3}\n`);
  expect(successor).toHaveBeenCalled();
  successor.mockRestore();
});
