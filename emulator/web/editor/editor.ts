// Joins the text, its measurements and the computer.
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { Diagnostic } from "../../../firmware/board/errors.ts";
import { printable } from "../../../firmware/text/cp850.ts";
import { randomSeed } from "../computer/computer.ts";
import { unlessDamaged } from "../lab/model/reading.ts";
import type { Page } from "../page/page.ts";
import { ask, button, primary, sentence } from "../page/widgets.ts";
import { element, throttled } from "../view/dom.ts";
import { breakpointGutter, breakpointsIn, toggleBreakpoint } from "./debug/breakpoints.ts";
import { Debugger, MOVES, STOP_KEY } from "./debug/debugger.ts";
import { goesBack, type Move } from "./debug/session.ts";
import { KeyboardFocus } from "./keyboard-focus.ts";
import { Meter } from "./meter.ts";
import { Language } from "./model/language.ts";
import { launch, lineOfFailure, refusalOf } from "./model/launch.ts";
import type { Sheet } from "./model/sheet.ts";
import { Shelf } from "./model/shelf.ts";
import { FileChooser } from "./view/file-chooser.ts";
import { setFailure } from "./view/line-notes.ts";
import { StatusLine } from "./view/status-line.ts";
import { TextArea } from "./view/text-area.ts";

const SAVE_MS = 400;
const CONFLICT = "The program was changed at the prompt, and here too.";

export class Editor {
  private readonly shelf: Shelf;
  private readonly area: TextArea;
  private readonly status: StatusLine;
  private readonly meter: Meter;
  private readonly chooser: FileChooser;
  private readonly focus: KeyboardFocus;
  private readonly debugger: Debugger;
  private readonly conflict: HTMLElement;
  private readonly saveSoon = throttled(SAVE_MS, () => this.save());
  private readonly shortcuts: Record<string, () => unknown> = {
    "Mod-Enter": () => this.run(),
    "Mod-s": () => this.save(),
    F6: () => this.focus.swap(),
    ...Object.fromEntries(MOVES.map(({ key, move }) => [key, () => this.move(move)])),
    [STOP_KEY]: () => this.debugger.stop(),
    F9: () => toggleBreakpoint(this.area.view),
  };
  private listening?: AbortController;

  constructor(
    private readonly page: Page,
    content: HTMLElement,
  ) {
    const { computer, disk, preferences, notices } = page;
    this.shelf = new Shelf(computer, disk, preferences);
    this.area = new TextArea(({ isMonotronian }) => [
      isMonotronian ? breakpointGutter : [],
      EditorView.updateListener.of((update) => this.updated(update)),
    ]);
    this.status = new StatusLine((line, column) => this.goTo(line, column));
    this.meter = new Meter(page, this.area, this.status);
    this.chooser = new FileChooser(computer, this.shelf, () => this.focus.toText());
    this.focus = new KeyboardFocus(page.view, this.area.view);
    this.debugger = new Debugger(page, this.area, this.focus);
    const settle = (winner: "editor" | "prompt") => (): void => {
      this.shelf.settle(winner);
      this.focus.toText();
    };
    this.conflict = element(
      "div",
      { class: "notice problem conflict" },
      element("p", {}, CONFLICT),
      element(
        "div",
        { class: "row" },
        button("Keep this text", settle("editor")),
        button("Take the prompt's", settle("prompt")),
      ),
    );
    const create = button("New file", () => this.chooser.askForNewFile().then(() => this.focus.toText()));
    const run = primary(button("Run", () => this.run(), "play"));
    run.title = "Ctrl-Enter";
    const debug = button("Debug", () => this.debug());
    debug.title = "F8";
    content.append(
      element("div", { class: "row tools" }, this.chooser.select, create, debug, run),
      element("div", { role: "status" }, this.conflict),
      this.area.view.dom,
      this.debugger.element,
      this.status.element,
    );
    // The page would give the keyboard to the machine after each click.
    for (const type of ["click", "change"]) content.addEventListener(type, (event) => event.stopPropagation());
    this.shelf.events.on("change", () => this.refresh());
    this.shelf.events.on("problem", (text) => notices.show({ topic: "editor", text: sentence(text), problem: true }));
    addEventListener("pagehide", () => this.save());
    document.addEventListener("visibilitychange", () => this.save());
  }

  open(): void {
    const { computer, disk } = this.page;
    this.listening = new AbortController();
    const { signal } = this.listening;
    computer.events.on("frame", this.onFrame);
    computer.machineEvents.on("diagnostic", this.onDiagnostic);
    disk.events.on("change", this.onDisk);
    addEventListener("keydown", this.onKey, { capture: true, signal });
    this.page.edited = (): Sheet => this.shelf.current;
    this.shelf.followRam();
    this.shelf.followDisk();
    this.refresh();
    this.meter.measure(this.shelf.current, "now");
    // After the page has given the keyboard to the machine.
    setTimeout(() => signal.aborted || this.focus.toText());
  }

