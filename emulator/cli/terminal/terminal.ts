// The machine on a terminal: raw keys in, the screen out, and a real clock.
import { constants } from "node:os";
import { COLUMNS, ROWS } from "../../../firmware/board/memory-map.ts";
import { Key } from "../../../firmware/devices/keys.ts";
import { printable } from "../../../firmware/text/cp850.ts";
import { wrap } from "../../../firmware/text/wording.ts";
import { FRAMES_PER_SECOND } from "../../machine/clock.ts";
import type { Machine, Stop } from "../../machine/machine.ts";
import { InlineView, type TerminalSize } from "./inline-view.ts";
import { KeyReader, type Keystroke, type Request } from "./key-reader.ts";
import { OwnEditor } from "./own-editor.ts";
import { CSI } from "./row-style.ts";
import { Safekeeping } from "./safekeeping.ts";

const FRAME_MS = 1000 / FRAMES_PER_SECOND;
const SLICE_STEPS = 50_000;
/** How long the rest of something begun may take. Esc is Break, so it cannot wait long. */
const PATIENCE_MS = { sequence: 40, paste: 2000 };
const PASTE_MARKS_ON = `${CSI}?2004h`;
const PASTE_MARKS_OFF = `${CSI}?2004l`;
const FATAL_SIGNALS = ["SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** Shells report death by a signal as this plus its number. */
const SIGNAL_EXIT_BASE = 128;
const MAX_NOTICES = 3;
const WAITING = "Waiting for your editor to close... ";
/** A paste's next piece may be slow to come. A single key is part of it only if it is quicker than fingers. */
const BURST_GAP_MS = { piece: 500, key: 15 };

/** Boots the machine and runs it until it ends. However the process ends, the terminal is left as it was found. */
export function runOnTerminal(machine: Machine, boot: () => void, workFolder?: string): Promise<void> {
  const safekeeping = workFolder === undefined ? undefined : new Safekeeping(machine, workFolder);
  return new Promise((resolve) => new Terminal(machine, safekeeping, resolve).start(boot));
}

class Terminal {
  private readonly keys = new KeyReader();
  private readonly view: InlineView;
  private readonly editor?: OwnEditor;
  /** What has come with no pause in it: a paste, whether or not the terminal marks those. */
  private burst = { text: "", at: 0 };
  private claimed = false;
  /** When the clock last ticked. */
  private tickedAt = performance.now();
  private cancelTurn?: () => void;
  private keyTimer?: NodeJS.Timeout;

  constructor(
    private readonly machine: Machine,
    private readonly safekeeping: Safekeeping | undefined,
    private readonly ended: () => void,
  ) {
    this.view = new InlineView(machine.screen, terminalSize(), !process.env.NO_COLOR);
    this.editor = safekeeping && new OwnEditor(safekeeping.folder);
    machine.board.textEditor = this.editor;
  }

  start(boot: () => void): void {
    const { stdin, stdout } = process;
    process.on("exit", () => this.release());
    for (const signal of FATAL_SIGNALS) process.on(signal, () => exitBy(signal));
    process.on("SIGINT", () => {
      this.machine.break();
      this.scheduleTurn(0);
    });
    process.on("SIGTSTP", () => this.accept([{ request: "suspend" }]));
    // These mean that the terminal has gone.
    stdout.on("error", () => exitBy("SIGHUP"));
    stdin.on("error", () => exitBy("SIGHUP")).on("end", () => exitBy("SIGHUP"));
    stdout.on("resize", () => this.resize());
    stdin.setEncoding("utf8").on("data", (text: string) => this.receive(text));
    this.machine.events.on("scroll", () => this.view.scrolling());
    this.claim();
    this.resize();
    if (!this.safekeeping) boot();
    else {
      this.safekeeping.onProblem = (problem): void => this.warn(problem);
      this.safekeeping.boot();
    }
  }

  private warn(problem: string): void {
    this.view.notice.push(...wrap(printable(`Warning: ${problem}`), COLUMNS, "  "));
    this.scheduleTurn(0);
  }

  private claim(): void {
    process.stdin.setRawMode(true);
    process.stdout.write(PASTE_MARKS_ON);
    this.claimed = true;
  }

  private release(parting = (): string => this.view.leave()): void {
    if (!this.claimed) return;
    this.claimed = false;
    this.cancelTurn?.();
    process.stdout.write(parting() + PASTE_MARKS_OFF);
    process.stdin.setRawMode(false);
  }

  private resize(): void {
    const size = terminalSize();
    this.view.resize(size);
    this.machine.board.settings.visibleRows = Math.min(size.rows, ROWS);
    this.scheduleTurn(0);
  }

  /** Runs for up to a frame, then draws. A machine that waits for a key sets no timer. */
  private turn(): void {
    const stop = this.runUntil(performance.now() + FRAME_MS);
    if (stop === "ended") {
      this.release();
      process.stdin.pause();
      this.ended();
      return;
    }
    this.safekeeping?.look();
    if (this.editor?.isWanted) {
      this.runEditor(this.editor);
      return;
    }
    const codes = this.view.update(stop === "key");
    if (codes !== "") process.stdout.write(codes);
    if (stop === "frame") this.scheduleTurn(this.tickedAt + FRAME_MS - performance.now());
    else if (stop !== "key") this.scheduleTurn(0);
  }

  private runUntil(deadline: number): Stop {
    for (;;) {
      const now = performance.now();
      const frames = Math.floor((now - this.tickedAt) / FRAME_MS);
      if (frames > 0) this.machine.tick(frames);
      this.tickedAt += frames * FRAME_MS;
      const stop = this.machine.run(SLICE_STEPS);
      if (stop !== "fuel" || performance.now() >= deadline) return stop;
    }
  }

  private scheduleTurn(delay: number): void {
    this.cancelTurn?.();
    if (!this.claimed) return;
    if (delay > 0) {
      const timer = setTimeout(() => this.turn(), Math.ceil(delay));
      this.cancelTurn = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(() => this.turn());
      this.cancelTurn = () => clearImmediate(immediate);
    }
  }

  private receive(text: string): void {
    clearTimeout(this.keyTimer);
    this.view.notice = [];
    this.accept(this.keys.read(text));
    const { awaiting } = this.keys;
    if (!awaiting) return;
    // The immediate lets the rest come first if it is already there, however late the timer is.
    const timer = setTimeout(() => {
      setImmediate(() => this.keyTimer === timer && this.accept(this.keys.giveUp()));
    }, PATIENCE_MS[awaiting]);
    this.keyTimer = timer;
  }

  private followBurst(strokes: Keystroke[]): void {
    const at = performance.now();
    const added = strokes.map(textOf).join("");
    if (added === "") return;
    const goesOn = at - this.burst.at < (added.length > 1 ? BURST_GAP_MS.piece : BURST_GAP_MS.key);
    this.burst = { text: (goesOn ? this.burst.text : "") + added, at };
    this.machine.notePaste(this.burst.text);
  }

  private accept(strokes: Keystroke[]): void {
    this.followBurst(strokes);
    for (const stroke of strokes) {
      if ("key" in stroke) this.machine.press(stroke.key);
      else if ("text" in stroke) this.type(stroke.text);
      else this.obey(stroke.request);
    }
    this.scheduleTurn(0);
  }

  private type(text: string): void {
    const isLines = /[\r\n]/.test(text);
    for (const { line, message } of this.machine.type(text).slice(0, MAX_NOTICES)) {
      this.warn(`${message}${isLines ? `, in line ${line} of the paste` : ""}`);
    }
  }

  private obey(request: Request): void {
    if (request === "break") this.machine.pressBreakKey(Key.Interrupt);
    else if (request === "escape") this.machine.pressBreakKey(Key.Escape);
    else if (request === "redraw") this.view.wipe();
    else if (request === "quit") exitBy("SIGQUIT");
    else if (process.platform !== "win32") this.suspend();
  }

  private suspend(): void {
    // The whole process group, as the terminal would: a parent such as npx must stop too. It returns on `fg`.
    this.stepAside(() => process.kill(0, "SIGTSTP"));
  }

  private runEditor(editor: OwnEditor): void {
    this.safekeeping?.write();
    this.release(() => this.view.withdraw() + WAITING);
    this.stepAside(() => {
      editor.run();
      // The text is taken in before anything else, since the terminal may have gone.
      this.machine.run(0);
      this.safekeeping?.write();
    });
    process.stdout.write(`\r${CSI}K`);
    this.resize();
  }

  /** Gives the terminal back for a while, in which Ctrl-Z stops this process and the machine's clock stands still. */
  private stepAside(wait: () => void): void {
    const listeners = process.listeners("SIGTSTP");
    this.release();
    process.removeAllListeners("SIGTSTP");
    wait();
    for (const listener of listeners) process.on("SIGTSTP", listener);
    this.tickedAt = performance.now();
    this.claim();
  }
}

function textOf(stroke: Keystroke): string {
  if ("text" in stroke) return stroke.text;
  return "key" in stroke && stroke.key === Key.Enter ? "\n" : "";
}

/** A terminal that does not know its size reports 0. */
function terminalSize(): TerminalSize {
  return { rows: process.stdout.rows || ROWS, columns: process.stdout.columns || COLUMNS };
}

function exitBy(signal: (typeof FATAL_SIGNALS)[number]): never {
  process.exit(SIGNAL_EXIT_BASE + constants.signals[signal]);
}
