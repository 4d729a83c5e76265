import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWithPackage } from "../api/package-folder.ts";
import { monotron } from "../cli/command.ts";
import { findChromium, launchChromium } from "./chromium.ts";

test.skipIf(!findChromium() && !process.env.CI)("the example for a page runs in Chromium", async () => {
  const cwd = folderWithPackage();
  const browser = await launchChromium([]);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.route("**/*", (route) => route.fulfill({ path: path.join(cwd, new URL(route.request().url()).pathname) }));
  await page.goto("http://localhost/index.html");
  const screen = await page.locator("#screen:not(:empty)").textContent({ timeout: 60_000 });
  expect(`${screen}\n`).toBe(monotron(cwd, ["run", "primes.mon", "--screen"]).stdout);
});
