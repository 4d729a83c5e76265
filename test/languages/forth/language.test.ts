import { describe, expect, test } from "vitest";
import { printed, run } from "./support.ts";

describe("programs print", () => {
  test.each([
    ["2147483647 1+ . 65536 DUP * . -2147483648 -1 / . -2147483648 ABS .", "-2147483648 0 -2147483648 -2147483648 "],
    ["-7 2 / . -7 2 MOD . 7 -2 /MOD . . -7 2/ . 3 8* . 3 CELLS .", "-3 -1 -3 1 -4 24 12 "],
    ["4294967295 . 0xFF . -0x10 . +3 .", "-1 255 -16 3 "],
    ["1 2 < . 1 2 > . 2 2 = . 2 2 <> . 0 0= . -1 0< . 0 INVERT .", "-1 0 -1 0 -1 -1 -1 "],
    ["12 10 AND . 12 10 OR . 12 10 XOR . 3 -4 MIN . 3 -4 MAX . 3 NEGATE .", "8 14 6 -4 3 -3 "],
    ["1 2 3 ROT .S SWAP OVER .S NIP 2 PICK DEPTH .S", "<3> 2 3 1 <4> 2 1 3 1 <5> 2 1 1 2 4 "],
    ["0 ?DUP 5 ?DUP .S", "<3> 0 5 5 "],
    [": under >R 1+ R@ + R> ; 1 10 under . .", "10 12 "],
    ["0.1 0.2 F+ F. 1.0 3.0 F/ F. -2.5 F>S . 1e20 DUP F* F. 2 S>F .5 F- F.", "0.3 0.33333334 -2 inf 1.5 "],
    [": half 0.5 F* ; 5.0 half F.", "2.5 "],
    ['." a  b" : hi ." odd" ." " ." even" ; hi 3 SPACES -1 SPACES BL EMIT 130 EMIT CR', "a  boddeven    é\n"],
    ["1 ( two\nlines ) . : w ( n -- ) . \\ 3 .\n; 2 w", "1 2 "],
    ["#!/usr/bin/env monotron\n1 . BYE 2 .", "1 "],
    [": Twice 2 * ; 3 TWICE . 4 twice dUp . .", "6 8 8 "],
    ["1 q ! 2 Q ! q @ . Q @ . VARIABLE n VARIABLE N 3 n ! 4 N ! n @ . : f 5 ; F .", "1 2 3 5 "],
    [": one 1 ; : old one ; : one 2 ; old . one . FORGET\none .", "1 2 1 "],
    [": fifteen-letters 1 ; fifteen-letters .", "1 "],
    ["CREATE t 1 , 2 , 3 ALLOT 4 , t 4 + @ . t 11 + @ . HERE t - . -7 ALLOT HERE t - .", "2 4 15 8 "],
    ["-1 a ! a C@ . a HW@ . 258 a HW! a @ . a 3 0 FILL a @ .", "255 65535 -65278 -16777216 "],
    [": array CREATE CELLS ALLOT ; 9 3 array row 5 row 8 + ! row 8 + @ . .", "5 9 "],
    [": sq DUP * ; : by ' sq CALL ; 3 by . 4 ' sq ' CALL CALL .", "9 16 "],
    [": w ; ' w NTH ADDR ' w = . ' DUP 0x40000 < . ' DUP 5 + C@ EMIT", "-1 -1 D"],
    [": p 32767 32768 -32768 -32769 32768 ; p .S", "<5> 32767 32768 -32768 -32769 32768 "],
    [": p 70000 80000 70000 ; : q 90000 ; FORGET : r -60000 ; LITBASE 8 + @ . LITBASE 2 8* + @ .", "80000 -60000 "],
    ["1 2 >R 3 1 (DO) : w 70000 ; VARIABLE v I . (LOOP) (LOOP) I . (LOOP) R> . . w .", "1 3 2 1 70000 "],
    ["1 9 (DOWNDO) 4 (-LOOP) I . (LOOP) I .", "5 4 "],
  ])("%s", (text, output) => expect(printed(text)).toBe(output));
});

