// A language from outside the package. It sees a small, lasting interface; this fits it to the loader's larger one.
//
//   PROCESS_REGISTERS:  position  reserved  the language's registers…
import { OutOfMemory, type Place, ProgramError } from "../../firmware/board/errors.ts";
import type { Pause } from "../../firmware/board/fuel.ts";
import { PROCESS_REGISTERS, registersIn, type Span } from "../../firmware/board/memory-map.ts";
import type { Region } from "../../firmware/memory/regions.ts";
import { MONOTRONIAN_EXTENSION } from "../../firmware/monotronian/program.ts";
import type { Inspection, Process, Program } from "../../firmware/system/program.ts";
import type { Source } from "../../firmware/system/sources.ts";
import type { System } from "../../firmware/system/system.ts";

export interface Language {
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Runs a file, or goes on with it after a pause. All that it must remember belongs in the context. */
  run(context: LanguageContext): "done" | "paused";
}

export interface LanguageContext {
  /** The file, in code page 850 with `\n` line ends. */
  readonly source: Uint8Array;
  /** The place in `source` that errors name. It starts at 0. */
  position: number;
  /** 32 words of the system area, which start as 0. */
  readonly registers: Int32Array;
  /** The free program RAM. Reserve what you use. */
  readonly memory: DataView;
  /** Claims the first bytes of `memory`, zeroing any that are new, or ends the run as out of memory. */
  reserve(bytes: number): void;
  /** Takes a step: call it before each turn of your loop. False means pause. */
  step(): boolean;
  print(text: string): void;
  /** The next character of input, or -1 at its end. Undefined means pause. */
  read(): number | undefined;
  /** Ends the run with an error at `position`. */
  fail(message: string): never;
}

const R = registersIn(PROCESS_REGISTERS, ["position", "reserved", "own"]);
const REGISTER_COUNT = 32;
const STEP_WORK = 10;
const EXTENSION = /^\.[a-z0-9]+$/;

/** Refuses a language that could not be told from the `others`. */
export function programFor(language: Language, others: readonly Program[]): Program {
  const { name, extensions } = language;
  if (
    !name ||
    typeof language.run !== "function" ||
    !extensions?.length ||
    !extensions.every((each) => EXTENSION.test(each))
  ) {
    throw new TypeError('a language needs a name, a run function, and extensions such as ".abc"');
  }
  const taken = [MONOTRONIAN_EXTENSION, ...others.flatMap((other) => (other.machineCode ? [] : other.extensions))];
  const clash = extensions.find((extension) => taken.includes(extension));
  if (clash) throw new RangeError(`${name} cannot have ${clash}, which another language has`);
  const attach = (system: System, grant: Span): Process => new Adapter(language, system, grant);
  return { name, title: name, summary: "", extensions, help: [], example: "", attach };
}

class Adapter implements Process {
  private readonly words: Int32Array;

  constructor(
    private readonly language: Language,
    private readonly system: System,
    private readonly grant: Span,
  ) {
    this.words = system.ram.words;
  }

  startFile(): void {}

  run(): Pause | "done" {
    const { words, source, grant } = this;
    const { console, fuel, input, ram } = this.system;
    let pause: Pause = "busy";
    const outcome = this.language.run({
      source: source.bytes.subarray(source.start),
      get position() {
        return words[R.position];
      },
      set position(position) {
        words[R.position] = position;
      },
      registers: words.subarray(R.own, R.own + REGISTER_COUNT),
      memory: new DataView(ram.bytes.buffer, grant.start, grant.end - grant.start),
      reserve: (bytes) => this.reserve(bytes),
      step() {
        if (fuel.left === 0) {
          pause = "fuel";
          return false;
        }
        fuel.left--;
        fuel.work(STEP_WORK);
        return true;
      },
      print: (text) => console.print(text),
      read() {
        const character = input.readCharacter();
        if (typeof character === "number") return character;
        pause = character;
        return undefined;
      },
      fail(message) {
        throw new ProgramError(message);
      },
    });
    return outcome === "paused" ? pause : "done";
  }

  locate(): Place {
    return this.source.placeAt(this.source.start + this.words[R.position]);
  }

  regions(): Region[] {
    const { start, end } = this.grant;
    return [{ start, end: Math.min(start + this.words[R.reserved], end), kind: "data", name: "data" }];
  }

  describe(): undefined {}

  inspect(): Inspection {
    return { calls: [], variables: [] };
  }

  private get source(): Source {
    return this.system.sources.get(this.system.sources.mainFile);
  }

  private reserve(bytes: number): void {
    if (!Number.isInteger(bytes) || bytes < 0) throw new RangeError(`cannot reserve ${bytes} bytes`);
    const { start, end } = this.grant;
    const held = this.words[R.reserved];
    if (bytes > end - start) throw new OutOfMemory("data", bytes - held, end - start - held);
    this.system.ram.bytes.fill(0, start + held, start + bytes);
    this.words[R.reserved] = bytes;
  }
}
