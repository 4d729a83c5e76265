// The texts that the editor has open. It keeps each in step with its original, and sees that none is lost.
import mitt, { type Emitter } from "mitt";
import type { Disk } from "../../../../firmware/board/board.ts";
import { ProgramError } from "../../../../firmware/board/errors.ts";
import { decodeFile } from "../../../../firmware/system/text-file.ts";
import { unicodeOf } from "../../../../firmware/text/decoder.ts";
import type { Computer } from "../../computer/computer.ts";
import type { Preferences } from "../../page/preferences.ts";
import type { StoredDisk } from "../../storage/stored-disk.ts";
import { Sheet } from "./sheet.ts";
import { settingsWith, storedTextIn } from "./stored-text.ts";

type ShelfEvents = {
  /** Another sheet is open, or something other than typing has changed the open one. */
  change: undefined;
  problem: string;
};

export class Shelf {
  readonly events: Emitter<ShelfEvents> = mitt<ShelfEvents>();
  readonly inRam: Sheet;
  current: Sheet;
  private readonly files = new Map<string, Sheet>();
  private isWriting = false;

  /** The computer must be on. */
  constructor(
    private readonly computer: Computer,
    private readonly disk: StoredDisk,
    private readonly preferences: Preferences,
  ) {
    const { program } = computer.work;
    const { file, text = program, ran = program, listing = program } = storedTextIn(preferences.all) ?? {};
    this.current = this.inRam = new Sheet(undefined, text, { text: ran, original: listing });
    this.inRam.follow(program);
    if (file !== undefined) this.open(file);
  }

  /** Without a name, the program in RAM. What cannot be opened is reported. */
  open(file: string | undefined): void {
    this.save();
    this.reporting(() => {
      this.current = file === undefined ? this.inRam : this.sheetOf(file);
    });
    this.remember();
    this.events.emit("change");
  }

  /** Throws a `ProgramError` if the disk refuses the name. */
  create(file: string): void {
    this.drive.write(file, new Uint8Array());
    this.open(file);
  }

  /** The user has changed the open text. A file is written by `save`. */
  edited(text: string): void {
    this.current.text = text;
    if (this.current === this.inRam) this.remember();
  }

  /** Writes the open file if it has changed, or with `always` if it has gone. False if the disk refused it. */
  save(always = false): boolean {
    const sheet = this.current;
    const { file, text } = sheet;
    if (file === undefined || !(sheet.isAhead || (always && !this.drive.read(file)))) return true;
    return this.reporting(() => {
      this.write(file, text);
      sheet.agree(text);
    });
  }

  /** Looks for a change at the prompt. */
  followRam(): void {
    const { text, inConflict, agreed } = this.inRam;
    this.inRam.follow(this.computer.work.program);
    if (text === this.inRam.text && inConflict === this.inRam.inConflict && agreed === this.inRam.agreed) return;
    this.changedRam();
  }

  /** Looks for a change to the open file. If both have changed, the editor's text goes on as a copy. */
  followDisk(): void {
    const sheet = this.current;
    const { file, text } = sheet;
    if (file === undefined || this.isWriting) return;
    this.reporting(() => {
      sheet.follow(this.read(file) ?? sheet.agreed.original);
      if (!sheet.inConflict) return;
      const copy = this.disk.freeName(file);
      this.write(copy, text);
      this.files.delete(file);
      this.current = this.sheetOf(copy);
      this.events.emit("problem", `${file} was changed elsewhere as you typed, so your text is now ${copy}`);
    });
    if (sheet !== this.current || sheet.text !== text) this.events.emit("change");
  }

  /** Ends a conflict over the program in RAM. */
  settle(winner: "editor" | "prompt"): void {
    const { program } = this.computer.work;
    if (winner === "editor") this.inRam.keepMine(program);
    else this.inRam.takeTheirs(program);
    this.changedRam();
  }

  /** The text has become the program in RAM. */
  loaded(): void {
    this.inRam.agree(this.computer.work.program);
    this.changedRam();
  }

  private get drive(): Disk {
    return this.computer.machine.board.disk;
  }

  private changedRam(): void {
    this.remember();
    this.events.emit("change");
  }

  private remember(): void {
    const { text, agreed } = this.inRam;
    this.preferences.update(
      settingsWith({ file: this.current.file, text, ran: agreed.text, listing: agreed.original }),
    );
  }

  private sheetOf(file: string): Sheet {
    const text = this.read(file);
    if (text === undefined) throw new ProgramError(`there is no file named ${file}`);
    const sheet = this.files.get(file) ?? new Sheet(file, text);
    this.files.set(file, sheet);
    sheet.follow(text);
    return sheet;
  }

  /** With every character that the file has, even those that the machine lacks. */
  private read(file: string): string | undefined {
    const bytes = this.drive.read(file);
    if (!bytes) return undefined;
    // It refuses what is not text.
    decodeFile(file, bytes);
    return unicodeOf(bytes).replace(/\r\n?/g, "\n");
  }

  private write(file: string, text: string): void {
    this.isWriting = true;
    try {
      this.drive.write(file, new TextEncoder().encode(text));
    } finally {
      this.isWriting = false;
    }
  }

  private reporting(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      this.events.emit("problem", error.message);
      return false;
    }
  }
}
