// Which font the screen is drawn in: 256 glyphs of 16 bytes, top line first, the leftmost pixel in the highest bit.
// A font in RAM is the user's own array, not a copy, so a change to an item shows at once.
import { FONT_SIZE, ROM_FONT, ROM_TELETEXT_FONT } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";
import { ArrayField } from "../memory/array-header.ts";
import { Cell, Tag } from "../memory/cells.ts";
import { ITEM_SIZES, Kind } from "../memory/item-kinds.ts";
import { VIDEO } from "./video-registers.ts";

export enum RomFont {
  CodePage,
  Teletext,
}

export const FONT_CELL = VIDEO.font * Int32Array.BYTES_PER_ELEMENT;

export class Font {
  constructor(private readonly ram: Ram) {}

  get isInRam(): boolean {
    return this.ram.bytes[FONT_CELL] === Tag.Array;
  }

  get isTeletext(): boolean {
    return !this.isInRam && this.payload === RomFont.Teletext;
  }

  /** Whether it is an array between these offsets. */
  isIn(start: number, end: number): boolean {
    return this.isInRam && this.payload >= start && this.payload < end;
  }

  useRom(font: RomFont): void {
    this.set(Tag.Integer, font);
  }

  useArray(array: number): void {
    this.set(Tag.Array, array);
  }

  /** Fills `glyphs`. An array may have changed since it was chosen: what it lacks is blank, and wide items are cut. */
  read(rom: Uint8Array, glyphs: Uint8Array): void {
    const { bytes, view, end } = this.ram;
    if (!this.isIn(0, end - ArrayField.Size + 1)) {
      const start = this.isTeletext ? ROM_TELETEXT_FONT : ROM_FONT;
      glyphs.set(rom.subarray(start, start + FONT_SIZE));
      return;
    }
    const array = this.payload;
    const kind = bytes[array];
    const length = view.getInt32(array, true) >>> 8;
    const first = view.getInt32(array + ArrayField.Items, true) + (kind === Kind.Cells ? Cell.Payload : 0);
    for (let index = 0; index < FONT_SIZE; index++) {
      glyphs[index] = index < length ? bytes[first + index * ITEM_SIZES[kind]] : 0;
    }
  }

  private get payload(): number {
    return this.ram.view.getInt32(FONT_CELL + Cell.Payload, true);
  }

  private set(tag: Tag, payload: number): void {
    this.ram.bytes[FONT_CELL] = tag;
    this.ram.view.setInt32(FONT_CELL + Cell.Payload, payload, true);
  }
}
