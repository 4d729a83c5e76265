import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { ExitCode } from "../../../firmware/system/system.ts";
import { scotty } from "../../../languages/scotty/index.ts";
import { formatNumber, parseNumber } from "../../../languages/scotty/numbers.ts";
import { guestChecks, outcome, romProgram } from "../../support/guest-checks.ts";

const { run, start, view, leastRam, expectOneThreshold, expectInspectable, expectToSurvivePokes } = guestChecks(scotty);

describe("programs", () => {
  test.each([
    ["- 10 * 2 3", "4"],
    ["+ .5 -.25", "0.25"],
    ["* 0 -1", "0"],
    ["- 256 007", "249"],
    ["/ 1 3", "0.3333333333333333"],
    ["* 1000000000000 1500000000000", "1500000000000000000000000"],
    ["/ -1.5 10000000000", "-0.00000000015"],
    ["#!/usr/bin/env monotron\r\n\r\n\tx\u00a0= 2\r\n \r\nx\r\n\r\n", "2"],
    ["a = 1\nA = 2\na = + a 10\n* a A", "22"],
    ["f = 3\nfun f f = * f f\n(f(f f))", "81"],
    ["fun = 2\nfun fun fun = + fun 1\n(fun fun)", "3"],
    ["fun g x = (f x)\nfun f x = 1\na = (g 0)\nfun f x = + 10 10\n+ a (g 0)", "21"],
    ["fun f x = 1\nv = 5\nfun g y = * y 2\nfun f x = (g x)\n(f v)", "10"],
    ["fun inner x = * x 10\nfun outer x = + (inner + x 1) x\n(outer 2)", "32"],
  ])("%j", (text, value) => {
    expect(run(text)).toMatchObject({ output: `${value}\n`, errors: "", exitCode: 0 });
  });

  test("every number prints in a form that reads back", () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        expect(parseNumber(formatNumber(value))).toBe(value + 0);
      }),
      { numRuns: 1000, examples: [[Number.MIN_VALUE], [Number.MAX_VALUE], [1e21], [-0]] },
    );
  });

  test("the ROM disk", () => {
    expect(run(romProgram("poly.scotty")).output).toBe("1709\n");
    expect(Number(run(romProgram("root2.scotty")).output)).toBeCloseTo(Math.SQRT2, 14);
    expect(Number(run(romProgram("pi.scotty")).output)).toBeCloseTo(Math.PI, 12);
  });
});

describe("errors", () => {
  test.each([
    ["x = 1\n* 2 + x", 2, 4, "missing operand: + needs two, and has one"],
    ["-", 1, 0, "missing operand: - needs two, and has none"],
    ["( f )", 1, 0, "missing operand: f needs an argument"],
    ["x =", 1, 2, "expected an expression, but the line ends"],
    ["+ 1 2 3", 1, 6, "3 is left over"],
    ["1 )", 1, 2, ") is left over"],
    ["( f 1 2 )", 1, 6, "expected ) after the one argument of f, but found 2"],
    ["( + 1 2 )", 1, 2, "expected a function's name after (, but found +"],
    ["fun f a b = a", 1, 8, "expected = after the function's one parameter, but found b"],
    ["fun f = 1", 1, 6, "expected the name of f's parameter, but found ="],
    ["2x = 1", 1, 0, "expected the variable's name, but found 2x"],
    ["x=1", 1, 0, "x=1 is not a number or a name: put spaces around operators and ="],
    ["1.2.3", 1, 0, "1.2.3 is not a number"],
    ["5.", 1, 0, "5. is not a number"],
    ["1e5", 1, 0, "1e5 is not a number"],
    ["x = 1\n+ X 1", 2, 2, "unknown name X"],
    ["k = 2\nfun f x = * x k\n1", 2, 14, "unknown name k: a function sees only its parameter, x"],
    ["fun f x = x\nf", 2, 0, "unknown name f: call the function as ( f 1 )"],
    ["\nfun f x = + 1 (g x)\n(f 1)", 2, 14, "unknown function g"],
    ["fun f x = 1\n  fun f x = + (g 1) / 1 x\nfun g x = x\n(f 0)\n", 2, 20, "division by zero"],
    ["a = 1\nb = + a / a 0\nb", 2, 8, "division by zero"],
    [`x = 1${"0".repeat(200)}\n* x x`, 2, 0, "overflow: the result of * is too large"],
    ["9".repeat(400), 1, 0, "is too large for a number"],
    ["1".repeat(2000), 1, 0, "the limit for a word is 1,100 characters"],
    [`${"n".repeat(256)} = 1`, 1, 0, "the limit for a name is 255 characters"],
    ["x = 1\n+ x 1\n\nx", 2, 0, "an expression comes before the last line"],
    ["x = 1\ny = 2\n\n", 2, 5, "there is no final expression"],
    ["", 1, 0, "there is no final expression"],
  ])("%#", (text, line, column, message) => {
    const rig = run(text);
    expect(rig.diagnostics).toMatchObject([{ line, column, message: expect.stringContaining(message) }]);
    expect(rig).toMatchObject({ output: "", exitCode: ExitCode.Error });
  });
});

