// The manual's tables come from the declarations. `vitest -u` rewrites them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SYSTEM_BLOCKS } from "../../firmware/board/memory-map.ts";
import { BUILTINS } from "../../firmware/monotronian/builtins/table.ts";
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

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

function withTable(page: string, heading: string, rows: string[][]) {
  const start = page.indexOf("|\n", page.indexOf(`${heading}\n|---`) + heading.length) + 1;
  const lines = rows.map((row) => `\n| ${row.join(" | ")} |`);
  return page.slice(0, start) + lines.join("") + page.slice(page.indexOf("\n\n", start));
}

function follows({ data, counted, operands }: Shape) {
  const parts = [DATA_NAMES[data], counted && "a count", operands > 0 && plural(operands, "operand")];
  return [...parts, counted && `that many ${counted === "names" ? "texts" : "operands"}`].filter(Boolean).join(", ");
}

test("the table of built-ins", async () => {
  const rows = BUILTINS.flatMap(({ group, usage, summary }, index) => [
    ...(group === BUILTINS[index - 1]?.group ? [] : [[`**${group}**`, ""]]),
    [`\`${usage}\``, summary.replace(/\$+|\\e/g, "`$&`")],
  ]);
  const path = "../../docs/language.md";
  await expect(withTable(read(path), "| Built-in | Does |", rows)).toMatchFileSnapshot(path);
});

test("the tables of the system area and the tokens", async () => {
  const blocks = SYSTEM_BLOCKS.map(({ start, end, name }) => [`\`${hex(start, 4)}\``, withCommas(end - start), name]);
  const tokens = SHAPES.flatMap((shape, token) => (shape ? [[`\`${hex(token, 2)}\``, T[token], follows(shape)]] : []));
  const path = "../../docs/machine.md";
  const page = withTable(read(path), "| Offset | Bytes | Holds |", blocks);
  await expect(withTable(page, "| Value | Token | Followed by |", tokens)).toMatchFileSnapshot(path);
});

test("the example prints what the manual says", () => {
  const [, program, output] =
    /```monotronian\n(.*?)```\s+```output\n(.*?)```/s.exec(read("../../docs/language.md")) ?? [];
  expect(run(program)).toMatchObject({ output, errors: "" });
});
