import { BORDER_X, BORDER_Y, PICTURE_HEIGHT, PICTURE_WIDTH } from "../../display/picture.ts";
import { element } from "../view/dom.ts";

/** Of the screen: a line or two of output is shown this much enlarged, and no more. */
const SMALLEST_SHARE = 0.2;

export function blankThumbnail(): HTMLCanvasElement {
  return element("canvas", { width: 320, height: 240, "aria-hidden": "true" });
}

/** Draws the top left of a screen, as far as anything on it reaches. */
export function drawThumbnail(canvas: HTMLCanvasElement, rgba: Uint8Array): void {
  const whole = element("canvas", { width: PICTURE_WIDTH, height: PICTURE_HEIGHT });
  whole.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba), PICTURE_WIDTH), 0, 0);
  const context = canvas.getContext("2d");
  if (!context) return;
  const share = usedShare(new Uint32Array(rgba.buffer));
  context.imageSmoothingQuality = "high";
  context.drawImage(whole, 0, 0, PICTURE_WIDTH * share, PICTURE_HEIGHT * share, 0, 0, canvas.width, canvas.height);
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
