import { expect, test } from "vitest";
import { byteOf } from "../../firmware/text/cp850.ts";
import { decodePng, wrongCells } from "../display/pixels.ts";
import { describeInBrowser, eventually, type Tab } from "./support.ts";

/** Fills the text buffer with every printable glyph, in every attribute, and stays running. */
async function paint(tab: Tab, shift: number) {
  await tab.enter("fn main()", "cls()", "cursor_enable(false)", "for i := 0 to 1727");
  await tab.enter(`poke(0x20000000 + 2 * i, 33 + (i + ${shift}) % 94)`, "poke(0x20000001 + 2 * i, i % 64)", "next");
  await tab.enter("wait(100000)", "endfn", "run");
  await eventually(async () => (await tab.screen()).length).toBe(36 * 49 - 1);
  return [...(await tab.screen()).replaceAll("\n", "")].map((character, at) => ({
    row: Math.floor(at / 48),
    column: at % 48,
    glyph: byteOf(character.charCodeAt(0)),
    attribute: at % 64,
  }));
}

/** What the window really shows. At this size the screen is exactly 800 by 600, but for its rounded corners. */
async function wrongOnScreen({ page }: Tab, cells) {
  return wrongCells(decodePng(await page.screenshot()), cells).length;
}

const BARE = { viewport: { width: 800, height: 600 } };

describeInBrowser("the software surface", (site) => {
  test("without WebGL the pixels match the text buffer, at twice the pixel ratio too", async () => {
    const tab = await site.open("?embed", { ...BARE, deviceScaleFactor: 2 });
    expect(await tab.page.getAttribute("canvas", "data-surface")).toBe("software");
    expect(await wrongOnScreen(tab, await paint(tab, 0))).toBe(0);
  });

  test("the screen is saved as a PNG, and copied as text", async () => {
    const tab = await site.open();
    const cells = await paint(tab, 0);
    const { name, bytes } = await tab.download("Save the screen as a PNG");
    expect([name, wrongCells(decodePng(bytes), cells)]).toEqual(["monotron.png", []]);
    await tab.click("Copy the screen as text");
    await eventually(() => tab.clipboard()).toBe(`${await tab.screen()}\n`);
  });
});

describeInBrowser(
  "the WebGL surface",
  (site) => {
    test("the pixels match the text buffer, and still do each time the context is lost", async () => {
      const tab = await site.open("?embed", BARE);
      const cells = await paint(tab, 5);
      for (const surface of ["webgl", "webgl", "webgl", "software"]) {
        expect(await tab.page.getAttribute("canvas", "data-surface")).toBe(surface);
        await eventually(() => wrongOnScreen(tab, cells)).toBe(0);
        if (surface === "software") break;
        const canvas = await tab.page.$("canvas");
        await canvas.evaluate((lost) => lost.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
        await eventually(() => canvas.evaluate((lost) => lost.isConnected)).toBe(false);
      }
    });
  },
  { webGl: true },
);
