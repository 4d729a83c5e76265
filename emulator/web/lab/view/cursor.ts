import { PROGRAM_START } from "../../../../firmware/board/memory-map.ts";
import { type Reading, regionIndexAt } from "../model/reading.ts";

/** The byte that the maps and the hex view point at. Hovering borrows it; a click or a key moves it for good. */
export class Cursor {
  private pinned = PROGRAM_START;
  private hovered?: number;

  constructor(
    private readonly reading: () => Reading,
    private readonly moved: () => void,
  ) {}

  get offset(): number {
    return this.clamp(this.hovered ?? this.pinned);
  }

  pin(offset: number): void {
    this.pinned = this.clamp(offset);
    this.hovered = undefined;
    this.moved();
  }

  /** Lets pointers and keys on `target` move it. `row` gives the byte above (-1) or below (1). */
  follow(target: HTMLElement, byteAt: (event: MouseEvent) => number | undefined, row: (way: number) => number): void {
    const hover = (offset: number | undefined): void => {
      if (offset === this.hovered) return;
      this.hovered = offset;
      this.moved();
    };
    target.addEventListener("pointermove", (event) => hover(byteAt(event)));
    target.addEventListener("pointerleave", () => hover(undefined));
    target.addEventListener("click", (event) => this.pin(byteAt(event) ?? this.pinned));
    target.addEventListener("keydown", (event) => {
      const offset = event.altKey || event.ctrlKey || event.metaKey ? undefined : this.destination(event.key, row);
      if (offset === undefined) return;
      event.preventDefault();
      this.pin(offset);
    });
  }

  private destination(key: string, row: (way: number) => number): number | undefined {
    const { offset } = this;
    const { regions, machine } = this.reading();
    switch (key) {
      case "ArrowLeft":
        return offset - 1;
      case "ArrowRight":
        return offset + 1;
      case "ArrowUp":
        return row(-1);
      case "ArrowDown":
        return row(1);
      case "PageUp":
        return regions[regionIndexAt(regions, offset - 1)].start;
      case "PageDown":
        return regions[regionIndexAt(regions, offset)].end;
      case "Home":
        return offset > PROGRAM_START ? PROGRAM_START : 0;
      case "End":
        return machine.ram.end - 1;
      default:
        return undefined;
    }
  }

  private clamp(offset: number): number {
    return Math.min(Math.max(offset, 0), this.reading().machine.ram.end - 1);
  }
}
