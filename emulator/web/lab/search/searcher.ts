import type { OnProgress } from "../../../lab/budget.ts";
import type { Answer, Finding, Job } from "./job.ts";

const SCRIPT = "lab-worker.js";

export const SEARCH_FAILED = "The search could not be run. Reload the page and try again.";

/** Runs one job at a time in a worker, which lasts until `stop`. */
export class Searcher {
  private worker?: Worker;
  private settle?: (result: "stopped") => void;

  run(job: Job, onProgress?: OnProgress): Promise<Finding | "stopped" | "failed"> {
    if (this.settle) this.stop();
    const worker = this.worker ?? new Worker(SCRIPT);
    this.worker = worker;
    return new Promise((resolve) => {
      this.settle = resolve;
      worker.onmessage = ({ data }: MessageEvent<Answer>): void => {
        if ("progress" in data) onProgress?.(data.progress);
        else {
          this.settle = undefined;
          resolve(data.finding);
        }
      };
      worker.onerror = (): void => {
        resolve("failed");
        this.stop();
      };
      worker.postMessage(job);
    });
  }

  stop(): void {
    this.worker?.terminate();
    this.settle?.("stopped");
    this.worker = this.settle = undefined;
  }
}
