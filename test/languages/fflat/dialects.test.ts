import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fflat } from "../../../languages/fflat/index.ts";
import { guestChecks } from "../../support/guest-checks.ts";
import { LAST_WORD, LIBRARY, TOTAL } from "./library.ts";
import { CORE, compile, leastRam, output, prompt, run, stack, start } from "./support.ts";

const PRESENT = ".dialect present\n";
const { expectOneThreshold } = guestChecks(fflat);

describe("choosing", () => {
  const files = {
    "lib/empty.ff": "",
    "lib/prelude.ff": "",
    "says.ff": "say: putn ;",
    "own.ff": "putn: print ;",
    "via.ff": ".load says.ff",
    "new.ff": PRESENT,
  };

  test.each([
    PRESENT,
    ".import <empty>",
    ".load <empty>",
    ".ff",
    ".ffp",
    "f: PUTN ;",
    "f: cons ;",
    ".import via.ff",
    ".import new.ff",
    "/* a */f: putn ;",
    "putn.: ; f: putn ;",
  ])("%j is the present dialect, from the first line on", (sign) => {
    expect(stack(`'ab'\n${sign}`, { files })).toBe("97 98");
  });

  test.each([
    "",
    "f: putn ; putn: print ;",
    "[cons] : ; f: cons ;",
    ".import says.ff\n.import own.ff",
    "/* putn\n.import <empty>\n*/",
    "[cons] drop 'putn' drop drop drop drop",
    "nop .ff",
    ".dialect 2022\n.import <empty>",
    "44 : drop ; 1 44 eval f: 44 .call ; 2 f",
  ])("%j is the original's", (text) => expect(stack(`'ab'\n${text}`, { files })).toBe("98 97"));

  test("the option wins", () => {
    expect(stack(`${PRESENT}'ab'`, { dialect: "2022" })).toBe("98 97");
    expect(stack("'ab'", { dialect: "present" })).toBe("97 98");
  });

  test.each([
    [".dialect new", "p.ff:1: error: .dialect needs 2022 or present"],
    [".dialect 2022\n.load new.ff", "new.ff:1: error: this file is in the present dialect"],
    [`${PRESENT}1 print`, "print is not defined: the present dialect spells it putn"],
    ["1 [putn] eval", "putn is not defined: it is a word of the present dialect"],
    ["putn", "putn needs 1 value"],
    [`${PRESENT}cons: ;`, "cons is built in"],
    [".import <none>", "there is no <none> in lib or ff/lib: put your library there, or name its folder with --lib"],
    [".import ../x.ff", "../x.ff is outside the disk"],
    ["'\\U00110000'", "past the last character"],
  ])("%j is refused", (text, message) => expect(output(text, { files })).toContain(message));

  test("the prompt changes when a line shows it, and when told to", () => {
    const rig = prompt();
    expect(rig.ask("f: cons ;\ncons: 7 ;\nf cons 'ab' . clr")).toBe("[ 7 7 98 97 ]\n");
    expect(rig.ask("'ab' putn clr")).toBe("98");
    expect(rig.ask("'ab' . clr\n.dialect 2022\n'ab' print")).toBe("[ 97 98 ]\n97");
    expect(rig.errors).toBe("");
  });
});

describe("the present dialect", () => {
  test.each([
    ["[7] [-0x10] [+] [f]", "7 -16 43 -1"],
    ["print: 5 ; print", "5"],
    ["[ ] 1 0 cons [ ] 2 [nop] cons eval", "256 257 258 2"],
    ["1e30 [dup] cons eval =", "1"],
    ["3 [f] cons f: 1 + ; 9 swap cons eval", "9 4"],
    ["add: [+] cons ; 1 add 20 add swap q< 300 swap eval q> eval", "321"],
  ])("%s", (text, expected) => expect(stack(PRESENT + text)).toBe(expected));

  test("ROM's core.ff prints a string forwards in both dialects", () => {
    for (const dialect of ["2022", "present"] as const) {
      expect(output(`${CORE}1 0 'Hello' println .`, { dialect })).toBe("Hello\n[ 1 ]\n");
    }
  });

  test("bytecode is the same for the same instructions, and cons runs in it", () => {
    expect(compile("'ab' putn [7]").bytecode).toBe(compile("'ba' print 7").bytecode);
    const { bytecode } = compile("2 3 [*] cons eval putn");
    expect(run(bytecode, {}, "p.ffb").output).toBe("6");
  });

  test("a quote from cons is in RAM, is shown, and is called in tail position", () => {
    const making = (quotes: number) => `f: dup [ 1 0 cons drop 1 - f ] ? ; ${quotes} f`;
    expect(leastRam(making(200)) - leastRam(making(100))).toBe(700);
    expect(stack("f: dup [ 1 - [f] cons eval ] ? ; 1000 f", { ram: 14_000 })).toBe("0");
    expectOneThreshold("1e20 [dup] cons 5 swap cons eval .");
    const rig = start("5 [getc] cons eval");
    rig.settle();
    const tokens = [...(rig.machine.firmware.code()?.tokens ?? [])];
    expect(tokens.map(({ name }) => name)).toEqual(["quote", "5", "getc", "return"]);
    expect(tokens[0].part).toBe("quote 256, made by cons");
    expect(rig.machine.firmware.describe(tokens[1].start)).toContain("made by cons: push 5");
  });

  test("an error in such a quote names the line that called it", () => {
    expect(output("f: 1 ;\n\n0 [/] cons f swap eval")).toMatch(/^p.ff:3: .*\n {2}in quote 256, made by cons/);
  });

  test("running out of memory in cons leaves the prompt whole", () => {
    for (let ram = 400; ram < 414; ram++) {
      const rig = prompt({ ram }).type(`${PRESENT}f: 1e9 [f] cons drop f ;\nf\n`);
      expect(rig.errors).toContain("out of memory");
      expect([...(rig.machine.firmware.code()?.tokens ?? [])].at(-1)?.name).toBe("return");
      expect(rig.ask(".")).toBe("[  ]\n");
    }
  });

  test("cons agrees with a written quote", () => {
    const program = (values: bigint[]) => `[ 7 ] ${values.map((value) => `${value} swap cons`).join(" ")} eval`;
    fc.assert(
      fc.property(fc.array(fc.bigInt(), { minLength: 1 }), (values) => {
        expect(stack(program(values), { stressCollector: true })).toBe([...values.toReversed(), 7].join(" "));
      }),
    );
  });
});

