import { RAM_ADDRESS } from "../../../../firmware/board/memory-map.ts";
import { hex } from "../../../../firmware/text/wording.ts";
import { element, setText } from "../../view/dom.ts";
import { type Reading, regionIndexAt } from "../model/reading.ts";
import type { Cursor } from "./cursor.ts";
import type { Inks } from "./inks.ts";

const COLUMNS = 8;
const ROWS = 7;
const PRINTABLE = /[ -~]/;

/** The bytes around the cursor. Those that have just changed are underlined, and a rule starts each region. */
export class HexView {
  readonly element = element("div", {
    class: "hex",
    tabindex: 0,
    role: "group",
    "aria-label": "Hex view",
    "aria-describedby": "lab-keys",
  });
  private readonly rows = Array.from({ length: ROWS }, () => ({
    address: element("span", { class: "faint" }),
    cells: Array.from({ length: COLUMNS }, () => element("span", { class: "byte" })),
    text: element("span", { class: "faint" }),
  }));
  private readonly cells = this.rows.flatMap(({ cells }) => cells);
  private first = 0;
  private seen?: { reading: Reading; first: number; bytes: Uint8Array; changed: boolean[] };

  constructor(
    private readonly inks: Inks,
    private readonly cursor: Cursor,
  ) {
    this.element.append(...this.rows.map(({ address, cells, text }) => element("div", {}, address, ...cells, text)));
    const byteAt = ({ target }: MouseEvent): number | undefined => {
      const index = this.cells.findIndex((cell) => cell === target && cell.textContent !== "");
      return index < 0 ? undefined : this.first + index;
    };
    cursor.follow(this.element, byteAt, (way) => cursor.offset + way * COLUMNS);
  }

  show(reading: Reading): void {
    const { machine, regions } = reading;
    const { offset } = this.cursor;
    this.scrollTo(offset, machine.ram.end);
    const { first } = this;
    const bytes = machine.ram.bytes.slice(first, first + ROWS * COLUMNS);
    const changed = this.changesIn(reading, bytes);
    for (const [index, cell] of this.cells.entries()) {
      const region = regions[regionIndexAt(regions, first + index)];
      setText(cell, index < bytes.length ? hex(bytes[index], 2) : "");
      const isPlain =
        region.kind === "free" || region.kind === "system" || region.kind === "spare" || region.kind === "garbage";
      cell.style.color = isPlain ? "" : this.inks.colourOf(region);
      cell.classList.toggle("first", region.start === first + index);
      cell.classList.toggle("changed", changed[index] === true);
      cell.classList.toggle("here", first + index === offset);
    }
    for (const [row, { address, text }] of this.rows.entries()) {
      const characters = Array.from(bytes.subarray(row * COLUMNS, (row + 1) * COLUMNS), (byte) =>
        String.fromCharCode(byte),
      );
      setText(address, characters.length > 0 ? hex(RAM_ADDRESS + first + row * COLUMNS, 8) : "");
      setText(text, characters.map((character) => (PRINTABLE.test(character) ? character : "·")).join(""));
    }
  }

  /** By a row if the cursor has just left the view; after a jump, its row goes in the middle. */
  private scrollTo(offset: number, ramEnd: number): void {
    const row = Math.floor(offset / COLUMNS);
    let top = this.first / COLUMNS;
    if (row < top - 1 || row > top + ROWS) top = row - (ROWS >> 1);
    top = Math.min(Math.max(top, row - ROWS + 1, 0), row, Math.ceil(ramEnd / COLUMNS) - ROWS);
    this.first = top * COLUMNS;
  }

  /** The marks last until the next change, so that they stay after a step. */
  private changesIn(reading: Reading, bytes: Uint8Array): boolean[] {
    const { seen, first } = this;
    const isSameView = seen?.first === first && seen.reading.machine === reading.machine;
    const differs = Array.from(bytes, (byte, index) => isSameView && byte !== seen.bytes[index]);
    const changed =
      isSameView && !differs.includes(true) && seen.reading.steps === reading.steps ? seen.changed : differs;
    this.seen = { reading, first, bytes, changed };
    return changed;
  }
}
