// Programs that would make the host hold much, and the command's peak size on them.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { MAX_FILE_BYTES } from "../../firmware/system/text-file.ts";

const MEGABYTE = 1e6;
const REPORTER = 'process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS * 1024)));';

export interface LargeProgram {
  file: string;
  /** Little more than it needs. */
  ram: number;
  text(): string;
}

/** As many pieces as fit. */
function filled(head: string, piece: (index: number) => string, tail = "", size = MAX_FILE_BYTES) {
  const pieces = [head];
  for (let index = 0, length = head.length + tail.length; ; index++) {
    const next = piece(index);
    length += next.length;
    if (length > size) return pieces.join("") + tail;
    pieces.push(next);
  }
}

const small = (n: number) => `fn f${n}(a)\nb := a * 3 + ${n}\nreturn b % 999\nendfn\n`;

export const LARGE_PROGRAMS = {
  "300,000 dicts of nine keys": {
    file: "p.mon",
    ram: 16 << 20,
    text: () =>
      "all := []\nfor i := 1 to 300000\nd := dict()\nfor k := 1 to 9\nd[k] := k\nnext\nappend(all, d)\nnext\n",
  },
  "4 MiB of assignments": {
    file: "p.mon",
    ram: 2_200_000,
    text: () => filled("x := 1\n", (n) => `x := (x * ${n % 97} + ${n}) % 1000\n`),
  },
  "4 MiB in one loop": {
    file: "p.mon",
    ram: 1_700_000,
    text: () =>
      filled("x := 1\na := [1, 2]\nfor k := 1 to 3\n", (n) => `if x == -${n} then break\nx := x + a[1]\n`, "next\n"),
  },
  "4 MiB of functions, each called": {
    file: "p.mon",
    ram: 2_400_000,
    text: () => filled("x := 1\n", (n) => `${small(n)}x := f${n}(x)\n`),
  },
  "4 MiB of globals": { file: "p.mon", ram: 9_000_000, text: () => filled("", (n) => `g${n.toString(16)}:=1\n`) },
  "1 MB of hot functions": {
    file: "p.mon",
    ram: 520_000,
    text: () => filled("x := 1\n", (n) => `${small(n)}for i := 1 to 500\nx := f${n}(x)\nnext\n`, "", MEGABYTE),
  },
  "4 MiB of f-flat-minor's words": {
    file: "p.ff",
    ram: 3_800_000,
    text: () => filled("", (n) => `w${n}: ${n} dup + drop ; w${n}\n`),
  },
  "3,000 hot Forth words": {
    file: "p.fth",
    ram: 320_000,
    text: () =>
      Array.from(
        { length: 3000 },
        (_, n) => `: W${n} 0 3000 0 DO I ${n} + 3 * 7 AND + DUP 5 > IF 1+ ELSE 2 + THEN LOOP DROP ; W${n}\n`,
      ).join(""),
  },
} satisfies Record<string, LargeProgram>;

/** In megabytes: the peak resident size of `monotron run`, and what it is promised to stay under. */
export function hostMemory({ file, ram, text }: LargeProgram) {
  const root = mkdtempSync(path.join(tmpdir(), "monotron-memory-"));
  try {
    writeFileSync(path.join(root, file), text());
    writeFileSync(path.join(root, "report.cjs"), REPORTER);
    const args = ["-r", "./report.cjs", path.resolve("dist/monotron.cjs"), "run", file, "--ram", String(ram)];
    const { status, output } = spawnSync(process.execPath, args, {
      cwd: root,
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    });
    if (status !== 0) throw new Error(`it ended with ${status}: ${output[2]}`);
    return { peak: Number(output[3]) / MEGABYTE, limit: 100 + (10 * ram) / MEGABYTE };
  } finally {
    rmSync(root, { recursive: true });
  }
}
