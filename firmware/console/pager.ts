// Prints a command's report, a screenful at a time. Only the count of lines done is kept: the lines are made again.
import type { Pause } from "../board/fuel.ts";
import { COLUMNS, PAGER_REGISTERS, registersIn } from "../board/memory-map.ts";
import type { System } from "../system.ts";
import { Key } from "./keys.ts";
import { Colour } from "./screen.ts";

const R = registersIn(PAGER_REGISTERS, ["linesDone", "rowsOnPage", "waiting"]);
const MORE = "-- Space: more, Enter: a line, Q: stop --";
/** A private-use character, which no text in the code page can hold. */
const TINT = "\ue000";
const SPACE = 0x20;
const STOP_KEYS = ["q", "Q"].map((letter) => letter.charCodeAt(0));

/** Lines, as an array or made on demand. */
export interface Report {
  readonly length: number;
  at(index: number): string | undefined;
}

/** Marks part of a report's line for a colour. */
export function tint(colour: Colour, text: string): string {
  return `${TINT}${colour}${text}${TINT}`;
}

export class Pager {
  private lines?: Report;
  private readonly words: Int32Array;

  constructor(private readonly system: System) {
    this.words = system.ram.words;
  }

  get isWaiting(): boolean {
    return this.words[R.waiting] !== 0;
  }

  /** Gives a pause until the report is over. Ask again with the same report. */
  print(report: () => Report): Pause | undefined {
    const { words, system } = this;
    this.lines ??= report();
    while (words[R.linesDone] >>> 0 < this.lines.length) {
      if (system.fuel.tired) return "busy";
      const parts = (this.lines.at(words[R.linesDone]) ?? "").split(TINT);
      const width = parts.join("").length - (parts.length >> 1);
      const rows = Math.max(Math.ceil(width / COLUMNS), 1);
      if (words[R.waiting] !== 0 || this.fillsPage(rows)) {
        const answer = this.askForMore();
        if (answer === "key") return answer;
        if (answer === "stop") break;
      }
      this.printLine(parts);
      words[R.linesDone]++;
      words[R.rowsOnPage] += rows;
    }
    this.reset();
    return undefined;
  }

  reset(): void {
    this.hideQuestion();
    this.words.fill(0, R.linesDone, R.waiting + 1);
    this.lines = undefined;
  }

  /** Keys typed ahead are meant for the prompt, so there is no paging while some wait. */
  private fillsPage(rows: number): boolean {
    const { board, keys } = this.system;
    if (!board.settings.interactive || this.words[R.rowsOnPage] + rows < board.settings.visibleRows - 1) return false;
    board.refillKeyboard();
    return keys.count === 0 && !board.inputEnded();
  }

  private askForMore(): "key" | "stop" | "more" {
    const { board, console, keys } = this.system;
    if (this.words[R.waiting] === 0) console.inColour(Colour.Yellow, () => console.show(MORE));
    this.words[R.waiting] = 1;
    board.refillKeyboard();
    if (keys.count === 0) return board.inputEnded() ? "stop" : "key";
    this.hideQuestion();
    const key = keys.first();
    const wantsMore = key === SPACE || key === Key.Enter || key === Key.Down;
    // Any other key begins the next command.
    if (wantsMore || STOP_KEYS.includes(key)) keys.take();
    if (key === SPACE) this.words[R.rowsOnPage] = 0;
    return wantsMore ? "more" : "stop";
  }

  private hideQuestion(): void {
    if (this.words[R.waiting] === 0) return;
    this.words[R.waiting] = 0;
    this.system.console.show("\r");
    this.system.console.clearRestOfRow();
  }

  private printLine(parts: string[]): void {
    const { console } = this.system;
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 0) console.print(part);
      else console.inColour(Number(part[0]), () => console.print(part.slice(1)));
    }
    console.print("\n");
  }
}
