import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { COMMAND, folder, monotron, PATIENTLY, start, startMonotron } from "./command.ts";

const HELLO = 'println("\\eGhello")\n';
const ENDLESS = 'while true\nprintln("again")\nendwhile\n';

test("a program gets its arguments and input, and options go before or after", () => {
  const cwd = folder({ "mon café.MON": "fn main(args)\nprintln(args, input())\nendfn\n" });
  const result = monotron(
    cwd,
    ["--seed", "1", "run", "mon café.MON", "e\u0301", "-5", "--ram", "1K", "--", "-x"],
    "in",
  );
  expect(result).toEqual({ stdout: '["é", "-5", "-x"]in\n', stderr: "", status: 0 });
});

test.each([
  ["println(1)\nprintln(1 / 0)\n", [], 1, /^\.\/p\.mon:2: error: /],
  ["fn f()\nreturn 1 + f()\nendfn\nf()\n", [], 3, /error: out of memory/],
  [ENDLESS, ["--max-steps", "1e2"], 4, /step limit of 100 steps/],
  ["\0\0\0", [], 2, /^error: \.\/p\.mon is a binary file/],
  [HELLO, ["--ram", "17M"], 2, /from 1 byte to 16M/],
  [HELLO, ["--lang", "cobol"], 2, /no language named cobol; --lang takes monotronian/],
  [HELLO, ["--disk", "none"], 2, /cannot use none as the disk/],
  [HELLO, ["--rum"], 2, /unknown option '--rum'/],
])("%j with %j exits with %i", (text, options, status, message) => {
  const result = monotron(folder({ "p.mon": text }), ["run", "./p.mon", ...options]);
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test("a missing file, a folder and an unknown command are wrong usage", () => {
  const cwd = folder({ "sub/p.mon": HELLO });
  const refusal = (message: string) => ({ stdout: "", stderr: `error: ${message}\n`, status: 2 });
  expect(monotron(cwd, ["run", "\x1b[2J.mon"])).toEqual(refusal("cannot read ←[2J.mon: there is no such file"));
  expect(monotron(cwd, ["run", "sub"])).toEqual(refusal("cannot read sub: it is a folder"));
  expect(monotron(cwd, ["p.mon"]).stderr).toContain("monotron run p.mon");
});

test("--version, --lang and compile", () => {
  const cwd = folder({ "p.txt": "x := 1\n" });
  expect(monotron(cwd, ["--version"])).toEqual({ stdout: `${manifest.version}\n`, stderr: "", status: 0 });
  expect(monotron(cwd, ["compile", "p.txt", "--lang", "monotronian"]).stdout).toMatch(/^(\w\w )+01 78 (\w\w ?)+\n$/);
});

test("a file outside the current folder has its own folder for a disk, and keeps its name in errors", () => {
  const root = folder({ "here/x": "", "there/p.ff": ".load lib.ff\n", "there/lib.ff": "\nnonsense\n" });
  const { stderr, status } = monotron(path.join(root, "here"), ["run", "../there/p.ff"]);
  expect([stderr, status]).toEqual([expect.stringMatching(/^\.\.\/there\/lib\.ff:2: error: /), 1]);
});

test("a seed repeats a run, and without one runs differ", () => {
  const cwd = folder({ "p.mon": "println(random(1000000000))\n" });
  const draw = (...options: string[]) => monotron(cwd, ["run", "p.mon", ...options]).stdout;
  expect(draw("--seed", "7")).toBe(draw("--seed", "7"));
  expect(draw()).not.toBe(draw());
});

test("--screen prints 36 rows, and --screenshot saves 800 by 600 pixels", () => {
  const cwd = folder({ "p.mon": HELLO });
  expect(monotron(cwd, ["run", "p.mon", "--screen", "--screenshot", "s.png"]).stdout).toBe(`hello${"\n".repeat(36)}`);
  const png = fs.readFileSync(path.join(cwd, "s.png"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 800, 600]);
});

test("piped lines go through the decoder, and later lines run after a failure", () => {
  const input = iconv.encode('1 / 0\r\nprintln(“café”)\r\nprintln("€\\e[2J\\x07")', "utf-16le", { addBOM: true });
  const { stdout, stderr, status } = monotron(folder(), [], input);
  expect([stdout, status]).toEqual(["café\n?[2J•\n", 1]);
  expect(stderr).toMatch(/^error: .*\nwarning: € \(U\+20AC\).*line 3 of the input\n$/s);
});

test("each piped line is answered before the next is sent", async () => {
  const { child, seen, status } = startMonotron(folder(), []);
  child.stdin.write("6 * 7\r");
  await expect.poll(() => seen.stdout, PATIENTLY).toBe("42\n");
  child.stdin.end('\ninput("? ")\rhi');
  expect([await status, seen.stdout]).toEqual([0, "42\n? hi\n"]);
});

test("key() does not wait on an open pipe, and sees a key without a line end", async () => {
  const program = "println(key())\nk := nil\nwhile k == nil\nk := key()\nendwhile\nprintln(k)\n";
  const { child, seen, status } = startMonotron(folder({ "p.mon": program }), ["run", "p.mon"]);
  await expect.poll(() => seen.stdout, PATIENTLY).toBe("nil\n");
  child.stdin.write("A");
  expect([await status, seen.stdout]).toEqual([0, "nil\n65\n"]);
});

test("an endless program streams, and ends quietly when its reader goes", async () => {
  const { child, seen, status } = startMonotron(folder({ "p.mon": ENDLESS }), ["run", "p.mon"]);
  await expect.poll(() => seen.stdout.slice(0, 12), PATIENTLY).toBe("again\nagain\n");
  child.stdout.destroy();
  expect([await status, seen.stderr]).toEqual([0, ""]);
});

test("a save that runs out of room leaves the old file whole", async () => {
  const big = `fn f()\n${`println("${"x".repeat(100)}")\n`.repeat(50)}endfn\n`;
  const cwd = folder({ "big.mon": big, "work.mon": HELLO });
  const limited = ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, COMMAND];
  const { child, seen, status } = start(cwd, "sh", limited);
  child.stdin.end('f := load("big")\nsave("work")\n');
  expect([await status, seen.stderr]).toEqual([1, expect.stringContaining("cannot write work.mon: file too large")]);
  expect(fs.readFileSync(path.join(cwd, "work.mon"), "utf8")).toBe(HELLO);
  expect(fs.readdirSync(cwd).sort()).toEqual(["big.mon", "work.mon"]);
});

test("the first run leaves a compiled form, which later runs use if V8 takes it, and replace if not", () => {
  const built = (name: string) => fs.readFileSync(path.join(path.dirname(COMMAND), name));
  const cwd = folder({ "monotron.cjs": built("monotron.cjs"), "command.js": built("command.js"), "p.mon": HELLO });
  const run = () => execFileSync(process.execPath, ["monotron.cjs", "run", "p.mon"], { cwd, encoding: "utf8" });
  expect([run(), run()]).toEqual(["hello\n", "hello\n"]);
  const caches = fs.readdirSync(cwd).filter((name) => name.endsWith(".cache"));
  expect(caches).toEqual([expect.stringContaining(process.version)]);
  const cache = path.join(cwd, caches[0]);
  fs.truncateSync(cache, 10);
  expect(run()).toBe("hello\n");
  const { size, ino } = fs.statSync(cache);
  expect(size).toBeGreaterThan(10);
  run();
  expect(fs.statSync(cache).ino).toBe(ino);
});
