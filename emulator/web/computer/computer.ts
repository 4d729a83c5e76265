import mitt, { type Emitter } from "mitt";
import type { Disk, TokenStyle } from "../../../firmware/board/board.ts";
import { ProgramError } from "../../../firmware/board/errors.ts";
import { DEFAULT_PROGRAM_RAM } from "../../../firmware/board/memory-map.ts";
import type { Kept } from "../../../firmware/board/records.ts";
import type { BreakKey, Key } from "../../../firmware/devices/keys.ts";
import type { TextWarning } from "../../../firmware/text/decoder.ts";
import { localTime } from "../../machine/clock.ts";
import { MemoryDisk } from "../../machine/disks.ts";
import type { MachineEvents } from "../../machine/events.ts";
import { Machine, type Snapshot } from "../../machine/machine.ts";
import { UndoHistory } from "../../machine/undo-history.ts";
import { lostWork, NO_WORK, WorkWatcher } from "../../machine/work.ts";
import { decodePaste } from "./paste.ts";
import { RunLoop, type Speed } from "./run-loop.ts";
import { browserScheduler, type Scheduler } from "./scheduler.ts";
import { atFreshPrompt, monotronianText, type Work } from "./work.ts";

export interface ComputerOptions {
  ram?: number;
  seed?: number;
  tokens?: TokenStyle;
  disk?: Disk;
  scheduler?: Scheduler;
}

/** What the computer itself may do to work, as the undo record puts it. */
const CAUSES = {
  reset: "Reset",
  ram: "a change of RAM",
  tokens: "a change of tokens",
  rewind: "a rewind",
  replace: "it was replaced",
  overwritten: "a function went",
  damage: "it was found damaged",
};

export type DropCause = keyof typeof CAUSES;

/** The machine has been restarted or taken back, or its work did not survive a poke whole. */
export interface Dropped {
  cause: DropCause;
  work: Work;
  /** What of it has left the machine, and is now in the undo record. */
  entries: Kept[];
  undo(): void;
}

export type ComputerEvents = {
  /** The machine may have changed: at most once for each refresh of the monitor, and never while it is idle. */
  frame: undefined;
  /** `machine` is now another object. */
  machine: undefined;
  /** Paused or resumed, or the speed has changed. */
  state: undefined;
  /** The user is about to act on the machine. */
  touch: undefined;
  dropped: Dropped;
  /** Something that was typed or pasted could not be taken as it was. */
  warning: string;
};

export function randomSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0];
}

/** A machine that runs in real time, with the controls on its case. It knows nothing of the page around it. */
export class Computer {
  readonly events: Emitter<ComputerEvents> = mitt<ComputerEvents>();
  /** The events of whichever machine is inside. */
  readonly machineEvents: Emitter<MachineEvents> = mitt<MachineEvents>();
  /** The one record of dropped and replaced text: `undo`, the notices and Earlier work all show it. */
  readonly undo = new UndoHistory();
  private current: Machine;
  private readonly disk: Disk;
  private readonly loop: RunLoop;
  private readonly watcher = new WorkWatcher((cause, work) => this.drop(cause, { ...work, guest: undefined }));
  /** The present's work, while the past is on show. */
  private presentWork?: Work;
  private isOn = false;
  private faulted = false;

  /** It starts switched off, and holds what is typed until `switchOn`. */
  constructor(options: ComputerOptions = {}) {
    const { ram = DEFAULT_PROGRAM_RAM, seed = 0, tokens = "short", disk, scheduler = browserScheduler() } = options;
    this.disk = disk ?? new MemoryDisk();
    this.current = this.build(ram, seed, tokens);
    const hooks = { afterSlice: () => this.recover(), afterFrame: () => this.events.emit("frame") };
    this.loop = new RunLoop(() => this.current, hooks, scheduler);
    this.machineEvents.on("diagnostic", ({ kind }) => {
      this.faulted ||= kind === "fault";
    });
  }

  get machine(): Machine {
    return this.current;
  }

  get ramSize(): number {
    return this.current.ram.programSize;
  }

  get seed(): number {
    return this.current.board.settings.seed;
  }

  get tokens(): TokenStyle {
    return this.current.board.settings.tokens;
  }

