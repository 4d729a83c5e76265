// What people who arrive from standard Forth, or from the author's, meet.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forth } from "../../../languages/forth/index.ts";
import { MISSING } from "../../../languages/forth/standard.ts";
import { LATER } from "../../../languages/forth/words/later.ts";
import { compareEngines } from "../../support/guest-checks.ts";
import { pipe } from "../../support/harness.ts";
import { atPrompt, outcome, printed, run } from "./support.ts";

const LATER_NAMES = LATER.flatMap(([, words]) => words.map(({ name }) => name));

describe("the later words", () => {
  test.each([
    ["1 2 2DUP", "1 2 1 2"],
    ["1 2 3 2DROP", "1"],
    ["1 2 3 4 2SWAP", "3 4 1 2"],
    ["1 2 3 4 2OVER", "1 2 3 4 1 2"],
    ["1 2 TUCK 3 -ROT", "2 3 1 2"],
    ["0 2+ 0 4+ 0 8+ 0 16+ 0 24+ 0 2- 0 8- 0 16- 0 24- 0 CELL+", "2 4 8 16 24 -2 -8 -16 -24 4"],
    ["3 4* 3 16* -33 4/ -33 8/ 33 16/ -7 2 % 12 10 & 12 10 |", "12 48 -9 -5 2 -1 8 14"],
    ["1 2 <= 2 2 <= 3 2 <= 1 2 >= 2 2 >= 0 0> 1 0> 0 0<> -1 0<> TRUE FALSE", "-1 -1 0 0 -1 0 -1 0 -1 -1 0"],
    ["1 31 LSHIFT 1 32 LSHIFT -1 1 RSHIFT -1 0 RSHIFT -1 -1 RSHIFT", "-2147483648 0 2147483647 -1 0"],
    ["-7 3 2 */ 2147483647 2147483646 2147483647 */", "-10 2147483646"],
    ['S" abc" SWAP 2+ C@ [CHAR] élan', "3 99 130"],
    ['S" abcd" PAD SWAP MOVE PAD PAD 1+ 3 MOVE PAD 3 + C@ PAD 1+ C@', "99 97"],
    ["' DUP 5 + PAD 3 MOVE PAD C@ 5 ' 2+ EXECUTE TRACING?", "68 7 0"],
  ])("%s, in both engines", (text, expected) => {
    const program = `: once ${text} ; : clear BEGIN DEPTH WHILE DROP REPEAT ;
      : often 300 1 DO clear once LOOP ; often .S`;
    expect(printed(program).replace(/^<\d+> /, "")).toBe(`${expected} `);
    expect(compareEngines((engine) => run(program, { engine }), outcome)).toBe(true);
  });

  test.each([
    ["5 a ! a ? -1 U. 7 PRINT CHAR Az .", "5 4294967295 7 65 "],
    ['S" one" S" two" TYPE TYPE PAD -1 TYPE', "twoone"],
    ["CREATE hi 72 C, 361 C, 0 C, hi TYPEZ HERE hi - .", "Hi3 "],
    [": f DUP IF DUP 1- RECURSE + THEN ; 4 f .", "10 "],
    ["TRON TRACING? TROFF .", "-1 "],
    ["' 2DUP NTH ADDR ' 2DUP = . ' 2DROP ' 2DUP - .", "-1 24 "],
  ])("%s", (text, expected) => expect(printed(text)).toBe(expected));

  test.each([
    ["1 2 0 */", "division by zero"],
    ["PAD 0 1 MOVE", "ROM"],
    ["-9 PAD 1 MOVE", "0xFFFFFFF7"],
    ["RECURSE", "only works inside a definition"],
    ["CHAR", "CHAR needs a character"],
    ['S" open', 'the text after S" has no closing'],
    [`S" ${"x".repeat(197)}"`, "limited to 196 characters"],
    ["' IF EXECUTE", "IF cannot be run by EXECUTE"],
  ])("%s is an error", (text, message) => expect(run(text).errors.toUpperCase()).toContain(message.toUpperCase()));

  test("*/ is exact", () => {
    const cell = fc.integer({ min: -(2 ** 31), max: 2 ** 31 - 1 });
    fc.assert(
      fc.property(cell, cell, cell.filter(Boolean), (a, b, c) => {
        expect(printed(`${a} ${b} ${c} */ .`)).toBe(`${BigInt.asIntN(32, (BigInt(a) * BigInt(b)) / BigInt(c))} `);
      }),
    );
  });

  test("a long TYPE takes steps, and goes on after a pause", () => {
    const text = "CREATE t 5001 ALLOT t 5000 42 FILL t 5000 TYPE t TYPEZ DEPTH .";
    expect(printed(text, { fuel: 1, moveWhen: () => true })).toBe(`${"*".repeat(10_000)}0 `);
    expect(run(text, { maxSteps: 3 }).exitCode).toBe(4);
  });

  test("PAGE clears the screen", () => expect(run("1 . PAGE 2 .").screen).toBe("2"));

  test("a word of the user's wins, until it is forgotten", () => {
    for (const name of LATER_NAMES) expect(printed(`: ${name} 77 ; ${name.toLowerCase()} .`)).toBe("77 ");
    expect(printed(": 2+ 77 ; FORGET 1 2+ .")).toBe("3 ");
  });

  test("they leave the user's tokens as they were, and take no program RAM", () => {
    expect(printed(": first ; ' first NTH .")).toBe("163 ");
    expect(printed('S" hi" PAD SWAP MOVE PAD 255 + C@ . PAD TYPEZ', { ram: 12 })).toBe("0 hi");
    expect(printed("WORDS").split(/\s/)).toEqual(expect.arrayContaining(LATER_NAMES.slice(1)));
  });

  test("PAD and Monotronian do not disturb each other", () => {
    const rig = pipe('a := ["x" + "y"]\nforth\nPAD 648 255 FILL\nbye\nprint([a, [1]])', { stressCollector: true });
    expect([rig.errors, rig.output.trim()]).toEqual(["", '[["xy"], [1]]']);
  });
});

