// The debugger's controls. They show a session, and work it.
import { printable } from "../../../../firmware/text/cp850.ts";
import { unlessDamaged } from "../../lab/model/reading.ts";
import { filesOn } from "../../page/disk-panel.ts";
import type { Page } from "../../page/page.ts";
import { button } from "../../page/widgets.ts";
import { element, setText } from "../../view/dom.ts";
import type { KeyboardFocus } from "../keyboard-focus.ts";
import { lineAcross } from "../model/differences.ts";
import type { Language } from "../model/language.ts";
import { scriptOf } from "../model/launch.ts";
import type { Sheet } from "../model/sheet.ts";
import { setCurrentLine, setFailure } from "../view/line-notes.ts";
import type { TextArea } from "../view/text-area.ts";
import { breakpointsIn } from "./breakpoints.ts";
import { GuestSession } from "./guest-session.ts";
import { LineSession } from "./line-session.ts";
import type { Files } from "./past.ts";
import { SceneView } from "./scene-view.ts";
import { goesBack, type Move, type Scene, type Session } from "./session.ts";

export const MOVES: readonly { move: Move; label: string; key: string; does: string }[] = [
  { move: "on", label: "Continue", key: "F8", does: "Run to a breakpoint, or pause" },
  { move: "over", label: "Over", key: "F10", does: "Run this line, with its calls" },
  { move: "into", label: "Into", key: "F11", does: "Run to the next line, wherever it is" },
  { move: "out", label: "Out", key: "Shift-F11", does: "Run until this function has returned" },
  { move: "back", label: "Back", key: "Shift-F10", does: "Go back to the line before" },
  { move: "reverse", label: "Reverse", key: "Shift-F9", does: "Go back to a breakpoint" },
];
export const STOP_KEY = "Shift-F8";

export class Debugger {
  private readonly buttons = MOVES.map(({ move, label, key, does }) =>
    Object.assign(
      button(label, () => this.make(move)),
      { title: `${does} (${key})` },
    ),
  );
  private readonly stopButton = Object.assign(
    button("Stop", () => this.stop()),
    { title: STOP_KEY },
  );
  private readonly news = element("p", { class: "news", role: "status" });
  private readonly sceneView = new SceneView(
    (line) => this.lineNow(line),
    (line) => this.mark(line),
  );
  readonly element = element(
    "div",
    { class: "debugger", role: "group", "aria-label": "Debugger", hidden: true },
    element("div", { class: "row moves" }, ...this.buttons, this.stopButton),
    this.news,
    this.sceneView.element,
  );
  private open?: { session: Session; sheet: Sheet };
  private moment = "";

  constructor(
    private readonly page: Page,
    private readonly area: TextArea,
    private readonly focus: KeyboardFocus,
  ) {}

  /** The text that is being debugged, if one is. */
  get sheet(): Sheet | undefined {
    return this.open?.sheet;
  }

  get hasEnded(): boolean {
    return !this.open || ["finished", "failed"].includes(this.open.session.phase);
  }

  /** The sheet must have just been launched. It runs to a breakpoint if it has one, and else to its first line. */
  start(sheet: Sheet, language: Language): void {
    const { computer, disk } = this.page;
    const script = scriptOf(computer, sheet);
    const files = (): Files => Object.fromEntries(filesOn(disk).map(({ name, bytes }) => [name, bytes]));
    const session = language.isMonotronian
      ? new LineSession(computer, script, files)
      : new GuestSession(computer, script);
    this.open = { session, sheet };
    this.moment = "";
    this.element.hidden = false;
    this.followText();
    if (breakpointsIn(this.area.view.state).length === 0) return;
    session.make("on");
    this.focus.lend();
  }

  make(move: Move): void {
    const session = this.open?.session;
    if (move === "on" && !this.hasEnded && session?.phase !== "paused") this.page.computer.pause();
    if (!session?.can(move)) return;
    session.make(move);
    if (move === "on") this.focus.lend();
    if (goesBack(move)) this.area.note(setFailure.of(undefined));
  }

  /** Ends the session, and the program with it. */
  stop(): void {
    const isRunning = !this.hasEnded;
    this.close();
    if (isRunning) this.page.computer.break();
  }

  /** Ends the session, and lets the program carry on. */
  close(): void {
    if (!this.open) return;
    this.open.session.close();
    this.open = undefined;
    if (this.element.contains(document.activeElement)) this.focus.toText();
    this.element.hidden = true;
    this.sceneView.show(undefined);
    this.area.note(setCurrentLine.of(undefined));
  }

  /** The text or its breakpoints have changed. */
  followText(): void {
    if (!(this.open?.session instanceof LineSession)) return;
    const { session, sheet } = this.open;
    const lines = breakpointsIn(this.area.view.state);
    session.setBreakpoints(lines.flatMap((line) => lineAcross(sheet.text, session.script.text, line) ?? []));
    this.news.classList.toggle("outdated", sheet.text !== session.script.text);
  }

  /** The machine may have moved on. */
  refresh(): void {
    if (this.open?.session.isStale) this.close();
    const session = this.open?.session;
    session?.follow();
    if (!session || session.moment === this.moment) return;
    this.moment = session.moment;
    const { phase } = session;
    const scene = phase === "paused" || phase === "failed" ? unlessDamaged(() => session.scene()) : undefined;
    unlessDamaged(() => this.sceneView.show(scene));
    this.mark(scene?.line);
    this.showButtons(session);
    setText(this.news, this.newsOf(session, scene));
    if (phase === "waiting") this.focus.lend();
    else if (phase !== "running") this.focus.takeBack();
  }

  private showButtons(session: Session): void {
    const canPause = session.phase === "running" || session.phase === "waiting";
    for (const [index, { move, label }] of MOVES.entries()) {
      const made = this.buttons[index];
      const pauses = move === "on" && canPause;
      const isOnlyStep = move === "into" && !session.moves.includes("over");
      setText(made.children[0], pauses ? "Pause" : isOnlyStep ? "Step" : label);
      made.hidden = !session.moves.includes(move);
      // Not `disabled`, which would drop the keyboard's focus.
      made.setAttribute("aria-disabled", String(!pauses && !session.can(move)));
    }
  }

  private newsOf({ phase, failure }: Session, scene: Scene | undefined): string {
    const line = this.lineNow(scene?.line);
    const where = line === undefined ? scene?.elsewhere : `line ${line}`;
    const place = where === undefined ? "" : ` at ${printable(where)}`;
    switch (phase) {
      case "running":
        return "Running.";
      case "waiting":
        return "Waiting for a key.";
      case "paused":
        return `Paused${place}${this.page.computer.idle ? ", waiting for a key on the screen" : ""}.`;
      case "finished":
        return "The program has ended.";
      case "failed":
        return failure?.kind === "break"
          ? `Stopped by Break${place}.`
          : printable(`Failed${place}: ${failure?.message}`);
    }
  }

  private lineNow(line: number | undefined): number | undefined {
    return this.open && line && lineAcross(this.open.session.script.text, this.open.sheet.text, line);
  }

  private mark(line: number | undefined): void {
    const now = this.lineNow(line);
    this.area.note(setCurrentLine.of(now));
    if (now !== undefined) this.area.goTo(now);
  }
}
