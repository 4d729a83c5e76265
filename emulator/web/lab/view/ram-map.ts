import type { Region } from "../../../../firmware/memory/regions.ts";
import { plural } from "../../../../firmware/text/wording.ts";
import { element, setText } from "../../view/dom.ts";
import { cellOf, type Grid, layOut } from "../model/grid.ts";
import { ownerOf } from "../model/reading.ts";
import { drawLabel, FAINT, freshSheet, INK, LABEL_HEIGHT, labelWidth, type Sheet } from "./canvas.ts";
import type { Cursor } from "./cursor.ts";
import type { Inks } from "./inks.ts";
import { heading } from "./parts.ts";

const SMALLEST_RULED_CELL = 6;
const DIMMED = 0.18;

/** Cells of one owner, `end` excluded. */
interface Run {
  readonly region: Region;
  readonly start: number;
  end: number;
}

/** Regions of RAM as a grid of cells. To the keyboard and to screen readers it is a slider over the addresses. */
export class RamMap {
  readonly element: HTMLElement;
  private readonly canvas = element("canvas", { "aria-hidden": "true" });
  private readonly marker = element("div", { class: "marker" });
  private readonly box: HTMLElement;
  private readonly scale = document.createTextNode("");
  private grid?: Grid;

  constructor(
    title: string,
    className: string,
    private readonly inks: Inks,
    private readonly cursor: Cursor,
  ) {
    const attributes = { role: "slider", tabindex: 0, "aria-label": `Map: ${title}`, "aria-describedby": "lab-keys" };
    this.box = element("div", { class: `map ${className}`, ...attributes }, this.canvas, this.marker);
    this.element = element("div", {}, heading(title, this.scale), this.box);
    cursor.follow(
      this.box,
      (event) => this.byteAt(event),
      (way) => this.byteInRow(way),
    );
  }

  /** With `only`, every other owner is dimmed. */
  draw(regions: readonly Region[], capacity: number, only?: string): void {
    const sheet = freshSheet(this.canvas);
    if (!sheet) return;
    const grid = layOut(regions, capacity, sheet.width, sheet.height);
    this.grid = grid;
    const { context } = sheet;
    const runs = runsOf(grid, regions);
    for (const run of runs) {
      context.globalAlpha = only === undefined || only === ownerOf(run.region) ? 1 : DIMMED;
      context.fillStyle = this.inks.fillOf(run.region, context);
      fillCells(sheet, grid, run.start, run.end);
    }
    context.globalAlpha = 1;
    if (grid.cellWidth >= SMALLEST_RULED_CELL) rule(sheet, grid);
    for (const [owner, run] of longestRuns(runs)) if (only === undefined || only === owner) label(sheet, grid, run);
    const cell = grid.bytesPerCell === 1 ? "a byte" : plural(grid.bytesPerCell, "byte");
    setText(this.scale, `a cell is ${cell}${grid.isCut ? "; long gaps are cut short" : ""}`);
  }

  /** `spoken` is given only when the user has moved the cursor, or a screen reader would never stop. */
  showCursor(ramEnd: number, spoken?: string): void {
    const { grid, marker, box } = this;
    const cell = grid && cellOf(grid, this.cursor.offset);
    marker.hidden = cell === undefined;
    if (grid && cell !== undefined) {
      const { cellWidth, cellHeight, columns } = grid;
      marker.style.translate = `${(cell % columns) * cellWidth}px ${topOf(grid, Math.floor(cell / columns))}px`;
      marker.style.width = `${cellWidth}px`;
      marker.style.height = `${cellHeight}px`;
    }
    box.setAttribute("aria-valuemax", String(ramEnd - 1));
    box.setAttribute("aria-valuenow", String(this.cursor.offset));
    if (spoken !== undefined) box.setAttribute("aria-valuetext", spoken);
  }

  private byteAt({ clientX, clientY }: MouseEvent): number | undefined {
    if (!this.grid) return undefined;
    const { cellWidth, cellHeight, columns, offsetAt } = this.grid;
    const { left, top } = this.canvas.getBoundingClientRect();
    const column = Math.min(Math.max(Math.floor((clientX - left) / cellWidth), 0), columns - 1);
    return offsetAt[Math.floor((clientY - top) / cellHeight) * columns + column];
  }

  private byteInRow(way: number): number {
    const { grid, cursor } = this;
    if (!grid) return cursor.offset;
    const cell = cellOf(grid, cursor.offset);
    return cell === undefined ? grid.offsetAt[0] : (grid.offsetAt[cell + way * grid.columns] ?? cursor.offset);
  }
}

function runsOf({ regionAt }: Grid, regions: readonly Region[]): Run[] {
  const runs: Run[] = [];
  for (let cell = 0; cell < regionAt.length; cell++) {
    const region = regions[regionAt[cell]];
    const last = runs.at(-1);
    if (last && (last.region === region || ownerOf(last.region) === ownerOf(region))) last.end++;
    else runs.push({ region, start: cell, end: cell + 1 });
  }
  return runs;
}

function longestRuns(runs: readonly Run[]): Map<string, Run> {
  const longest = new Map<string, Run>();
  for (const run of runs) {
    const rival = longest.get(ownerOf(run.region));
    if (!rival || run.end - run.start > rival.end - rival.start) longest.set(ownerOf(run.region), run);
  }
  return longest;
}

function topOf({ cellHeight }: Grid, row: number): number {
  return Math.round(row * cellHeight);
}

function fillCells({ context }: Sheet, grid: Grid, start: number, end: number): void {
  const { cellWidth, columns } = grid;
  for (let cell = start; cell < end; ) {
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    const across = Math.min(columns - column, end - cell);
    const down = across === columns ? Math.floor((end - cell) / columns) : 1;
    context.fillRect(
      column * cellWidth,
      topOf(grid, row),
      across * cellWidth,
      topOf(grid, row + down) - topOf(grid, row),
    );
    cell += across * down;
  }
}

function rule({ context, width, height }: Sheet, grid: Grid): void {
  for (let x = grid.cellWidth - 1; x < width; x += grid.cellWidth) context.clearRect(x, 0, 1, height);
  for (let row = 1; topOf(grid, row) < height; row++) context.clearRect(0, topOf(grid, row) - 1, width, 1);
}

/** Writes the owner's name on a run, if it has a place with room. */
function label(sheet: Sheet, grid: Grid, { region, start, end }: Run): void {
  const { cellWidth, cellHeight, columns } = grid;
  const name = ownerOf(region);
  const rows = Math.ceil(LABEL_HEIGHT / cellHeight);
  const nextRow = Math.ceil(start / columns) * columns;
  const place = (rows === 1 ? [start, nextRow] : [nextRow]).find((cell) => {
    const across = Math.min(columns - (cell % columns), end - cell - (rows - 1) * columns);
    return across * cellWidth > labelWidth(sheet, name) + cellWidth;
  });
  if (place === undefined) return;
  const top = topOf(grid, Math.floor(place / columns)) + Math.floor((rows * cellHeight - LABEL_HEIGHT) / 2);
  drawLabel(sheet, name, (place % columns) * cellWidth + 2, top, region.kind === "free" ? FAINT : INK);
}
