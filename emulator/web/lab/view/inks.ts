// How each owner of memory is drawn: a hue for its kind, and a pattern so that the hue is never needed.
import type { Region, RegionKind } from "../../../../firmware/memory/regions.ts";
import { element } from "../../view/dom.ts";

const TILE = 8;
const SWATCH = 16;

export type Owner = Pick<Region, "kind" | "name">;

/** A colour, and a tile of 8 by 8 as a row in each pair of hex digits. */
type Ink = readonly [colour: string, tile: string];

/** The owners of one kind take these in turn. No two have the same tile. */
const INKS: Record<RegionKind, readonly Ink[]> = {
  code: [
    ["#ffd23f", "0000000000000000"],
    ["#f0a63c", "ff000000ff000000"],
    ["#ffe9a3", "ff808080ff080808"],
    ["#d9b44a", "f00000000f000000"],
    ["#ffbf80", "ffff000000000000"],
    ["#c9c05a", "ff00ff0000000000"],
    ["#e8d8a0", "6600000066000000"],
  ],
  variables: [
    ["#f58fd6", "8888888888888888"],
    ["#d7a0ff", "c0c0c0c0c0c0c0c0"],
  ],
  stack: [
    ["#6fb1ff", "1122448811224488"],
    ["#a9a2ff", "8844221188442211"],
    ["#a5dcff", "03060c183060c081"],
    ["#5f93e0", "c06030180c060381"],
    ["#c5cfff", "0000814224180000"],
  ],
  data: [
    ["#52d6a4", "0066660000666600"],
    ["#a6e66e", "ff888888ff888888"],
    ["#6fe3e3", "f0f0f0f00f0f0f0f"],
    ["#3fb57f", "001818007e7e1818"],
  ],
  spare: [["#6b8078", "8800220088002200"]],
  garbage: [["#9c6660", "8142241818244281"]],
  system: [["#4b4856", "aa55aa55aa55aa55"]],
  free: [["#0b0b0d", "0000000000000000"]],
};

/** From the bottom of a chart up, and down a legend. */
export const KIND_ORDER: readonly RegionKind[] = [
  "system",
  "code",
  "variables",
  "data",
  "stack",
  "spare",
  "garbage",
  "free",
];

/** The owners of each kind in each language, in the order met: an owner has one ink wherever it is drawn. */
const met = new Map<string, string[]>();

export class Inks {
  private readonly patterns = new Map<Ink, CanvasPattern | string>();
  private language = "";

  useFor(language: string): void {
    this.language = language;
  }

  colourOf(owner: Owner): string {
    return this.inkOf(owner)[0];
  }

  fillOf(owner: Owner, context: CanvasRenderingContext2D): CanvasPattern | string {
    const ink = this.inkOf(owner);
    const fill = this.patterns.get(ink) ?? context.createPattern(this.tileOf(ink), "repeat") ?? ink[0];
    this.patterns.set(ink, fill);
    return fill;
  }

  swatch(owner: Owner): HTMLCanvasElement {
    const canvas = element("canvas", { class: "swatch", width: SWATCH, height: SWATCH, "aria-hidden": "true" });
    const context = canvas.getContext("2d");
    if (!context) return canvas;
    context.fillStyle = this.fillOf(owner, context);
    context.fillRect(0, 0, SWATCH, SWATCH);
    return canvas;
  }

  private inkOf({ kind, name }: Owner): Ink {
    const key = `${this.language} ${kind}`;
    const names = met.get(key) ?? [];
    met.set(key, names);
    if (!names.includes(name)) names.push(name);
    return INKS[kind][names.indexOf(name) % INKS[kind].length];
  }

  private tileOf([colour, tile]: Ink): HTMLCanvasElement {
    const canvas = element("canvas", { width: TILE, height: TILE });
    const context = canvas.getContext("2d");
    if (!context) return canvas;
    context.fillStyle = colour;
    context.fillRect(0, 0, TILE, TILE);
    context.fillStyle = "#00000073";
    for (let y = 0; y < TILE; y++) {
      const row = Number.parseInt(tile.slice(2 * y, 2 * y + 2), 16);
      for (let x = 0; x < TILE; x++) if ((row << x) & 0x80) context.fillRect(x, y, 1, 1);
    }
    return canvas;
  }
}
