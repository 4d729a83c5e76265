// Lays regions of RAM out on a grid of cells, row by row.
import { isLive, type Region } from "../../../../firmware/memory/regions.ts";

const NO_REGION = -1;
const LARGEST_CELL = 26;
const SMALLEST_CELL = 2;
const MOST_STRETCH = 1.6;

export interface Grid {
  /** In CSS pixels. The height is stretched to fill the box, so it need not be whole. */
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly columns: number;
  readonly bytesPerCell: number;
  /** Some gap is shown shorter than it is. */
  readonly isCut: boolean;
  /** For each cell, the index of its region, and the offset of a byte of that. */
  readonly regionAt: Int32Array;
  readonly offsetAt: Int32Array;
}

/** The largest cells that put `capacity` bytes in a box. If that is fewer than all, the longest gaps are cut short. */
export function layOut(regions: readonly Region[], capacity: number, width: number, height: number): Grid {
  const cellsIn = (length: number, size: number): number => Math.max(Math.floor(length / size), 1);
  const cellsOf = (size: number): number => cellsIn(width, size) * cellsIn(height, size);
  let cellWidth = LARGEST_CELL;
  while (cellWidth > SMALLEST_CELL && cellsOf(cellWidth) < capacity) cellWidth--;
  const bytesPerCell = Math.ceil(capacity / cellsOf(cellWidth));
  const total = sizeOf(regions);
  const shown = Math.min(total, cellsOf(cellWidth) * bytesPerCell);
  const count = Math.ceil(shown / bytesPerCell);
  const regionAt = new Int32Array(count).fill(NO_REGION);
  const offsetAt = new Int32Array(count);

  const lengths = shownLengths(regions, shown);
  let position = 0;
  for (const [index, region] of regions.entries()) {
    const length = lengths[index];
    for (
      let cell = Math.floor(position / bytesPerCell);
      length > 0 && cell * bytesPerCell < position + length;
      cell++
    ) {
      if (regionAt[cell] !== NO_REGION && weightOf(regions[regionAt[cell]]) <= weightOf(region)) continue;
      const into = Math.max(cell * bytesPerCell - position, 0);
      regionAt[cell] = index;
      // A gap that is cut short loses its middle.
      offsetAt[cell] = into < length / 2 ? region.start + into : region.end - (length - into);
    }
    position += length;
  }
  const columns = cellsIn(width, cellWidth);
  const cellHeight = Math.min(height / Math.ceil(count / columns), cellWidth * MOST_STRETCH);
  return { cellWidth, cellHeight, columns, bytesPerCell, isCut: shown < total, regionAt, offsetAt };
}

function isGap({ kind }: Region): boolean {
  return kind === "free" || kind === "garbage";
}

/** Lengths that add up to `shown`. The gaps share what the rest leaves, the short ones taking all that they need. */
function shownLengths(regions: readonly Region[], shown: number): number[] {
  const lengths = regions.map(({ start, end }) => end - start);
  if (shown === sizeOf(regions)) return lengths;
  const gaps = [...regions.keys()].filter((index) => isGap(regions[index])).sort((a, b) => lengths[a] - lengths[b]);
  let room = shown - heldBytes(regions);
  for (const [done, index] of gaps.entries()) {
    lengths[index] = Math.min(lengths[index], Math.floor(room / (gaps.length - done)));
    room -= lengths[index];
  }
  return lengths;
}

/** A cell that regions share goes to the smallest live one, so that small things stay in sight. */
function weightOf(region: Region): number {
  return isLive(region) ? region.end - region.start : Number.MAX_SAFE_INTEGER - Number(region.kind !== "free");
}

function sizeOf(regions: readonly Region[]): number {
  return regions.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** The least capacity that a grid of these regions can have. */
export function heldBytes(regions: readonly Region[]): number {
  return sizeOf(regions.filter((region) => !isGap(region)));
}

/** The cell that shows a byte; undefined if it is outside the grid, or was cut from a gap. */
export function cellOf({ offsetAt, bytesPerCell }: Grid, offset: number): number | undefined {
  const cell = offsetAt.findLastIndex((first) => first <= offset);
  if (cell < 0) return offsetAt[0] - offset < bytesPerCell ? 0 : undefined;
  return offset - offsetAt[cell] < 2 * bytesPerCell - 1 ? cell : undefined;
}
