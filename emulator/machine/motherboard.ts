import type { Emitter } from "mitt";
import type { Board, Disk, Drive, Settings, TextEditor } from "../../firmware/board/board.ts";
import type { Diagnostic } from "../../firmware/board/errors.ts";
import type { Ram } from "../../firmware/board/ram.ts";
import { NO_NOTES, type Notes } from "../../firmware/board/records.ts";
import { characterOf, glyphOf } from "../../firmware/text/cp850.ts";
import { Clock } from "./clock.ts";
import { LayeredDisk } from "./disks.ts";
import type { MachineEvents } from "./events.ts";
import { Keyboard } from "./keyboard.ts";
import type { UndoHistory } from "./undo-history.ts";

/** Other control codes go out as the glyphs that the screen shows, so they cannot drive a terminal. */
const OUTPUT_CODES = Array.from({ length: 256 }, (_, byte) =>
  ("\n\r\t\b".includes(characterOf(byte)) ? characterOf(byte) : glyphOf(byte)).charCodeAt(0),
);
/** Output becomes text this many characters at a time, which is far quicker than one by one. */
const OUTPUT_BATCH = 1024;

/** The devices, wired up as the Board that the firmware runs on. */
export class Motherboard implements Board {
  notes: Notes = NO_NOTES;
  textEditor?: TextEditor;
  readonly disk: Drive;
  readonly clock: Clock;
  readonly keyboard: Keyboard;
  private pendingOutput = "";
  private readonly batch: number[] = [];

  constructor(
    readonly ram: Ram,
    readonly rom: Uint8Array,
    files: Disk,
    readonly settings: Settings,
    readonly undo: UndoHistory,
    private readonly events: Emitter<MachineEvents>,
  ) {
    this.disk = new LayeredDisk(
      files,
      (name) => events.emit("disk", name),
      (name) => undo.beforeWriting(name, () => files.read(name)),
    );
    this.clock = new Clock(!settings.interactive, (frames) => events.emit("time", frames));
    this.keyboard = new Keyboard(ram);
  }

  frames(): number {
    return this.clock.read();
  }

  reachFrame(frame: number): boolean {
    return this.clock.reach(frame);
  }

  calendar(): number {
    return this.clock.calendar();
  }

  refillKeyboard(): void {
    this.keyboard.refill();
  }

  inputEnded(): boolean {
    return this.keyboard.ended;
  }

  isTypedAhead(): boolean {
    return !this.settings.interactive || this.keyboard.isNextPasted;
  }

  output(byte: number): void {
    if (this.batch.push(OUTPUT_CODES[byte & 0xff]) === OUTPUT_BATCH) this.pendingOutput += this.takeBatch();
  }

  flushOutput(): void {
    const text = this.pendingOutput + this.takeBatch();
    this.pendingOutput = "";
    if (text !== "") this.events.emit("output", text);
  }

  scrolling(): void {
    this.events.emit("scroll");
  }

  report(diagnostic: Diagnostic): void {
    this.flushOutput();
    this.events.emit("diagnostic", diagnostic);
  }

  collected(liveBytes: number): void {
    this.events.emit("collection", liveBytes);
  }

  private takeBatch(): string {
    return this.batch.length === 0 ? "" : String.fromCharCode(...this.batch.splice(0));
  }
}
