// Draws UnifontEX at 16 px, where its outlines are exact pixels, and keeps one bit for each.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import CanvasKitInit from "canvaskit-wasm";
import { writeConstants } from "./generated-file.ts";

const WIDTH = 8;
const HEIGHT = 16;
const BASELINE = 14;
/** These two are double width in the font. */
const STAND_INS: Record<number, string> = { 127: "Δ", 240: "-" };

export async function writeFont(): Promise<void> {
  // Imported late: it needs the code pages, which are generated too.
  const { glyphOf } = await import("../../firmware/text/cp850.ts");
  const kit = await CanvasKitInit();
  const path = createRequire(import.meta.url).resolve("@fontsource/unifontex/files/unifontex-latin-400-normal.woff2");
  const typeface = kit.Typeface.MakeTypefaceFromData(new Uint8Array(readFileSync(path)).buffer);
  const surface = kit.MakeSurface(WIDTH, HEIGHT);
  if (!typeface || !surface) throw new Error("CanvasKit could not load the font");
  const font = new kit.Font(typeface, HEIGHT);
  const paint = new kit.Paint();
  paint.setColor(kit.WHITE);
  const canvas = surface.getCanvas();
  const format = {
    width: WIDTH,
    height: HEIGHT,
    colorType: kit.ColorType.RGBA_8888,
    alphaType: kit.AlphaType.Unpremul,
    colorSpace: kit.ColorSpace.SRGB,
  };

  const rom = new Uint8Array(256 * HEIGHT);
  for (let code = 0; code < 256; code++) {
    canvas.clear(kit.BLACK);
    canvas.drawText(STAND_INS[code] ?? glyphOf(code), 0, BASELINE, paint, font);
    const pixels = canvas.readPixels(0, 0, format);
    if (!pixels) throw new Error("CanvasKit could not read a glyph back");
    for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
      if (pixels[pixel * 4] > 127) rom[code * HEIGHT + Math.floor(pixel / WIDTH)] |= 0x80 >> (pixel % WIDTH);
    }
  }
  for (const object of [paint, font, typeface, surface]) object.delete();
  writeConstants("roms/font.generated.ts", {
    FONT_BASE64: { type: "string", value: Buffer.from(rom).toString("base64") },
  });
}
