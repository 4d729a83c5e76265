// The command's peak size, on programs that are given little more RAM than they need.
import { withCommas } from "../../firmware/text/wording.ts";
import { hostMemory, LARGE_PROGRAMS } from "../support/large-programs.ts";
import { printTable } from "./tables.ts";

export function memory() {
  const rows = Object.entries(LARGE_PROGRAMS).map(([name, program]) => {
    const { peak, limit } = hostMemory(program);
    return [name, withCommas(program.ram), peak.toFixed(0), limit.toFixed(0)];
  });
  printTable("The host's memory: megabytes", [["Program", "RAM, bytes", "Peak", "Limit"], ...rows]);
}
