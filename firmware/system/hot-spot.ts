// What is hot, and when its translation is dropped: the rules that every translator follows.
// All of it is a cache. No program can tell whether, or when, it was translated.
import type { Settings } from "../board/board.ts";
import { buildHostCode } from "../board/host-code.ts";

const FIRST_PATIENCE = 8;
/** So many calls or turns repay any translation. */
const MOST_PATIENCE = 2 ** 20;
/** In characters of JavaScript. The host holds some tens of bytes for each, while it optimises them. */
const MOST_SOURCE = 400_000;
/** A larger machine may have one more character for so many bytes of its RAM. */
const RAM_PER_CHARACTER = 8;

/** A function, a loop or any other place where translated code may be entered. A translator may extend it. */
export class HotSpot<Code> {
  code: Code | undefined = undefined;
  isTranslatable = true;
  /** Calls or turns, since it last had code. */
  visits = 0;
  private misses = 0;
  private patience = FIRST_PATIENCE;

  /**
   * Its code has met something that it was not written for. After enough misses the code is dropped, and is due again
   * at once. Patience doubles each time, so that an odd program does not spend its time being translated.
   */
  miss(): void {
    if (++this.misses < this.patience) return;
    this.code = undefined;
    this.misses = 0;
    this.patience = Math.min(this.patience * 2, MOST_PATIENCE);
  }

  /** It must get hot all over again. */
  cool(): void {
    this.code = undefined;
    this.visits = 0;
  }
}

/** One translator's translations. */
export class Translations<Code> {
  /** False under `--engine interpreter`, and once the host has refused to build code. */
  isOn: boolean;
  private threshold: number;
  private readonly held = new Set<HotSpot<Code>>();
  /** Since the last retreat. Dropped code counts too: the host is slow to free it. */
  private sourceBuilt = 0;
  private readonly mostSource: number;

  /** `wordiness` is for a language that needs so many times the JavaScript for a program of the same size. */
  constructor({ engine, hotThreshold }: Settings, ramSize = 0, wordiness = 1) {
    this.mostSource = MOST_SOURCE * wordiness + ramSize / RAM_PER_CHARACTER;
    this.isOn = engine === "auto";
    this.threshold = hotThreshold;
  }

  /** Counts a call or a turn of a spot that has no code. True when it is time to translate it. */
  isDue(spot: HotSpot<Code>): boolean {
    if (!this.isOn || !spot.isTranslatable) return false;
    return spot.visits >= this.threshold || ++spot.visits >= this.threshold;
  }

  /** Gives the spot what `source` returns, as `buildHostCode` does. To make room, it may cool all the others. */
  build(spot: HotSpot<Code>, source: string, bindings: Record<string, unknown>): Code | undefined {
    if (this.sourceBuilt + source.length > this.mostSource) this.retreat();
    spot.code = buildHostCode<Code>(source, bindings);
    this.isOn = spot.code !== undefined;
    this.held.add(spot);
    this.sourceBuilt += source.length;
    return spot.code;
  }

  /** Cools every spot that was given code. */
  dropAll(): void {
    for (const spot of this.held) spot.cool();
    this.held.clear();
  }

  /** As `dropAll`, for a cause that is likely to come again: from now on, getting hot takes twice as long. */
  retreat(): void {
    this.dropAll();
    this.sourceBuilt = 0;
    this.threshold = Math.min(this.threshold * 2, MOST_PATIENCE);
  }
}
