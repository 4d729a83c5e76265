import mitt, { type Emitter } from "mitt";
import type { Disk, Engine, SavedWork, Settings, TokenStyle } from "../../firmware/board/board.ts";
import { MAX_FUEL } from "../../firmware/board/fuel.ts";
import type { Dialect, Library } from "../../firmware/board/library.ts";
import { DEFAULT_PROGRAM_RAM, ROWS } from "../../firmware/board/memory-map.ts";
import { Ram } from "../../firmware/board/ram.ts";
import type { Notes } from "../../firmware/board/records.ts";
import type { Joystick } from "../../firmware/devices/joystick.ts";
import { type BreakKey, codeOf, isText, Key } from "../../firmware/devices/keys.ts";
import { Screen } from "../../firmware/devices/screen.ts";
import type { Voice } from "../../firmware/devices/synth.ts";
import { Firmware } from "../../firmware/firmware.ts";
import type { InstalledProgram } from "../../firmware/system/loader.ts";
import type { Program } from "../../firmware/system/program.ts";
import { fitText, type TextWarning } from "../../firmware/text/decoder.ts";
import { LANGUAGES } from "../../roms/languages.ts";
import { burnRom } from "../../roms/rom.ts";
import type { ClockState } from "./clock.ts";
import { MemoryDisk } from "./disks.ts";
import type { MachineEvents } from "./events.ts";
import type { KeyboardState } from "./keyboard.ts";
import { Motherboard } from "./motherboard.ts";
import { isRamSize } from "./ram-size.ts";
import { UndoHistory } from "./undo-history.ts";

export interface MachineOptions {
  /** Bytes of program RAM, from 1 to 16M. 24K by default. */
  ram?: number;
  /** 0 by default, so that runs repeat. */
  seed?: number;
  /** The user's files. The ROM disk is put behind them. */
  disk?: Disk;
  /** What `undo` brings back. Machines that follow one another may share it. */
  undo?: UndoHistory;
  /** Someone sits at a screen: lines are edited, long output is paged, and the host ticks the clock. */
  interactive?: boolean;
  /** Ctrl-D at the prompt switches the machine off. */
  canPowerOff?: boolean;
  /** Gives the local time at boot, in seconds since 1970. Without it the calendar starts there, so that runs repeat. */
  calendar?: () => number;
  /** The machine ends with exit code 4 rather than take more steps than this. */
  maxSteps?: number;
  engine?: Engine;
  /** How Monotronian is stored: short by default. */
  tokens?: TokenStyle;
  /** For f-flat-minor. */
  dialect?: Dialect;
  library?: Library;
  /** The guest languages, in place of those in ROM. */
  languages?: readonly Program[];
  /** How many calls or turns it takes for Monotronian to be translated. For tests. */
  hotThreshold?: number;
  /** Collect at every allocation. For tests. */
  stressCollector?: boolean;
}

/**
 * Why a slice ended.
 * - `fuel`: there is more to do at once.
 * - `key`: nothing will happen until a key comes, or the input ends.
 * - `poll`: as `fuel`, but a program is looking for a key in piped input, so supply any that is ready.
 * - `frame`: nothing will happen until the clock is ticked.
 * - `ended`: the machine is off.
 */
export type Stop = "fuel" | "key" | "poll" | "frame" | "ended";

/** The whole machine between two slices. Not a stored format: the RAM layout may change between releases. */
export interface Snapshot {
  ram: Uint8Array;
  clock: ClockState;
  keyboard: KeyboardState;
  notes: Notes;
  steps: number;
}

const HOT_THRESHOLD = 200;
/** Quick fingers can send so many characters at once. */
const MOST_TYPED_AT_ONCE = 3;
const PRESSES_FOR_BREAK = 3;

/** The computer. It never blocks: the host calls `run` for one short slice at a time. */
export class Machine {
  readonly events: Emitter<MachineEvents> = mitt<MachineEvents>();
  readonly ram: Ram;
  readonly screen: Screen;
  readonly board: Motherboard;
  /** Steps taken since boot. */
  steps = 0;
  private readonly installed: readonly InstalledProgram[];
  private readonly maxSteps: number;
  private readonly calendar?: () => number;
  private loaded: Firmware;
  /** How often Ctrl-C or Esc has been pressed, with no other key between. */
  private breakPresses = 0;

  constructor(options: MachineOptions = {}) {
    const size = options.ram ?? DEFAULT_PROGRAM_RAM;
    if (!isRamSize(size)) throw new RangeError(`program RAM must be from 1 byte to 16M, not ${size}`);
    const settings: Settings = {
      interactive: options.interactive ?? false,
      canPowerOff: options.canPowerOff ?? false,
      visibleRows: ROWS,
      seed: options.seed ?? 0,
      engine: options.engine ?? "auto",
      tokens: options.tokens ?? "short",
      dialect: options.dialect,
      library: options.library,
      hotThreshold: options.hotThreshold ?? HOT_THRESHOLD,
      stressCollector: options.stressCollector ?? false,
    };
    const { rom, installed } = burnRom(options.languages ?? LANGUAGES);
    this.installed = installed;
    this.maxSteps = options.maxSteps ?? Number.POSITIVE_INFINITY;
    this.calendar = options.calendar;
    this.ram = new Ram(size);
    this.screen = new Screen(this.ram);
    const { disk = new MemoryDisk(), undo = new UndoHistory() } = options;
    this.board = new Motherboard(this.ram, rom, disk, settings, undo, this.events);
    this.loaded = new Firmware(this.board, installed);
  }

