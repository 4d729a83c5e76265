// What data costs: the change in free memory, after collecting, when it is made.
import { withCommas } from "../../firmware/text/wording.ts";
import { runOnce } from "./runners.ts";
import { printTable } from "./tables.ts";

export const DATA = [
  {
    name: "1,000 integers under 100",
    atMost: 1100,
    mon: "x := []\nfor i := 0 to 999\nappend(x, i % 100)\nnext",
    py: "x = [i % 100 for i in range(1000)]",
    lua: "x = {} for i = 0, 999 do x[i + 1] = i % 100 end",
  },
  {
    name: "1,000 integers up to 10^8",
    atMost: 4100,
    mon: "x := []\nfor i := 1 to 1000\nappend(x, i * 100000)\nnext",
    py: "x = [i * 100000 for i in range(1, 1001)]",
    lua: "x = {} for i = 1, 1000 do x[i] = i * 100000 end",
  },
  {
    name: "200 strings of 8 characters, in an array",
    atMost: 3800,
    mon: "x := []\nfor i := 1 to 200\nappend(x, string(10000000 + i))\nnext",
    py: "x = [str(10000000 + i) for i in range(1, 201)]",
    lua: "x = {} for i = 1, 200 do x[i] = tostring(10000000 + i) end",
  },
  {
    name: "a dict of 200 integer pairs",
    atMost: 2100,
    mon: "x := dict()\nfor i := 1 to 200\nx[i * 100003] := i * 500009\nnext",
    py: "x = {i * 100003: i * 500009 for i in range(1, 201)}",
    lua: "x = {} for i = 1, 200 do x[i * 100003] = i * 500009 end",
  },
];

export function measuringMonotronian(make: string) {
  return `x := nil\ni := 0\nbefore := 0\nbefore := free()\n${make}\nprintln(before - free())`;
}

function measuringPython(make: string) {
  const used = "def used():\n    gc.collect()\n    return gc.mem_alloc()";
  return `import gc\n${used}\nx = before = None\nbefore = used()\n${make}\nprint(used() - before)`;
}

function measuringLua(make: string) {
  const used = 'local function used() collectgarbage() collectgarbage() return collectgarbage("count") * 1024 end';
  return `${used}\nx = false\nlocal before = used()\n${make}\nprint(math.floor(used() - before))`;
}

export async function density() {
  const rows: string[][] = [];
  for (const { name, mon, py, lua } of DATA) {
    const runs = [
      await runOnce({ runner: "Monotron", file: "data.mon", text: measuringMonotronian(mon) }),
      await runOnce({ runner: "MicroPython", file: "data.py", text: measuringPython(py) }),
      await runOnce({ runner: "wasmoon", file: "data.lua", text: measuringLua(lua) }),
    ];
    rows.push([name, ...runs.map(({ answer }) => withCommas(Number(answer)))]);
  }
  printTable("Density: bytes", [["Data", "Monotron", "MicroPython", "wasmoon"], ...rows]);
}
