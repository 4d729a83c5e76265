// Chromium and Firefox. Playwright drives only its own build of Firefox.
import puppeteer, { type KeyInput, type LaunchOptions } from "puppeteer-core";
import { findChromium } from "../chromium.ts";
import { findProgram } from "../programs.ts";
import { type Driver, type Engine, WINDOW } from "./driver.ts";

const START_MS = 100_000;
const firefoxPath = findProgram(["firefox-esr", "firefox", "firefox.exe"], process.env.FIREFOX_BIN);

export const chromium: Engine = {
  name: "Chromium",
  needs: "Chromium on PATH or in CHROME_BIN",
  isInstalled: findChromium() !== undefined,
  launch: () =>
    launch({
      executablePath: findChromium(),
      args: [
        "--disable-gpu",
        "--disable-3d-apis",
        "--disable-component-update",
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ],
    }),
};

export const firefox: Engine = {
  name: "Firefox",
  needs: "Firefox on PATH or in FIREFOX_BIN",
  isInstalled: firefoxPath !== undefined,
  launch: () =>
    launch({
      browser: "firefox",
      executablePath: firefoxPath,
      // Puppeteer switches off updates and telemetry. With no names looked up, nothing else can call out.
      extraPrefsFirefox: { "network.dns.disabled": true, "network.captive-portal-service.enabled": false },
    }),
};

async function launch(options: LaunchOptions): Promise<Driver> {
  const browser = await puppeteer.launch({ ...options, defaultViewport: WINDOW, timeout: START_MS });
  const page = await browser.newPage();
  page.setDefaultTimeout(START_MS);
  return {
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: <Value>(expression: string) => page.evaluate(expression) as Promise<Value>,
    clickAt: (x, y) => page.mouse.click(x, y),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key as KeyInput);
      for (const key of keys.toReversed()) await page.keyboard.up(key as KeyInput);
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
