// How soon a first visit on a slow connection shows a prompt that takes keys.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";

const SLOW = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const VISITS = 3;
const PAGES = { "the page": "", "the element": "host.html" };
const HOST = '<script type="module" src="monotron-computer.js"></script><monotron-computer></monotron-computer>';

/** `plainSite` is on a server that compresses nothing. The other is the last build, under `monotron serve`. */
export async function timeFirstPrompts(browser: Browser, plainSite: { url: string; folder: string }) {
  const copy = mkdtempSync(join(tmpdir(), "monotron-bench-"));
  cpSync("dist", copy, { recursive: true });
  for (const folder of [plainSite.folder, join(copy, "site")]) writeFileSync(join(folder, PAGES["the element"]), HOST);
  const server = spawn(process.execPath, [join(copy, "monotron.cjs"), "serve", "--port", "0"]);
  try {
    const servers = { compressed: String(await once(server.stdout, "data")).trim(), uncompressed: plainSite.url };
    console.log(`The first key's echo, at 1.6 Mbit/s and 150 ms with a cold cache, at worst of ${VISITS}`);
    for (const [kind, url] of Object.entries(servers)) {
      for (const [name, page] of Object.entries(PAGES)) {
        const times: number[] = [];
        while (times.length < VISITS) times.push(await visit(browser, url + page));
        console.log(`  ${`${name}, ${kind}`.padEnd(28)}${(Math.max(...times) / 1000).toFixed(1)} s`);
      }
    }
  } finally {
    server.kill();
    rmSync(copy, { recursive: true });
  }
}

async function visit(browser: Browser, url: string) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", SLOW);
  const shows = (pattern: RegExp) =>
    page.waitForFunction(`${pattern}.test(
      (document.querySelector("monotron-computer")?.shadowRoot ?? document).querySelector("#screen-text")?.textContent)`);
  await page.goto(url, { waitUntil: "commit" });
  await shows(/^\$$/m);
  await page.focus(".screen-input");
  await page.keyboard.press("x");
  await shows(/^\$ x$/m);
  const time = await page.evaluate<number>("performance.now()");
  await page.close();
  return time;
}
