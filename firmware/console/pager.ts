// Prints a report or a value, a screenful at a time. Only the place reached is kept: the text can be made again.

import type { Board } from "../board/board.ts";
import { type Fuel, type Pause, PIECES_PER_STEP } from "../board/fuel.ts";
import { PAGER_REGISTERS, registersIn } from "../board/memory-map.ts";
import type { KeyRing } from "../devices/key-ring.ts";
import { Key } from "../devices/keys.ts";
import { Colour } from "../devices/screen.ts";
import type { Console } from "./console.ts";

const R = registersIn(PAGER_REGISTERS, ["piecesDone", "charactersDone", "tint", "rowsOnPage", "waiting"]);
const MORE = "-- Space: more, Enter: a line, Q: stop --";
/** Private-use characters, which no text in the code page can hold: this one ends a tint, and the next eight start one. */
const NO_TINT = 0xe000;
/** The question takes one row, and one is left for the command or the end of the last page. */
const RESERVED_ROWS = 2;
const PIECE_WORK = 10;
const SPACE = 0x20;
const STOP_KEYS = ["q", "Q"].map((letter) => letter.charCodeAt(0));

/** Lines, as an array or made on demand. */
export type Report = Iterable<string>;

/** Marks part of a report's line for a colour. */
export function tint(colour: Colour, text: string): string {
  return String.fromCharCode(NO_TINT + 1 + colour) + text + String.fromCharCode(NO_TINT);
}

function* withLineEnds(report: Report): Generator<string> {
  for (const line of report) yield `${line}\n`;
}

interface Services {
  readonly board: Board;
  readonly fuel: Fuel;
  readonly console: Console;
  readonly keys: KeyRing;
}

export class Pager {
  private cache?: { pieces: Iterator<string>; piece: IteratorResult<string>; made: number };
  private readonly words: Int32Array;

  constructor(private readonly system: Services) {
    this.words = system.board.ram.words;
  }

  get isWaiting(): boolean {
    return this.words[R.waiting] !== 0;
  }

  /** Gives a pause until the report is over. Ask again with the same report. */
  print(report: () => Report): Pause | undefined {
    return this.printText(() => withLineEnds(report()));
  }

  /** As `print`, for text that comes in pieces of any length. */
  printText(makePieces: () => Iterator<string>): Pause | undefined {
    const { words } = this;
    const { fuel } = this.system;
    if (!this.cache) {
      const pieces = makePieces();
      this.cache = { pieces, piece: pieces.next(), made: 0 };
    }
    for (const { cache } = this; !cache.piece.done; cache.piece = cache.pieces.next(), cache.made++) {
      if (fuel.tired) return "busy";
      fuel.work(1);
      if (cache.made < words[R.piecesDone] >>> 0) continue;
      const outcome = this.printPiece(cache.piece.value);
      if (outcome === "stop") break;
      if (outcome) return outcome;
      if (cache.made % PIECES_PER_STEP === PIECES_PER_STEP - 1) {
        if (fuel.left === 0) return "fuel";
        fuel.left--;
      }
      words[R.piecesDone] = cache.made + 1;
      words[R.charactersDone] = 0;
      fuel.work(PIECE_WORK);
    }
    this.reset();
    return undefined;
  }

  reset(): void {
    this.hideQuestion();
    this.words.fill(0, R.piecesDone, R.waiting + 1);
    this.cache = undefined;
  }

  private printPiece(piece: string): "busy" | "key" | "stop" | undefined {
    const { words } = this;
    const { console, fuel } = this.system;
    for (; words[R.charactersDone] >>> 0 < piece.length; words[R.charactersDone]++) {
      if (fuel.tired) return "busy";
      const character = piece[words[R.charactersDone]];
      const mark = character.charCodeAt(0) - NO_TINT;
      if (mark >= 0 && mark <= Colour.White + 1) {
        words[R.tint] = mark;
        continue;
      }
      if (console.wouldWrap(character)) {
        console.show("\n");
        words[R.rowsOnPage]++;
      }
      const answer = words[R.waiting] !== 0 || this.isPageFull() ? this.askForMore() : "more";
      if (answer !== "more") return answer;
      if (words[R.tint] === 0) console.print(character);
      else console.inColour(words[R.tint] - 1, () => console.print(character));
      if (character === "\n") words[R.rowsOnPage]++;
    }
    return undefined;
  }

  private get pageRows(): number {
    return Math.max(this.system.board.settings.visibleRows - RESERVED_ROWS, 1);
  }

  /** Keys typed ahead are meant for the prompt, so there is no paging while some wait. */
  private isPageFull(): boolean {
    const { board, console, keys } = this.system;
    if (!board.settings.interactive || console.column > 0 || this.words[R.rowsOnPage] < this.pageRows) return false;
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
    this.words[R.rowsOnPage] = key === SPACE ? 0 : this.pageRows - 1;
    return wantsMore ? "more" : "stop";
  }

  private hideQuestion(): void {
    if (this.words[R.waiting] === 0) return;
    this.words[R.waiting] = 0;
    this.system.console.clearRow();
  }
}
