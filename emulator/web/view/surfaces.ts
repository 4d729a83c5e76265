// The ways to put a picture on a canvas: two of CanvasKit's, and a plain one for until it has come.
import type { CanvasKit, Surface } from "canvaskit-wasm";
import type { Crt } from "../../display/crt.ts";
import { PICTURE_HEIGHT, PICTURE_WIDTH, type Picture, SCREEN_WIDTH } from "../../display/picture.ts";
import { render } from "../../display/renderer.ts";
import { element } from "./dom.ts";

export interface CanvasSurface {
  readonly canvas: HTMLCanvasElement;
  /** Fills the canvas, whatever size it has been given since the last call. */
  draw(picture: Picture, crt?: Crt): void;
  dispose(): void;
}

const NO_CANVAS = "This browser will not draw on a canvas.";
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
    draw(picture: Picture, crt?: Crt): void {
      if (surface?.width() !== canvas.width || surface.height() !== canvas.height) {
        surface?.delete();
        surface = kit.MakeOnScreenGLSurface(context, canvas.width, canvas.height, kit.ColorSpace.SRGB);
      }
      // There is none if the context has just been lost, and the event that says so is on its way.
      if (surface) render(kit, surface, picture, crt);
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
  if (!surface) throw new Error(NO_CANVAS);
  const context = contextOf(canvas);
  let shade: HTMLCanvasElement | undefined;
  return {
    canvas,
    draw(picture: Picture, crt?: Crt): void {
      render(kit, surface, picture);
      fill(context, small, "source-over");
      if (!crt) return;
      shade ??= shadeOf(kit, crt);
      fill(context, shade, "multiply");
    },
    dispose: () => surface.dispose(),
  };
}

/** The same pixels as the others, but it has no CRT look. */
export function plainSurface(): CanvasSurface {
  const canvas = element("canvas", { "data-surface": "plain" });
  const context = contextOf(canvas);
  const small = contextOf(element("canvas", { width: PICTURE_WIDTH, height: PICTURE_HEIGHT }));
  const pixels = small.createImageData(PICTURE_WIDTH, PICTURE_HEIGHT);
  return {
    canvas,
    draw(picture: Picture): void {
      pixels.data.set(picture.rgba);
      small.putImageData(pixels, 0, 0);
      fill(context, small.canvas, "source-over");
    },
    dispose: () => undefined,
  };
}

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d", { alpha: false });
  if (!context) throw new Error(NO_CANVAS);
  return context;
}

function fill(context: CanvasRenderingContext2D, source: HTMLCanvasElement, blend: GlobalCompositeOperation): void {
  context.imageSmoothingEnabled = false;
  context.globalCompositeOperation = blend;
  context.drawImage(source, 0, 0, context.canvas.width, context.canvas.height);
}

/** Without a GPU the shader is too slow for every frame, so its shade is drawn once. */
function shadeOf(kit: CanvasKit, crt: Crt): HTMLCanvasElement {
  const shade = element("canvas", { width: SCREEN_WIDTH, height: PICTURE_HEIGHT });
  const surface = kit.MakeSWCanvasSurface(shade);
  if (!surface) throw new Error(NO_CANVAS);
  crt.drawShade(surface);
  surface.flush();
  surface.dispose();
  return shade;
}
