// Keeps a terminal's unsaved work and its undo record in the state folder, and offers what the last one left.
import fs from "node:fs";
import type { SavedWork } from "../../../firmware/board/board.ts";
import { type Kept, titleOf } from "../../../firmware/board/records.ts";
import { Colour } from "../../../firmware/devices/screen.ts";
import { keptEditedText } from "../../../firmware/shell/outside-editor.ts";
import { say } from "../../../firmware/system/prompt.ts";
import type { Machine } from "../../machine/machine.ts";
import type { KeptEntry } from "../../machine/undo-history.ts";
import { lostWork, NO_WORK, unlessWrecked, WorkWatcher } from "../../machine/work.ts";
import { reasonOf } from "../failure.ts";
import { BY_CLOSING, type LeftState, StateFolder } from "./state-folder.ts";

const WRITE_DELAY_MS = 250;

export class Safekeeping {
  /** Something that the user should be told. */
  onProblem: (problem: string) => void = () => {};
  readonly folder: StateFolder;
  private readonly watcher = new WorkWatcher((cause, work) => {
    if (cause === "overwritten") this.keep(lostWork(work, NO_WORK, "a function went"));
  });
  private written: { work?: SavedWork; record?: readonly Kept[] } = {};
  private timer?: NodeJS.Timeout;
  private isFailing = false;

  constructor(
    private readonly machine: Machine,
    disk: string,
  ) {
    this.folder = new StateFolder(disk);
    machine.events.on("diagnostic", ({ kind }) => {
      const code = { ...this.watcher.lastSound, guest: undefined };
      if (kind === "fault") this.keep(lostWork(code, NO_WORK, "a machine fault"));
    });
    process.on("exit", () => this.write());
  }

  boot(): void {
    const { machine } = this;
    const { undo } = machine.board;
    const left = this.attempt(() => this.folder.left()) ?? [];
    const states = (kind: LeftState["kind"]) => left.flatMap((each) => (each.kind === kind && each.state) || []);
    undo.adopt(states("undo").flatMap(({ entries }) => entries));
    const unsaved = states("work").flatMap(({ entries }) => entries);
    this.keep(unsaved);
    const history = states("work").flatMap(({ line }) => line ?? []);
    machine.boot({ ...NO_WORK, history });
    const tell = (text: string): void => say(machine.firmware.system, text, Colour.Yellow);
    const titles = unsaved.toReversed().map(titleOf).join(", then ");
    if (unsaved.length > 0) tell(`Last time left work unsaved: undo brings back ${titles}.`);
    if (history.length > 0) tell("Up brings back the line that you were typing.");
    for (const { file, state } of left)
      if (!state) tell(`${file} is damaged or from a later Monotron, and is left alone.`);
    this.attempt(() => {
      this.folder.write("undo", undo);
      const taken = left.filter(({ file, state }) => state && file !== this.folder.fileFor("undo"));
      for (const { file } of taken) fs.rmSync(file, { force: true });
    });
  }

  /** After the machine has run. */
  look(): void {
    const work = this.watcher.read(this.machine);
    if (work === this.written.work && this.machine.board.undo.entries === this.written.record) return;
    this.timer ??= setTimeout(() => this.write(), WRITE_DELAY_MS);
  }

  private keep(entries: readonly Kept[]): void {
    for (const kept of entries) this.machine.board.undo.keep(kept);
  }

  /** At once, as before a wait in which no timer runs. */
  write(): void {
    const { machine, folder } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    const work = this.watcher.read(machine);
    const record = machine.board.undo.entries;
    const before = this.written;
    // A write that fails is tried again only after the next change.
    this.written = { work, record };
    this.attempt(() => {
      folder.write("work", { entries: this.unsaved(work), line: work.line });
      if (record !== before.record || this.isFailing) folder.write("undo", { entries: record });
      this.isFailing = false;
    });
  }

  private unsaved(work: SavedWork): KeptEntry[] {
    const { firmware, board } = this.machine;
    const { leftUnsaved, transcript, refused } = board.notes;
    const isSaved = unlessWrecked(() => !firmware.work.isUnsaved);
    const saved = {
      ...NO_WORK,
      program: isSaved ? work.program : "",
      guest: work.guest && { ...work.guest, text: transcript.saved },
    };
    const leftAtBye = leftUnsaved.flatMap(
      (language) => board.undo.entries.find(({ kind, name }) => kind === "guest" && name === language) ?? [],
    );
    const keptAt = Date.now();
    const edited = refused ? [keptEditedText(refused.bytes)] : [];
    return [...leftAtBye, ...edited, ...lostWork(work, saved, BY_CLOSING)].map((kept) => ({
      ...kept,
      keptAt,
      rank: keptAt,
    }));
  }

  private attempt<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!this.isFailing) this.onProblem(`unsaved work cannot be kept in ${this.folder.home}: ${reasonOf(error)}`);
      this.isFailing = true;
      return undefined;
    }
  }
}
