// The page and the element before CanvasKit has come, and when it never does.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Route } from "playwright-core";
import { expect, test } from "vitest";
import { decodePng, wrongCells } from "../display/pixels.ts";
import { describeInBrowser, eventually, Tab } from "./support.ts";

const LETTER_A = [{ row: 0, column: 0, glyph: 65, attribute: 56 }];
const SHOW_A = ["fn main()", "cls()", "cursor_enable(false)", 'print("A")', "wait(99999)", "endfn", "run"];

describeInBrowser("the start", (site) => {
  async function openWithout(suffix: string, answer: (route: Route) => unknown) {
    const visitor = await site.visitor({ viewport: { width: 800, height: 600 } });
    const page = await visitor.context.newPage();
    await page.route(/canvaskit/, answer);
    await page.goto(visitor.url + suffix);
    return { tab: new Tab(page), errors: visitor.errors };
  }

  test("the machine shows and takes keys first, and CanvasKit takes over with the same pixels", async () => {
    let release = () => {};
    const held = new Promise<void>((resolve) => {
      release = resolve;
    });
    const { tab } = await openWithout("?embed", (route) => held.then(() => route.continue()));
    await tab.sees(/\$$/);
    await tab.enter(...SHOW_A);
    await eventually(async () => wrongCells(decodePng(await tab.page.screenshot()), LETTER_A)).toEqual([]);
    const before = await tab.page.screenshot();
    expect(await tab.page.getAttribute("canvas", "data-surface")).toBe("plain");
    release();
    await tab.ready();
    expect((await tab.page.screenshot()).equals(before)).toBe(true);
  });

  test("if it never comes, a linked program is seen, a PNG is saved, and the CRT look says why it cannot", async () => {
    const { tab } = await openWithout("?run=guess", (route) => route.abort());
    await tab.sees("Guess 1:");
    await tab.click("Break");
    await tab.enter(...SHOW_A);
    await tab.sees(/^A$/);
    expect(wrongCells(decodePng((await tab.download("Save the screen as a PNG")).bytes), LETTER_A)).toEqual([]);
    await tab.click("CRT look");
    await tab.notice("canvaskit.wasm, which could not be loaded");
  });

  test("if it comes damaged, the machine carries on", async () => {
    const { tab, errors } = await openWithout("", (route) =>
      route.request().url().endsWith(".wasm") ? route.fulfill({ body: "not WebAssembly" }) : route.continue(),
    );
    await tab.click("CRT look");
    await tab.notice("could not be loaded");
    await tab.enter("6 * 7");
    await tab.sees(/^42$/m);
    // CanvasKit also reports that as an error of its own.
    await eventually(() => errors).toEqual([expect.stringContaining("CompileError")]);
    errors.length = 0;
  });

  test("the element does not wait for it either", async () => {
    const html = '<script type="module" src="monotron-computer.js"></script><monotron-computer run="guess">';
    writeFileSync(join(site.server.folder, "host.html"), html);
    const { tab } = await openWithout("host.html", () => undefined);
    await tab.sees("Guess 1:");
    expect(await tab.page.getAttribute("canvas", "data-surface")).toBe("plain");
  });
});
