import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folder, monotron } from "../cli/command.ts";
import { decodePng } from "../display/pixels.ts";
import { readWav } from "./support.ts";

const PROGRAM = "colour(6, 1)\ncls()\nbitmap(288)\nplot(383, 287)\nplay(0, 60, 0, 255)\nwait(2)\n";

test.each([
  ["a file", ["run", "a.mon"], ""],
  ["piped lines", [], PROGRAM],
  ["a file run from the prompt", [], 'run("a")\n'],
])("--screenshot and --wav keep the picture and the sound of %s", (_, command, input) => {
  const root = folder({ "a.mon": PROGRAM });
  const result = monotron(root, [...command, "--screenshot", "a.png", "--wav", "a.wav"], input);
  expect(result).toEqual({ stdout: "", stderr: "", status: 0 });
  const { colourAt } = decodePng(fs.readFileSync(path.join(root, "a.png")));
  const corner = [585, 586, 587, 588].map((y) => [781, 782, 783, 784].map((x) => colourAt(x, y)).join(" "));
  expect(corner).toEqual([
    "0000ff 0000ff 0000ff 000000",
    "0000ff ffff00 ffff00 000000",
    "0000ff ffff00 ffff00 000000",
    "000000 000000 000000 000000",
  ]);
  const cycle = [...Array(368).fill(170), ...Array(367).fill(86)];
  expect(readWav(fs.readFileSync(path.join(root, "a.wav"))).samples).toEqual([...cycle, ...cycle]);
});

test("a sound file that cannot be written is wrong usage", () => {
  const { stderr, status } = monotron(folder(), ["--wav", "no/where.wav"]);
  expect([stderr, status]).toEqual([expect.stringContaining("cannot write no/where.wav"), 2]);
});
