import type { Readable } from "node:stream";
import type { TextWarning } from "../../firmware/text/decoder.ts";
import type { Machine } from "../machine/machine.ts";
import { reasonOf } from "./failure.ts";
import { LineSplitter } from "./line-splitter.ts";
import { report } from "./output.ts";

/** How long a program that only looks for a key waits for a writer, once, before it is told that there is none. */
const POLL_GRACE_MS = 250;
/** How long the rest of a line may take before its start is handed over alone. */
const PART_LINE_MS = 50;
const MAX_HELD_BYTES = 64 * 1024;
const MAX_WARNINGS = 20;

/** Types standard input at the machine, a line at a time and only when it asks. */
export class PipedInput {
  private readonly lines = new LineSplitter();
  private stream?: Readable;
  private wake?: () => void;
  private ended = false;
  /** The last wait brought nothing. */
  private quiet = false;
  private line = 1;
  private warnings = 0;

  constructor(private readonly machine: Machine) {}

  /** Supplies some text or the end of input. When only `polling`, it may return with neither. */
  async supply(polling: boolean): Promise<void> {
    for (;;) {
      if (this.type(this.lines.takeLine())) return;
      if (this.lines.pendingBytes > MAX_HELD_BYTES && this.type(this.lines.takePart(true))) return;
      if (this.ended) {
        this.type(this.lines.takeRest());
        this.machine.endInput();
        return;
      }
      if (await this.readMore(this.patience(polling))) continue;
      if (this.type(this.lines.takePart(false)) || polling) return;
    }
  }

  private patience(polling: boolean): number {
    if (this.quiet) return polling ? 0 : Number.POSITIVE_INFINITY;
    return polling && this.lines.pendingBytes === 0 ? POLL_GRACE_MS : PART_LINE_MS;
  }

  private type(text: string | undefined): boolean {
    if (!text) return false;
    for (const warning of this.machine.type(text, this.line)) this.warn(warning);
    if (text.endsWith("\n")) this.line++;
    return true;
  }

  private warn({ line, message }: TextWarning): void {
    if (++this.warnings > MAX_WARNINGS) return;
    const last = this.warnings === MAX_WARNINGS ? "; any more are not listed" : "";
    report({ kind: "warning", message: `${message}, in line ${line} of the input${last}` });
  }

  /** Whether a chunk or the end came in time. */
  private async readMore(milliseconds: number): Promise<boolean> {
    this.stream ??= this.open();
    this.quiet = true;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      this.stream?.resume();
      // The immediate lets input that is already there come first, however late the timer is.
      if (milliseconds === 0) setImmediate(resolve);
      else if (Number.isFinite(milliseconds)) timer = setTimeout(() => setImmediate(resolve), milliseconds);
    });
    clearTimeout(timer);
    return !this.quiet;
  }

  private open(): Readable {
    const stream = process.stdin;
    const arrived = (): void => {
      this.quiet = false;
      this.wake?.();
    };
    const end = (): void => {
      this.ended = true;
      arrived();
    };
    stream.on("data", (chunk: Buffer) => {
      stream.pause();
      this.lines.add(chunk);
      arrived();
    });
    stream.on("end", end);
    stream.on("error", (error) => {
      report({ kind: "warning", message: `cannot read the input: ${reasonOf(error)}` });
      end();
    });
    return stream;
  }
}
