import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folder, monotron } from "./command.ts";

const FILES = {
  "words/one.ff": ".import two\none: two 1 - ;",
  "words/two/two.ff": "two: 2 ;",
  "words/bad.ff": "\nbad: 0 / ;",
  "words/core.ff": "sqr: 999 ;",
  "words/tests/near.ff": "near: 3 ;",
  "words/tests/t.ff": ".import ../one.ff\n.import near.ff\n.import <tests/near>\none near .",
  "secret.ff": "7",
  "disk/p.ff": ".import <one>\n.import ../words/two/two.ff\none two .",
};

test("--lib is read from outside the disk by run, compile, budget and the prompt", () => {
  const root = folder(FILES);
  const disk = path.join(root, "disk");
  const lib = ["--lib", ".", "--lib", "../words"];
  expect(monotron(disk, ["run", "p.ff", ...lib])).toEqual({ stdout: "[ 1 2 ]\n", stderr: "", status: 0 });
  fs.writeFileSync(path.join(disk, "p.ffb"), monotron(disk, ["compile", "p.ff", ...lib]).stdout);
  expect(monotron(disk, ["run", "p.ffb"]).stdout).toBe("[ 1 2 ]\n");
  expect(JSON.parse(monotron(disk, ["budget", "p.ff", "--json", ...lib]).stdout)[0].minRam).toBeGreaterThan(50);
  expect(monotron(disk, lib, "fflat\n.import <one>\none putn\n").stdout).toBe("1");
});

test("a disk inside the library reaches the rest of it, and each file has one name", () => {
  const result = monotron(folder(FILES), ["run", "words/tests/t.ff", "--disk", "words/tests", "--lib", "words"]);
  expect(result).toEqual({ stdout: "[ 1 3 ]\n", stderr: "", status: 0 });
});

test.each([
  [".import <bad>\n1 bad", /^words\/bad.ff:2: error: division by zero/],
  [".import ../secret.ff", /secret.ff is outside the disk: .*--disk/],
  [".import <../secret>", /there is no <..\/secret>/],
  [".import <link>", /outside the disk/],
])("%j fails", (text, message) => {
  const root = folder({ ...FILES, "disk/p.ff": text });
  fs.symlinkSync("../secret.ff", path.join(root, "words/link.ff"));
  expect(monotron(root, ["run", "disk/p.ff", "--disk", "disk", "--lib", "words"]).stderr).toMatch(message);
});

test("ROM's core.ff stands in only for one that is not there", () => {
  const run = (file: string) =>
    monotron(folder({ ...FILES, "disk/p.ff": `.import ${file}\n5 sqr .` }), ["run", "disk/p.ff", "--disk", "disk"]);
  expect(run("../none/core.ff").stdout).toBe("[ 25 ]\n");
  expect(run("../words/core.ff").stderr).toMatch(/core.ff is outside the disk: .*--disk/);
});

test("a --lib that is no folder is wrong usage", () => {
  const { stderr, status } = monotron(folder(FILES), ["run", "disk/p.ff", "--lib", "none"]);
  expect([stderr, status]).toEqual([expect.stringContaining("cannot use none for --lib"), 2]);
});
