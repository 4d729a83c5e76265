import fc from "fast-check";
import { expect, test } from "vitest";
import { ExitCode } from "../../../firmware/system/system.ts";
import { rottent } from "../../../languages/rottent/index.ts";
import { compareEngines, expectEnginesToAgree, guestChecks, outcome, romProgram } from "../../support/guest-checks.ts";

const { run, start, expectOneThreshold, expectInspectable, expectToSurvivePokes } = guestChecks(rottent);

/** In a small RAM, 234 and `a` share a bucket of the index. */
const name = fc.constantFrom("#a", "#b", "#c", "#a#1+", "#234");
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
    join(tie("value"), fc.constantFrom("#f$", "#e#1+$", "#3#down$+")),
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    join(tie("value"), fc.constantFrom("!", "#0:", ",", "#30:", "#turn=.#60+:", "")),
    join(tie("value"), name, fc.constantFrom("=:", "_")),
    join(name, name, "=#2-:"),
    join("#turn=.#50-[|", fc.constantFrom("#down@ #0* ;", "#f=.#down=:", "#b_", "#turn=#2-#c=#1-:"), "]"),
    join(tie("value"), "[", tie("statements"), "|", tie("statements"), "]"),
    join("#2#k=: ( #k=.>^ #k=.#1-#k=:", tie("statements"), ")"),
    join("#turn=.#9-[|", fc.constantFrom("+", "##1-.", "#1#0/", "#z$", '"x"', "#0#a=#1-:"), "]"),
  ),
  statements: fc.array(tie("statement"), { maxLength: 3 }).map((all) => all.join("\n")),
}));

/** Busy enough to be translated, and it prints what it has left in storage. */
const program = join(
  "#140#turn_ #down@ #b_ #b=.[ #b=.#1-#down$ #b=.+ | #a=. ] ; #f@ #a_ #a=.#3*",
  statements.map((body) => body.replace(/#f\$|#e#1\+\$|#f=\.#down=:/g, "")),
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

test.each([
  [
    "a statement's code is replaced by another's",
    "#m@ #1+ ; #0 #300( %^ #1- #0: #m$ #0. )+! #0 #300( %^ #1- #0: #m$ #3*#7/ #0. )+!",
  ],
  ["a macro is hidden by a newer one", "#m@#1; #g@#m$; #0#s_ #300( %^ #g$#s=.+#s=: %#99-[|#m@#2;] #1- )! #s=.!"],
  ["`_` stops finding a value", "#m@ #x_ #x=. ; #300#i_ ( #i=.^ #i=.#50->[#5] #m$! #i=.#1-#i=: )"],
  ["a recursion fills the RAM", "#m@ #x_ #x=.#1+#m$ ; #0#m$"],
])("the engines agree when %s", (_, text) => {
  expect(compareEngines((engine) => run(text, { ...limits, engine }), outcome)).toBe(true);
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
