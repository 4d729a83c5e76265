// Runs the built command in scratch folders.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const COMMAND = path.resolve("dist/monotron.cjs");

/** A new folder with these files, removed when the test ends. */
export function folder(files: Record<string, string | Uint8Array> = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "monotron-test-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
  return root;
}

export function monotron(cwd: string, args: string[], input: string | Uint8Array = "") {
  const { stdout, stderr, status } = spawnSync(process.execPath, [COMMAND, ...args], { cwd, input, encoding: "utf8" });
  return { stdout, stderr, status };
}

/** A process that the test talks to while it runs. */
export function start(cwd: string, program: string, args: string[], env = process.env) {
  const child = spawn(program, args, { cwd, env });
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      seen[name] += text;
    });
  }
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, seen, status: new Promise((resolve) => child.on("close", resolve)) };
}

export function startMonotron(cwd: string, args: string[]) {
  return start(cwd, process.execPath, [COMMAND, ...args]);
}

export const PATIENTLY = { timeout: 60_000, interval: 10 };
