// Draws UnifontEX at 16 px, where its outlines are exact pixels, keeps one bit for each, and makes it bold.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import CanvasKitInit from "canvaskit-wasm";
import { embolden } from "./bold.ts";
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
    const character = STAND_INS[code] ?? glyphOf(code);
    canvas.drawText(character, 0, BASELINE, paint, font);
    const pixels = canvas.readPixels(0, 0, format);
    if (!pixels) throw new Error("CanvasKit could not read a glyph back");
    const glyph = new Uint8Array(HEIGHT);
    for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
      if (pixels[pixel * 4] > 127) glyph[Math.floor(pixel / WIDTH)] |= 0x80 >> (pixel % WIDTH);
    }
    rom.set(embolden(character, glyph), code * HEIGHT);
  }
  for (const object of [paint, font, typeface, surface]) object.delete();
  writeConstants("roms/font.generated.ts", {
    FONT_BASE64: { type: "string", value: Buffer.from(rom).toString("base64") },
  });
}
