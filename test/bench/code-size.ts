// What the workloads' code takes: as text, as tokens, and as Lua's bytecode.
import { readdirSync, readFileSync } from "node:fs";
import { LuaFactory } from "wasmoon";
import { Machine } from "../../emulator/machine/machine.ts";
import { withCommas } from "../../firmware/text/wording.ts";
import { printTable } from "./tables.ts";

const FOLDERS = ["test/bench/workloads", "test/bench/programs"];

/** Without indentation, blank lines or comments on lines of their own. */
function bare(text: string) {
  return text.replace(/^ *(?:#.*)?\n|^ +/gm, "");
}

function tokensOf(program: string, tokens: "plain" | "short") {
  const machine = new Machine({ tokens });
  if (!machine.boot({ program, draft: "", history: [] })) throw new Error("a workload does not load");
  return machine.firmware.work.size;
}

export async function codeSize() {
  const lua = await new LuaFactory().createEngine();
  const files = FOLDERS.flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
  const rows = files
    .filter((file) => file.endsWith(".mon"))
    .map((file) => {
      const text = bare(readFileSync(file, "utf8"));
      lua.global.set("source", readFileSync(file.replace(/mon$/, "lua"), "utf8"));
      const bytecode = lua.doStringSync("return #string.dump(assert(load(source)), true)");
      const sizes = [text.length, tokensOf(text, "plain"), tokensOf(text, "short"), bytecode];
      return { name: file.replace(/.*\/|\.mon$/g, ""), sizes };
    });
  const totals = rows[0].sizes.map((_, column) => rows.reduce((sum, { sizes }) => sum + sizes[column], 0));
  printTable("Code size: bytes", [
    ["Work", "Text", "Plain tokens", "Short tokens", "Lua's stripped bytecode"],
    ...[...rows, { name: "in all", sizes: totals }].map(({ name, sizes }) => [name, ...sizes.map(withCommas)]),
  ]);
}
