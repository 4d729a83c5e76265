// The colours of a listing. The pieces of a line are the same as the editor's.
import { tint } from "../console/pager.ts";
import { Colour } from "../devices/screen.ts";
import { formatLine, type ListedLine } from "../monotronian/syntax/lister.ts";
import { MONOTRONIAN_SPELLING } from "../monotronian/syntax/spelling.ts";
import { Marking, type Role } from "../system/spelling.ts";
import { printable } from "../text/cp850.ts";

/** Blue and red are hard to read on black. */
const INKS: Partial<Record<Role, Colour>> = {
  keyword: Colour.Yellow,
  string: Colour.Green,
  number: Colour.Magenta,
  comment: Colour.Cyan,
};

export function colouredLine({ line, indent }: ListedLine, outdent = 0): string {
  const text = formatLine(line, indent - outdent);
  let shown = "";
  let done = 0;
  for (const { start, end, role } of new Marking(text, MONOTRONIAN_SPELLING).marks) {
    const ink = INKS[role];
    if (ink === undefined) continue;
    shown += printable(text.slice(done, start)) + tint(ink, printable(text.slice(start, end)));
    done = end;
  }
  return shown + printable(text.slice(done));
}