  close(): void {
    const { computer, disk } = this.page;
    this.save();
    this.listening?.abort();
    this.page.edited = undefined;
    computer.events.off("frame", this.onFrame);
    computer.machineEvents.off("diagnostic", this.onDiagnostic);
    disk.events.off("change", this.onDisk);
    this.meter.stop();
    this.debugger.close();
  }

  private get language(): Language {
    const { firmware } = this.page.computer.machine;
    const { file } = this.shelf.current;
    return new Language(file === undefined ? firmware.programs[0] : firmware.languageFor(file));
  }

  private readonly onFrame = (): void => {
    const { computer } = this.page;
    this.shelf.followRam();
    this.debugger.refresh();
    if (computer.idle && computer.machine.firmware.isAtPrompt) this.focus.takeBack();
  };

  private readonly onDisk = (): void => {
    this.shelf.followDisk();
    this.chooser.refresh();
    this.showStanding();
  };

  private readonly onDiagnostic = (diagnostic: Diagnostic): void => {
    if (diagnostic.kind !== "error" && diagnostic.kind !== "memory") return;
    const line = unlessDamaged(() => lineOfFailure(this.page.computer, this.shelf.current, diagnostic));
    if (line !== undefined) this.markFailure({ ...diagnostic, line });
  };

  /** These work wherever the focus is, the screen included. */
  private readonly onKey = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, shiftKey, altKey } = event;
    const name = `${ctrlKey || metaKey ? "Mod-" : ""}${shiftKey ? "Shift-" : ""}${key}`;
    if (altKey || !Object.hasOwn(this.shortcuts, name) || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    this.shortcuts[name]();
  };

  private updated({ docChanged, state, startState }: ViewUpdate): void {
    if (docChanged) this.edited(state.doc.toString());
    if (docChanged || breakpointsIn(state) !== breakpointsIn(startState)) this.debugger.followText();
  }

  private edited(text: string): void {
    this.shelf.edited(text);
    this.meter.measure(this.shelf.current, "soon");
    this.saveSoon();
    this.showStanding();
  }

  private save(): void {
    this.shelf.save();
    this.showStanding();
  }

  private refresh(): void {
    const { current } = this.shelf;
    if (this.debugger.sheet !== current) this.debugger.close();
    if (this.area.show(current, this.language)) {
      this.status.clear();
      this.meter.measure(current, "now");
    }
    this.conflict.hidden = !current.inConflict;
    this.chooser.refresh();
    this.showStanding();
  }

  private showStanding(): void {
    const { computer, disk } = this.page;
    const { file, isAhead } = this.shelf.current;
    if (file === undefined) this.status.showStanding(isAhead ? "Not yet run" : "In RAM");
    else if (isAhead || disk.files.read(file)) this.status.showStanding(isAhead ? "Saving" : "On the disk");
    else this.status.showStanding(computer.machine.board.disk.read(file) ? "In ROM: typing makes a copy" : "Erased");
  }

  private goTo(line: number, column?: number): void {
    this.area.goTo(line, column);
    this.focus.toText();
  }

  private markFailure({ line, column, message }: Diagnostic): void {
    if (line === undefined) {
      this.page.notices.show({ topic: "editor", text: sentence(message), problem: true });
      return;
    }
    const text = printable(message);
    this.area.note(setFailure.of({ line, message: text }), EditorView.announce.of(`Line ${line}: ${text}`));
    this.area.goTo(line, column);
  }

  private async run(): Promise<void> {
    if (!(await this.start(randomSeed()))) return;
    if (breakpointsIn(this.area.view.state).length > 0) this.debugger.start(this.shelf.current, this.language);
    else this.focus.lend();
  }

  /** With the seed of the last run, so that its fault comes again. */
  private async debug(): Promise<void> {
    if (await this.start(this.page.computer.seed)) this.debugger.start(this.shelf.current, this.language);
  }

  /** With no program to move, the keys that go forward start one. */
  private move(move: Move): void {
    if (move === "on" ? this.debugger.hasEnded : !goesBack(move) && !this.debugger.sheet) void this.debug();
    else this.debugger.make(move);
  }

  /** False if the text was refused, which leaves the machine as it was. */
  private async start(seed: number): Promise<boolean> {
    const { computer, notices } = this.page;
    const { shelf } = this;
    notices.dismiss("editor");
    shelf.followRam();
    const refusal = refusalOf(computer, shelf.current);
    if (refusal) {
      this.markFailure(refusal);
      this.focus.toText();
      return false;
    }
    if (shelf.current.inConflict) {
      const answer = await ask("Replace the program in RAM?", [CONFLICT], ["Replace it", "Cancel"]);
      this.focus.toText();
      if (answer !== "Replace it") return false;
      shelf.settle("editor");
    }
    if (!shelf.save(true)) return false;
    this.area.note(setFailure.of(undefined));
    this.debugger.close();
    launch(computer, shelf, seed);
    return true;
  }
}
