import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, monotron } from "./command.ts";

const page = (name: string) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");

test("the reports in docs/budget.md are what the command prints", () => {
  const shown = [...page("budget.md").matchAll(/```console\n\$ monotron (.*?)\n(.*?)```/gs)];
  expect(shown).toHaveLength(2);
  for (const [, line, report] of shown) expect(monotron(folder(), line.split(" ")).stdout).toBe(report);
});

test.each([
  ["run", "command.md"],
  ["serve", "command.md"],
  ["budget", "budget.md"],
])("every option of %s is in docs/%s", (command, name) => {
  const options = monotron(folder(), ["help", command]).stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? [];
  expect(options).not.toEqual([]);
  expect(options.filter((option) => !page(name).includes(option))).toEqual([]);
});
