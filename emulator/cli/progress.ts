import { isatty } from "node:tty";
import { printable } from "../../firmware/text/cp850.ts";
import { plural } from "../../firmware/text/wording.ts";
import type { Progress } from "../lab/budget.ts";
import { printError, STDERR } from "./output.ts";

/** A quick search shows nothing. A terminal gets one line that is rewritten; a log gets a new one now and then. */
const ON_TERMINAL = { firstMs: 400, everyMs: 100 };
const IN_LOG = { firstMs: 10_000, everyMs: 10_000 };
const USUAL_COLUMNS = 80;
const ERASE_LINE = "\r\x1b[K";

/** Shows on standard error how a long search is going. */
export class ProgressLine {
  private readonly onTerminal = isatty(STDERR);
  private readonly timing = this.onTerminal ? ON_TERMINAL : IN_LOG;
  private due = performance.now() + this.timing.firstMs;
  private shown = false;

  show(task: string, { run, ram, steps, fraction }: Progress): void {
    const now = performance.now();
    if (now < this.due) return;
    this.due = now + this.timing.everyMs;
    const percent = Math.floor(fraction * 100);
    const line = printable(`${percent}% ${task}: run ${run} in ${plural(ram, "byte")}, ${plural(steps, "step")}`);
    if (this.onTerminal) printError(ERASE_LINE + line.slice(0, (process.stderr.columns || USUAL_COLUMNS) - 1));
    else printError(`${line}\n`);
    this.shown = this.onTerminal;
  }

  clear(): void {
    if (this.shown) printError(ERASE_LINE);
    this.shown = false;
  }
}
