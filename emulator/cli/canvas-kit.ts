import type { CanvasKit } from "canvaskit-wasm";

/** Loads CanvasKit, which is large, only for the options that draw a picture. */
export async function loadCanvasKit(): Promise<CanvasKit> {
  const { default: init } = await import("canvaskit-wasm");
  return init();
}
