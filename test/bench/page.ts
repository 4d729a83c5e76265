// Measures the page in Chromium.   npx tsx test/bench/page.ts [MINUTES of animation, 10 by default]
import type { Browser, CDPSession, Page } from "playwright-core";
import { launchChromium, serveSite } from "../browser/chromium.ts";

const MINUTES = Number(process.argv[2] ?? 10);
const SECONDS_SAMPLED = 5;
const MEMORY_SAMPLES = 10;
const MIB = 2 ** 20;
const PRINTING = [
  "n := 0",
  "while true",
  "n := n + 1",
  'println("Line ", n, " of the text that never ends")',
  "endwhile",
];
const ANIMATION = [
  "while true",
  "colour(random(7), 0)",
  "println([ticks(), string(random(9999))])",
  "wait(1)",
  "endwhile",
];

if (!(MINUTES >= 0)) throw new Error(`${process.argv[2]} is not a number of minutes`);
const site = await serveSite();

/** Runs in the page before its own script: times each frame callback, and notes CanvasKit's memory. */
const PROBE = `{
  const request = requestAnimationFrame;
  window.frameCosts = [];
  window.requestAnimationFrame = (callback) => request((now) => {
    const start = performance.now();
    callback(now);
    if (frameCosts.length < 1000) frameCosts.push(performance.now() - start);
  });
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...parts) => {
    const made = await instantiate(...parts);
    window.kitMemory = Object.values(made.instance.exports).find((part) => part instanceof WebAssembly.Memory);
    return made;
  };
}`;

async function open(browser: Browser) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, permissions });
  await page.addInitScript(PROBE);
  await page.goto(site.url);
  await page.waitForSelector('.computer[data-state="ready"]');
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return { page, session };
}

async function start(page: Page, lines: string[]) {
  await page.keyboard.press("Escape");
  await page.keyboard.insertText(`${lines.join("\n")}\n`);
  await page.waitForTimeout(1000);
}

async function busySeconds(session: CDPSession) {
  const { metrics } = await session.send("Performance.getMetrics");
  return metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN;
}

async function sample(label: string, page: Page, session: CDPSession) {
  await page.evaluate("frameCosts.length = 0");
  const before = await busySeconds(session);
  await page.waitForTimeout(SECONDS_SAMPLED * 1000);
  const costs = (await page.evaluate<number[]>("frameCosts")).sort((a, b) => a - b);
  const busy = (100 * ((await busySeconds(session)) - before)) / SECONDS_SAMPLED;
  const at = (fraction: number) => (costs[Math.floor(costs.length * fraction)] ?? 0).toFixed(1);
  const rate = (costs.length / SECONDS_SAMPLED).toFixed(0);
  console.log(
    `  ${label.padEnd(24)}${rate} frames/s, median ${at(0.5)} ms, 95% ${at(0.95)} ms, CPU ${busy.toFixed(1)}%`,
  );
}

async function timePaste(page: Page) {
  const lines = Array.from({ length: 2000 }, (_, line) => `n := n + ${line + 1}\n`).join("");
  await page.evaluate((text) => navigator.clipboard.writeText(text), `n := 0\n${lines}n\n`);
  const began = performance.now();
  await page.keyboard.press("ControlOrMeta+V");
  await page.getByText("2001000").first().waitFor({ state: "attached" });
  console.log(`  ${"pasting 2,000 lines".padEnd(24)}${(performance.now() - began).toFixed(0)} ms`);
}

async function watchMemory(page: Page, session: CDPSession) {
  console.log(`  memory in MiB over ${MINUTES} minutes of animation; the rewind timeline fills during the first:`);
  for (let count = 0; count <= MEMORY_SAMPLES; count++) {
    if (count > 0) await page.waitForTimeout((MINUTES * 60_000) / MEMORY_SAMPLES);
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
    const kit = await page.evaluate<number>("kitMemory.buffer.byteLength");
    const [heap, buffers, skia] = [usedSize, backingStorageSize, kit].map((bytes) => (bytes / MIB).toFixed(1));
    const minute = ((count * MINUTES) / MEMORY_SAMPLES).toFixed(1);
    console.log(`    ${minute.padStart(5)} min: objects ${heap}, buffers ${buffers}, CanvasKit ${skia}`);
  }
}

async function nameSurface(page: Page) {
  return page.$eval("canvas", (canvas) => {
    const gl = canvas.getContext("webgl2");
    const about = gl?.getExtension("WEBGL_debug_renderer_info");
    return `${about ? `WebGL on ${gl.getParameter(about.UNMASKED_RENDERER_WEBGL)}` : "Software"}, ${canvas.width} × ${canvas.height}`;
  });
}

try {
  for (const args of [
    ["--disable-gpu", "--disable-3d-apis"],
    ["--enable-unsafe-swiftshader", "--enable-gpu"],
  ]) {
    const browser = await launchChromium(args);
    try {
      const { page, session } = await open(browser);
      console.log(await nameSurface(page));
      await sample("idle prompt", page, session);
      await timePaste(page);
      await start(page, PRINTING);
      await sample("printing without pause", page, session);
      await start(page, ANIMATION);
      await sample("a line each frame", page, session);
      if (MINUTES > 0 && args.includes("--enable-gpu")) await watchMemory(page, session);
    } finally {
      await browser.close();
    }
  }
} finally {
  site.close();
}