describe("memory and slices", () => {
  test.each([
    ["fun f x = (f x)\n(f 1)", "the stack"],
    [`${"+ 1.5 ".repeat(40)}1`, "the line's tokens"],
  ])("%# fills one thing, and says which", (text, what) => {
    const { errors, exitCode } = run(text, { ram: 310 });
    expect(errors).toContain(`out of memory for ${what}`);
    expect(exitCode).toBe(ExitCode.OutOfMemory);
  });

  test("every byte counts, and a new definition frees the old one", () => {
    // The record's kind and three tokens, and + waiting with its first operand.
    expect(leastRam("+ 1 2")).toBe(1 + 5 + 13);
    const definitions = "fun f x = + x 1\nv = ( f 2 )\n";
    expect(leastRam(`${definitions.repeat(50)}v`)).toBe(leastRam(`${definitions.repeat(2)}v`));
  });

  test("a step is a call", () => {
    expect(run("fun f x = x\nfun g x = + (f x) (f x)\n(g (g 1))").steps).toBe(6);
  });

  test("a deep expression is bounded by RAM alone, pauses without a step, and can move there", () => {
    const rig = run(`${"+ 1 ".repeat(50_000)}0`, { ram: 1 << 20, moveWhen: () => true });
    expect(rig.output).toBe("50000\n");
    expect(rig.moves).toBeGreaterThan(5);
  });

  test("the lab's view", () => {
    const rig = start("v = 2.5\nfun f x = + 1 (g x)\nfun g y = * y (h 300)\n(f v)", { fuel: 2 });
    rig.settle(1);
    const process = view(rig);
    expect(process.locate()).toMatchObject({ line: 3, column: 14, within: "function g" });
    expect(process.inspect()).toEqual({
      calls: ["( g 2.5 )", "( f 2.5 )"],
      variables: [
        { name: "v", value: "2.5" },
        { name: "fun f x", value: "+ 1 ( g x )" },
        { name: "fun g y", value: "* y ( h 300 )" },
      ],
    });
    expect(process.describe(PROGRAM_START)).toBe("v = 2.5");
    expect(process.describe(rig.machine.ram.end - 1)).toBe("a call of f");
  });
});

describe("generated programs", () => {
  type Expression = { text: string; value: (x: number, f: (x: number) => number) => number };
  const operations = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b };
  const expression = (callee: string) =>
    fc.letrec<{ any: Expression }>((tie) => ({
      any: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        fc.constant<Expression>({ text: "x", value: (x) => x }),
        fc.integer({ min: -400, max: 1200 }).map((n): Expression => ({ text: `${n / 4}`, value: () => n / 4 })),
        tie("any").map((a): Expression => ({ text: `(${callee} ${a.text})`, value: (x, f) => f(a.value(x, f)) })),
        fc.tuple(fc.constantFrom(..."+-*"), tie("any"), tie("any")).map(
          ([operator, a, b]): Expression => ({
            text: `${operator} ${a.text} ${b.text}`,
            value: (x, f) => operations[operator](a.value(x, f), b.value(x, f)),
          }),
        ),
      ),
    })).any;
  const program = fc
    .tuple(expression("third"), expression("f"), expression("f"))
    .map(([body, first, last]) => {
      const f = (x: number) => body.value(x, (y) => y / 3);
      const text = `fun f x = 0\nx = 7\nfun third y = / y 3\nfun f x = ${body.text}\nx = ${first.text}\n${last.text}`;
      return { text, value: last.value(first.value(7, f), f) };
    })
    .filter(({ value }) => Number.isFinite(value));

  test("give what JavaScript gives, when moved to a new machine at every call", () => {
    fc.assert(
      fc.property(program, ({ text, value }) => {
        const moved = run(text, { fuel: 1, moveWhen: () => true });
        expect(moved.output).toBe(`${formatNumber(value)}\n`);
        expect(outcome(moved)).toEqual(outcome(run(text)));
      }),
      { numRuns: 60 },
    );
  });

  test("run in N+1 bytes if they run in N", () => {
    fc.assert(
      fc.property(program, ({ text }) => expectOneThreshold(text)),
      { numRuns: 12 },
    );
  });

  test("account for their memory when paused", () => {
    fc.assert(
      fc.property(program, ({ text }) => {
        const rig = start(text, { fuel: 1 });
        while (rig.settle(1) !== "ended") expectInspectable(rig);
      }),
      { numRuns: 15 },
    );
  });

  test("random text ends in a value or an error with a line", () => {
    const unit = fc.constantFrom(..."+-*/()=.0x\n é", "+ ", "1 ", "0 ", "x ", "x = ", "fun f x = ", "(f ", "\n");
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 12, size: "max" }), (text) => {
        const { diagnostics, output, exitCode } = run(text, { ram: 512 });
        if (exitCode === ExitCode.Success) expect(output).toMatch(/^-?[\d.]+\n$/);
        else expect(diagnostics).toMatchObject([{ line: expect.any(Number) }]);
      }),
      { numRuns: 500 },
    );
  });

  test("stray pokes cannot hang the host", () => {
    const doublings = Array.from({ length: 9 }, (_, n) => `fun f${n + 1} x = + (f${n} x) (f${n} 1.5)\n`);
    const text = fc.constant(`v = 2\nfun f0 x = x\n${doublings.join("")}w = + v (f9 v)\nfun f0 x = 1\n(f3 w)`);
    const pokes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(fc.property(text, pokes, fc.boolean(), expectToSurvivePokes), { numRuns: 300 });
  });
});
