// The editor's worker: texts are tokenised and measured here, so that typing stays smooth.
import { assess, type Request } from "./model/assessment.ts";

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  for (const report of assess(data)) postMessage(report);
  postMessage("done");
});
