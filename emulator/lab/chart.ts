// A sweep as a picture: collections above, the collector's work below, against RAM. Both scales are logarithmic.
import type { Canvas, CanvasKit, Paint } from "canvaskit-wasm";
import { ROM_FONT } from "../../firmware/board/memory-map.ts";
import { toBytes } from "../../firmware/text/cp850.ts";
import { shorten, withCommas } from "../../firmware/text/wording.ts";
import { burnRom } from "../../roms/rom.ts";
import { CELL_HEIGHT, CELL_WIDTH } from "../display/picture.ts";
import { formatRamSize } from "../machine/ram-size.ts";
import type { Series, SweepPoint } from "./sweep.ts";

const WIDTH = 800;
const PLOT = { left: 88, right: WIDTH - 32, height: 220 };
const TITLE_HEIGHT = 48;
const PANEL_HEIGHT = TITLE_HEIGHT + PLOT.height + 28;
const AXIS_TITLE_HEIGHT = 32;
const LEGEND_ROW_HEIGHT = 22;
const LEGEND_SAMPLE_WIDTH = 40;
const LEGEND_NAME_LENGTH = 56;
const GAP = 8;
const MAX_RAM_LABELS = 10;
const LINE_WIDTH = 2;
const DOT_RADIUS = 3.5;
const INK = { paper: "#10141c", grid: "#2c3444", label: "#a9b4c6", title: "#ffffff" };
/** Okabe and Ito's colours, each with a dash of its own, so that lines differ for colour-blind readers too. */
const LINE_STYLES = [
  { colour: "#56b4e9", dash: [] },
  { colour: "#e69f00", dash: [10, 5] },
  { colour: "#009e73", dash: [2, 4] },
  { colour: "#f0e442", dash: [10, 4, 2, 4] },
  { colour: "#cc79a7", dash: [5, 5] },
  { colour: "#d55e00", dash: [18, 4] },
];
const PANELS = [
  { title: "Collections", figure: "collections" },
  { title: "Work: live bytes traced by the collector", figure: "bytesTraced" },
] as const;
const POWER_SUFFIXES = ["", "k", "M", "G", "T", "P"];

type Point = readonly [x: number, y: number];

/** A PNG, 800 pixels wide. Each series needs at least one point. */
export function renderSweepChart(kit: CanvasKit, series: readonly Series[]): Uint8Array {
  const legendTop = PANELS.length * PANEL_HEIGHT + AXIS_TITLE_HEIGHT;
  const surface = kit.MakeSurface(WIDTH, legendTop + series.length * LEGEND_ROW_HEIGHT + 2 * GAP);
  if (!surface) throw new Error("CanvasKit could not make a surface");
  const pen = new Pen(kit, surface.getCanvas());
  for (const [index, panel] of PANELS.entries()) drawPanel(pen, series, panel, index * PANEL_HEIGHT);
  pen.text("Program RAM in bytes", [(PLOT.left + PLOT.right) / 2, legendTop - AXIS_TITLE_HEIGHT], INK.label, 0.5);
  drawLegend(pen, series, legendTop);
  const image = surface.makeImageSnapshot();
  const png = image.encodeToBytes();
  image.delete();
  pen.delete();
  surface.dispose();
  if (!png) throw new Error("CanvasKit could not encode the chart");
  return png;
}

