import type { CanvasKit } from "canvaskit-wasm";
import { Crt } from "../../display/crt.ts";
import { PICTURE_HEIGHT, PICTURE_WIDTH, Picture } from "../../display/picture.ts";
import type { KeptRow } from "../../display/scrollback.ts";
import type { Machine } from "../../machine/machine.ts";
import { type CanvasSurface, plainSurface, softwareSurface, webGlSurface } from "./surfaces.ts";

const MAX_SCALE = 8;
/** After losing this many WebGL contexts, the monitor stays with software. */
const MAX_LOSSES = 3;

/**
 * Keeps a canvas in `holder` showing a machine. The canvas has a whole number of pixels for each of the machine's,
 * at least as many as the device shows, so the browser's shrinking softens no more than one pixel at each edge.
 */
export class Monitor {
  private readonly picture = new Picture();
  private readonly sizes = new ResizeObserver(() => this.fit());
  private surface: CanvasSurface;
  private kit?: CanvasKit;
  private hasCrtLook = false;
  private crt?: Crt;
  private losses = 0;
  private disposed = false;

  constructor(
    private readonly holder: HTMLElement,
    private readonly webGl: boolean,
  ) {
    this.surface = this.open();
    this.fit();
    try {
      // This box also changes when the window moves to a monitor with another pixel ratio.
      this.sizes.observe(holder, { box: "device-pixel-content-box" });
    } catch {
      this.sizes.observe(holder);
    }
  }

  /** From now on it draws with CanvasKit. The picture is the same, and no frame is missed. */
  takeUp(kit: CanvasKit): void {
    if (this.disposed) return;
    this.kit = kit;
    this.chooseShader();
    this.reopen();
  }

  show(machine: Machine, cursorLit: boolean, above: readonly KeptRow[]): void {
    if (this.picture.update(machine, cursorLit, above)) this.surface.draw(this.picture, this.crt);
  }

  setCrt(on: boolean): void {
    if (on === this.hasCrtLook) return;
    this.hasCrtLook = on;
    this.chooseShader();
    this.fit();
  }

  dispose(): void {
    this.crt?.dispose();
    this.disposed = true;
    this.sizes.disconnect();
    this.surface.dispose();
  }

  private chooseShader(): void {
    this.crt?.dispose();
    this.crt = this.hasCrtLook && this.kit ? new Crt(this.kit) : undefined;
  }

  private open(): CanvasSurface {
    const { kit } = this;
    const mayUseWebGl = this.webGl && this.losses < MAX_LOSSES;
    const surface = kit ? (mayUseWebGl && webGlSurface(kit)) || softwareSurface(kit) : plainSurface();
    surface.canvas.addEventListener("webglcontextlost", () => this.recover(), { once: true });
    surface.canvas.addEventListener("contextrestored", () => this.fit());
    this.holder.replaceChildren(surface.canvas);
    return surface;
  }

  /** A new canvas, as the browser may never give the old one its context back. */
  private recover(): void {
    if (this.disposed) return;
    this.losses++;
    this.reopen();
  }

  private reopen(): void {
    this.surface.dispose();
    this.surface = this.open();
    this.fit();
  }

  private fit(): void {
    const { canvas } = this.surface;
    const width = wholeMultiple(PICTURE_WIDTH, this.holder.clientWidth);
    const height = wholeMultiple(PICTURE_HEIGHT, this.holder.clientHeight);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.surface.draw(this.picture, this.crt);
  }
}

function wholeMultiple(pixels: number, cssPixels: number): number {
  return pixels * Math.min(Math.max(Math.ceil((cssPixels * devicePixelRatio) / pixels), 1), MAX_SCALE);
}
