// Monotronian and the guests against their peers, and the command's start-up.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ms, printTable, times } from "./tables.ts";
import { checkAgreement, geometricMean, median, RUNS, time, timeCommand } from "./timing.ts";

const WORKLOADS = ["recursion", "integers", "sieve", "sort", "floats", "strings", "dict", "objects"];
const RUNNERS = [
  ["Monotron", "mon"],
  ["interpreter", "mon"],
  ["wasmoon", "lua"],
  ["MicroPython", "py"],
  ["JavaScript", "js"],
] as const;
const GUEST_TASKS = [
  ["Forth, fib(32)", "fib.fth", "fib.fs"],
  ["Forth, sieve", "sieve.fth", "sieve.fs"],
  ["Rottent, fib(27)", "fib.rtn", "fib.py"],
  ["Rottent, sieve", "sieve.rtn", "sieve.py"],
  ["f-flat-minor, fib(27)", "fib.ff", "fib.py"],
  ["f-flat-minor, loop", "loop.ff", "loop.py"],
  ["Scotty, a million calls", "calls.scotty", "calls.py"],
];
const STARTS = 41;

export function kernels() {
  const results = WORKLOADS.map((name) => {
    const timings = RUNNERS.map(([runner, type]) => time({ runner, file: `test/bench/workloads/${name}.${type}` }));
    checkAgreement(name, timings);
    const [translated, interpreted, lua, python] = timings.map(({ milliseconds }) => milliseconds);
    return { name, timings, ratios: [lua / translated, python / interpreted] };
  });
  const means = [0, 1].map((column) => geometricMean(results.map(({ ratios }) => ratios[column])));
  printTable("Kernels: milliseconds, and how many times as fast", [
    ["Work", ...RUNNERS.map(([runner]) => runner), "Monotron to wasmoon", "interpreter to MicroPython"],
    ...results.map(({ name, timings, ratios }) => [name, ...timings.map(ms), ...ratios.map(times)]),
    ["geometric mean", ...RUNNERS.map(() => ""), ...means.map(times)],
  ]);
}

/** Less the time that gforth takes to start. */
function timeGforth(file: string) {
  const runs = (args: string[]) => Array.from({ length: RUNS }, () => timeCommand("gforth", args));
  const [work, start] = [runs([file]), runs(["-e", "bye"])];
  const [whole, empty] = [work, start].map((timings) => median(timings.map(({ milliseconds }) => milliseconds)));
  return { milliseconds: whole - empty, answer: work[0].answer };
}

export function guests() {
  const hasGforth = spawnSync("gforth", ["-e", "bye"]).status === 0;
  const rows = GUEST_TASKS.map(([task, ...names]) => {
    const [file, peerFile] = names.map((name) => `test/bench/guests/${name}`);
    const ours = time({ runner: "Monotron", file });
    const isForth = peerFile.endsWith(".fs");
    if (isForth && !hasGforth) return [task, ms(ours), "no gforth on PATH", "", ""];
    const peer = isForth ? timeGforth(peerFile) : time({ runner: "MicroPython", file: peerFile });
    checkAgreement(task, [ours, peer]);
    return [task, ms(ours), isForth ? "gforth" : "MicroPython", ms(peer), times(ours.milliseconds / peer.milliseconds)];
  });
  printTable("The guests: milliseconds", [["Work", "Monotron", "Peer", "Its time", "Ours over its"], ...rows]);
}

export function startup() {
  const folder = mkdtempSync(join(tmpdir(), "monotron-bench-"));
  const file = join(folder, "one.mon");
  writeFileSync(file, "println(6 * 7)\n");
  const commands = [
    ["dist/monotron.cjs", "run", file],
    ["-e", "0"],
  ];
  // In turns, so that a change of load falls on both.
  const turns = Array.from({ length: STARTS }, () => commands.map((args) => timeCommand(process.execPath, args)));
  rmSync(folder, { recursive: true });
  checkAgreement("start-up", [turns[0][0], { milliseconds: 0, answer: "42" }]);
  const [ours, node] = [0, 1].map((which) => median(turns.map((turn) => turn[which].milliseconds)));
  printTable("Start-up: milliseconds", [
    ["Work", "monotron run", "node -e 0", "Ours over its"],
    ["a one-line file", ms({ milliseconds: ours }), ms({ milliseconds: node }), times(ours / node)],
  ]);
}
