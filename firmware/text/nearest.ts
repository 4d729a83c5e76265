// Finds the name that a slip was most likely meant to be.

/** Longer names are compared only for their letter case. */
const LONGEST_COMPARED = 40;

/** In letters added, dropped, changed, or swapped with the next. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= a.length; row++) {
    rows.push([row]);
    for (let column = 1; column <= b.length; column++) {
      const changed = rows[row - 1][column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swapped = isSwap ? rows[row - 2][column - 2] + 1 : changed;
      rows[row].push(Math.min(rows[row - 1][column] + 1, rows[row][column - 1] + 1, changed, swapped));
    }
  }
  return rows[a.length][b.length];
}

/** The first of the nearest, if any is near enough to be worth suggesting. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let allowed = typed.length > LONGEST_COMPARED ? 0 : Math.min(Math.floor(typed.length / 3), 3);
  let best: string | undefined;
  for (const name of names) {
    const lowerCase = name.toLowerCase();
    if (name === typed || Math.abs(name.length - typed.length) > allowed) continue;
    if (lowerCase === wanted) return name;
    const found = allowed > 0 ? distance(wanted, lowerCase) : Number.POSITIVE_INFINITY;
    if (found > allowed) continue;
    best = name;
    allowed = found - 1;
  }
  return best;
}

/** For the end of a message; empty if nothing is near. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  const name = nearest(typed, names);
  return name === undefined ? "" : `: did you mean ${name}?`;
}
