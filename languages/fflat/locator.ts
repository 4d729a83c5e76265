// Says where the program is, in its own terms. It writes nothing.
import type { Place } from "../../firmware/guest.ts";
import { type Files, MAIN_FILE } from "./files.ts";
import type { Origin } from "./lines.ts";
import type { Memory } from "./memory.ts";
import { CELL_SIZE } from "./numbers.ts";
import { CORE_FILE } from "./paths.ts";
import type { Reader } from "./reader.ts";
import { Area, R } from "./registers.ts";
import type { Vocabulary } from "./vocabulary.ts";

const MAX_CALLS = 100;

export function fileAndLine({ file, line }: Place): string {
  return `${file}:${line}`;
}

export class Locator {
  constructor(
    private readonly memory: Memory,
    private readonly files: Files,
    private readonly reader: Reader,
  ) {}

  /** The vocabulary whose words are running. */
  get vocabulary(): Vocabulary {
    return this.reader.engine.vocabulary;
  }

  /** For each running word, innermost first, an offset in the instruction that it last began. */
  get activeOffsets(): number[] {
    const { memory } = this;
    const { words } = memory.ram;
    if (words[R.next] === 0) return [];
    const top = memory.top(Area.Calls) / CELL_SIZE;
    const bottom = Math.max(memory.start(Area.Calls) / CELL_SIZE, top - (MAX_CALLS - 1));
    return [words[R.next], ...words.slice(bottom, top).reverse()].map((next) => next - 1);
  }

  /** The line of the innermost word that neither core.ff nor cons made, or else the token that was read last. */
  locate(): Place {
    const { vocabulary, activeOffsets } = this;
    const reading = this.reader.place;
    if (activeOffsets.length === 0) return reading;
    const within = vocabulary.ownerOf(activeOffsets[0]);
    const own = activeOffsets.find((offset) => this.isUsers(vocabulary.originOf(offset)));
    const place = own === undefined ? undefined : this.placeOf(vocabulary, own);
    if (!place || fileAndLine(place) === fileAndLine(reading)) return { ...reading, within };
    return {
      ...place,
      within: reading.file === undefined ? within : `${within}, reached from ${fileAndLine(reading)}`,
    };
  }

  /** The line that a byte of code came from, unless that was typed at the prompt. */
  placeOf(vocabulary: Vocabulary, offset: number): Place | undefined {
    return this.placeAt(vocabulary.originOf(offset));
  }

  placeAt(origin: Origin | undefined): Place | undefined {
    if (!origin || (origin.file === MAIN_FILE && this.files.atPrompt)) return undefined;
    const { file, line, source } = this.files.sourceOf(origin.file).placeAt(origin.position);
    return { file, line, source };
  }

  private isUsers(origin: Origin | undefined): boolean {
    return origin !== undefined && (origin.file === MAIN_FILE || this.files.nameOf(origin.file) !== CORE_FILE);
  }
}
