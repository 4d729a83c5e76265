import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folder, monotron, startMonotron } from "./command.ts";

const FILES = {
  "sized.mon": "n := int(input())\na := array_int(n)\n",
  "churn.mon": 'for i := 1 to 500\ns := "item " + string(i)\nnext\n',
  "broken.mon": "println(1 / 0)\n",
  "endless.mon": "while true\nendwhile\n",
};

test("minRam is what run needs, and every run gets the input", () => {
  const cwd = folder(FILES);
  const [first, second] = JSON.parse(monotron(cwd, ["budget", "sized.mon", "./sized.mon", "--json"], "700\r").stdout);
  expect(first).toMatchObject({ file: "sized.mon", language: "monotronian", peak: { place: { line: 2 } } });
  expect(second).toMatchObject({ file: "./sized.mon", minRam: first.minRam, steps: first.steps });
  const statusIn = (ram: number) => monotron(cwd, ["run", "sized.mon", "--ram", `${ram}`], "700").status;
  expect([statusIn(first.minRam), statusIn(first.minRam - 1)]).toEqual([0, 3]);

  const limitedTo = (ram: number) => monotron(cwd, ["budget", "sized.mon", "--limit", `${ram}`], "700");
  expect(limitedTo(first.minRam)).toMatchObject({ status: 0, stderr: "" });
  expect(limitedTo(first.minRam - 1)).toMatchObject({ status: 3, stderr: expect.stringContaining("1 more") });
});

test("programs that fail or never end are reported beside the others", () => {
  const args = ["budget", "churn.mon", "endless.mon", "broken.mon", "--max-steps", "10000"];
  const { stdout, stderr, status } = monotron(folder(FILES), args);
  expect(stdout).toMatch(
    /^file .*\nchurn\.mon +monotronian +\d+ .*\nendless.*step limit\nbroken.*other than memory\n$/,
  );
  expect(stderr).toMatch(/^endless\.mon:\d: error: .*step limit.*\nbroken\.mon:1: error: /s);
  expect(status).toBe(4);
});

test("a sweep as CSV and as a chart, without waiting for input that no run asks for", async () => {
  const cwd = folder(FILES);
  const { seen, status } = startMonotron(cwd, ["budget", "churn.mon", "--sweep", "--csv", "--chart", "c.png"]);
  expect(await status).toBe(0);
  expect(seen.stdout).toMatch(
    /^file,ram,outcome,steps,collections,bytesTraced\n(churn\.mon,\d+,finished(,\d+){3}\n)+$/,
  );
  const png = fs.readFileSync(path.join(cwd, "c.png"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 800]);
});
