// One place in the program where a literal is a key, as in `p["x"]`. Dicts made alike have it at the same position, so
// that is tried first. Each use checks it, so it can never be stale.
import { ArrayField } from "../../memory/array-header.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { Kind } from "../../memory/item-kinds.ts";
import type { Dicts } from "./dicts.ts";
import { headMask } from "./short-text.ts";
import type { Workspace } from "./workspace.ts";

const WORD = 4;
const FEW_KEYS = 8;

export class LiteralKey {
  private position = 0;
  private readonly view: DataView;
  private readonly dicts: Dicts;
  /** Its length byte and characters: how many, and their first word without what lies beyond them. */
  private readonly size: number;
  private readonly mask: number;
  private readonly head: number;

  constructor(
    { view, dicts, strings }: Workspace,
    private readonly literal: number,
  ) {
    this.view = view;
    this.dicts = dicts;
    this.size = strings.size(literal);
    this.mask = headMask(this.size);
    this.head = view.getInt32(literal, true) & this.mask;
  }

  positionIn(dict: number): number {
    const { view, position } = this;
    const shape = view.getInt32(dict, true);
    if ((shape & 0xff) !== Kind.Cells || position >= shape >>> 8) return this.search(dict);
    const cell = view.getInt32(dict + ArrayField.Items, true) + position * Cell.Size;
    if (view.getUint8(cell) !== Tag.String) return this.search(dict);
    const key = view.getInt32(cell + Cell.Payload, true);
    let differences = (view.getInt32(key, true) & this.mask) ^ this.head;
    for (let at = this.size - WORD; at > 0 && differences === 0; at -= WORD) {
      differences = view.getInt32(key + at, true) ^ view.getInt32(this.literal + at, true);
    }
    return differences === 0 ? position : this.search(dict);
  }

  /** A record that is being built has a few keys, and none starts as this one does. */
  private isPlainlyAbsent(dict: number): boolean {
    const { view } = this;
    const shape = view.getInt32(dict, true);
    const length = shape >>> 8;
    if (length > FEW_KEYS || (shape & 0xff) !== Kind.Cells) return length === 0;
    const first = view.getInt32(dict + ArrayField.Items, true);
    for (let cell = first; cell < first + length * Cell.Size; cell += Cell.Size) {
      if (view.getUint8(cell) !== Tag.String) return false;
      if ((view.getInt32(view.getInt32(cell + Cell.Payload, true), true) & this.mask) === this.head) return false;
    }
    return true;
  }

  private search(dict: number): number {
    if (this.isPlainlyAbsent(dict)) return -1;
    const position = this.dicts.stringPosition(dict, this.literal);
    if (position >= 0) this.position = position;
    return position;
  }
}
