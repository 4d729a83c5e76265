import { describe, expect, test } from "vitest";
import { compile, output, run, stack } from "./support.ts";

describe("words", () => {
  test.each([
    ["1 2 swap dup depth", "2 1 1 3"],
    ["1 2 drop nop", "1"],
    ["1 2 clr", ""],
    ["1 2 q< q< 3 q> q>", "3 1 2"],
    ["1 2 ( 3 depth )", "1 2 3 1"],
    ["1 ( 2 ( 3 ) )", "1 2 3"],
    ["7 8 ( q> q> q>", "2 8 7"],
    ["( )", ""],
    ["1e20 ( 2e20 ) +", "300000000000000000000"],
    ["5 1 [ 1 + ] ? 0 [ 1 + ] ? 1e30 [dup] ?", "6 6"],
    ["2 3 [*] [eval] eval 0 eval", "6"],
    ["f: eval ; 2 3 [*] [eval] f 1 [dup] [?] f", "6 6"],
    ["Twice: 2 * ; 4 TWICE DUP", "8 8"],
    ["ÉTÉ: 1 ; été", "1"],
    ["[b] [a] [B] [+] [[] []] [:] [c", "-1 -2 -1 43 91 93 58 -3"],
    ["[ [ ] [ ] ] dup eval", "258 256 257"],
    ["f: [ 1 ] ; f f [ ]", "256 256 257"],
    ["a: b ; b: 5 ; a", "5"],
    ["[f] : 9 ; f", "9"],
    ["4 : 1 ; 70000 : 2 ; -9000000 : 3 ; f: 4 eval 70000 eval -9000000 eval ; f", "1 2 3"],
    ["def: [:] eval ; [f] def 8 ; f", "8"],
    [
      "f: 127 128 -128 -129 1073741823 1073741824 -1e20 ; f",
      `127 128 -128 -129 1073741823 1073741824 -1${"0".repeat(20)}`,
    ],
    ["1 rand clock", "0 0"],
  ])("%s", (text, expected) => expect(stack(text)).toBe(expected));

  test("words beyond the 32,768th are called too", () => {
    const names = Array.from({ length: 33_000 }, (_, index) => `[w${index}] drop`).join("\n");
    expect(stack(`${names}\nfar: 7 ; f: far far + ; f [far]`, { ram: 1 << 20 })).toBe("14 -33001");
    expect(stack("9000000 : 7 ; -9000000 : 8 ; 9000000 eval -9000000 eval")).toBe("7 8");
  });

  test("rand covers its range, however large", () => {
    const draws = (limit: string) => stack(`${limit} rand `.repeat(60)).split(" ").map(BigInt);
    expect(new Set(draws("3"))).toEqual(new Set([0n, 1n, 2n]));
    const large = draws("3e40");
    expect(new Set(large.map((value) => value / 10n ** 40n))).toEqual(new Set([0n, 1n, 2n]));
  });

  test("the clock counts milliseconds", () => {
    expect(stack("wait: clock 1000 < [wait] ? ; wait clock")).toBe("1000");
  });

  test("characters are Unicode", () => {
    expect(stack("getc getc getc getc", { input: "aé\n" })).toBe("97 233 10 0");
    expect(output("233 putc 0x263a00 putc -1 putc 1e30 putc '░' putc")).toBe("é???░");
  });

  test("exit ends the run with its code", () => {
    const rig = run("f: 1 print 9 exit 2 print ; f 3 print");
    expect([rig.output, rig.exitCode, rig.errors]).toEqual(["1", 9, ""]);
  });

  test("a step is a call of a word or a quote", () => {
    expect(run("f: [ 1 ] eval dup + ; f f [dup] eval").machine.steps).toBe(4);
    expect(run("f: f ; f", { maxSteps: 1000 }).exitCode).toBe(4);
  });
});

describe("tokens", () => {
  test.each([
    ["+5 -5 -0 007 0xFf -0x10 0o17 0B101 1_000 2E3 0e999999999", "5 -5 0 7 255 -16 15 5 1000 2000 0"],
    ["9007199254740993 1e23 0xffffffffffffffff", "9007199254740993 100000000000000000000000 18446744073709551615"],
    ["0b2: 1 ; 1e: 2 ; 1.5: 3 ; _: 4 ; 0b2 1e 1.5 _", "1 2 3 4"],
    ["'ab' 'ab '' ' 'a:", "98 97 98 97 58 97"],
    [String.raw`'\0\b\t\n\v\f\r\s\"\\\u20AC\'`, "39 8364 92 34 32 13 12 11 10 9 8 0"],
    [String.raw`'\q' '\\' 'a'b'`, "113 92 92 98 39 97"],
    ["‘Hi’", "105 72"],
    ["1 /* 2\n3 /* */ 4 /*5*/ 6 /**/", "1 4 6"],
    ["1\t2\u00a03\r\n4", "1 2 3 4"],
    ["#!/usr/bin/env ff\n1", "1"],
    [".unknown 1 .inline 2", "1 2"],
  ])("%s", (text, expected) => expect(stack(text)).toBe(expected));
});

