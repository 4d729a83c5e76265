// Each way to run a program. Making the machine or the interpreter is not timed; reading the source is.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript";
import { LuaFactory } from "wasmoon";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Machine } from "../../emulator/machine/machine.ts";

/** As the command's. */
const SLICE_STEPS = 200_000;

export interface Job {
  runner: keyof typeof RUNNERS;
  file: string;
  /** In place of the file's text. */
  text?: string;
  ram?: number;
}

type Print = (text: string) => void;

function monotron(engine: "auto" | "interpreter") {
  return async (text: string, print: Print, { file, ram }: Job) => {
    const machine = new Machine({ engine, ram, disk: new MemoryDisk({ [basename(file)]: text }) });
    machine.events.on("output", print);
    machine.events.on("diagnostic", ({ message }) => print(message));
    return () => {
      machine.bootInto(basename(file));
      machine.endInput();
      while (machine.run(SLICE_STEPS) !== "ended");
    };
  };
}

const RUNNERS = {
  Monotron: monotron("auto"),
  interpreter: monotron("interpreter"),
  async wasmoon(text: string, print: Print) {
    const lua = await new LuaFactory().createEngine();
    lua.global.set("print", (value) => print(`${value}\n`));
    return () => lua.doStringSync(text);
  },
  async MicroPython(text: string, print: Print) {
    const python = await loadMicroPython({ stdout: (line) => print(`${line}\n`) });
    return () => python.runPython(text);
  },
  async JavaScript(text: string, print: Print) {
    return () => new Function("console", text)({ log: (value) => print(`${value}\n`) });
  },
};

/** One run, from a new machine or interpreter. */
export async function runOnce(job: Job) {
  let answer = "";
  const print = (text: string) => {
    answer += text;
  };
  const run = await RUNNERS[job.runner](job.text ?? readFileSync(job.file, "utf8"), print, job);
  const start = performance.now();
  run();
  return { milliseconds: performance.now() - start, answer: answer.trim() };
}
