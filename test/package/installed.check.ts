// The package as its users get it, from a fresh clone of the last commit.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { filesIn } from "../../emulator/build/files.ts";
import { checkExamples, node } from "../api/examples.ts";
import { folder, PATIENTLY, start } from "../cli/command.ts";

/** Without the settings of the npm that started these tests, or the checkout's tools on the PATH. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  PATH: process.env.PATH?.split(path.delimiter)
    .filter((entry) => !entry.includes("node_modules"))
    .join(path.delimiter),
};

function run(cwd: string, program: string, ...args: string[]) {
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

function freshClone() {
  const clone = folder();
  run(".", "git", "clone", "--quiet", ".", clone);
  return clone;
}

function tarball() {
  const clone = freshClone();
  const [{ filename, files }] = JSON.parse(run(clone, "npm", "pack", "--json"));
  const names: string[] = files.map((file) => file.path);
  expect(names.filter((name) => !/^(dist\/|docs\/|sdk\/|README|LICENSE|package\.json)/.test(name))).toEqual([]);
  expect(names).toEqual(expect.arrayContaining(["sdk/monotron.h", "sdk/monotron.ld"]));
  return path.join(clone, filename);
}

test.each([
  ["the tarball", tarball],
  ["a git URL", () => `git+${pathToFileURL(freshClone())}`],
])("installed from %s, the command, the page, the library and the element work", async (_, source) => {
  const cwd = folder({
    "package.json": "{}",
    "p.mon": "println(6 * 7)\n",
    "element.mts": 'import "monotron/element";\ndocument.querySelector("monotron-computer")?.type("1\\n");\n',
  });
  run(cwd, "npm", "install", "--no-audit", "--no-fund", source());
  const command = path.join(cwd, "node_modules/.bin/monotron");

  expect(run(cwd, command, "run", "p.mon", "--screenshot", "p.png")).toBe("42\n");
  const png = fs.readFileSync(path.join(cwd, "p.png"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 800, 600]);

  const { seen } = start(cwd, command, ["serve", "--port", "0"], env);
  await expect.poll(() => seen.stdout, PATIENTLY).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n/);
  for (const name of ["", ...filesIn(path.join(cwd, "node_modules/monotron/dist/site"))]) {
    const response = await fetch(seen.stdout.trim() + name);
    expect([name, response.status, (await response.arrayBuffer()).byteLength > 0]).toEqual([name, 200, true]);
  }

  checkExamples(cwd, ["element.mts"]);
  const importElement = 'console.log(Object.keys(await import("monotron/element")).join())';
  expect(node(cwd, "--input-type=module", "-e", importElement).stdout).toContain("MonotronComputer");
});
