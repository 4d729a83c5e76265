// Short tokens are never larger than plain ones, and nothing else tells them apart.
import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { WORKSPACE_REGISTERS } from "../../firmware/board/memory-map.ts";
import { BUILTINS } from "../../firmware/monotronian/builtins/table.ts";
import { Runtime } from "../../firmware/monotronian/runtime.ts";
import { assemble } from "../../firmware/monotronian/syntax/assembler.ts";
import { EVERYDAY_FORMS } from "../../firmware/monotronian/syntax/short-tokens.ts";
import { Source } from "../../firmware/system/sources.ts";
import { romProgram } from "../support/guest-checks.ts";
import { boot, Rig, type RigOptions } from "../support/harness.ts";
import { programs } from "./generator.ts";
import { leastRam, run } from "./support.ts";

const ram = 1 << 20;
const sizeOf = (rig: Rig) => rig.machine.firmware.work.size;
const textOf = (rig: Rig) => rig.machine.firmware.work.export().program;
const loaded = (text: string, options: RigOptions = {}) =>
  boot({ ram, files: { "p.mon": text }, ...options }).type('load("p")\n');
const both = (text: string) => [loaded(text), loaded(text, { tokens: "plain" })];

function compiled(text: string) {
  return new Rig({ files: { "p.mon": text } }).machine.compile("p.mon")?.trimEnd().split("\n");
}

/** Functions that repeat so many names, some often and some seldom, and in every kind of place. */
function withNames(count: number) {
  const functions = Array.from({ length: count }, (_, index) => {
    const [own, other] = [`v${index.toString(36)}`, `v${((index * 7) % count).toString(36)}`];
    const reads = Array(index % 4).fill(other);
    return `fn f${index}(${own})\n    ${other} := [${reads.join(", ")}]\n    return f${index >> 1}(${own}[0])\nendfn\n`;
  });
  return functions.join("");
}

test.each([
  ["x := x + 1", ["4a a0 00 a0 61", "01 78"]],
  [
    "once := [16, 17, 255, 256, 65535, 65536]",
    [/^03 04 6f 6e 63 65 02 06 70 .. 11 .. ff .. 00 01 .. ff ff 1f 00 00 01 00$/],
  ],
  [
    "println(0x0F, 0x0ABC, 0xF, 2.5, 3.14, 0.125)",
    [/^.. 06 .. 0f .. bc 0a 35 0f 00 00 00 01 .. 19 .. 3a 01 13 00 00 00 3e$/],
  ],
  ["len(LEN(atan(1)))", [/^.. 08 03 4c 45 4e 01 .. .. 61$/]],
])("the short tokens of %s", (line, rows) => {
  expect(compiled(line)).toEqual(rows.map((row) => (typeof row === "string" ? row : expect.stringMatching(row))));
});

test("each everyday call is of a built-in that takes so many arguments, and every built-in has a number", () => {
  for (const { builtin, count } of EVERYDAY_FORMS) {
    const { least, most } = BUILTINS.find(({ name }) => name === builtin);
    expect([builtin, count === undefined || (count >= least && count <= most)]).toEqual([builtin, true]);
  }
  expect(BUILTINS.length).toBeLessThanOrEqual(256);
});

test("every number lists as it does from plain tokens", () => {
  const numbers = fc.oneof(
    fc.nat(70_000).map(String),
    fc.tuple(fc.nat(70_000), fc.nat(5)).map(([value, digits]) => `0x${value.toString(16).padStart(digits, "0")}`),
    fc
      .tuple(fc.nat(70_000), fc.integer({ min: 1, max: 3 }))
      .map(([value, places]) => (value / 10 ** places).toFixed(places)),
  );
  const [short, plain] = both(
    fc
      .sample(numbers, 3000)
      .map((number) => `x := ${number}\n`)
      .join(""),
  );
  expect(textOf(short)).toBe(textOf(plain));
});

