// The manual's tables come from the declarations. `vitest -u` rewrites them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SYSTEM_BLOCKS } from "../../firmware/board/memory-map.ts";
import { CONSTANTS } from "../../firmware/monotronian/builtins/maths.ts";
import { BUILTINS } from "../../firmware/monotronian/builtins/table.ts";
import { explainForm } from "../../firmware/monotronian/syntax/explainer.ts";
import {
  EVERYDAY_FORMS,
  FIRST_NAME,
  IMPLIED_NAMES,
  SHORT_FORMS,
  type ShortForm,
  SMALL_INTEGERS,
} from "../../firmware/monotronian/syntax/short-tokens.ts";
import { Data, SHAPES, type Shape, T } from "../../firmware/monotronian/syntax/tokens.ts";
import { hex, plural, withCommas } from "../../firmware/text/wording.ts";
import { run } from "./support.ts";

const DATA_NAMES = {
  [Data.None]: "",
  [Data.Text]: "text",
  [Data.Comment]: "characters up to `0a`",
  [Data.Byte]: "1 byte",
  [Data.Integer]: "4 bytes",
  [Data.Float]: "4 bytes",
  [Data.Hex]: "4 bytes, 1 byte",
};

const COUNTED = { names: "texts", pairs: "pairs of operands", operands: "operands" };

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

function withTable(page: string, heading: string, rows: string[][]) {
  const start = page.indexOf("|\n", page.indexOf(`${heading}\n|---`) + heading.length) + 1;
  const lines = rows.map((row) => `\n| ${row.join(" | ")} |`);
  return page.slice(0, start) + lines.join("") + page.slice(page.indexOf("\n\n", start));
}

function follows({ data, counted, operands }: Shape) {
  const parts = [DATA_NAMES[data], counted && "a count", operands > 0 && plural(operands, "operand")];
  return [...parts, counted && `that many ${COUNTED[counted]}`].filter(Boolean).join(", ");
}

/** A row for each short form, but one for each run of them that differ only in what they imply. */
function shortRows() {
  const code = (value: number) => `\`${hex(value, 2)}\``;
  const range = (forms: readonly ShortForm[]) => `${code(forms[0].value)} to ${code(forms.at(-1).value)}`;
  const forms = SHORT_FORMS.filter((form) => form !== undefined);
  const calls = EVERYDAY_FORMS.map(({ builtin, count }) => `\`${builtin}\`/${count ?? "n"}`);
  return [
    ...forms
      .filter(({ value }) => value < SMALL_INTEGERS[0].value)
      .map((form) => [code(form.value), explainForm(form)]),
    [range(SMALL_INTEGERS), `Integer 0 to ${SMALL_INTEGERS.length - 1}`],
    [range(EVERYDAY_FORMS), `Call, with so many arguments, or then a count for n: ${calls.join(", ")}`],
    [range(forms.filter(({ value }) => value >= FIRST_NAME)), `Get one of the table's first ${IMPLIED_NAMES} names`],
  ];
}

test("the table of built-ins", async () => {
  const rows = [...new Set(BUILTINS.map(({ group }) => group))].flatMap((group) => [
    [`**${group}**`, ""],
    ...[...BUILTINS, ...CONSTANTS]
      .filter((entry) => entry.group === group)
      .map(({ usage, summary }) => [`\`${usage}\``, summary.replace(/\$+|\\e/g, "`$&`")]),
  ]);
  const path = "../../docs/language.md";
  await expect(withTable(read(path), "| Built-in | Does |", rows)).toMatchFileSnapshot(path);
});

test("the tables of the system area and the tokens", async () => {
  const blocks = SYSTEM_BLOCKS.map(({ start, end, name }) => [`\`${hex(start, 4)}\``, withCommas(end - start), name]);
  const tokens = SHAPES.flatMap((shape, token) => (shape ? [[`\`${hex(token, 2)}\``, T[token], follows(shape)]] : []));
  const path = "../../docs/machine.md";
  const page = withTable(read(path), "| Offset | Bytes | Holds |", blocks);
  const tokensPage = withTable(page, "| Value | Token | Followed by |", tokens);
  await expect(withTable(tokensPage, "| Value | Short token |", shortRows())).toMatchFileSnapshot(path);
});

test("the example prints what the manual says", () => {
  const [, program, output] =
    /```monotronian\n(.*?)```\s+```output\n(.*?)```/s.exec(read("../../docs/language.md")) ?? [];
  expect(run(program)).toMatchObject({ output, errors: "" });
});
