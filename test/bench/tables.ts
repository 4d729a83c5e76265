import { withCommas } from "../../firmware/text/wording.ts";

export function ms({ milliseconds }: { milliseconds: number }) {
  return milliseconds < 100 ? milliseconds.toFixed(1) : withCommas(Math.round(milliseconds));
}

export function times(ratio: number) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

/** Prints Markdown, as docs/performance.md has it. Every column but the first holds figures. */
export function printTable(title: string, [heading, ...rows]: string[][]) {
  const widths = heading.map((_, column) => Math.max(...[heading, ...rows].map((row) => row[column].length)));
  const line = (row: string[]) =>
    `| ${row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(" | ")} |`;
  const rule = widths.map((width, column) => (column === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  console.log(`\n${title}\n\n${[heading, rule, ...rows].map(line).join("\n")}`);
}
