// What every guest that reads text does alike: starting on a file or a prompt, recovering, and being looked at.
import type { Place } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import type { Region } from "../memory/regions.ts";
import { checksumOf } from "../text/checksum.ts";
import type { GuestText } from "./guest-text.ts";
import type { CodeView, Inspectable, Inspection, Process, ProcessPrompt } from "./program.ts";

/** What is left for the language to do. It is the same for a file and for a line at the prompt. */
export interface Guest {
  readonly text: GuestText;
  /** What the lab shows. Without `locate`, an error is where the text has been read to. */
  readonly views: Partial<Inspectable>;
  /** Lays out an empty grant. */
  reset(): void;
  /** Runs until a pause, or the text is `done`, or the program asks to `exit`. */
  run(): Pause | "done" | "exit";
  /** Throws `MachineFault` if a stray poke has hit the registers. All else may trust them once it has passed. */
  check?(): void;
  /** The text is at the start of a new file or line. */
  begin?(): void;
  /** A construct is open, and the next line continues it. */
  isOpen?(): boolean;
  /** After an error or Break at the prompt: drops the line and any open construct. It must not fail. */
  abandon?(): void;
  /** The names that Tab can complete. */
  names?(): string[];
  /** A number that changes when something is defined or forgotten. Without it, only a change of `names` counts. */
  mark?(): number;
  /** How many values are on its stack. A later definition may take them: see `GuestText.reach`. */
  depth?(): number;
  /** For `save`, if lines that have just been read would mean something else straight after the earlier ones. */
  join?(earlier: string, lines: string): string;
}

export class GuestProcess implements Process {
  readonly prompt: ProcessPrompt = {
    start: () => this.reset(true),
    acceptLine: () => this.begin(),
    isOpen: () => this.guest.isOpen?.() ?? false,
    recover: () => (this.look(() => true) ? this.guest.abandon?.() : this.restartPrompt()),
    words: () => this.look(() => this.guest.names?.()) ?? [],
    mark: () => this.look((guest) => guest.mark?.() ?? checksumOf(guest.names?.().join(" ") ?? "")) ?? 0,
    depth: () => this.look((guest) => guest.depth?.()) ?? 0,
    join: (earlier, lines) => this.guest.join?.(earlier, lines) ?? earlier + lines,
  };

  constructor(private readonly guest: Guest) {}

  startFile(): void {
    this.reset(false);
    this.begin();
  }

  run(): Pause | "done" | "exit" {
    const { guest } = this;
    guest.check?.();
    guest.text.dropCache();
    return guest.run();
  }

  locate(): Place {
    return this.look(({ text, views }) => views.locate?.() ?? text.place()) ?? {};
  }

  regions(): Region[] {
    return this.look(({ views }) => views.regions?.()) ?? [];
  }

  describe(offset: number): string | undefined {
    return this.look(({ views }) => views.describe?.(offset));
  }

  inspect(): Inspection {
    return this.look(({ views }) => views.inspect?.()) ?? { calls: [], variables: [] };
  }

  code(): CodeView {
    return this.look(({ views }) => views.code?.()) ?? { tokens: [], running: 0 };
  }

  holdings(): { name: string; bytes: number }[] {
    return this.look(({ views }) => views.holdings?.()) ?? [];
  }

  private reset(atPrompt: boolean): void {
    this.guest.text.atPrompt = atPrompt;
    this.guest.reset();
  }

  private begin(): void {
    this.guest.text.rewind();
    this.guest.begin?.();
  }

  private restartPrompt(): void {
    this.reset(true);
    this.guest.abandon?.();
  }

  /** Views are wanted most when things have gone wrong, so a stray poke or an erased file must not make them fail. */
  private look<View>(view: (guest: Guest) => View): View | undefined {
    try {
      this.guest.check?.();
      return view(this.guest);
    } catch {
      return undefined;
    }
  }
}
