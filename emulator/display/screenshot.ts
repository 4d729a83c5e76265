import type { CanvasKit, Surface } from "canvaskit-wasm";
import type { Machine } from "../machine/machine.ts";
import { Picture, SCREEN_HEIGHT, SCREEN_WIDTH } from "./picture.ts";
import { render } from "./renderer.ts";

/** The screen as an 800 × 600 PNG. */
export function renderPng(kit: CanvasKit, machine: Machine): Uint8Array {
  const picture = new Picture();
  picture.update(machine);
  return drawPng(kit, SCREEN_WIDTH, SCREEN_HEIGHT, (surface) => render(kit, surface, picture));
}

export function drawPng(kit: CanvasKit, width: number, height: number, draw: (surface: Surface) => void): Uint8Array {
  const surface = kit.MakeSurface(width, height);
  if (!surface) throw new Error("CanvasKit could not make a surface");
  try {
    draw(surface);
    const image = surface.makeImageSnapshot();
    const png = image.encodeToBytes();
    image.delete();
    if (!png) throw new Error("CanvasKit could not encode a PNG");
    return png;
  } finally {
    surface.dispose();
  }
}
