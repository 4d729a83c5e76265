// The screen and its scrollback as text, laid unseen over the picture, so that the browser scrolls it, selects it and
// reads it aloud. It is laid out in the machine's own pixels and then stretched, so that rows never drift.
import { ROWS } from "../../../firmware/board/memory-map.ts";
import { plural } from "../../../firmware/text/wording.ts";
import { CELL_HEIGHT, SCREEN_HEIGHT, SCREEN_WIDTH } from "../../display/picture.ts";
import { type KeptRow, Scrollback } from "../../display/scrollback.ts";
import type { Computer } from "../computer/computer.ts";
import { element, setText, throttled } from "./dom.ts";

const MIRROR_MS = 100;

export class ScreenText {
  /** Says that the present is out of sight, and goes back to it. */
  readonly badge = element("button", { type: "button", class: "screen-back", hidden: true });
  private readonly earlier = element("span");
  /** One block for both kinds of row, or Firefox would copy a blank line between them. */
  private readonly block = element("pre", { class: "screen-text", translate: "no" }, this.earlier);
  /** Whatever else is put in it moves with the rows. */
  readonly sheet = element("div", { class: "screen-sheet" }, this.block);
  /** It scrolls from its foot, so a `scrollTop` of 0 is the present. */
  readonly element = element("div", { class: "screen-scroller" }, this.sheet);
  private readonly rows = Array.from({ length: ROWS }, () => new Text());
  private readonly scrollback = new Scrollback();
  private readonly sizes = new ResizeObserver(([{ contentRect }]) => this.stretchTo(contentRect));
  /** The kept rows that there is room for, and those whose text is in `earlier`: none until someone looks. */
  private laidOut = { start: 0, end: 0 };
  private written = { start: 0, end: 0 };

  /** It covers `screen`. `moved` is called when other rows have come into view. */
  constructor(
    private readonly computer: Computer,
    screen: HTMLElement,
    private readonly moved: () => void,
  ) {
    this.block.append(element("span", { id: "screen-text" }, ...this.rows));
    this.sizes.observe(screen);
    computer.machineEvents.on("scroll", () => this.scrollback.keepTopRow(computer.machine));
    computer.events.on(
      "frame",
      throttled(MIRROR_MS, () => this.mirror()),
    );
    computer.events.on("touch", () => this.showPresent());
    this.badge.addEventListener("click", () => this.showPresent());
    this.element.addEventListener("scroll", () => this.onScroll());
  }

  /** The kept rows that are in view, above what is left of the screen. */
  get rowsInView(): KeptRow[] {
    if (this.badge.hidden) return [];
    const first = this.laidOut.end - this.rowsBack;
    const length = Math.min(this.scrollback.end - first, ROWS);
    return Array.from({ length }, (_, row) => this.scrollback.row(first + row));
  }

  /** Negative is back. One row stays in view, to keep the reader's place. */
  scrollPages(pages: number): void {
    this.element.scrollTop += pages * (ROWS - 1) * CELL_HEIGHT;
  }

  selectAll(): void {
    this.mirror();
    this.writeEarlier();
    const last = this.rows[ROWS - 1];
    getSelection()?.setBaseAndExtent(this.earlier.firstChild ?? this.rows[0], 0, last, last.length);
  }

  dispose(): void {
    this.sizes.disconnect();
  }

  private get rowsBack(): number {
    const { start, end } = this.laidOut;
    return Math.min(Math.max(Math.round(-this.element.scrollTop / CELL_HEIGHT), 0), end - start);
  }

  private showPresent(): void {
    if (this.badge.hidden) return;
    this.element.scrollTop = 0;
    this.onScroll();
  }

  private onScroll(): void {
    const { rowsBack } = this;
    this.badge.hidden = rowsBack === 0;
    setText(this.badge, `↓ ${plural(rowsBack, "row")}`);
    // The picture moves by whole rows, and a selection must lie over it.
    this.sheet.style.translate = rowsBack === 0 ? "" : `0 ${rowsBack * CELL_HEIGHT + this.element.scrollTop}px`;
    if (rowsBack > 0) this.writeEarlier();
    this.moved();
  }

  private mirror(): void {
    for (const [row, node] of this.rows.entries()) {
      setText(node, this.computer.machine.screen.rowText(row) + (row < ROWS - 1 ? "\n" : ""));
    }
    const { start, end } = this.scrollback;
    const added = end - this.laidOut.end;
    if (added === 0) return;
    const { rowsBack } = this;
    this.laidOut = { start, end };
    this.block.style.height = `${(end - start + ROWS) * CELL_HEIGHT}px`;
    if (rowsBack === 0) {
      this.earlier.replaceChildren();
      this.written = { start: 0, end: 0 };
      this.block.style.paddingTop = `${(end - start) * CELL_HEIGHT}px`;
      return;
    }
    // What is being read stays where it is.
    this.writeEarlier();
    this.element.scrollTop = -(rowsBack + added) * CELL_HEIGHT;
    this.onScroll();
  }

  /** A node for each row, so that a selection outlasts the rows that come and go. */
  private writeEarlier(): void {
    const { earlier, written } = this;
    const { start, end } = this.laidOut;
    for (let row = written.start; row < Math.min(start, written.end); row++) earlier.firstChild?.remove();
    for (let row = Math.max(written.end, start); row < end; row++) earlier.append(`${this.scrollback.text(row)}\n`);
    this.written = this.laidOut;
    this.block.style.paddingTop = "0";
  }

  private stretchTo({ width, height }: DOMRectReadOnly): void {
    this.element.style.setProperty("--stretch", `${width / SCREEN_WIDTH}, ${height / SCREEN_HEIGHT}`);
  }
}
