// Use of program RAM over time: the owners stacked, a tick for each sample that had collections, and the peak.
import { isLive } from "../../../../firmware/memory/regions.ts";
import { plural, withCommas } from "../../../../firmware/text/wording.ts";
import { element, setText } from "../../view/dom.ts";
import type { Plot, Sample } from "../model/history.ts";
import { drawLabel, FAINT, freshSheet, GROUND, INK, LABEL_HEIGHT, labelWidth, type Sheet } from "./canvas.ts";
import { type Inks, KIND_ORDER, type Owner } from "./inks.ts";

const TICK = 6;
const TOP_MARGIN = LABEL_HEIGHT + TICK + 4;
const WASTE_ALPHA = 0.55;

export class UseChart {
  private readonly canvas = element("canvas", { role: "img" });
  private readonly ends = [element("small"), element("small", {}, "▾ collection"), element("small")];
  readonly element = element("div", { class: "chart" }, this.canvas, element("div", { class: "axis" }, ...this.ends));

  constructor(private readonly inks: Inks) {}

  draw(plot: Plot): void {
    const { samples, peak, peakName } = plot;
    this.canvas.setAttribute("aria-label", `Use over time: ${summaryOf(plot)}`);
    setText(this.ends[0], `step ${withCommas(samples[0]?.steps ?? 0)}`);
    setText(this.ends[2], `step ${withCommas(samples.at(-1)?.steps ?? 0)}`);
    const sheet = freshSheet(this.canvas);
    if (!sheet) return;
    const { context, width, height } = sheet;
    const held = samples.map(({ usage }) =>
      usage.reduce((sum, { kind, bytes }) => sum + (kind === "free" ? 0 : bytes), 0),
    );
    const most = Math.max(...held, peak?.bytes ?? 0, 1);
    const xOf = (sample: number): number => Math.round((sample * width) / samples.length);
    const yOf = (bytes: number): number => Math.round(height - (bytes * (height - TOP_MARGIN)) / most);

    const floors = samples.map(() => 0);
    for (const owner of ownersIn(samples)) {
      context.beginPath();
      for (const [index, { usage }] of samples.entries()) {
        const floor = floors[index];
        floors[index] += usage.find(({ name }) => name === owner.name)?.bytes ?? 0;
        context.rect(xOf(index), yOf(floors[index]), xOf(index + 1) - xOf(index), yOf(floor) - yOf(floors[index]));
      }
      context.globalAlpha = isLive(owner) ? 1 : WASTE_ALPHA;
      context.fillStyle = this.inks.fillOf(owner, context);
      context.fill();
    }
    context.globalAlpha = 1;
    for (const [index, { collections }] of samples.entries())
      if (collections > 0) drawTick(sheet, Math.max(xOf(index), TICK / 2));
    if (most > (peak?.bytes ?? 0)) drawLabel(sheet, `${withCommas(most)} with garbage and spare`, 0, TICK + 2, FAINT);
    if (!peak) return;
    const x = peak.sample < 0 ? undefined : (xOf(peak.sample) + xOf(peak.sample + 1)) / 2;
    drawPeak(sheet, `${peakName} ${withCommas(peak.bytes)}`, x, yOf(peak.bytes));
  }
}

export function summaryOf({ peak, peakName, collections }: Plot): string {
  return `${peakName} ${plural(peak?.bytes ?? 0, "byte")}, ${plural(collections, "collection")}`;
}

function ownersIn(samples: readonly Sample[]): Owner[] {
  const owners = new Map(samples.flatMap(({ usage }) => usage).map((share) => [share.name, share]));
  return KIND_ORDER.filter((kind) => kind !== "free").flatMap((kind) =>
    [...owners.values()].filter((owner) => owner.kind === kind),
  );
}

function drawTick({ context }: Sheet, x: number): void {
  context.fillStyle = INK;
  context.beginPath();
  context.moveTo(x - TICK / 2, 0);
  context.lineTo(x + TICK / 2, 0);
  context.lineTo(x, TICK);
  context.fill();
}

/** A dashed line at the peak's height, and a ring at its moment if that is in sight. */
function drawPeak(sheet: Sheet, text: string, x: number | undefined, y: number): void {
  const { context, width } = sheet;
  context.fillStyle = INK;
  for (let dash = 0; dash < width; dash += 7) context.fillRect(dash, y - 1, 4, 1);
  drawLabel(sheet, text, width - labelWidth(sheet, text), y - LABEL_HEIGHT - 3);
  if (x === undefined) return;
  context.beginPath();
  context.arc(x, y, 3.5, 0, 2 * Math.PI);
  context.fillStyle = GROUND;
  context.strokeStyle = INK;
  context.lineWidth = 2;
  context.fill();
  context.stroke();
}
