// Text to tokens, and back.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assemble } from "../../firmware/monotronian/syntax/assembler.ts";
import { encodeLines, LineReader } from "../../firmware/monotronian/syntax/encoding.ts";
import { Lexicon } from "../../firmware/monotronian/syntax/lexicon.ts";
import { formatLine, listLines } from "../../firmware/monotronian/syntax/lister.ts";
import { parseLine } from "../../firmware/monotronian/syntax/parser.ts";
import { BINARY_OPERATORS } from "../../firmware/monotronian/syntax/tokens.ts";
import { programs } from "./generator.ts";
import { run } from "./support.ts";

const hexOf = (line: string) => Buffer.from(encodeLines([parseLine(line)])).toString("hex");
const tokenise = (text: string) => assemble({ text, start: 0, file: "p.mon" }).tokens;
const list = (tokens: Uint8Array) =>
  [...listLines(new LineReader(tokens, 0, tokens.length, new Lexicon([])))]
    .map(({ line, indent }) => `${formatLine(line, indent)}\n`)
    .join("");

test.each([
  ["x := 1 + y", "03 01 78 00 1f 01000000 17 01 79"],
  ["x = -5", "03 01 78 26 1f 05000000"],
  ['f("a", [])', "08 01 66 02 21 01 61 02 00"],
  ["if b then return", "2b 17 01 62 2a 28"],
  ["FOR i := 'a' TO 1.0", "15 01 69 09 61 13 0000803f"],
  ["fn f(a)", "14 01 66 01 01 61"],
  ["struct P(x)", "3c 01 50 01 01 78"],
  ["a.f(b.x)", "3f 08 01 66 02 17 01 61 3d 01 78 17 01 62"],
  ["a += {nil: a[..]}", "43 17 01 61 41 01 20 40 17 01 61 28 28"],
  ["a[nil] := 0x0F # n", "36 17 01 61 20 35 0f000000 02 33 20 6e 0a"],
])("the tokens of %s", (line, hex) => {
  expect(hexOf(line)).toBe(hex.replaceAll(" ", ""));
});

describe("a listing", () => {
  test("is tidy, and keeps comments, blank lines, hex and names", () => {
    const typed = "FN Go(a,b)\n#note\n\nIF (a<>0x00ff) AND ((b))\nx=((a+b))*(a*b)-(-1) # why\nENDIF\nendfn\n";
    expect(list(tokenise(typed))).toBe(
      "fn Go(a, b)\n    #note\n\n    if a != 0x00FF and b\n        x := (a + b) * (a * b) - -1 # why\n    endif\nendfn\n",
    );
  });

  test("of a generated program gives the same bytes again", () => {
    const property = fc.property(programs(), (text) => {
      expect(tokenise(list(tokenise(text)))).toEqual(tokenise(text));
    });
    fc.assert(property, { numRuns: 100 });
  });

  test("of any expression gives the same bytes again", () => {
    const escaped = fc.nat(255).map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`);
    const leaf = fc.oneof(
      fc.constantFrom("a", "Zoë", "nil", "true", "(-2147483648)", "0xdeadBEEF", "0x001"),
      fc.nat().map(String),
      fc.float({ min: 0, noNaN: true, noDefaultInfinity: true }).map((value) => value.toExponential()),
      escaped.map((character) => `'${character}'`),
      fc.array(escaped, { maxLength: 5 }).map((characters) => `"${characters.join("")}"`),
    );
    const forms = [
      ...BINARY_OPERATORS.map(({ symbol }) => `A ${symbol} B`),
      "not A",
      "-A",
      "A[B]",
      "A(B)",
      "[A, B]",
      "A.f",
      "A.e1(B)",
      "A.e",
      "A.Next",
      "A[B..]",
      "A[A..B]",
      "{A: B}",
    ];
    const { expression } = fc.letrec<{ expression: string }>((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        leaf,
        ...[1, 2, 3].map(() =>
          fc
            .tuple(fc.constantFrom(...forms), tie("expression"), tie("expression"))
            .map(([form, a, b]) => `(${form.replace(/A|B/g, (which) => (which === "A" ? a : b))})`),
        ),
      ),
    }));
    const property = fc.property(expression, (text) => {
      const line = parseLine(`x := ${text}`);
      for (const limit of [0, undefined]) expect(hexOf(formatLine(line, 0, limit))).toBe(hexOf(`x := ${text}`));
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

describe("a file is refused, with the line and the cause", () => {
  test.each([
    ["x := 1 < 2 < 3", "comparisons don't chain"],
    ["x := 2147483648", "too large"],
    ["x := 0x100000000", "too large"],
    ['x := "open', 'the closing " is missing'],
    ['x := "\\q"', "is not an escape"],
    ["x := 'ab'", "a char holds one character"],
    ["step := 1", "reserved word"],
    ["if x = 1", "use == to compare"],
    ["1 := 2", "only a variable, an item or a field"],
    ["break", "outside a loop"],
    ["return", "outside a function"],
    ["endif", "has no if before it"],
    ["while true", "has no endwhile"],
    [`x := "${"a".repeat(256)}"`, "the limit is 255 bytes"],
    [`x := [${"1,".repeat(255)}1]`, "the limit is 255"],
    [`x := ${"(".repeat(65)}1${")".repeat(65)}`, "the limit is 64 levels"],
    [`x := 1${" + 1".repeat(250)}`, "the limit is 1,000 characters"],
  ])("%#: %s", (line, message) => {
    const { output, errors } = run(`println("ran")\n${line}\n`);
    expect(output).toBe("");
    expect(errors).toMatch(/^p\.mon:2: error: /);
    expect(errors).toContain(message);
  });
});

test("what is just inside each limit runs", () => {
  const lines = [
    `println(len("${"a".repeat(255)}"))`,
    `println(len([${"1,".repeat(254)}1]))`,
    `x := ${"(".repeat(64)}1${")".repeat(64)}`,
    `${"if true\n".repeat(64)}println(x)\n${"endif\n".repeat(64)}`,
  ];
  expect(run(lines.join("\n"))).toMatchObject({ output: "255\n255\n1\n", errors: "" });
});

test("a loop's end supplies a missing endif, with a warning", () => {
  const { output, errors } = run("for i := 1 to 3\nif i > 1\nprint(i)\nnext\n");
  expect(output).toBe("23");
  expect(errors).toBe("p.mon:2: warning: the if on line 2 has no endif, so one was added");
});
