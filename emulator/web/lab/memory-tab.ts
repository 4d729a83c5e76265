import { PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { element, setText } from "../view/dom.ts";
import type { Bench } from "./model/bench.ts";
import { addressOf, factsOf, offsetOf } from "./model/byte-facts.ts";
import { heldBytes } from "./model/grid.ts";
import { ownerOf, type Reading } from "./model/reading.ts";
import { Cursor } from "./view/cursor.ts";
import { HexView } from "./view/hex-view.ts";
import type { Inks } from "./view/inks.ts";
import { Legend } from "./view/legend.ts";
import { heading, type View } from "./view/parts.ts";
import { RamMap } from "./view/ram-map.ts";
import { summaryOf, UseChart } from "./view/use-chart.ts";

const KEYS = "Arrows move by a byte or a row; Page Up and Page Down by a region.";
/** The close-up changes scale only when what is held leaves these shares of it, so that it does not shimmer. */
const FULLEST = 0.9;
const EMPTIEST = 0.15;
const LEAST_CAPACITY = 256;

/** The maps, the byte that is pointed at, and use over time. */
export class MemoryTab implements View {
  readonly element: HTMLElement;
  private readonly cursor = new Cursor(
    () => this.bench.reading,
    () => this.showByte(true),
  );
  private readonly whole: RamMap;
  private readonly closeUp: RamMap;
  private readonly legend: Legend;
  private readonly hex: HexView;
  private readonly chart: UseChart;
  private readonly address = element("input", {
    type: "text",
    "aria-label": "Address",
    spellcheck: "false",
    autocomplete: "off",
  });
  private readonly value = element("code", { class: "value" });
  private readonly owner = element("span", { class: "faint" });
  private readonly detail = element("code", { class: "detail" });
  private readonly spoken = element("p", { class: "unseen", role: "status" });
  private readonly totals = document.createTextNode("");
  private capacity = LEAST_CAPACITY;

  constructor(
    private readonly bench: Bench,
    inks: Inks,
  ) {
    this.whole = new RamMap("All RAM", "whole", inks, this.cursor);
    this.closeUp = new RamMap("Close-up", "close-up", inks, this.cursor);
    this.legend = new Legend(inks, () => this.pick());
    this.hex = new HexView(inks, this.cursor);
    this.chart = new UseChart(inks);
    this.address.addEventListener("input", () => this.address.setCustomValidity(""));
    this.address.addEventListener("change", () => this.goToAddress());
    this.element = element(
      "div",
      { class: "memory" },
      this.whole.element,
      this.closeUp.element,
      element("div", { class: "pointed" }, this.address, this.value, this.owner, this.detail),
      element("div", { class: "pair" }, this.legend.element, this.hex.element),
      heading("Use over time", this.totals),
      this.chart.element,
      element("p", { id: "lab-keys", class: "faint keys" }, KEYS),
      this.spoken,
    );
  }

  show(reading: Reading): void {
    const { regions, machine } = reading;
    const program = regions.filter(({ start }) => start >= PROGRAM_START);
    const held = heldBytes(program);
    if (held > this.capacity * FULLEST || held < this.capacity * EMPTIEST)
      this.capacity = Math.max(held * 2, LEAST_CAPACITY);
    this.legend.show(reading);
    this.whole.draw(regions, machine.ram.end, this.legend.picked);
    this.closeUp.draw(program, Math.min(this.capacity, machine.ram.programSize), this.legend.picked);
    this.showByte(false);

    const plot = this.bench.still?.plot ?? this.bench.history;
    setText(this.totals, summaryOf(plot));
    this.chart.draw(plot);
  }

  private showByte(hasMoved: boolean): void {
    const { reading } = this.bench;
    const { address, value, owner, detail } = factsOf(reading, this.cursor.offset);
    if (hasMoved || document.activeElement !== this.address) {
      this.address.value = address;
      this.address.setCustomValidity("");
    }
    setText(this.value, value);
    setText(this.owner, owner);
    setText(this.detail, detail);
    this.detail.title = detail;
    const spoken = hasMoved ? [detail, owner, `value ${value}`, `at ${address}`].filter(Boolean).join("; ") : undefined;
    for (const map of [this.whole, this.closeUp]) map.showCursor(reading.machine.ram.end, spoken);
    // A map speaks for itself.
    if (spoken && !document.activeElement?.matches(".map")) setText(this.spoken, spoken);
    this.hex.show(reading);
  }

  private pick(): void {
    const { reading } = this.bench;
    const first = reading.regions.find((region) => ownerOf(region) === this.legend.picked);
    if (first) this.cursor.pin(first.start);
    this.show(reading);
  }

  private goToAddress(): void {
    const { end } = this.bench.reading.machine.ram;
    const offset = offsetOf(this.address.value, end);
    if (offset !== undefined) this.cursor.pin(offset);
    else {
      this.address.setCustomValidity(`Give an address in hex, from ${addressOf(0)} to ${addressOf(end - 1)}.`);
      this.address.reportValidity();
    }
  }
}