describe("the preprocessor", () => {
  const files = {
    "one.ff": "1",
    "lib/a.ff": ".load b.ff\n.include ../one.ff\n.include ./core.ff",
    "lib/b.ff": "2",
    "my café.ff": "3",
    "loop.ff": "\n.load p.ff",
    "own/core.ff": "8",
    "code.ffb": "FbAbbCbE",
    "bad.ff": "\n\nf: 1 0 / ;",
  };

  test.each([
    [".load one.ff\n.load ./one.ff\n.include one.ff", "1 1"],
    [".include one.ff\n  .IMPORT one.ff  \n.include p.ff", "1"],
    [".load lib/a.ff\n.include core.ff\n.include ../lib/core.ff\nover", "2 1 2"],
    [".load my café.ff", "3"],
    [".include own/core.ff", "8"],
    ["f:\n.load one.ff\n; f f", "1 1"],
    ["/*\n.load nothing.ff\n*/", ""],
    ["7\n.m depth 2 70 ^\n8", "7 0 1180591620717411303424 8"],
    ["f: 1 ;\n.m f: 2 ;\n.m f\nf", "2 1"],
    ["f: [ 5\n.m g: [ 1e12 ] eval ; g 3 /* three */\n] ; f eval", "5 1000000000000 3"],
    [".m [a] [b] [ ]\n[b] [ ]", "-1 -2 256 -1 256"],
  ])("%j", (text, expected) => expect(stack(text, { files })).toBe(expected));

  test.each([
    [".load loop.ff", "loop.ff:2: error: .load goes round in a cycle: p.ff is already being loaded"],
    ["\n.include none.ff", "p.ff:2: error: there is no file named none.ff"],
    [".load ../x.ff", "p.ff:1: error: ../x.ff is outside the disk"],
    [".load", "p.ff:1: error: .load needs the name of a file"],
    [".load code.ffb", "p.ff:1: error: .load needs source text, and code.ffb is bytecode"],
    ["f: 1 ;\n.m f", "p.ff:2: error: f is not defined"],
    [".m f: 1", "p.ff:1: error: the definition of f has no ;"],
    [".load bad.ff\nf", "bad.ff:3: error: division by zero in /\n  in f, reached from p.ff:2\n  f: 1 0 / ;"],
  ])("refuses %j", (text, message) => expect(run(text, { files }).errors).toContain(message));

  test("files that load each other many times over meet the step limit", () => {
    const chain = Array.from({ length: 40 }, (_, n) => [`${n}.ff`, `.load ${n + 1}.ff\n`.repeat(2)]);
    const options = { files: { ...Object.fromEntries(chain), "40.ff": "" }, maxSteps: 500 };
    expect(run(".load 0.ff", options).exitCode).toBe(4);
    expect(compile(".load 0.ff", options).rig.exitCode).toBe(4);
  });
});

describe("errors name the line and the word", () => {
  test.each([
    ["1\n2 Nope", "p.ff:2: error: nope is not defined\n  2 Nope\n    ^"],
    ["f:\n  1\n  + ;\n\nf", "p.ff:3: error: + needs 2 values, but the stack has only 1\n  in f, reached from p.ff:5"],
    ["f: 1 /*\n*/ g ;\nf", "p.ff:2: error: g is not defined"],
    ["[\ndrop ] eval", "p.ff:2: error: drop needs 1 value, but the stack is empty\n  in a quote"],
    [".include core.ff\nf:\n1 over 2 ;\nf", "p.ff:3: error: dup needs 1 value, but the stack is empty\n  in over"],
    ["300 eval", "word 300 is not defined"],
    ["f: 7 eval ; f", "word 7 is not defined"],
    ["1e30 eval", "too large to be the code of a word"],
    ["1e30 0 %", "division by zero in %"],
    ["2 -1 ^", "^ needs an exponent of 0 or more"],
    ["0 rand", "rand needs a limit of 1 or more"],
    ["q>", "the queue is empty"],
    [")", "the queue is empty"],
    ["5 q< )", ") needs a count on the queue"],
    ["f: ;\nF: ;", "p.ff:2: error: f is already defined"],
    ["256 : ; [ ]", "word 256 is already defined"],
    ["dup: ;", "dup is built in"],
    ["f: 1\ng: 2 ;", "p.ff:2: error: definitions cannot be nested: the definition of f has no ;"],
    ["\nf: 1\n2\n", "p.ff:2: error: the definition of f has no ;"],
    ["f: [ ;", "a [ has no ] before this ;"],
    ["f: ] ;", "] has no [ to match"],
    [";", "; has no definition to end"],
    ["1\n/* 2\n3", "p.ff:2: error: a /* has no */"],
    ["[]", "an empty quote is written [ ]"],
    ["'\\u12'", "\\u needs four hexadecimal digits"],
    ["x".repeat(256), "the limit is 255 characters"],
  ])("%j", (text, message) => {
    const rig = run(text);
    expect(rig.errors).toContain(message);
    expect(rig.exitCode).toBe(1);
  });
});
