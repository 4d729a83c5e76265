import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parseState, stateHome } from "../../emulator/cli/terminal/state-folder.ts";
import { textIn } from "../../firmware/board/records.ts";
import { folder, monotron } from "./command.ts";

const FILES = { "p.mon": "println(1)\n", "other.fth": "1 .\n", "p.ff": ".load lib.txt\n", "lib.txt": "1 drop\n" };

test.each([
  ["run p.mon --screenshot p.mon", "p.mon: it is a program"],
  ["run p.mon --wav ./link.wav", "link.wav: it is a program"],
  ["run p.mon --wav other.fth", "other.fth: it is a program"],
  ["--wav p.mon", "p.mon: it is a program"],
  ["run lib.txt --lang fflat --wav lib.txt", "lib.txt: it is an input"],
  ["run p.ff --wav lib.txt", "lib.txt: it is an input"],
  ["run p.mon --wav out --screenshot out", "out is named for two outputs"],
  ["budget p.mon --chart p.mon", "p.mon: it is a program"],
])("%s is wrong usage, and changes no file", (line, message) => {
  const cwd = folder(FILES);
  fs.symlinkSync("p.mon", path.join(cwd, "link.wav"));
  expect(monotron(cwd, line.split(" "))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  for (const [name, text] of Object.entries(FILES)) expect(fs.readFileSync(path.join(cwd, name), "utf8")).toBe(text);
});

test("an output may replace an earlier output", () => {
  expect(monotron(folder({ ...FILES, "a.wav": "old" }), ["run", "p.mon", "--wav", "a.wav"]).status).toBe(0);
});

test.each([
  ["helo.mon", "hello.mon"],
  ["hello", "hello.mon"],
  ["games/PONG.mon", "games/pong.mon"],
  ["snaek.mon", "snake.mon"],
])("run %s suggests %s", (typed, meant) => {
  const { stderr, status } = monotron(folder({ "hello.mon": "", "games/pong.mon": "" }), ["run", typed]);
  expect([stderr, status]).toEqual([`error: cannot read ${typed}: there is no such file: did you mean ${meant}?\n`, 2]);
});

test("a state file of version 1 still opens, and a damaged or later one is not guessed at", () => {
  const sample = fs.readFileSync(new URL("samples/state-1.json", import.meta.url), "utf8");
  const state = parseState(sample);
  expect([state?.line, state?.entries.map(textIn)]).toEqual(["twice(2", ["fn twice(n)\n    return n * 2\nendfn\n"]]);
  const others = [sample.slice(0, -9), sample.replace('"version": 1', '"version": 2'), sample.replace("program", "x")];
  expect(others.map(parseState)).toEqual([undefined, undefined, undefined]);
});

test("the state folder is the system's own", () => {
  expect(stateHome({ XDG_STATE_HOME: "/s" }, "linux")).toBe("/s");
  expect(stateHome({ XDG_STATE_HOME: "relative" }, "linux")).toMatch(/\.local.state$/);
  expect(stateHome({ LOCALAPPDATA: "C:\\L" }, "win32")).toBe("C:\\L");
  expect(stateHome({}, "darwin")).toMatch(/Application Support$/);
});
