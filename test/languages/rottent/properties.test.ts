import fc from "fast-check";
import { expect, test } from "vitest";
import { ExitCode } from "../../../firmware/system/system.ts";
import { rottent } from "../../../languages/rottent/index.ts";
import { compareEngines, expectEnginesToAgree, guestChecks, outcome, romProgram } from "../../support/guest-checks.ts";

const { run, start, expectOneThreshold, expectInspectable, expectToSurvivePokes } = guestChecks(rottent);

const name = fc.constantFrom("#a", "#b", "#c");
const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(" "));

/** A value leaves one number on the stack, and most statements leave none. */
const { statements } = fc.letrec<{ value: string; statement: string; statements: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("#", "#1", "#3", "#12", "##5-", "#2147483647", "#turn=.", "#turn=.#20-", "{"),
    join(name, fc.constantFrom("=.", "=", "#0+=.", "=#1+.")),
    join(tie("value"), tie("value"), fc.constantFrom("+", "-", "*", "#1+/")),
    join(tie("value"), fc.constantFrom("<", ">", "%*", "#7-", "%+7", "%<[#0:#2].")),
    join(tie("value"), fc.constantFrom("#f$", "#e#1+$")),
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    join(tie("value"), fc.constantFrom("!", "#0:", ",", "#30:", "#turn=.#60+:", "")),
    join(tie("value"), name, fc.constantFrom("=:", "_")),
    join(name, name, "=#2-:"),
    join(tie("value"), "[", tie("statements"), "|", tie("statements"), "]"),
    join("#2#k=: ( #k=.>^ #k=.#1-#k=:", tie("statements"), ")"),
    join("#turn=.#9-[|", fc.constantFrom("+", "##1-.", "#1#0/", "#z$", '"x"', "#0#a=#1-:"), "]"),
  ),
  statements: fc.array(tie("statement"), { maxLength: 3 }).map((all) => all.join("\n")),
}));

/** Busy enough to be translated, and it prints what it has left in storage. */
const program = join(
  "#140#turn_ #f@ #a_ #a=.#3*",
  statements.map((body) => body.replace(/#f\$|#e#1\+\$/g, "")),
  ";\n( #turn=.^",
  statements,
  statements,
  '#turn=.#1-#turn=: )\n#a=.!#b=.!#c=.!#30.!" "#new=!',
);
const limits = { maxSteps: 3000, hotThreshold: 20, input: "some input" };

test("translated code and the interpreter cannot be told apart, however tight the RAM", () => {
  const cases = fc.record({
    text: program,
    ram: fc.integer({ min: 300, max: 4000 }),
    hotThreshold: fc.constantFrom(1, 20),
  });
  expectEnginesToAgree(
    cases,
    ({ text, ...options }) => compareEngines((engine) => run(text, { ...limits, ...options, engine }), outcome),
    Number(process.env.MONOTRON_FUZZ_RUNS ?? 300),
  );
});

test("a machine moved into a new one carries on the same", () => {
  fc.assert(
    fc.property(program, fc.constantFrom(7, 53, 230), (text, fuel) => {
      const moved = run(text, { ...limits, fuel, moveWhen: () => true });
      expect(outcome(moved)).toEqual(outcome(run(text, limits)));
    }),
    { numRuns: 25 },
  );
});

test("a recursion can be moved at every call", () => {
  const rig = run(romProgram("hanoi.rtn"), { fuel: 1, moveWhen: () => true });
  expect(outcome(rig)).toEqual(outcome(run(romProgram("hanoi.rtn"))));
  expect(rig.moves).toBeGreaterThan(30);
});

test("a program that runs in N bytes runs in N+1", () => {
  fc.assert(
    fc.property(program, (text) => expectOneThreshold(text, limits)),
    { numRuns: 12 },
  );
});

test("a paused program accounts for its memory", () => {
  fc.assert(
    fc.property(program, fc.integer({ min: 1, max: 150 }), (text, fuel) => {
      const rig = start(text, { fuel });
      if (rig.settle(1) !== "ended") expectInspectable(rig);
    }),
    { numRuns: 30 },
  );
});

test("random text ends in a result or an error with a line", () => {
  const unit = fc.constantFrom(..."####12ab_=,.:@;$%+-*/[|]<>(^)\"'{}?! \n~é", "#a@", "#a$", "#1[", "#a=");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30, size: "max" }), (text) => {
      const { diagnostics, exitCode } = run(text, { ...limits, ram: 512 });
      const failures = diagnostics.filter(({ kind }) => kind !== "warning");
      expect(failures).toMatchObject(exitCode === ExitCode.Success ? [] : [{ line: expect.any(Number) }]);
    }),
    { numRuns: 500 },
  );
});

test("stray pokes cannot hang the host", () => {
  const pokes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const text = fc.constantFrom(romProgram("fib.rtn"), romProgram("primes.rtn"));
  fc.assert(fc.property(text, pokes, fc.boolean(), expectToSurvivePokes), { numRuns: 300 });
});