test("the ROM disk's code takes at most 45% of plain, strings and comments aside", () => {
  const files = readdirSync(new URL("../../roms/disk", import.meta.url)).filter((name) => name.endsWith(".mon"));
  const bare = files.map((name) =>
    romProgram(name).replace(
      /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\]|\\.)+'|#.*/g,
      (text) => ({ '"': '""', "#": "" })[text[0]] ?? text,
    ),
  );
  const [short, plain] = [0, 1].map((which) => bare.reduce((sum, text) => sum + sizeOf(both(text)[which]), 0));
  expect(short / plain).toBeLessThanOrEqual(0.45);
});

describe("generated programs", () => {
  test("are no larger short than plain, list alike, and run alike in both engines", () => {
    const property = fc.property(programs(), (text) => {
      const [short, plain] = both(text);
      expect(sizeOf(short)).toBeLessThan(sizeOf(plain));
      expect(textOf(short)).toBe(textOf(plain));
      const maxSteps = 2000;
      const expected = run(text, { maxSteps, tokens: "plain", engine: "interpreter" });
      expect(run(text, { maxSteps, engine: "interpreter" })).toEqual(expected);
      expect(run(text, { maxSteps, hotThreshold: 2, mustTranslate: true })).toEqual(expected);
      expect(run(text, { maxSteps, hotThreshold: 2, mustTranslate: true, tokens: "plain" })).toEqual(expected);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("need no more RAM short than plain", () => {
    const property = fc.property(programs(), (text) => {
      const options = { maxSteps: 500, engine: "interpreter" } as const;
      expect(leastRam(text, options)).toBeLessThanOrEqual(leastRam(text, { ...options, tokens: "plain" }));
    });
    fc.assert(property, { numRuns: 5 });
  });
});

describe("generated edits", () => {
  const name = fc.constantFrom(
    "a",
    "b",
    "total",
    "abs",
    "f",
    "g",
    "Zoë",
    "n".repeat(31),
    "m".repeat(32),
    "w".repeat(60),
  );
  const line = fc
    .tuple(
      fc.constantFrom(
        "A := 1",
        "A := B",
        "A(B, C)",
        "A(1, 2, 3, 4)",
        "global A",
        "return A[B]",
        "for A := 1 to B",
        "next",
        "# A",
      ),
      name,
      name,
      name,
    )
    .map(([form, a, b, c]) => form.replace(/[ABC]/g, (slot) => ({ A: a, B: b, C: c })[slot]));
  const edit = fc.oneof(
    fc.tuple(name, name, fc.array(line, { maxLength: 4 })).map(([f, parameter, lines]) => {
      const body = lines.filter((each) => !/^(for|next)/.test(each));
      return [`fn ${f}(${parameter})`, ...body, "endfn"].join("\n");
    }),
    fc
      .tuple(name, fc.integer({ min: 1, max: 3 }), line)
      .map(([f, at, text]) => ({ f, typed: `insert(${f}, ${at})`, text })),
    fc
      .tuple(name, fc.integer({ min: 2, max: 3 }), line)
      .map(([f, at, text]) => ({ f, typed: `edit(${f}, ${at})`, text })),
    fc.tuple(name, fc.integer({ min: 2, max: 4 })).map(([f, at]) => `delete(${f}, ${at})`),
    name.map((f) => `delete(${f})`),
    fc.tuple(name, name).map(([a, b]) => `while false\n${a} := ${b} + ${b}\nendwhile`),
  );

  function make(rig: Rig, change: string | { typed: string; text: string }) {
    const errors = rig.diagnostics.length;
    rig.ask(typeof change === "string" ? change : change.typed);
    if (typeof change !== "string" && rig.diagnostics.length === errors) rig.ask(change.text);
  }

  test.each([0, 60, 400])(
    "beside %i functions keep short no larger than plain, and deleting gives every byte back",
    (count) => {
      const property = fc.property(fc.array(edit, { maxLength: 25, size: "max" }), (edits) => {
        const [short, plain] = both(withNames(count));
        for (const change of edits) {
          const before = sizeOf(short);
          for (const rig of [short, plain]) make(rig, change);
          expect(sizeOf(short)).toBeLessThanOrEqual(sizeOf(plain));
          if (String(change).startsWith("delete")) expect(sizeOf(short)).toBeLessThanOrEqual(before);
        }
        expect(textOf(short)).toBe(textOf(plain));
        if (count > 60) return;
        for (const [, f] of textOf(short).matchAll(/^fn (.*)\(/gm)) short.ask(`delete(${f})`);
        expect(sizeOf(short)).toBe(0);
      });
      fc.assert(property, { numRuns: count === 0 ? 100 : 5 });
    },
  );
});

test("a table of any size lists as plain tokens do", () => {
  const [short, plain] = both(withNames(4500));
  expect(textOf(short)).toBe(textOf(plain));
  expect(sizeOf(short)).toBeLessThan(sizeOf(plain) * 0.8);
});

test("a program takes the same bytes typed as loaded, however long", () => {
  for (const text of [withNames(20), withNames(300)]) {
    const typed = boot({ ram }).type(text);
    typed.ask("mem");
    expect(sizeOf(typed)).toBe(sizeOf(loaded(text)));
  }
});

test("what the assembler notes gives the same bytes and functions as reading its tokens again", () => {
  const stored = (text: string, isNoted: boolean) => {
    const { space } = new Runtime(boot({ ram }).machine.firmware.system, WORKSPACE_REGISTERS, () => []).engine;
    const { code } = space;
    const assembly = assemble(new Source(text), { shortForms: code.shortForms });
    code.load(isNoted ? assembly : Object.assign(assembly, { sites: undefined }));
    return [Array.from(space.bytes.subarray(code.names.start, code.program.end)), [...code.functions.values()]];
  };
  const check = (text: string) => {
    expect(stored(text, true)).toEqual(stored(text, false));
  };
  const long = "n".repeat(32);
  check(withNames(300));
  check(`struct P(x, y) # a\nfn f(${long}, x)\n  global P\n  if x\n    f(x.y)\nendfn # b\nstruct Q()\nf(P(1, 2), 3)\n`);
  check("fn f(a)\nendfn\nx := 1\nfn f(b)\n  return b\nendfn\n");
  fc.assert(fc.property(programs(), check), { numRuns: 20 });
});

test("delete, list and save work with no byte free", () => {
  const text = withNames(150);
  const rig = loaded(text, { ram: sizeOf(loaded(text)) });
  expect(rig.ask("free()")).toBe("0\n");
  expect(rig.ask('list(f3, 2, 2)\nsave("copy")\ndelete(f3, 2)\nlist(f3, 2, 2)')).toBe(
    "02: vl := [vl, vl, vl]\n02: return f1(v3[0])\n",
  );
  expect(rig.errors).toBe("");
  expect(new TextDecoder().decode(rig.disk.read("copy.mon"))).toBe(text);
});

test("a file that fits only because of its table of names is not refused", () => {
  const name = "n".repeat(200);
  expect(run(`${name} := 0\n${`${name} := ${name} + 1\n`.repeat(1000)}println(${name})`).output).toBe("1000\n");
});

test("a file that is only run keeps no comments, and its errors give its own lines", () => {
  const text = "# one\n\nfn f()\nendfn\nfn f()   # again\n    # why\n    x=1/0 # oops\nendfn\nf()\n";
  expect(leastRam(text)).toBe(leastRam("fn f()\nx := 1 / 0\nendfn\nf()"));
  const rig = boot({ files: { "p.mon": text } }).type('run("p")\n');
  expect(rig.diagnostics).toMatchObject([{ file: "p.mon", line: 7, source: "x=1/0 # oops", within: "f()" }]);
  expect(textOf(loaded(text))).toContain("# why");
});

test("bytes and mem explain the short tokens", () => {
  const rig = boot().type("fn f(total)\nreturn atan(total + 20)\nendfn\n");
  const report = rig.ask("bytes(f)");
  expect(report).toMatch(/2a .. .. 00 a0 .. 14 \(7\) plain 21\n/);
  expect(report).toMatch(/ .. .. Call atan\n.*Integer, then 1 byte\n.*\n +a0 +total, spelt once in 6 bytes\n/);
  expect(report).toContain("f() takes 13 bytes\nIn plain tokens it would take 32\n");
  expect(rig.ask("mem").replace(/\s+/g, " ")).toMatch(
    /names 6 .* program 13 .* table of 1 name. Plain ones would take 32 bytes, not 19/,
  );
});