describe("control", () => {
  test.each([
    ["3 3 DO I . LOOP 2 3 DO I . LOOP", "3 "],
    ["1 3 DOWNDO i . LOOP 3 1 DOWNDO I . LOOP", "3 2 1 "],
    ["9 1 DO I . 4 +LOOP 0 7 DOWNDO I . 3 -LOOP", "1 5 9 7 4 1 "],
    ["2147483647 2147483646 DO I . LOOP", "2147483646 2147483647 "],
    ["-2147483648 -2147483640 DOWNDO I . 2000000000 -LOOP", "-2147483640 "],
    ["2 1 DO 9 1 DO I 2 = IF LEAVE ENDIF I 5 = IF LEAVE THEN J . LOOP LOOP", "1 2 "],
    ["9 1 DO BEGIN LEAVE AGAIN LOOP 7 .", "7 "],
    ["9 1 DO 9 1 DO I J + 4 = IF I . EXIT ENDIF LOOP LOOP", "3 "],
    ["2 1 DO 9 >R show R> DROP LOOP", "1 2 "],
    ["3 BEGIN DUP WHILE DUP . 1- REPEAT BEGIN 1+ DUP . DUP 2 = UNTIL DROP", "3 2 1 1 2 "],
    ["0 IF 1 . ELSE 1 IF 2 . ELSE 3 . ENDIF ENDIF", "2 "],
  ])("%s", (body, output) => expect(printed(`: show I . ; : w ${body} ; w DEPTH .`)).toBe(`${output}0 `));

  test("a step is a loop's turn or a call", () => {
    expect(run(": f ; : w 10 1 DO f LOOP 0 BEGIN 1+ DUP 5 = UNTIL ; w").machine.steps).toBe(1 + 10 + 10 + 5);
  });

  test("a loop made of returns meets the step limit", () => {
    expect(run(": place R@ ; : spin place DUP >R ; spin", { maxSteps: 5000 }).exitCode).toBe(4);
  });
});

test("KEY reads without echo, and gives 0 at the end", () => {
  expect(printed("KEY . KEY . KEY .", { input: "A\n" })).toBe("65 10 0 ");
});

test("C! writes to the screen", () => {
  expect(run("72 0x20000000 C! 105 0x20000002 C!").screen).toBe("Hi");
});

describe("errors", () => {
  test.each([
    ["frob", "unknown word frob"],
    ["1 +", "+ needs 2 values, but the stack has only 1"],
    ["1 0 MOD", "division by zero"],
    ["1.0 0.0 F/", "division by zero"],
    ["1e10 F>S", "does not fit"],
    ["4294967296", "does not fit"],
    ["1e39", "too large"],
    ["1 1 PICK", "out of reach"],
    ["R>", "the return stack is empty"],
    ["I", "I needs 1 running loop"],
    ["2 1 (DO) J", "J needs 2 running loops"],
    ["(LOOP)", "no loop is running"],
    ["1000000 @", "0x000F4240 is outside ROM and RAM"],
    ["1 ' DUP !", "read-only"],
    ["1 0x20007FFE !", "0x20008000 is outside"],
    ["a 100000 0 FILL", "outside"],
    ["a CALL", "not the address of a word"],
    ["' IF CALL", "IF cannot be run by CALL"],
    ["9999 ADDR", "no word with the token 9999"],
    ["FORGET", "no word of yours"],
    [": w ; -1 ALLOT", "cannot give back"],
    ["1 IF", "IF only works inside a definition"],
    [": w #LITS ;", "compiler's use"],
    [": w IF ;", "IF needs its ENDIF before ;"],
    [": w ELSE ;", "ELSE has no IF"],
    [": w DO IF LOOP ;", "IF needs its ENDIF before LOOP"],
    [": w BEGIN REPEAT ;", "REPEAT has no WHILE"],
    [": w LEAVE ;", "outside any DO loop"],
    [": w DO 1 -LOOP ;", "DO counts up"],
    [": w DOWNDO 1 +LOOP ;", "DOWNDO counts down"],
    [": w 5 1 DO 0 1- +LOOP ; w", "step must be positive, not -1"],
    [": w 5 >R ; w", "a >R has no R>"],
    [": w 2 1 DO I >R LOOP ; w", "a >R inside the loop"],
    [": w FORGET 1 ; w", "no tokens to run"],
    [": w 1 : v ;", "the definition of w needs its ;"],
    [": w 1\n2\n", "the definition of w has no ;"],
    [": sixteen-letters! ;", "the limit is 15"],
    ["VARIABLE", "VARIABLE needs a name"],
    ["( never\nclosed", "no closing )"],
    ['." open\n"', 'no closing "'],
  ])("%s", (text, message) => {
    const rig = run(`\\ line 1\n${text}`);
    expect(rig.diagnostics).toMatchObject([{ file: "p.fth", line: 2, message: expect.stringContaining(message) }]);
    expect(rig.exitCode).toBe(1);
  });

  test("name the word and the token that failed", () => {
    const [error] = run(": half 0 / ;\n: w 8 half ;\n1 . w").diagnostics;
    expect(error).toMatchObject({ line: 3, column: 4, within: "half at offset 4 (/)" });
  });

  test("a branch too long for its operand is refused", () => {
    expect(run(`: w IF ${"CR ".repeat(16400)} ENDIF ;`, { ram: 65536 }).errors).toContain("too long");
  });
});

