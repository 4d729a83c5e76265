// Which font the screen is drawn in: 256 glyphs of 16 bytes, top line first, the leftmost pixel in the highest bit.
// A font in RAM is the user's own array, not a copy, so a change to an item shows at once.
import { FONT_SIZE, ROM_FONT } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";
import { ArrayField } from "../memory/array-header.ts";
import { Cell, Tag } from "../memory/cells.ts";
import { ITEM_SIZES, Kind } from "../memory/item-kinds.ts";
import { glyphOf } from "../text/cp850.ts";
import { FIRST_BLOCK_GLYPH, inOtherOrder, sextantOf } from "./teletext.ts";
import { VIDEO } from "./video-registers.ts";

export enum RomFont {
  CodePage,
  Teletext,
  /** The same blocks, in the real machine's order. */
  RealTeletext,
}

export function addressOf(font: RomFont): number {
  return ROM_FONT + font * FONT_SIZE;
}

/** A glyph as Unicode. */
export function characterIn(font: RomFont, glyph: number): string {
  if (font === RomFont.CodePage || glyph < FIRST_BLOCK_GLYPH) return glyphOf(glyph);
  return sextantOf(font === RomFont.RealTeletext ? inOtherOrder(glyph) : glyph);
}

/** In place of a cell's tag, for an application's font: 4,096 plain bytes, which no collector follows. */
const PLAIN_BYTES = Tag.Float;

export const FONT_CELL = VIDEO.font * Int32Array.BYTES_PER_ELEMENT;

export class Font {
  constructor(private readonly ram: Ram) {}

  get isInRam(): boolean {
    return this.tag === Tag.Array || this.tag === PLAIN_BYTES;
  }

  /** The font in ROM that is chosen, or that stands in for one in RAM. */
  get inRom(): RomFont {
    return !this.isInRam && this.payload in RomFont ? this.payload : RomFont.CodePage;
  }

  get isTeletext(): boolean {
    return this.inRom !== RomFont.CodePage;
  }

  /** Whether it is an array between these offsets. */
  isIn(start: number, end: number): boolean {
    return this.tag === Tag.Array && this.payload >= start && this.payload < end;
  }

  useRom(font: RomFont): void {
    this.set(Tag.Integer, font);
  }

  useArray(array: number): void {
    this.set(Tag.Array, array);
  }

  useBytes(start: number): void {
    this.set(PLAIN_BYTES, start);
  }

  /** Fills `glyphs`. An array may have changed since it was chosen: what it lacks is blank, and wide items are cut. */
  read(rom: Uint8Array, glyphs: Uint8Array): void {
    const { bytes, view, end } = this.ram;
    if (this.tag === PLAIN_BYTES) {
      glyphs.fill(0).set(bytes.subarray(this.payload, this.payload + FONT_SIZE).subarray(0, FONT_SIZE));
      return;
    }
    if (!this.isIn(0, end - ArrayField.Size + 1)) {
      const start = addressOf(this.inRom);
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

  private get tag(): Tag {
    return this.ram.bytes[FONT_CELL];
  }

  private get payload(): number {
    return this.ram.view.getInt32(FONT_CELL + Cell.Payload, true);
  }

  private set(tag: Tag, payload: number): void {
    this.ram.bytes[FONT_CELL] = tag;
    this.ram.view.setInt32(FONT_CELL + Cell.Payload, payload, true);
  }
}
