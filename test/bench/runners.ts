// Each way to run a program under Node.
import { readFileSync } from "node:fs";
import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript";
import { monotron, type Runner, timeOnce, wasmoon } from "./rivals.ts";

export interface Job {
  runner: keyof typeof RUNNERS;
  file: string;
  /** In place of the file's text. */
  text?: string;
  ram?: number;
}

const RUNNERS = {
  Monotron: monotron("auto"),
  interpreter: monotron("interpreter"),
  wasmoon: wasmoon(),
  async MicroPython({ text }, print) {
    const python = await loadMicroPython({ stdout: (line) => print(`${line}\n`) });
    return () => python.runPython(text);
  },
  async JavaScript({ text }, print) {
    return () => new Function("console", text)({ log: (value) => print(`${value}\n`) });
  },
} satisfies Record<string, Runner>;

export function runOnce(job: Job) {
  return timeOnce(RUNNERS[job.runner], { ...job, text: job.text ?? readFileSync(job.file, "utf8") });
}
