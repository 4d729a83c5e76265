// Errors and warnings as text: in 48 columns for the screen, and as FILE:LINE lines for standard error.
import type { Diagnostic } from "../board/errors.ts";
import { COLUMNS } from "../board/memory-map.ts";
import { attributeOf, Colour } from "../devices/screen.ts";
import { printable } from "../text/cp850.ts";
import { wrap } from "../text/wording.ts";
import type { Console } from "./console.ts";

const INDENT = "  ";
const STREAM_WIDTH = 100;
const ERROR_LABEL = "Error:";
const ELLIPSIS = "...";

function severityOf({ kind }: Diagnostic): string {
  return kind === "warning" ? "warning" : "error";
}

function filePlace({ file, line }: Diagnostic): string | undefined {
  if (file === undefined) return undefined;
  return line === undefined ? file : `${file}:${line}`;
}

/** The offending line, and a mark under the place; a long line is cut to the part around the mark. */
function excerpt({ source, column }: Diagnostic, width: number): string[] {
  const text = printable(source ?? "").trim();
  if (source === undefined || text === "") return [];
  if (column === undefined) return wrap(text, width).slice(0, 6);
  const mark = Math.max(column - (source.length - printable(source).trimStart().length), 0);
  const from = Math.max(Math.min(mark - (width >> 1), text.length + 1 - width), 0);
  let shown = text.slice(from, from + width);
  if (from > 0) shown = ELLIPSIS + shown.slice(ELLIPSIS.length);
  if (from + width < text.length) shown = shown.slice(0, -ELLIPSIS.length) + ELLIPSIS;
  return [shown, `${" ".repeat(Math.min(mark - from, width - 1))}^`];
}

/** Without a final newline. Free of control codes, whatever the program or the file's name held. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { message, within, notes = [] } = diagnostic;
  const heading = [filePlace(diagnostic), severityOf(diagnostic), message].filter(Boolean).join(": ");
  const details = [...(within ? [`in ${within}`] : []), ...excerpt(diagnostic, STREAM_WIDTH), ...notes];
  return [heading, ...details.map((line) => INDENT + line)].map(printable).join("\n");
}

/** Red catches the eye as a background, but is hard to read as text. */
function showLabel(console: Console, label: string): void {
  const { attribute } = console;
  console.attribute = attributeOf(Colour.White, Colour.Red);
  console.show(label);
  console.attribute = attribute;
}

export function showDiagnostic(console: Console, diagnostic: Diagnostic): void {
  const { kind, message, within, notes = [] } = diagnostic;
  const show = (colour: Colour, rows: string[], label = ""): void =>
    console.inColour(colour, () => {
      for (const [index, row] of rows.entries()) {
        console.clearRow();
        if (index === 0) showLabel(console, label);
        console.show(`${printable(index === 0 ? row.slice(label.length) : row)}\n`);
      }
    });
  const place = [within, filePlace(diagnostic)].filter(Boolean).join(", ");
  console.freshLine();
  if (kind === "break") show(Colour.Yellow, ["Break"]);
  else if (kind === "warning") show(Colour.Yellow, wrap(`Warning: ${message}`, COLUMNS, INDENT));
  else show(Colour.White, wrap(`${ERROR_LABEL} ${message}`, COLUMNS, INDENT), ERROR_LABEL);
  if (place) show(Colour.Cyan, wrap(`${INDENT}in ${place}`, COLUMNS, INDENT));
  show(
    Colour.White,
    excerpt(diagnostic, COLUMNS - INDENT.length).map((row) => INDENT + row),
  );
  for (const note of notes) show(Colour.Cyan, wrap(INDENT + note, COLUMNS, INDENT));
}
