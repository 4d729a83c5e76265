// Real Chromium, on a fresh build of the site, served from a sub-path by a server that knows nothing of Monotron.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";
import { buildSite } from "../../emulator/build/site.ts";
import { findProgram } from "./programs.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const FOLDER = "/some/folder/";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

export function findChromium() {
  return findProgram(NAMES, process.env.CHROME_BIN);
}

/** WebGL in software, so that a machine without a GPU has it too. */
export function launchChromium(args = ["--enable-unsafe-swiftshader"]) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium was not found on PATH or in CHROME_BIN");
  return chromium.launch({ executablePath, args });
}

/** A test may change `headers`, which go with every answer, and `reachable`. */
export async function serveSite() {
  const folder = mkdtempSync(join(tmpdir(), "monotron-site-"));
  await buildSite(folder);
  const server = createServer((request, response) => {
    if (!site.reachable) return void request.socket.destroy();
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(FOLDER.length) || "index.html";
    try {
      if (!path.startsWith(FOLDER) || name.includes("..")) throw new Error("outside the site");
      const body = readFileSync(join(folder, name));
      const type = TYPES[extname(name)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, ...site.headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const site = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    folder,
    headers: {} as Record<string, string>,
    reachable: true,
    close() {
      server.closeAllConnections();
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
  return site;
}
