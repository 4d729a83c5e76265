// What every browser test starts from: `describeInBrowser`, and a `Tab` to type into.
import { readFileSync } from "node:fs";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { findChromium, launchChromium, serveSite } from "./chromium.ts";
import { isSkipped } from "./programs.ts";

const PATIENCE = { timeout: 30_000, interval: 25 };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true, hasTouch: true };

export function eventually<Value>(read: () => Value | Promise<Value>) {
  return expect.poll(read, PATIENCE);
}

export class Tab {
  constructor(readonly page: Page) {}

  /** Waits until the machine is on, and CanvasKit has put its own canvas in place. */
  async ready() {
    await this.page.waitForSelector('.screen canvas:not([data-surface="plain"])');
    await eventually(() => this.screen()).not.toBe("");
    return this;
  }

  async reload() {
    await this.page.reload();
    return this.ready();
  }

  async screen() {
    return ((await this.page.textContent("#screen-text")) ?? "").trimEnd();
  }

  async sees(text: string | RegExp) {
    await eventually(() => this.screen()).toMatch(text);
  }

  /** Enters each line, as text and then the Enter key. */
  async enter(...lines: string[]) {
    await this.page.focus(".screen-input");
    for (const line of lines) {
      await this.page.keyboard.insertText(line);
      await this.page.keyboard.press("Enter");
    }
  }

  /** Through the real clipboard. */
  async paste(text: string) {
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text);
    await this.page.focus(".screen-input");
    await this.page.keyboard.press("ControlOrMeta+V");
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async drop(files: Record<string, string | Uint8Array>) {
    const encoded = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of entries) transfer.items.add(new File([Uint8Array.fromBase64(base64)], name));
      return transfer;
    }, encoded);
    await this.page.dispatchEvent(".screen", "drop", { dataTransfer });
  }

  click(name: string) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async notice(text: string | RegExp) {
    await eventually(() => this.page.textContent(".notices")).toMatch(text);
  }

  /** Presses a button, and gives what it downloads. */
  async download(button: string) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.click(button)]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** One of the database's stores, as it stands. */
  stored(store: "files" | "work"): Promise<Record<string, Record<string, unknown>>> {
    return this.page.evaluate(
      (name) =>
        new Promise((resolve) => {
          indexedDB.open("monotron").onsuccess = ({ target: { result: database } }) => {
            const records = database.transaction(name).objectStore(name);
            const [keys, values] = [records.getAllKeys(), records.getAll()];
            values.onsuccess = () =>
              resolve(Object.fromEntries(keys.result.map((key, at) => [key, values.result[at]])));
            database.close();
          };
        }),
      store,
    );
  }

  async hasStored(text: string) {
    await eventually(async () => JSON.stringify(await this.stored("work"))).toContain(text);
  }
}

/** A browser profile: its tabs share their storage. */
export class Visitor {
  readonly errors: string[] = [];

  constructor(
    readonly context: BrowserContext,
    readonly url: string,
  ) {
    context.on("weberror", (error) => this.errors.push(String(error.error().stack)));
    context.on("request", (request) => {
      if (!request.url().startsWith(url) && !request.url().startsWith("blob:")) this.errors.push(request.url());
    });
  }

  /** `suffix` is a query or a fragment. */
  async open(suffix = "") {
    const page = await this.context.newPage();
    await page.goto(this.url + suffix);
    return new Tab(page).ready();
  }

  /** Fills the database as some other release left it. */
  async seed(stores: Record<string, Record<string, unknown>>, version = 1) {
    const page = await this.context.newPage();
    await page.goto(`${this.url}icon.svg`);
    await page.evaluate(
      ([contents, number]) =>
        new Promise((resolve) => {
          const request = indexedDB.open("monotron", number);
          request.onupgradeneeded = () => {
            for (const name of ["files", "work"]) {
              const store = request.result.createObjectStore(name);
              for (const [key, value] of Object.entries(contents[name] ?? {})) store.put(value, key);
            }
          };
          request.onsuccess = () => resolve(request.result.close());
        }),
      [stores, version] as const,
    );
    await page.close();
  }
}

export interface Site {
  /** Its headers, and whether it can be reached, are put back after each test. */
  readonly server: Awaited<ReturnType<typeof serveSite>>;
  /** A new profile. A test fails if one of its pages throws, or asks for anything outside the site. */
  visitor(options?: BrowserContextOptions): Promise<Visitor>;
  /** A new profile's first tab. */
  open(suffix?: string, options?: BrowserContextOptions): Promise<Tab>;
}

/**
 * Without Chromium the suite is skipped, loudly; in CI it fails.
 * There is WebGL only if it is asked for, because emulating a GPU is slow.
 */
export function describeInBrowser(title: string, suite: (site: Site) => void, { webGl = false } = {}) {
  describe.skipIf(isSkipped(title, "Chromium on PATH or in CHROME_BIN", findChromium()))(title, () => {
    let browser: Browser;
    let server: Awaited<ReturnType<typeof serveSite>>;
    const visitors: Visitor[] = [];
    beforeAll(async () => {
      browser = await launchChromium(webGl ? ["--enable-unsafe-swiftshader"] : ["--disable-gpu", "--disable-3d-apis"]);
      server = await serveSite();
    });
    afterEach(async () => {
      Object.assign(server, { headers: {}, reachable: true });
      const done = visitors.splice(0);
      await Promise.all(done.map(({ context }) => context.close()));
      expect(done.flatMap(({ errors }) => errors)).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      server?.close();
    });
    const visitor = async (options: BrowserContextOptions = {}) => {
      const permissions = ["clipboard-read", "clipboard-write"];
      const viewport = { width: 1000, height: 700 };
      const context = await browser.newContext({ viewport, permissions, serviceWorkers: "block", ...options });
      visitors.push(new Visitor(context, server.url));
      return visitors[visitors.length - 1];
    };
    suite({
      get server() {
        return server;
      },
      visitor,
      open: async (suffix, options) => (await visitor(options)).open(suffix),
    });
  });
}
