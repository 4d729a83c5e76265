// How two versions of a text line up.

function sharedEnds<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let head = 0;
  while (head < most && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}

/** The one change that turns a text into another, and leaves the cursor and the marks around it alone. */
export function changeBetween(old: string, text: string): { from: number; to: number; insert: string } {
  const { head, tail } = sharedEnds(old, text);
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

/** Where a line of one version is in another, counting from 1. Undefined if it has gone. */
export function lineAcross(from: string, to: string, line: number): number | undefined {
  if (from === to) return line;
  const [before, after] = [from.split("\n"), to.split("\n")];
  const { head, tail } = sharedEnds(before, after);
  if (line <= head) return line;
  if (line > before.length - tail) return line + after.length - before.length;
  // Among the lines that changed, the nth with some text is taken for the nth with that text.
  const alike = (lines: string[]): number[] =>
    lines.flatMap((text, index) => (index >= head && text.trim() === before[line - 1].trim() ? [index + 1] : []));
  return alike(after)[alike(before).indexOf(line)] ?? (before.length === after.length ? line : undefined);
}
