import type { CanvasKit, Image, Surface } from "canvaskit-wasm";
import type { Crt } from "./crt.ts";
import { PICTURE_HEIGHT, PICTURE_WIDTH, type Picture } from "./picture.ts";

const BYTES_PER_PIXEL = 4;

/** A `Picture`'s pixels, for the caller to `delete`. */
export function imageOf(kit: CanvasKit, rgba: Uint8Array): Image {
  const format = {
    width: PICTURE_WIDTH,
    height: PICTURE_HEIGHT,
    colorType: kit.ColorType.RGBA_8888,
    alphaType: kit.AlphaType.Opaque,
    colorSpace: kit.ColorSpace.SRGB,
  };
  const image = kit.MakeImage(format, rgba, PICTURE_WIDTH * BYTES_PER_PIXEL);
  if (!image) throw new Error("CanvasKit could not hold the picture");
  return image;
}

/** Draws the picture over a whole surface, with hard edges or as a CRT, for the page and for screenshots. */
export function render(kit: CanvasKit, surface: Surface, picture: Picture, crt?: Crt): void {
  const image = imageOf(kit, picture.rgba);
  try {
    const from = kit.XYWHRect(0, 0, PICTURE_WIDTH, PICTURE_HEIGHT);
    const to = kit.XYWHRect(0, 0, surface.width(), surface.height());
    if (crt) crt.draw(surface, image);
    else surface.getCanvas().drawImageRectOptions(image, from, to, kit.FilterMode.Nearest, kit.MipmapMode.None, null);
    surface.flush();
  } finally {
    image.delete();
  }
}
