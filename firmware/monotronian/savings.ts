// Savings that can be worked out from the live data alone.
import { Cell, Tag, typeName } from "../memory/cells.ts";
import { ITEM_SIZES, Kind, kindFor } from "../memory/item-kinds.ts";
import { plural, shorten, withCommas } from "../text/wording.ts";
import type { Census } from "./memory/census.ts";
import { DictField } from "./memory/dicts.ts";
import { StructField } from "./memory/structs.ts";
import type { Workspace } from "./memory/workspace.ts";
import { NAME_PATTERN } from "./syntax/lexer.ts";

export interface Saving {
  readonly bytes: number;
  /** What the data is, such as "3 dicts", and then what is to be said of it. */
  readonly subject: string;
  readonly advice: string;
  /** One of the objects. */
  readonly object: number;
}

const LEAST_ITEMS = 10;
/** The odd items are at most one in this many. */
const ODD_SHARE = 10;
const MOST_FIELDS = 32;
const LONGEST_FIELDS = 60;
const FIELD_NAME = new RegExp(`^${NAME_PATTERN}$`);

/** An array whose items are wide for the sake of a few. */
function narrowing({ arrays }: Workspace, array: number): Saving | undefined {
  const length = arrays.length(array);
  const size = ITEM_SIZES[arrays.kind(array)];
  if (length < LEAST_ITEMS || size === 1) return undefined;
  const counts = new Map<string, { tag: Tag; size: number; count: number }>();
  for (let index = 0; index < length; index++) {
    const tag = arrays.tagAt(array, index);
    const own = ITEM_SIZES[kindFor(tag, arrays.payloadAt(array, index))];
    const alike = counts.get(`${tag} ${own}`) ?? { tag, size: own, count: 0 };
    counts.set(`${tag} ${own}`, alike);
    alike.count++;
  }
  const groups = [...counts.values()].sort((a, b) => a.size - b.size);
  for (const { tag, size: narrow } of groups.filter((group) => group.size < size)) {
    const odd = groups.filter((group) => group.tag !== tag || group.size > narrow);
    const oddCount = odd.reduce((sum, { count }) => sum + count, 0);
    if (oddCount * ODD_SHARE > length) continue;
    const which = odd[0]?.tag === tag ? "a large integer" : typeName(odd[0]?.tag);
    const cause = oddCount === 0 ? "an item that it once held" : `${plural(oddCount, "item")}, such as ${which}`;
    const advice = `takes ${plural(size, "byte")} an item for the sake of ${cause}, where ${narrow} would do for the rest`;
    return { bytes: length * (size - narrow), subject: `An array of ${withCommas(length)}`, advice, object: array };
  }
  return undefined;
}

/** The keys of a dict that is used as a record, and the bytes that it takes beyond a structure's. */
function asRecord({ arrays, strings }: Workspace, dict: number): { fields: string; excess: number } | undefined {
  const length = arrays.length(dict);
  if (length === 0 || length > MOST_FIELDS || arrays.kind(dict) !== Kind.Cells) return undefined;
  const fields: string[] = [];
  let size = DictField.Size + length * (Cell.Size + ITEM_SIZES[arrays.kind(dict + DictField.Values)]);
  for (let index = 0; index < length; index++) {
    const key = arrays.payloadAt(dict, index);
    if (arrays.tagAt(dict, index) !== Tag.String || strings.length(key) > LONGEST_FIELDS) return undefined;
    fields.push(strings.text(key));
    size += strings.size(key);
  }
  const excess = size - StructField.Cells - length * Cell.Size;
  return fields.every((field) => FIELD_NAME.test(field)) ? { fields: fields.sort().join(", "), excess } : undefined;
}

function structures(space: Workspace, dicts: readonly number[]): Saving[] {
  const alike = new Map<string, { count: number; bytes: number; object: number }>();
  for (const dict of dicts) {
    const record = asRecord(space, dict);
    if (!record) continue;
    const group = alike.get(record.fields) ?? { count: 0, bytes: 0, object: dict };
    alike.set(record.fields, group);
    group.count++;
    group.bytes += record.excess;
  }
  return [...alike]
    .filter(([, { count }]) => count > 1)
    .map(([fields, { count, bytes, object }]) => {
      const advice = `have the same keys, and could be a struct of (${shorten(fields, LONGEST_FIELDS)})`;
      return { bytes, subject: `${withCommas(count)} dicts`, advice, object };
    });
}

/** Of what a census has reached, the largest first. */
export function savingsIn(space: Workspace, census: Census): Saving[] {
  const narrowings = census.arrays.flatMap((array) => narrowing(space, array) ?? []);
  return [...narrowings, ...structures(space, census.dicts)].sort((a, b) => b.bytes - a.bytes);
}
