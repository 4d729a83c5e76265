import type { CanvasKit } from "canvaskit-wasm";
import { BORDER_X, BORDER_Y, PICTURE_HEIGHT, PICTURE_WIDTH } from "../display/picture.ts";
import { imageOf } from "../display/renderer.ts";
import { drawPng } from "../display/screenshot.ts";

const WIDTH = 320;
const HEIGHT = 240;
/** Of the screen: a line or two of output is shown this much enlarged, and no more. */
const SMALLEST_SHARE = 0.2;

/** A PNG of the top left of a screen, as far as anything on it reaches. */
export function thumbnailOf(kit: CanvasKit, rgba: Uint8Array): Uint8Array {
  const share = usedShare(new Uint32Array(rgba.buffer));
  const from = kit.XYWHRect(0, 0, PICTURE_WIDTH * share, PICTURE_HEIGHT * share);
  const to = kit.XYWHRect(0, 0, WIDTH, HEIGHT);
  return drawPng(kit, WIDTH, HEIGHT, (surface) => {
    const image = imageOf(kit, rgba);
    surface.getCanvas().drawImageRectOptions(image, from, to, kit.FilterMode.Linear, kit.MipmapMode.Linear, null);
    image.delete();
  });
}

function usedShare(pixels: Uint32Array): number {
  let share = SMALLEST_SHARE;
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] === pixels[0]) continue;
    const across = ((at % PICTURE_WIDTH) + BORDER_X) / PICTURE_WIDTH;
    share = Math.max(share, across, (at / PICTURE_WIDTH + BORDER_Y) / PICTURE_HEIGHT);
  }
  return Math.min(share, 1);
}