describe("libraries", () => {
  test("a name is looked for in order", () => {
    const places = ["x", "x.ffp", "x.ff", "x/x.ffp", "x/x.ff"].map((name) => `lib/a/${name}`);
    for (const [index, place] of [...places, "ff/lib/a/x"].entries()) {
      const files = Object.fromEntries([...places.slice(index), "ff/lib/a/x"].map((name) => [name, "0"]));
      expect(stack(".import <a/x>", { files: { ...files, [place]: "1" } })).toBe("1");
    }
  });

  test("given folders take the place of the usual ones, and a file is imported once by any path", () => {
    const files = { "lib/x.ff": "0", "two/x.ff": "2", "two/y.ff": "3", "one/x.ff": "1" };
    const text = ".import <x>\n.import <y>\n.import one/x.ff\n.load <x>";
    expect(stack(text, { files, library: { folders: ["one", "two"] } })).toBe("1 3 1");
  });

  test("private names belong to the imported file, with what it loads", () => {
    const files = { "a.ff": ".load part.ff\na: [__k] eval ;", "part.ff": "__k: 1 ;", "b.ff": "[__K] : 2 ; b: __k ;" };
    const text = ".import a.ff\n.import b.ff\n";
    expect(stack(`${PRESENT + text}__k: 3 ; a b __k`, { files })).toBe("1 2 3");
    expect(output(`${PRESENT + text}__k`, { files })).toContain("error: __k is not defined");
    expect(stack(".import a.ff\n__k", { files })).toBe("1");
  });

  test("the prelude goes to the macros once, with its own macros, and not to the program", () => {
    const files = { "lib/prelude.ff": "k:\n.m 3 [ 4 + ] eval\n* ;\nseven: [ 1 k ] eval ;" };
    expect(stack("f:\n.ffp 2 k\n;\n.ffp seven\nf", { files })).toBe("7 14");
    expect(output(".ffp 2 k\nk", { files })).toContain("k is not defined");
    expect(output(".ff 2 k", { files })).toContain("k is not defined");
  });

  test("a large one loads for the program and the macros, in a machine that keeps moving", () => {
    const text = `.import <prelude>\n0 ${LAST_WORD}\n.ffp 1 ${LAST_WORD}`;
    const options = { files: LIBRARY, ram: 1 << 16 };
    expect(stack(text, options)).toBe(`${TOTAL} ${TOTAL + 1}`);
    expect(stack(text, { ...options, fuel: 50, moveWhen: () => true })).toBe(`${TOTAL} ${TOTAL + 1}`);
    expect(run(compile(`${text}\n.`, options).bytecode, options, "p.ffb").output).toBe(`[ ${TOTAL} ${TOTAL + 1} ]\n`);
  });
});

describe.each(["2022", "present"] as const)("in the dialect %s", (dialect) => {
  test.each([
    ["2 3 43 .call", "5"],
    ["2 3 '+' /* plus */ .inline\n.CALL", "5"],
    ["dup .push 1 .push 4 dup .call 8 .call .push", "33 1 4 4 8"],
    ["f: 3 [g] .call ; g: dup .push ; f", "3 33"],
    ["2 3\n.m 4 42\n.call", "2 12"],
    ["43\n.m 1 2 43 .call", "43 3"],
    ["'\\U0001F600' '😀' 'α' /* → */", "128512 128512 945"],
    ["'\\Up' depth q< clr q>", "3"],
  ])("%j", (text, expected) => expect(stack(text, { dialect })).toBe(expected));

  test(".exit ends the program, from any file", () => {
    const options = { dialect, files: { "a.ff": "1 . .exit 2 ." } };
    expect(output(".load a.ff\n3 . [", options)).toBe("[ 1 ]\n");
    expect(compile("1 .exit 2", options).bytecode).toBe(compile("1", options).bytecode);
    expect(output("f: .exit ;", options)).toContain("the definition of f has no ;");
  });

  test("a character that a name loses gets a warning", () => {
    expect(run("\nπ2: ;", { dialect }).errors).toContain("p.ff:2: warning: U+03C0 is not in code page 850");
  });

  test("lg reaches the largest number", () => {
    expect(stack(`${CORE}1 5000000 << lg`, { dialect, ram: 1 << 22 })).toBe("5000000");
  });
});
