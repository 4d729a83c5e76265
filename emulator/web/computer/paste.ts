import { COLUMNS } from "../../../firmware/board/memory-map.ts";
import { decodeFile } from "../../../firmware/system/text-file.ts";
import { type DecodedText, shebangLength } from "../../../firmware/text/decoder.ts";

const NUMBERED = /^[ \u00a0]*(\d{2,}):(?:[ \u00a0]|$)/;
/** What comes along when a listing is copied off the screen: the command, the heading and the next prompt. */
const AROUND_A_LISTING = /^(?:\$(?: list\b.*)?|Listing [\d,]+ lines? of .*|)\s*$/i;

/** Pasted text as it is to be typed. Throws a `ProgramError` for what would be refused as a file. */
export function decodePaste(pasted: string): DecodedText {
  const { text, warnings } = decodeFile("the pasted text", new TextEncoder().encode(pasted));
  const body = text.slice(shebangLength(text));
  const lines = withoutListingNumbers(body.split("\n")) ?? body.split("\n");
  // One line may be part of a line. Several are a program, whose last line may lack its end.
  const lacksEnd = body.includes("\n") && lines.at(-1) !== "";
  return { text: lines.join("\n") + (lacksEnd ? "\n" : ""), warnings };
}

/** Undefined unless the rows are a listing. A line that the screen wrapped is joined up again. */
function withoutListingNumbers(rows: string[]): string[] | undefined {
  const lines: string[] = [];
  let first = "";
  let expected: number | undefined;
  let above = "";
  for (const row of rows) {
    const match = NUMBERED.exec(row);
    const number = Number(match?.[1]);
    // Each function counts from 1, and the top level counts on between them.
    if (match && (number === (expected ?? number) || number <= lines.length + 1)) {
      lines.push(row.slice(match[0].length));
      first ||= match[1];
      expected = number + 1;
    } else if (!AROUND_A_LISTING.test(row)) {
      // The screen's text has no trailing spaces, so a full row may look one short.
      if (lines.length === 0 || above.length < COLUMNS - 1 || above.length > COLUMNS) return undefined;
      lines[lines.length - 1] += " ".repeat(COLUMNS - above.length) + row;
    }
    above = row;
  }
  // On its own, "12: 30" is more likely an answer to a program.
  return lines.length > 1 || first.startsWith("0") ? lines : undefined;
}
