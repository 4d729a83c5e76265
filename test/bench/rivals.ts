// Monotron and Lua, as both Node and a page can run them. Making the machine is not timed; reading the source is.
import { LuaFactory } from "wasmoon";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Machine } from "../../emulator/machine/machine.ts";

/** As the command's. */
const SLICE_STEPS = 200_000;

export interface Work {
  file: string;
  text: string;
  ram?: number;
}

export interface Timing {
  milliseconds: number;
  answer: string;
}

/** Gets ready, and gives what runs the work. */
export type Runner = (work: Work, print: (text: string) => void) => Promise<() => unknown>;

export function monotron(engine: "auto" | "interpreter"): Runner {
  return async ({ file, text, ram }, print) => {
    const name = file.replace(/.*\//, "");
    const machine = new Machine({ engine, ram, disk: new MemoryDisk({ [name]: text }) });
    machine.events.on("output", print);
    machine.events.on("diagnostic", ({ message }) => print(message));
    return () => {
      machine.bootInto(name);
      machine.endInput();
      while (machine.run(SLICE_STEPS) !== "ended");
    };
  };
}

/** A page must say where its WebAssembly is. */
export function wasmoon(wasmUrl?: string): Runner {
  return async ({ text }, print) => {
    const lua = await new LuaFactory(wasmUrl).createEngine();
    lua.global.set("print", (value) => print(`${value}\n`));
    return () => lua.doStringSync(text);
  };
}

/** One run, from a new machine or interpreter. */
export async function timeOnce(runner: Runner, work: Work): Promise<Timing> {
  let answer = "";
  const run = await runner(work, (text) => {
    answer += text;
  });
  const start = performance.now();
  run();
  return { milliseconds: performance.now() - start, answer: answer.trim() };
}