  /** A view of the firmware's data in RAM. `restore` replaces it. */
  get firmware(): Firmware {
    return this.loaded;
  }

  get exitCode(): number {
    return this.loaded.exitCode;
  }

  /** What each channel of the synth is playing. */
  get voices(): Voice[] {
    return this.loaded.system.devices.synth.voices;
  }

  get joystick(): Joystick {
    return this.loaded.system.input.joystick;
  }

  /** Switches on, or resets, to the boot screen and the prompt. False when `work` would not load. */
  boot(work?: SavedWork): boolean {
    this.resetDevices();
    return this.loaded.boot(work);
  }

  /** Switches on to run one file from the disk, and ends when that does. `language` overrides its extension. */
  bootInto(file: string, args: readonly string[] = [], language?: string): void {
    this.resetDevices();
    this.loaded.bootInto(file, args, language);
  }

  /** What `monotron compile` prints; undefined after an error, which comes as a diagnostic. It resets the machine. */
  compile(file: string, language?: string): string | undefined {
    this.resetDevices();
    return this.loaded.compile(file, language, this.maxSteps);
  }

  /** Takes at most `fuel` steps, and ends early after a few milliseconds of heavy work, or machine code's `cycles`. */
  run(fuel: number, cycles = MAX_FUEL): Stop {
    if (this.loaded.isOff) return this.end();
    const allowed = Math.min(fuel, this.maxSteps - this.steps, MAX_FUEL);
    const { pause, steps } = this.loaded.run(allowed, cycles);
    this.steps += steps;
    if (pause === "fuel" && this.steps >= this.maxSteps) this.loaded.stopAtStepLimit(this.maxSteps);
    this.board.flushOutput();
    if (pause === "off" || this.loaded.isOff) return this.end();
    return pause === "busy" ? "fuel" : pause;
  }

  /**
   * Types text, as a paste or a pipe would: `\n` is Enter, and a tab is not the Tab key.
   * Gives the decoder's warnings, numbered from `firstLine`, for the host to show.
   */
  type(unicode: string, firstLine = 1): TextWarning[] {
    const { text, warnings } = fitText(unicode, firstLine);
    const { keyboard, settings } = this.board;
    const isPasted = text.length > MOST_TYPED_AT_ONCE || (text.length > 1 && text.includes("\n"));
    this.breakPresses = 0;
    for (const character of text) {
      const code = codeOf(character);
      const actsAsKey = settings.interactive && code !== Key.Enter && !isText(code);
      keyboard.add(actsAsKey ? codeOf("?") : code, isPasted);
    }
    if (settings.interactive && text.length === 1) this.joystick.tap(codeOf(text), this.board.clock.state.frames);
    return warnings;
  }

  /** Says that these lines, which are typed as usual, came as one paste. `keep` can then make a program of them. */
  notePaste(unicode: string): void {
    const { text } = fitText(unicode);
    if (!text.trim().includes("\n")) return;
    const { system } = this.loaded;
    const last = system.board.notes.paste;
    const goesOn = last !== undefined && text !== last.text && text.startsWith(last.text);
    system.note({ paste: { text, isOffered: goesOn && last.isOffered } });
  }

  press(key: Key): void {
    this.breakPresses = 0;
    this.board.keyboard.add(key);
    this.joystick.tap(key, this.board.clock.state.frames);
  }

  /** Ctrl-C or Esc. It is Break, but an application gets it as a key, in place of a paste, until the third running. */
  pressBreakKey(key: BreakKey): void {
    const { keyboard } = this.board;
    if (!this.loaded.machineCode || ++this.breakPresses === PRESSES_FOR_BREAK) this.break();
    else {
      if (keyboard.isNextPasted) keyboard.clear();
      keyboard.add(key);
    }
  }

  /** No more will be typed: the end of piped input. */
  endInput(): void {
    this.board.keyboard.close();
  }

  /** Stops what is running, and drops keys that were typed ahead. */
  break(): void {
    this.breakPresses = 0;
    this.board.keyboard.clear();
    this.loaded.interrupt();
  }

  /** Advances an interactive machine's clock. The host does so 60 times a second. */
  tick(frames = 1): void {
    this.board.clock.tick(frames);
  }

  snapshot(): Snapshot {
    const { clock, keyboard, notes } = this.board;
    return {
      ram: this.ram.bytes.slice(),
      clock: { ...clock.state },
      keyboard: keyboard.state,
      notes,
      steps: this.steps,
    };
  }

  /** Becomes the machine that the snapshot was taken of, which had the same RAM size. Every cache is dropped. */
  restore(snapshot: Snapshot): void {
    if (snapshot.ram.length !== this.ram.end) throw new RangeError("the snapshot is of another RAM size");
    this.ram.bytes.set(snapshot.ram);
    this.board.clock.state = { ...snapshot.clock };
    this.board.keyboard.state = snapshot.keyboard;
    this.board.notes = snapshot.notes;
    this.steps = snapshot.steps;
    this.endAnnounced = false;
    this.loaded = new Firmware(this.board, this.installed);
  }

  private endAnnounced = false;

  private end(): Stop {
    if (!this.endAnnounced) this.events.emit("end", this.exitCode);
    this.endAnnounced = true;
    return "ended";
  }

  private resetDevices(): void {
    this.board.clock.state = { frames: 0, readings: 0, bootTime: this.calendar?.() };
    this.steps = 0;
    this.endAnnounced = false;
  }
}
