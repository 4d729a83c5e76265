// The forms that an array keeps its items in. It starts in the narrowest that holds them, and widens on demand.
import { Cell, Tag } from "./cells.ts";

/** `Tiny` and `Small` can still become signed or unsigned without growing. */
export enum Kind {
  Tiny,
  Unsigned8,
  Signed8,
  Small,
  Unsigned16,
  Signed16,
  Signed32,
  Float,
  Boolean,
  Char,
  Cells,
}

export interface ItemForm {
  readonly size: number;
  /** Of every item; `Unset` where each has its own. */
  readonly tag: Tag;
  readonly least: number;
  readonly most: number;
}

function form(size: number, tag: Tag, least = -(2 ** 31), most = 2 ** 31 - 1): ItemForm {
  return { size, tag, least, most };
}

/** In the order of `Kind`. */
export const FORMS: readonly ItemForm[] = [
  form(1, Tag.Integer, 0, 0x7f),
  form(1, Tag.Integer, 0, 0xff),
  form(1, Tag.Integer, -0x80, 0x7f),
  form(2, Tag.Integer, 0, 0x7fff),
  form(2, Tag.Integer, 0, 0xffff),
  form(2, Tag.Integer, -0x8000, 0x7fff),
  form(4, Tag.Integer),
  form(4, Tag.Float),
  form(1, Tag.Boolean),
  form(1, Tag.Char),
  form(Cell.Size, Tag.Unset),
];

export const ITEM_SIZES = Uint8Array.from(FORMS, ({ size }) => size);
export const ITEM_TAGS = Uint8Array.from(FORMS, ({ tag }) => tag);

export const LEAST_ITEMS = Int32Array.from(FORMS, ({ least }) => least);
export const MOST_ITEMS = Int32Array.from(FORMS, ({ most }) => most);

/** Whether an array of this kind takes the value as it is. */
export function holds(kind: Kind, tag: Tag, payload: number): boolean {
  return (
    kind === Kind.Cells || (ITEM_TAGS[kind] === tag && payload >= LEAST_ITEMS[kind] && payload <= MOST_ITEMS[kind])
  );
}

const JOINS = Uint8Array.from(
  FORMS.flatMap((a) =>
    FORMS.map((b) => {
      if (a.tag !== b.tag) return Kind.Cells;
      const [least, most] = [Math.min(a.least, b.least), Math.max(a.most, b.most)];
      return FORMS.findIndex((wide) => wide.tag === a.tag && wide.least <= least && wide.most >= most);
    }),
  ),
);

/** The narrowest kind that holds the items of both. */
export function joinKinds(a: Kind, b: Kind): Kind {
  return JOINS[a * (Kind.Cells + 1) + b];
}

export function kindFor(tag: Tag, payload: number): Kind {
  if (tag === Tag.Integer) return integerKind(payload);
  if (tag === Tag.Float) return Kind.Float;
  if (tag === Tag.Boolean) return Kind.Boolean;
  return tag === Tag.Char ? Kind.Char : Kind.Cells;
}

/** For integers from `least`, which is at most 0, to `most`, which is at least 0. */
export function kindForRange(least: number, most: number): Kind {
  return least === 0 ? integerKind(most) : joinKinds(integerKind(least), integerKind(most));
}

function integerKind(value: number): Kind {
  if (value < 0) {
    if (value >= -0x80) return Kind.Signed8;
    return value >= -0x8000 ? Kind.Signed16 : Kind.Signed32;
  }
  if (value <= 0xff) return value <= 0x7f ? Kind.Tiny : Kind.Unsigned8;
  if (value <= 0xffff) return value <= 0x7fff ? Kind.Small : Kind.Unsigned16;
  return Kind.Signed32;
}