describe("listings", () => {
  const widest = (text) => Math.max(...text.split("\n").map((row) => row.length));

  test("SEE shows tokens and operands, and ENDIF leaves none", () => {
    const listing = printed(': w IF 70000 ELSE ." Hi!" ENDIF ; SEE w').split("\n\n")[1];
    expect(listing.split("\n").map((row) => row.trim())).toEqual([
      "0 : [     3] #ZBRANCH",
      "2 : [    10] *",
      "4 : [     2] #LITL",
      "6 : [     0] *",
      "8 : [     4] #BRANCH",
      "10 : [    10] *",
      "12 : [     5] #TEXT",
      "14 : [     3] *",
      '16 : "Hi!" *',
      "20 : [     0] (NULL)",
      "22 : END OF LIST",
      "",
    ]);
  });

  test("SEE knows every kind of word, and fits the screen", () => {
    const long = `: fifteen-letters ." ${"x".repeat(99)}" ; SEE fifteen-letters`;
    const output = printed(`-2000000000 CONSTANT c SEE c CREATE e SEE e SEE a SEE DUP ${long}`);
    expect(output).toMatch(/CONSTANT.*\[-2000000000\].*VARIABLE.*VARIABLE.*PRIMITIVE.*TOKEN COMPILED/s);
    expect(widest(output)).toBeLessThanOrEqual(48);
  });

  test("TRON shows each token with both stacks, until TROFF", () => {
    const rows = printed(": w 2 * ; TRON 7 8 w TROFF w .")
      .replace(/R: \d+/g, "R: ret")
      .split("\n");
    expect(rows).toEqual([
      "#LITS 2      S: 8 7 - R: ret - -",
      "*            S: 2 8 7 R: ret - -",
      "(NULL)       S: 16 7 - R: ret - -",
      "32 ",
    ]);
  });

  test("TRON fits the screen with the widest values", () => {
    expect(widest(printed(": w -2000000000 DUP DUP DUP DO LOOP ; TRON w"))).toBeLessThanOrEqual(48);
  });

  test("WORDS hides the compiler's own words, and ALLWORDS shows them", () => {
    const words = printed(": mine ; WORDS").split(/\s/);
    const all = printed("ALLWORDS");
    expect(words).toEqual(expect.arrayContaining(["DUP", "mine"]));
    for (const name of ["#LITS", "(DO)", "(DOER)", "(LOOP)", "(+LOOP)", "(-LOOP)"]) {
      expect(words).not.toContain(name);
      expect(all.split(/\s/)).toContain(name);
    }
    expect(widest(all)).toBeLessThanOrEqual(48);
  });
});
