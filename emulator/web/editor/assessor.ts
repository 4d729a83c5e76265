import type { Report, Request } from "./model/assessment.ts";

const SCRIPT = "editor-worker.js";
const PAUSE_MS = 350;

/** Has a text assessed in the worker once typing pauses. What is reported is always about the latest text. */
export class Assessor {
  private worker?: Worker;
  private isBusy = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly tell: (report: Report | "failed") => void) {}

  /** Without a request, it only drops what is under way. */
  ask(request: (() => Request) | undefined, delay = PAUSE_MS): void {
    clearTimeout(this.timer);
    // A worker cannot be interrupted.
    if (this.isBusy) this.stop();
    if (request) this.timer = setTimeout(() => this.send(request()), delay);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  private send(request: Request): void {
    const worker = this.worker ?? new Worker(SCRIPT);
    this.worker = worker;
    this.isBusy = true;
    worker.onmessage = ({ data }: MessageEvent<Report | "done">): void => {
      if (this.worker !== worker) return;
      if (data === "done") this.isBusy = false;
      else this.tell(data);
    };
    worker.onerror = (): void => {
      this.stop();
      this.tell("failed");
    };
    worker.postMessage(request);
  }
}
