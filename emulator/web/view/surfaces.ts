// The two ways to put CanvasKit's drawing on a canvas.
import type { CanvasKit, Surface } from "canvaskit-wasm";
import { PICTURE_HEIGHT, PICTURE_WIDTH, type Picture } from "../../display/picture.ts";
import { render } from "../../display/renderer.ts";
import { element } from "./dom.ts";

export interface CanvasSurface {
  readonly canvas: HTMLCanvasElement;
  /** Fills the canvas, whatever size it has been given since the last call. */
  draw(picture: Picture): void;
  dispose(): void;
}

const GPU_CACHE_BYTES = 16 * 1024 * 1024;

/** Undefined when the browser has no WebGL to give. */
export function webGlSurface(kit: CanvasKit): CanvasSurface | undefined {
  const canvas = element("canvas", { "data-surface": "webgl" });
  const handle = kit.GetWebGLContext(canvas, { alpha: 0, depth: 0, preserveDrawingBuffer: 1 });
  const context = handle > 0 ? kit.MakeWebGLContext(handle) : null;
  if (!context) return undefined;
  context.setResourceCacheLimitBytes(GPU_CACHE_BYTES);
  let surface: Surface | null = null;
  return {
    canvas,
    draw(picture: Picture): void {
      if (surface?.width() !== canvas.width || surface.height() !== canvas.height) {
        surface?.delete();
        surface = kit.MakeOnScreenGLSurface(context, canvas.width, canvas.height, kit.ColorSpace.SRGB);
      }
      // There is none if the context has just been lost, and the event that says so is on its way.
      if (surface) render(kit, surface, picture);
    },
    dispose(): void {
      surface?.delete();
      context.delete();
      kit.deleteContext(handle);
    },
  };
}

/** CanvasKit draws at the picture's own size, and the browser, which is far quicker at it, enlarges that. */
export function softwareSurface(kit: CanvasKit): CanvasSurface {
  const canvas = element("canvas", { "data-surface": "software" });
  const small = element("canvas", { width: PICTURE_WIDTH, height: PICTURE_HEIGHT });
  const surface = kit.MakeSWCanvasSurface(small);
  const context = canvas.getContext("2d", { alpha: false });
  if (!surface || !context) throw new Error("This browser will not draw on a canvas.");
  return {
    canvas,
    draw(picture: Picture): void {
      render(kit, surface, picture);
      context.imageSmoothingEnabled = false;
      context.drawImage(small, 0, 0, canvas.width, canvas.height);
    },
    dispose: () => surface.dispose(),
  };
}
