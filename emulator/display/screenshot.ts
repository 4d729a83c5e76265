import type { CanvasKit } from "canvaskit-wasm";
import type { Machine } from "../machine/machine.ts";
import { Picture, SCREEN_HEIGHT, SCREEN_WIDTH } from "./picture.ts";
import { render } from "./renderer.ts";

/** The screen as an 800 × 600 PNG. */
export function renderPng(kit: CanvasKit, machine: Machine): Uint8Array {
  const surface = kit.MakeSurface(SCREEN_WIDTH, SCREEN_HEIGHT);
  if (!surface) throw new Error("CanvasKit could not make a surface");
  try {
    const picture = new Picture();
    picture.update(machine);
    render(kit, surface, picture);
    const image = surface.makeImageSnapshot();
    const png = image.encodeToBytes();
    image.delete();
    if (!png) throw new Error("CanvasKit could not encode a PNG");
    return png;
  } finally {
    surface.dispose();
  }
}
