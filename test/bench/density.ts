// What data costs: the change in free memory, after collecting, when it is made.
import { withCommas } from "../../firmware/text/wording.ts";
import { DATA, measuringMonotronian } from "./data.ts";
import { runOnce } from "./runners.ts";
import { printTable } from "./tables.ts";

function measuringPython(make: string, prelude = "") {
  const used = "def used():\n    gc.collect()\n    return gc.mem_alloc()";
  return `import gc\n${prelude}${used}\nx = before = None\nbefore = used()\n${make}\nprint(used() - before)`;
}

function measuringLua(make: string) {
  const used = 'local function used() collectgarbage() collectgarbage() return collectgarbage("count") * 1024 end';
  return `${used}\nx = false\nlocal before = used()\n${make}\nprint(math.floor(used() - before))`;
}

export async function density() {
  const rows: string[][] = [];
  for (const { name, mon, py, pyPrelude, lua } of DATA) {
    const runs = [
      await runOnce({ runner: "Monotron", file: "data.mon", text: measuringMonotronian(mon) }),
      await runOnce({ runner: "MicroPython", file: "data.py", text: measuringPython(py, pyPrelude) }),
      await runOnce({ runner: "wasmoon", file: "data.lua", text: measuringLua(lua) }),
    ];
    rows.push([name, ...runs.map(({ answer }) => withCommas(Number(answer)))]);
  }
  printTable("Density: bytes", [["Data", "Monotron", "MicroPython", "wasmoon"], ...rows]);
}
