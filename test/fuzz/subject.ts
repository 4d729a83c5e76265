// A machine under test, and the outcomes that are allowed of it. Anything else is thrown.
import assert from "node:assert/strict";
import { Picture } from "../../emulator/display/picture.ts";
import { WorkWatcher } from "../../emulator/machine/work.ts";
import { formatDiagnostic } from "../../firmware/console/diagnostics.ts";
import { Rig, type RigOptions } from "../support/harness.ts";

const KEPT_FILE = "kept.txt";
const KEPT_TEXT = "Not to be lost.";
/** Slices in a row that may work without taking a step. */
const MAX_STEPLESS_SLICES = 400;
const WRECKED_SLICES = 40;
const HOST_WORDS = /undefined(?! instruction)|NaN|\[object|Infinity/;
/** For f-flat-minor's `.import <name>`. */
const LIBRARY = {
  "lib/prelude.ffp": "__two:\n.ff 1 [ 1 + ] eval\n;\ntwice: __two * ;",
  "lib/shapes/shapes.ff": ".import ../prelude.ffp\n__k: 3 ;\narea: dup * __k * ;",
};
const picture = new Picture();

export type Outcome = "result" | "error" | "step limit" | "break" | "fault";

export class Subject extends Rig {
  /** A poke may have hit the firmware's data, so it may fault, talk nonsense, or run until Break. */
  mayBeWrecked = false;

  constructor(
    options: RigOptions,
    private readonly text: string,
  ) {
    super({ ...options, allowFaults: true, files: { ...LIBRARY, ...options.files, [KEPT_FILE]: KEPT_TEXT } });
  }

  /** Runs until the machine ends or wants a key. A wrecked one gets a Break if it does neither. */
  runOn() {
    if (!this.mayBeWrecked) assert(this.comesToRest(MAX_STEPLESS_SLICES), "it runs on without taking steps");
    else if (!this.comesToRest(WRECKED_SLICES)) this.pressBreak();
  }

  pressBreak() {
    this.machine.break();
    assert.match(this.settle(WRECKED_SLICES), /key|ended/, "Break does not stop it");
  }

  /** Asks all that a page or the lab asks of a paused machine. Only a wrecked one may refuse, and none may hang. */
  lookInside(offset: number) {
    const { firmware, ram } = this.machine;
    // Drawing is slow, and tests little unless there have been pokes.
    if (this.mayBeWrecked && offset % 37 === 0) picture.update(this.machine);
    assert(Number.isInteger(firmware.work.revision));
    if (firmware.isOff) return;
    const views = [
      () => firmware.regions().reduce((reached, { start, end }) => assert.equal(start, reached) ?? end, 0),
      () => firmware.describe(offset % ram.end),
      () => firmware.inspect(),
      () => firmware.locate(),
      () => [...(firmware.code()?.tokens ?? [])],
      () => firmware.work.export(),
    ];
    for (const view of views) {
      try {
        view();
      } catch (error) {
        if (!this.mayBeWrecked) throw error;
      }
    }
  }

  /** As the page does it. What the user typed must load again, unless a poke has hit it. */
  autosave() {
    const watcher = new WorkWatcher((cause) => assert(this.mayBeWrecked, `the autosave finds ${cause}`));
    watcher.read(this.machine);
  }

  get ranOut() {
    return this.diagnostics.some(({ kind }) => kind === "memory");
  }

  /** What both engines, and a machine that was moved, must agree on. */
  get observed() {
    const diagnostics = this.diagnostics.map(({ kind, line, within, message }) =>
      // How much was wanted at the last attempt depends on the spare capacity.
      kind === "memory" ? { kind, line, within } : { kind, line, within, message },
    );
    return { diagnostics, exitCode: this.exitCode, steps: this.machine.steps, output: this.output };
  }

  verdict(): Outcome {
    assert.equal(new TextDecoder().decode(this.disk.read(KEPT_FILE)), KEPT_TEXT, "a file on the disk was lost");
    assert.doesNotMatch(this.output, /[^\P{Cc}\n\r\t\b]/u, "a control code got out");
    for (const diagnostic of this.diagnostics) {
      const shown = formatDiagnostic(diagnostic);
      if (this.mayBeWrecked) continue;
      if (diagnostic.kind === "fault") throw diagnostic.cause;
      assert(!HOST_WORDS.test(shown) || HOST_WORDS.test(this.text), `a message shows the host: ${diagnostic.message}`);
    }
    const kinds = new Set(this.diagnostics.map(({ kind }) => kind));
    if (kinds.has("fault")) return "fault";
    if (kinds.has("steps")) return "step limit";
    if (kinds.has("break")) return "break";
    return kinds.has("error") || kinds.has("memory") ? "error" : "result";
  }

  private comesToRest(patience: number) {
    for (let idle = 0; idle < patience; idle++) {
      const { steps } = this.machine;
      const stop = this.settle(1);
      if (stop === "ended" || stop === "key") return true;
      if (stop === "frame") this.machine.tick(2 ** 30);
      if (this.machine.steps > steps && !this.mayBeWrecked) idle = 0;
    }
    return false;
  }
}
