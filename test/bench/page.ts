// Measures the page in Chromium, after a build.   npx tsx test/bench/page.ts [MINUTES of animation, 10 by default]
import type { Browser, CDPSession, Page } from "playwright-core";
import { launchChromium, serveSite } from "../browser/chromium.ts";
import { timeFirstPrompts } from "./first-prompt.ts";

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
const BREAKS = 5;
/** What to type first, and then what runs until it is stopped. */
const ENDLESS: Record<string, [string[], string[]]> = {
  "an empty loop": [[], ["while true", "endwhile"]],
  printing: [[], PRINTING],
  "filling RAM": [[], ["while true", "a := []", "for i := 1 to 1500", "append(a, string(i))", "next", "endwhile"]],
  Rottent: [["rottent"], ["( )"]],
  "f-flat-minor": [["fflat", "spin: 7 9000 ^ drop spin ;"], ["spin"]],
  Scotty: [["scotty", ...doubling(40)], ["(f40 1)"]],
  "the Forth": [["forth", ": spin begin 0 until ;"], ["spin"]],
};

/** Scotty has no loops, but each of these functions takes twice as long as the last. */
function doubling(count: number) {
  return ["fun f0 x = x", ...Array.from({ length: count }, (_, n) => `fun f${n + 1} x = + (f${n} x) (f${n} x)`)];
}

if (!(MINUTES >= 0)) throw new Error(`${process.argv[2]} is not a number of minutes`);
const site = await serveSite();

/** Runs in the page before its own script: times each frame callback and key, and notes CanvasKit's memory. */
const PROBE = `{
  const request = requestAnimationFrame;
  window.frameCosts = [];
  window.requestAnimationFrame = (callback) => request((now) => {
    const start = performance.now();
    callback(now);
    if (frameCosts.length < 1000) frameCosts.push(performance.now() - start);
  });
  addEventListener("keydown", ({ timeStamp }) => {
    window.keyDrawn = new Promise((resolve) => request(() => setTimeout(() => resolve(performance.now() - timeStamp))));
  }, true);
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
  await page.waitForSelector('.screen canvas:not([data-surface="plain"])');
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

/** From the key's press until the frame after it has been drawn. */
async function timeBreaks(page: Page) {
  for (const [label, [before, endless]] of Object.entries(ENDLESS)) {
    await page.getByRole("button", { name: "Reset" }).click();
    await page.keyboard.insertText(before.map((line) => `${line}\n`).join(""));
    const times: number[] = [];
    for (let count = 0; count < BREAKS; count++) {
      await page.keyboard.insertText(`${endless.join("\n")}\n`);
      await page.waitForTimeout(400);
      if (/[$>]\s*$/.test((await page.textContent("#screen-text")) ?? "")) throw new Error(`${label} has ended`);
      await page.keyboard.press("Escape");
      times.push(await page.evaluate<number>("keyDrawn"));
      await page.waitForFunction('/Break.*[$>]\\s*$/s.test(document.querySelector("#screen-text").textContent)');
    }
    console.log(`  ${`Break: ${label}`.padEnd(24)}${Math.max(...times).toFixed(0)} ms at worst, of ${BREAKS}`);
  }
  await page.getByRole("button", { name: "Reset" }).click();
}

async function watchMemory(page: Page, session: CDPSession) {
  console.log(`  memory in MiB over ${MINUTES} minutes of animation; the rewind timeline fills during the first:`);
  // Memory does not depend on the window, and a small one spares an emulated GPU.
  await page.setViewportSize({ width: 400, height: 600 });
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
      if (args.includes("--disable-gpu")) await timeFirstPrompts(browser, site);
      const { page, session } = await open(browser);
      console.log(await nameSurface(page));
      await sample("idle prompt", page, session);
      await timePaste(page);
      await timeBreaks(page);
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
