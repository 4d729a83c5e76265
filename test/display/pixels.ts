import CanvasKitInit from "canvaskit-wasm";
import { burnRom } from "../../roms/rom.ts";

export const kit = await CanvasKitInit();
const { rom } = burnRom([]);
const COLOURS = ["000000", "0000ff", "00ff00", "00ffff", "ff0000", "ff00ff", "ffff00", "ffffff"];

export function decodePng(png: Uint8Array) {
  const image = kit.MakeImageFromEncoded(png);
  if (!image) throw new Error("not a PNG");
  const [width, height] = [image.width(), image.height()];
  const format = { colorType: kit.ColorType.RGBA_8888, alphaType: kit.AlphaType.Unpremul };
  const pixels = Buffer.from(image.readPixels(0, 0, { width, height, colorSpace: kit.ColorSpace.SRGB, ...format }));
  image.delete();
  const colourAt = (x: number, y: number) => pixels.toString("hex", 4 * (y * width + x), 4 * (y * width + x) + 3);
  return { width, height, colourAt };
}

export interface Cell {
  row: number;
  column: number;
  glyph: number;
  attribute: number;
  half?: "top" | "bottom";
}

/** The cells whose pixels are not those of the font, worked out from the machine's figures alone. */
export function wrongCells({ width, height, colourAt }: ReturnType<typeof decodePng>, cells: Cell[]) {
  return cells.filter(({ row, column, glyph, attribute, half }) =>
    Array.from({ length: 128 }).some((_, pixel) => {
      const [x, y] = [pixel % 8, pixel >> 3];
      const line = half ? (y >> 1) + (half === "bottom" ? 8 : 0) : y;
      const expected = COLOURS[rom[glyph * 16 + line] & (0x80 >> x) ? attribute >> 3 : attribute & 7];
      const left = Math.floor(((8 + column * 8 + x + 0.5) * width) / 400);
      return colourAt(left, Math.floor(((12 + row * 16 + y + 0.5) * height) / 600)) !== expected;
    }),
  );
}