  /** The same object until it changes. Never damaged, and never from a past that is only being looked at. */
  get work(): Work {
    if (!this.isOn) return NO_WORK;
    return this.presentWork ?? this.watcher.read(this.current);
  }

  get paused(): boolean {
    return this.loop.paused;
  }

  get idle(): boolean {
    return this.loop.idle;
  }

  get speed(): Speed {
    return this.loop.speed;
  }

  set speed(speed: Speed) {
    this.loop.speed = speed;
    this.events.emit("state");
  }

  /** Boots with this work. False when it does not fit, which leaves the machine empty. */
  switchOn(work = NO_WORK, ram = this.ramSize, seed = this.seed): boolean {
    const typedEarly = this.current.board.keyboard.state;
    const fits = this.boot(work, ram, seed);
    this.current.board.keyboard.state = typedEarly;
    return fits;
  }

  /** Boots, and runs a file from the disk. Monotronian is loaded into RAM, where it can be listed and edited. */
  switchOnWithFile(name: string, ram = this.ramSize, seed = this.seed): void {
    const typedEarly = this.current.board.keyboard.state.held;
    const program = monotronianText(name, this.current.board.disk.read(name));
    if (program !== undefined && this.boot({ ...NO_WORK, program }, ram, seed)) this.type("RUN\n");
    else {
      // Running the file itself says what is wrong with it, by its own name and lines.
      this.boot(NO_WORK, ram, seed);
      this.typeRun(name);
    }
    for (const key of typedEarly) this.current.board.keyboard.add(key, true);
  }

  pause(): void {
    this.loop.pause();
    this.events.emit("state");
  }

  resume(): void {
    this.touch();
    this.loop.resume();
    this.events.emit("state");
  }

  /** Pauses, and takes so many loop turns or calls. */
  step(count = 1): void {
    this.touch();
    this.loop.step(count);
    this.events.emit("state");
  }

  /** As `step`, for machine code. A callback counts as one. */
  stepInstructions(count = 1): void {
    this.touch();
    this.loop.stepInstructions(count);
    this.events.emit("state");
  }

  type(text: string): void {
    this.touch();
    this.warn(this.current.type(text), false);
  }

  press(key: Key): void {
    this.touch();
    this.current.press(key);
  }

  paste(pasted: string): void {
    try {
      const { text, warnings } = decodePaste(pasted);
      this.type(text);
      this.current.notePaste(text);
      this.warn(warnings, true);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      this.events.emit("warning", error.message);
    }
  }

  /** Stops the program and any paste, and ends a pause. */
  break(): void {
    if (!this.isOn) return;
    this.resume();
    this.current.break();
    this.recover();
  }

  /** Break, unless an application takes it as a key. */
  pressBreakKey(key: BreakKey): void {
    if (!this.isOn) return;
    this.resume();
    this.current.pressBreakKey(key);
    this.recover();
  }

  reset(): void {
    this.restart("reset", { ...NO_WORK, history: atFreshPrompt(this.work).history }, this.ramSize);
  }

  /** Restarts with the same program. False when it does not fit. */
  setRamSize(ram: number): boolean {
    this.touch();
    return ram === this.ramSize || this.restart("ram", this.work, ram);
  }

  /** As `setRamSize`, for how Monotronian is stored. */
  setTokens(style: TokenStyle): boolean {
    this.touch();
    return style === this.tokens || this.swap("tokens", () => this.boot(this.work, this.ramSize, this.seed, style));
  }

  /** Restarts with other work, at the Monotronian prompt. False when it does not fit. */
  replaceWork(work: Work, ram = this.ramSize): boolean {
    return this.restart("replace", atFreshPrompt(work), ram);
  }

  /** As `replaceWork`, but just where that work was left. */
  resumeWork(work: Work, ram: number): boolean {
    return this.restart("replace", work, ram);
  }

  /** As `undo` does, for any entry of the record, and with the RAM that it had if that was more. */
  bringBack(kept: Kept): void {
    if (!this.isOn || !this.undo.entries.some((entry) => entry === kept)) return;
    if (kept.ram !== undefined && kept.ram > this.ramSize) this.setRamSize(kept.ram);
    if (kept.kind !== "file") this.resume();
    try {
      this.current.firmware.bringBack(kept);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      this.events.emit("warning", error.message);
    }
    this.recover();
    this.loop.machineChanged();
  }

