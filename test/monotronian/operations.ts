// `npx tsx test/monotronian/operations.ts FILE [FUNCTION]` prints the operations of a function, or of the top level.
import { readFileSync } from "node:fs";
import { WORKSPACE_REGISTERS } from "../../firmware/board/memory-map.ts";
import { disassemble } from "../../firmware/monotronian/plan/disassembler.ts";
import { Runtime } from "../../firmware/monotronian/runtime.ts";
import { boot } from "../support/harness.ts";

export function operationsOf(text: string, name?: string) {
  const rig = boot({ files: { "p.mon": text }, ram: 1 << 24 }).type('load("p")\n');
  if (rig.diagnostics.some(({ kind }) => kind !== "warning")) throw new Error(rig.errors);
  const { plans, space } = new Runtime(rig.machine.firmware.system, WORKSPACE_REGISTERS, () => []).engine;
  if (name !== undefined && !space.code.functions.has(name)) throw new Error(`there is no function named ${name}`);
  return disassemble(space, name === undefined ? plans.topLevel : plans.routineOf(plans.binding(name)));
}

if (process.argv[1] === import.meta.filename) {
  console.log(operationsOf(readFileSync(process.argv[2], "utf8"), process.argv[3]).join("\n"));
}
