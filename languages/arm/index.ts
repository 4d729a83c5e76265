import type { Program } from "../../firmware/guest.ts";
import { Application, CYCLES_PER_FRAME } from "./guest.ts";
import { checkImage, isMeantToRun } from "./image.ts";
import { romTable } from "./rom/layout.ts";

export const arm: Program = {
  name: "arm",
  title: "ARM",
  summary:
    "Applications for the real Monotron, Jonathan Pallant's: machine code for its Cortex-M4, built from C or Rust. They are .bin files, and run starts one.",
  extensions: [".bin"],
  help: [],
  example: 'run("fib.bin")',
  machineCode: { check: checkImage, isMeant: isMeantToRun, cyclesPerFrame: CYCLES_PER_FRAME },
  rom: romTable,
  attach: (system, grant) => new Application(system, grant),
};