  /** Runs a file from the disk, whatever the machine was doing. The program in RAM stays. */
  runFile(name: string): void {
    this.touch();
    this.replaceWork({ ...this.work, draft: "" });
    this.typeRun(name);
  }

  /** For a `Rewinder`: shows an earlier moment of a paused machine. */
  showPast(snapshot: Snapshot): void {
    this.presentWork ??= this.work;
    this.current.restore(snapshot);
    this.loop.machineChanged();
  }

  /** For a `Rewinder`: carries on from the moment on show. */
  adoptPast(): void {
    const present = this.presentWork;
    this.presentWork = undefined;
    this.loop.resume();
    if (present && lostWork(present, this.work, "").length > 0) this.drop("rewind", present, this.work);
    this.events.emit("state");
  }

  /** In capitals, which no function of the user's can hide. */
  private typeRun(name: string): void {
    this.type(`RUN("${name.replaceAll('"', '\\"')}")\n`);
  }

  private touch(): void {
    this.events.emit("touch");
    // What comes next may wreck the program.
    if (this.isOn) this.watcher.read(this.current);
    this.loop.wake();
  }

  private warn(warnings: readonly TextWarning[], withLine: boolean): void {
    if (warnings.length === 0) return;
    const [{ line, message }] = warnings;
    const more = warnings.length > 1 ? ", as did others" : "";
    this.events.emit("warning", `${withLine ? `line ${line} of the pasted text: ` : ""}${message}${more}`);
  }

  private restart(cause: DropCause, work: Work, ram: number): boolean {
    return this.swap(cause, () => this.boot(work, ram, this.seed));
  }

  /** The machine that is taken out is left as it was, so undoing is putting it back. */
  private swap<Result>(cause: DropCause, change: () => Result): Result {
    this.touch();
    const { current: old, work, ramSize: ram } = this;
    const result = change();
    const entries = this.setAside(cause, work, this.work, ram);
    const undo = (): void => {
      for (const entry of entries) this.undo.remove(entry);
      this.swap("replace", () => this.install(old));
    };
    this.events.emit("dropped", { cause, work, entries, undo });
    return result;
  }

  private drop(cause: DropCause, work: Work, left = NO_WORK): void {
    const entries = this.setAside(cause, work, left, this.ramSize);
    const undo = (): void => {
      for (const entry of entries.toReversed()) this.bringBack(entry);
    };
    this.events.emit("dropped", { cause, work, entries, undo });
  }

  private setAside(cause: DropCause, before: Work, after: Work, ram: number): Kept[] {
    // `undo` should not come to damaged work before any that is sound.
    const turn = cause === "damage" ? "last" : "next";
    return lostWork(before, after, CAUSES[cause]).map((kept) => this.undo.keep({ ...kept, ram }, turn));
  }

  private boot(work: Work, ram: number, seed: number, tokens = this.tokens): boolean {
    const machine = this.build(ram, seed, tokens);
    const fits = machine.boot(work);
    this.install(machine);
    return fits;
  }

  private build(ram: number, seed: number, tokens: TokenStyle): Machine {
    const machine = new Machine({
      ram,
      seed,
      tokens,
      disk: this.disk,
      undo: this.undo,
      interactive: true,
      calendar: localTime,
    });
    machine.events.on("*", (type, event) => {
      if (machine === this.current) this.machineEvents.emit(type, event);
    });
    return machine;
  }

  private install(machine: Machine): void {
    this.current = machine;
    this.isOn = true;
    this.watcher.read(machine);
    this.loop.machineChanged();
    this.loop.resume();
    this.events.emit("machine");
    this.events.emit("state");
  }

  /** A fault has reset the machine: gives it back the last work that was sound. */
  private recover(): void {
    if (!this.faulted) return;
    this.faulted = false;
    const { work } = this.current.firmware;
    const sound = this.watcher.lastSound;
    // Any other block has since been closed and run, and is likely what did the damage.
    const draft = sound.draft.startsWith("fn ") ? sound.draft : "";
    if (work.import({ ...atFreshPrompt(sound), draft })) work.announce();
    this.loop.machineChanged();
  }
}
