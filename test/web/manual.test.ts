import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { filesIn } from "../../emulator/build/files.ts";
import { exampleOf } from "../../emulator/build/manual/examples.ts";
import { buildManual } from "../../emulator/build/manual/manual.ts";
import { chapterOf } from "../../emulator/build/manual/markdown.ts";
import { folder } from "../cli/command.ts";

test.each([
  ["println(1)", "monotronian", "a", { language: "monotronian", program: "println(1)" }],
  ["1 .", "fth", "a", { language: "forth", program: "1 ." }],
  ["$ if true\n> 6 * 7\n> endif\n42", "", "a", { typed: "if true\n6 * 7\nendif\n" }],
  ["$ 1 / 0\nError: division by zero", "text", "a", { typed: "1 / 0\n" }],
  ["scotty> + 1 2\n3", "", "a", { typed: "scotty\n+ 1 2\n" }],
  ["2 3 + .", "", "fflat", { language: "fflat", program: "2 3 + ." }],
  ["monotron run pi.ff", "", "fflat", undefined],
  ["$ list(defined_earlier)", "", "a", undefined],
  ["$ dir", "console", "a", undefined],
  ["println(1)", "", "a", undefined],
])("%j, tagged %j in the page %j, gives Run %j", (code, tag, page, example) => {
  expect(exampleOf(code, tag, page)).toEqual(example);
});

test("links lead to the manual's pages and the machine, and text stays text", () => {
  const markdown = "# A `b`\n\n[x](../c.md#d) [y](../../roms/disk/fib.mon) [z](../../LICENSE) <i>. More.\n\n## A `b`";
  const { title, summary, html } = chapterOf("in/a.md", markdown, ["c.md", "in/a.md"]);
  expect([title, summary]).toEqual(["A b", "x y z <i>."]);
  expect(html).toContain('<a href="../c.html#d">x</a> <a href="../../?run=fib.mon">y</a> z &#60;i&#62;.');
  expect(html.match(/id=".*?"/g)).toEqual(['id="a-b"', 'id="a-b-1"']);
});

test("each of the docs has a page, which the contents list, and whose links and pictures are there", () => {
  const site = folder();
  buildManual(site);
  const contents = readFileSync(join(site, "manual/index.html"), "utf8");
  for (const doc of filesIn("docs").filter((name) => name.endsWith(".md"))) {
    const page = doc.replace(/md$/, "html");
    expect(contents).toContain(`href="${page}"`);
    const [text] = /<main>.*<\/main>/s.exec(readFileSync(join(site, "manual", page), "utf8")) ?? [""];
    const targets = [...text.matchAll(/(?:href|src)="([^":#?]+)[#"]/g)].map(([, target]) => target);
    expect([doc, targets.filter((to) => !existsSync(join(site, "manual", dirname(page), to)))]).toEqual([doc, []]);
  }
});
