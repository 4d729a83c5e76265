// Times programs in Chromium. Each gets a browser context of its own, as each gets a process under Node.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { launchChromium } from "../browser/chromium.ts";
import type { Job } from "./runners.ts";
import { summarise } from "./timing.ts";

/** No request goes out: the browser is handed each answer. */
const ORIGIN = "http://localhost:8851";
const ENTRY = `import { monotron, timeOnce, wasmoon } from "./test/bench/rivals.ts";
const runners = { Monotron: monotron("auto"), wasmoon: wasmoon("/glue.wasm") };
globalThis.runOnce = (job) => timeOnce(runners[job.runner], job);`;

export async function openChromium() {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: "." },
    bundle: true,
    external: ["module", "fs", "path", "url"],
    write: false,
  });
  const files = {
    "/": { contentType: "text/html", body: '<script src="/bench.js"></script>' },
    "/bench.js": { contentType: "text/javascript; charset=utf-8", body: outputFiles[0].text },
    "/glue.wasm": { contentType: "application/wasm", body: readFileSync("node_modules/wasmoon/dist/glue.wasm") },
  };
  const browser = await launchChromium([]);
  const time = async (job: Job) => {
    const page = await browser.newPage();
    await page.route("**", (route) => route.fulfill(files[new URL(route.request().url()).pathname] ?? { status: 404 }));
    await page.goto(ORIGIN);
    const timing = await summarise(() => page.evaluate((each) => globalThis.runOnce(each), job));
    await page.close();
    return timing;
  };
  return { time, version: browser.version(), close: () => browser.close() };
}
