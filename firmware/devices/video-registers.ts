import { registersIn, VIDEO_REGISTERS } from "../board/memory-map.ts";

export const VIDEO = registersIn(VIDEO_REGISTERS, [
  "bitmapStart",
  "bitmapLines",
  /** Two words, for a cell: the number of a font in ROM, or an array. */
  "font",
  "fontEnd",
  /** The bitmap and the font are those of a loaded program, which may have ended. */
  "onLoan",
  "manner",
]);

export enum VideoManner {
  Own,
  /** As the real machine, for an application: the cursor is steady, and hides its cell's glyph. */
  Real,
  RealAndMapped,
}
