import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findChromium, launchChromium } from "../browser/chromium.ts";
import { folder, monotron } from "../cli/command.ts";
import { checkExamples, HTML_EXAMPLE } from "./examples.ts";

function folderWithPackage() {
  const cwd = folder({ "index.html": HTML_EXAMPLE });
  fs.mkdirSync(path.join(cwd, "node_modules"));
  fs.symlinkSync(path.resolve("."), path.join(cwd, "node_modules/monotron"), "junction");
  return cwd;
}

test("the examples print what the page says, and agree with the declarations", () => {
  checkExamples(folderWithPackage());
});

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