test.each([
  ["3 4 MIN -3 -4 MAX", "3 -3"],
  ["9 3 4 MAX -9 -3 -4 MIN", "9 4 -9 -4"],
])("%s looks at two values only, in both engines", (text, expected) => {
  const program = `: once ${text} ; : often 300 1 DO BEGIN DEPTH WHILE DROP REPEAT once LOOP ; often .S`;
  const rigs = [run(program), run(program, { engine: "interpreter" })];
  expect(rigs[0].translatedRuns).toBeGreaterThan(0);
  for (const { output } of rigs) expect(output).toContain(`> ${expected} `);
});

describe("a missing standard word", () => {
  const CORE = `# #> #S */MOD 2! 2@ <# >BODY >IN >NUMBER ABORT ABORT" ACCEPT ALIGN ALIGNED BASE CHAR+ CHARS COUNT DECIMAL
    DOES> ENVIRONMENT? EVALUATE FIND FM/MOD HOLD IMMEDIATE LITERAL M* POSTPONE QUIT S>D SIGN SM/REM SOURCE STATE U< UM*
    UM/MOD UNLOOP WORD [ ['] ] .( .R 2>R 2R> 2R@ :NONAME ?DO ACTION-OF BUFFER: C" CASE COMPILE, DEFER DEFER! DEFER@
    ENDCASE ENDOF ERASE HEX HOLDS IS MARKER OF PARSE PARSE-NAME REFILL RESTORE-INPUT ROLL S\\" SAVE-INPUT SOURCE-ID TO
    U.R U> UNUSED VALUE WITHIN [COMPILE] $FF 'a' 1e`;

  test.each(CORE.split(/\s+/))("%s names the nearest thing", (name) => {
    expect(run(`: w ${name.toLowerCase()} ;`).diagnostics[0].message).toMatch(/^unknown word \S+: \S/);
  });

  test("is not built in", () => expect(forth.help.filter(({ name }) => MISSING.has(name))).toEqual([]));
});

describe("a habit", () => {
  test.each([
    [": t 0 10 DO I . -1 +LOOP ; t", "", "DOWNDO"],
    [": t 0 10 DO I . 2 NEGATE +LOOP ; t", "", "DOWNDO"],
    [": t 0 10 DO I . DUP +LOOP ; -1 t", "", "DOWNDO"],
    ["-2 CONSTANT down : t DO I . down +LOOP ; 0 9 t", "", "DOWNDO"],
    ["1.5 2.5 + DROP", "", "use F+"],
    ["0.0 .", "0 ", "use F."],
    [": t 1+ 0 DO I . LOOP ; 1 t", "0 1 2 ", "needs no 1+"],
    [": t 1+ SWAP DO I . LOOP ; 3 4 t", "3 4 5 ", "needs no 1+"],
    [": aa 1 . ; : bb ; FORGET aa", "1 ", "it removes the last word, bb, and then aa runs"],
    ["12. F.", "12.0 ", "not a double number"],
    ["CREATE a 3 CELLS ALLOT : t 3 0 DO I a I CELLS + ! LOOP ;", "", "write 2 0 DO"],
    ["5 CONSTANT n CREATE s n ALLOT : at s + ; : t n 0 DO I at C@ . LOOP ;", "", "past the end of s"],
    ["VARIABLE v 2 CELLS ALLOT : t 3 0 DO 1 v I CELLS + +! LOOP ;", "", "past the end of v"],
    [": t 1+ 1 DO I . LOOP ; 2 t", "1 2 3 ", "needs no 1+"],
    [": t OVER + SWAP DO I . LOOP ; 5 2 t", "5 6 7 ", "OVER + 1- SWAP"],
    ["5 VARIABLE age age @ .", "0 ", "5 stays on the stack: store it with age !"],
    ["VARIABLE x 5 x ! X @ .", "0 ", "X is not your x"],
    [": hi 1 . ; : hi hi 2 . ;", "", "not the older hi"],
  ])("%s runs as ever, with a warning", (text, output, warning) => {
    const rig = run(text);
    expect([rig.output, rig.exitCode]).toEqual([output, 0]);
    expect(rig.diagnostics).toMatchObject([{ kind: "warning", line: 1, message: expect.stringContaining(warning) }]);
  });

  test.each([
    ": t 9 0 DO -1 DROP 1 2+ +LOOP ;",
    ": aa ; : bb ; FORGET\naa FORGET 1 DROP",
    "12.0 1.e3",
    ": + F+ ; 1.5 2.5 + 0.5 F* DROP",
    ": t 1 5 DO I . LOOP ;",
    "CREATE a 4 CELLS ALLOT : t 3 0 DO I a I CELLS + ! LOOP ;",
    "CREATE a 3 CELLS ALLOT : t 3 0 DO a @ . LOOP ;",
    "VARIABLE v : t 1 0 DO I v ! LOOP ;",
    "5 CONSTANT n VARIABLE v 7\nVARIABLE w",
    ": MOVE DUP 0= IF EXIT THEN 1- MOVE ;",
  ])("%j gets none", (text) => expect(run(text).errors).toBe(""));

  test("warnings are few for each file or line, and are shown on the screen", () => {
    expect(run("1. DROP ".repeat(50)).diagnostics).toHaveLength(10);
    const rig = atPrompt({ interactive: true }).type(`${"1. ".repeat(11)}\n2.\n`);
    expect(rig.screen).toContain("Warning: 2. is a decimal");
  });
});
