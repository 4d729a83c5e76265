// The worker's entry: searches run here, so that the page and its machine carry on.
import { type Answer, type Job, runJob } from "./job.ts";

const PROGRESS_MS = 100;

function answer(message: Answer): void {
  postMessage(message);
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  let told = Number.NEGATIVE_INFINITY;
  const finding = runJob(data, (progress) => {
    if (performance.now() - told < PROGRESS_MS) return;
    told = performance.now();
    answer({ progress });
  });
  answer({ finding });
});
