// The examples of docs/api.md, and running them in a folder that has the package.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";

const PAGE = fs.readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8");
const TSC = path.resolve("node_modules/typescript/bin/tsc");

export const HTML_EXAMPLE = /```html\n(.*?)```/s.exec(PAGE)?.[1] ?? "";
const EXAMPLES = [...PAGE.matchAll(/```js\n(.*?)```\n\n```text\n(.*?)```/gs)];

export function node(cwd: string, ...args: string[]) {
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { stdout, stderr, status };
}

/** Each prints what the page says, and agrees with the package's declarations. `others` are only type-checked. */
export function checkExamples(cwd: string, others: string[] = []) {
  expect(EXAMPLES).toHaveLength(PAGE.split("```js").length - 1);
  const files = EXAMPLES.map(([, code, stdout], index) => {
    const file = `example-${index}.mjs`;
    fs.writeFileSync(path.join(cwd, file), code);
    expect(node(cwd, file)).toEqual({ stdout, stderr: "", status: 0 });
    return file;
  });
  fs.writeFileSync(
    path.join(cwd, "misuse.mts"),
    'import { Machine } from "monotron";\n// @ts-expect-error\nnew Machine().on("output", (code: number) => code);\n',
  );
  const strictly = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--module", "nodenext"];
  expect(node(cwd, TSC, ...strictly, "misuse.mts", ...files, ...others)).toMatchObject({ stdout: "", status: 0 });
}
