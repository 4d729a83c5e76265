import { printable } from "../../firmware/text/cp850.ts";
import { withCommas } from "../../firmware/text/wording.ts";

/** Undefined is a figure that does not exist. */
export type Cell = string | number | undefined;

const GUTTER = "  ";
const FORMULA_START = /^[=+\-@]/;

/** Lines of aligned columns. A column that holds a figure is aligned to the right. */
export function alignColumns(rows: readonly (readonly Cell[])[]): string[] {
  const texts = rows.map((row) => row.map(textOf));
  const widths = (texts[0] ?? []).map((_, column) => Math.max(...texts.map((row) => row[column].length)));
  const isFigures = widths.map((_, column) => rows.some((row) => typeof row[column] !== "string"));
  const pad = (text: string, column: number): string =>
    isFigures[column] ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return texts.map((row) => row.map(pad).join(GUTTER).trimEnd());
}

export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(csvField).join(",")}\n`).join("");
}

function textOf(cell: Cell): string {
  return typeof cell === "number" ? withCommas(cell) : printable(cell ?? "-");
}

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function csvField(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = printable(FORMULA_START.test(cell) ? `'${cell}` : cell);
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
