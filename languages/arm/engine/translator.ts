// When code is translated, and when that is dropped: at a write over any of it, from inside or by a poke.
import { type System, Translations } from "../../../firmware/guest.ts";
import { SP } from "../core/registers.ts";
import { IMAGE_ADDRESS } from "../image.ts";
import type { Memory } from "../memory.ts";
import type { CodeCache, Op, Translation } from "./code-cache.ts";
import { EffectCode } from "./effect-code.ts";
import { Generator } from "./generator.ts";
import { survey } from "./survey.ts";

enum Watch {
  None,
  /** A word that is stored here reaches code. */
  Near,
  Code,
}

const WORK_PER_INSTRUCTION = 500;
/** Two bytes of machine code make some hundred characters. */
const WORDINESS = 3;
/** The hottest code comes first. After so many instructions, only loops get copies of their callees. */
const LAVISH_INSTRUCTIONS = 2000;

export class Translator {
  /** The cycles that translated code may take. */
  readonly meter = { cycles: 0 };
  private readonly translations: Translations<Translation>;
  /** By the distance from IMAGE_ADDRESS. */
  private watched?: Uint8Array;
  slice = 0;
  private instructionsTranslated = 0;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
    private readonly cache: CodeCache,
  ) {
    this.translations = new Translations(system.board.settings, system.ram.programSize, WORDINESS);
  }

  /** The host may have poked since the last. */
  beginSlice(): void {
    this.slice++;
  }

  /** Counts an arrival, and gives the op whose translation can be entered there, if any. */
  arriveAt(op: Op): Op | undefined {
    if (!op.owner && op.instruction.it === 0 && this.translations.isDue(op)) this.translate(op);
    const { owner } = op;
    const code = owner?.code;
    if (!code || code.checkedIn === this.slice) return owner;
    code.checkedIn = this.slice;
    if (code.ops.every((each) => this.cache.isCurrent(each))) return owner;
    this.dropAll();
    return undefined;
  }

  private dropAll(): void {
    this.translations.retreat();
    this.watched?.fill(Watch.None, 0, this.memory.dataSize);
  }

  private startWatching(): Uint8Array {
    const { memory } = this;
    const watched = new Uint8Array(memory.grant.end - memory.grant.start);
    memory.onWrite = (distance, size): void => {
      for (let at = distance; at < distance + size; at++) if (watched[at] === Watch.Code) this.dropAll();
    };
    return watched;
  }

  private translate(op: Op): void {
    const { memory, cache, meter } = this;
    const { ram, fuel } = this.system;
    const found = survey(cache, op, this.instructionsTranslated < LAVISH_INSTRUCTIONS);
    op.isTranslatable = found.ops.has(op.address);
    if (!op.isTranslatable) return;
    this.watched ??= this.startWatching();
    const { watched } = this;
    const code = new EffectCode(memory, ram.words[SP.index] <= IMAGE_ADDRESS);
    const { source, exits, entries } = new Generator(found, code, (address, it) => {
      return memory.fetch(address) === undefined || cache.known(address, it) !== undefined;
    });
    const ops = [...found.ops.values()];
    const finish = (run: Translation["run"]): Translation => ({
      run,
      exits,
      ops,
      isFull: found.isFull,
      checkedIn: this.slice,
    });
    const floats = new Float32Array(3);
    const bindings = {
      words: ram.words,
      view: ram.view,
      h: code.operators,
      floats,
      bits: new Int32Array(floats.buffer),
      watched,
      memory,
      fuel,
      meter,
      finish,
    };
    this.translations.build(op, `${source}\nreturn finish(run);`, bindings);
    this.instructionsTranslated += ops.length;
    fuel.work(ops.length * WORK_PER_INSTRUCTION);
    for (const each of ops) {
      const { address, size } = each.instruction;
      const start = address - IMAGE_ADDRESS;
      watched.fill(Watch.Code, start, start + size);
      for (let at = Math.max(start - 3, 0); at < start; at++) watched[at] ||= Watch.Near;
      if (entries.has(address) && !each.owner) each.lodgeWith(op);
    }
  }
}