function drawPanel(pen: Pen, series: readonly Series[], { title, figure }: (typeof PANELS)[number], y: number): void {
  const points = series.flatMap(({ sweep }) => sweep);
  const top = y + TITLE_HEIGHT;
  const bottom = top + PLOT.height;
  const firstPower = Math.floor(Math.log2(Math.min(...points.map(({ ram }) => ram))));
  const lastPower = Math.max(Math.ceil(Math.log2(Math.max(...points.map(({ ram }) => ram)))), firstPower + 1);
  const decades = Math.ceil(Math.log10(Math.max(...points.map((point) => point[figure]), 10)));
  const xOf = (ram: number): number =>
    PLOT.left + ((Math.log2(ram) - firstPower) / (lastPower - firstPower)) * (PLOT.right - PLOT.left);
  // Zero has a line of its own, one step below 1.
  const yOf = (value: number): number => bottom - ((value && Math.log10(value) + 1) / (decades + 1)) * PLOT.height;

  pen.text(title, [PLOT.left, top - CELL_HEIGHT - GAP], INK.title);
  for (let decade = -1; decade <= decades; decade++) {
    const level = yOf(decade < 0 ? 0 : 10 ** decade);
    pen.box([PLOT.left, level], PLOT.right - PLOT.left, 1, INK.grid);
    const label = decade < 0 ? "0" : `${10 ** (decade % 3)}${POWER_SUFFIXES[Math.floor(decade / 3)]}`;
    pen.text(label, [PLOT.left - GAP, level - CELL_HEIGHT / 2], INK.label, 1);
  }
  const stride = Math.ceil((lastPower - firstPower) / MAX_RAM_LABELS);
  for (let power = firstPower; power <= lastPower; power += stride) {
    pen.box([xOf(2 ** power), top], 1, PLOT.height, INK.grid);
    pen.text(formatRamSize(2 ** power), [xOf(2 ** power), bottom + GAP], INK.label, 0.5);
  }
  for (const [index, { sweep }] of series.entries()) {
    const curve = finished(sweep).map((point): Point => [xOf(point.ram), yOf(point[figure])]);
    pen.curve(curve, index);
  }
}

function drawLegend(pen: Pen, series: readonly Series[], top: number): void {
  for (const [index, { file, sweep }] of series.entries()) {
    const y = top + index * LEGEND_ROW_HEIGHT;
    const sample = [0, LEGEND_SAMPLE_WIDTH].map((x): Point => [PLOT.left + x, y + CELL_HEIGHT / 2]);
    const least = withCommas(Math.min(...sweep.map(({ ram }) => ram)));
    const label = `${shorten(file, LEGEND_NAME_LENGTH)}, down to ${least}`;
    pen.curve(sample, index);
    pen.text(label, [PLOT.left + LEGEND_SAMPLE_WIDTH + 2 * GAP, y], INK.title);
  }
}

function finished(sweep: readonly SweepPoint[]): SweepPoint[] {
  return sweep.filter(({ outcome }) => outcome === "finished");
}

/** Draws lines, and text in the machine's own font. */
class Pen {
  private readonly paint: Paint;
  private readonly font = burnRom([]).rom.subarray(ROM_FONT);

  constructor(
    private readonly kit: CanvasKit,
    private readonly canvas: Canvas,
  ) {
    this.paint = new kit.Paint();
    this.paint.setAntiAlias(true);
    this.paint.setStrokeWidth(LINE_WIDTH);
    canvas.clear(kit.parseColorString(INK.paper));
  }

  box([x, y]: Point, width: number, height: number, colour: string): void {
    this.paint.setColor(this.kit.parseColorString(colour));
    this.canvas.drawRect(this.kit.XYWHRect(Math.round(x), Math.round(y), width, height), this.paint);
  }

  /** `anchor` is how much of the text lies left of the point: 0, a half, or 1. */
  text(text: string, [x, y]: Point, colour: string, anchor = 0): void {
    const glyphs = toBytes(text.normalize("NFC"));
    const left = x - anchor * glyphs.length * CELL_WIDTH;
    for (const [index, glyph] of glyphs.entries()) {
      for (let pixel = 0; pixel < CELL_WIDTH * CELL_HEIGHT; pixel++) {
        const [line, column] = [Math.floor(pixel / CELL_WIDTH), pixel % CELL_WIDTH];
        const isInked = (this.font[glyph * CELL_HEIGHT + line] >> (CELL_WIDTH - 1 - column)) & 1;
        if (isInked) this.box([left + index * CELL_WIDTH + column, y + line], 1, 1, colour);
      }
    }
  }

  curve(points: readonly Point[], style: number): void {
    const { kit, canvas, paint } = this;
    const { colour, dash } = LINE_STYLES[style % LINE_STYLES.length];
    const dashes = dash.length > 0 ? kit.PathEffect.MakeDash(dash) : null;
    paint.setColor(kit.parseColorString(colour));
    paint.setPathEffect(dashes);
    canvas.drawPoints(kit.PointMode.Polygon, points.flat(), paint);
    paint.setPathEffect(null);
    dashes?.delete();
    for (const [x, y] of points) canvas.drawCircle(x, y, DOT_RADIUS, paint);
  }

  delete(): void {
    this.paint.delete();
  }
}
