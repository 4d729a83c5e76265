// Monotronian under the debugger: it stops at lines, and goes back by them.
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import { lineAt, type MappedLine, mapLines } from "../../../../firmware/monotronian/debugger/line-map.ts";
import { Views } from "../../../../firmware/monotronian/debugger/views.ts";
import { isWatched, LINE_WATCHERS, type LineWatcher } from "../../../../firmware/monotronian/debugger/watcher.ts";
import type { Snapshot } from "../../../machine/machine.ts";
import type { Computer } from "../../computer/computer.ts";
import { snapshotOfFailure, unlessDamaged } from "../../lab/model/reading.ts";
import { assemblyOf, type Script } from "../model/survey.ts";
import { copyOf, type Files, Past } from "./past.ts";
import { goesBack, type Move, type Scene, Session } from "./session.ts";

const MOST_CALLS = 100;
const ANY_DEPTH = Number.POSITIVE_INFINITY;
const NO_DEPTH = -1;

export class LineSession extends Session implements LineWatcher {
  readonly moves: readonly Move[] = ["on", "over", "into", "out", "back", "reverse"];
  private readonly past = new Past(this.machine, (offset) => this.numbers.get(offset));
  /** Empty until the program is in RAM. */
  private lines: MappedLine[] = [];
  /** Of the lines that can be stopped at, by their offsets. */
  private numbers = new Map<number, number>();
  private breakpoints: readonly number[] = [];
  private stops = new Set<number>();
  /** The lines reached so far. */
  private count = 0;
  /** Nothing of the last one has run yet. */
  private isAtLine = false;
  /** The next line at no more than this depth is stopped at. */
  private goal = ANY_DEPTH;
  private needsCheckpoint = true;
  private files?: Files;
  private failed?: Snapshot;

  /** It stops at the first line, unless it is told to go `on` at once. */
  constructor(
    computer: Computer,
    script: Script,
    private readonly readFiles: () => Files,
  ) {
    super(computer, script);
    LINE_WATCHERS.set(this.machine.board, this);
    computer.machineEvents.on("disk", this.forgetFiles);
  }

  override get moment(): string {
    return this.phase === "paused" ? `${super.moment} ${this.count} ${this.isAtLine}` : this.phase;
  }

  /** One on a line with nothing to run counts for the next line that has. */
  setBreakpoints(lines: readonly number[]): void {
    this.breakpoints = lines;
    const stoppable = [...this.numbers.values()];
    this.stops = new Set(lines.flatMap((wanted) => stoppable.find((line) => line >= wanted) ?? []));
  }

  sliceStarts(): void {
    this.needsCheckpoint = true;
    this.isAtLine = false;
  }

  stopsAt(offset: number, depth: number): boolean {
    if (!this.isOurs) return false;
    if (this.count === 0) this.findLines();
    const line = this.numbers.get(offset);
    if (line === undefined) return false;
    this.count++;
    if (this.needsCheckpoint) {
      this.needsCheckpoint = false;
      this.files ??= this.readFiles();
      this.past.add({ count: this.count, line, snapshot: snapshotOfFailure(this.machine), files: this.files });
    }
    this.past.reach(line);
    if (depth > this.goal && !this.stops.has(line)) return false;
    this.isAtLine = true;
    // For the page's own Resume.
    this.goal = NO_DEPTH;
    this.computer.pause();
    return true;
  }

  override can(move: Move): boolean {
    if (!goesBack(move)) return super.can(move);
    return this.phase !== "running" && this.lineBefore >= this.past.earliest;
  }

  make(move: Move): void {
    if (goesBack(move)) {
      this.goBack(move === "back" ? this.lineBefore : this.past.lastAt(this.stops, this.lineBefore));
      return;
    }
    const depth = unlessDamaged(() => new Views(this.firmware.system, this.isFile).depth) ?? 0;
    this.goal = { on: NO_DEPTH, into: ANY_DEPTH, over: depth, out: depth - 1 }[move];
    this.computer.resume();
  }

  scene(): Scene {
    if (this.count === 0) return { calls: [], deeper: 0, globals: [] };
    const { system } = copyOf(this.machine, this.failed ?? this.machine.snapshot()).firmware;
    const views = new Views(system, this.isFile);
    const { frames, globals } = views;
    const calls = frames.slice(0, MOST_CALLS).map((frame) => ({
      title: frame.routine.name,
      line: lineAt(this.lines, frame.at),
      variables: () => views.localsOf(frame),
    }));
    return { line: calls[0]?.line, calls, deeper: frames.length - calls.length, globals };
  }

  override close(): void {
    const { machine } = this;
    LINE_WATCHERS.delete(machine.board);
    this.computer.machineEvents.off("disk", this.forgetFiles);
    // That drops the caches, so the program is translated again.
    if (!this.isStale && !this.hasEnded) this.restore(machine.snapshot());
    super.close();
  }

  protected override end(failure?: Diagnostic): void {
    LINE_WATCHERS.delete(this.machine.board);
    this.failed = failure && snapshotOfFailure(this.machine);
    this.isAtLine = false;
    super.end(failure);
  }

  private get isFile(): boolean {
    return this.script.file !== undefined;
  }

  /** Keys that were typed ahead may start something else. */
  private get isOurs(): boolean {
    return this.firmware.hasProgram === this.isFile;
  }

  /** From the middle of a line, that is its own start. */
  private get lineBefore(): number {
    return this.count - Number(this.isAtLine);
  }

  private readonly forgetFiles = (): void => {
    this.files = undefined;
  };

  private findLines(): void {
    this.lines = [...mapLines(assemblyOf(this.script), new Views(this.firmware.system, this.isFile).program)];
    this.numbers = new Map(this.lines.filter(({ token }) => isWatched(token)).map(({ start, line }) => [start, line]));
    this.setBreakpoints(this.breakpoints);
  }

  private goBack(count: number): void {
    this.count = count;
    LINE_WATCHERS.set(this.machine.board, this);
    this.restore(this.past.returnTo(this.count));
    this.isAtLine = true;
    this.hasEnded = false;
    this.failure = this.failed = undefined;
    this.goal = NO_DEPTH;
    // The run loop may be asleep at the prompt. It is woken from a pause, so that the clock does not make up the time.
    this.computer.pause();
    this.computer.resume();
    this.computer.pause();
  }

  private restore(snapshot: Snapshot): void {
    this.machine.restore(snapshot);
    this.firmware = this.machine.firmware;
  }
}
