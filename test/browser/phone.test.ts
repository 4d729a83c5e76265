import { expect, test } from "vitest";
import { describeInBrowser, eventually, PHONE, type Tab } from "./support.ts";

const boxOf = ({ page }: Tab, selector: string) => page.locator(selector).boundingBox();

/** What is in sight of the window's controls, and overlaps the screen or runs off the window. */
function misplaced({ page }: Tab) {
  return page.evaluate(() => {
    const screen = document.querySelector(".screen").getBoundingClientRect();
    const parts = [...document.querySelectorAll("#tools, #deck, #side, .touch-keys, .touch-pad, .touch-fire")];
    const isMisplaced = ({ left, right, top, bottom, width }: DOMRect) =>
      width > 0 &&
      ((left < screen.right && right > screen.left && top < screen.bottom && bottom > screen.top) ||
        right > innerWidth ||
        bottom > innerHeight);
    return parts.filter((part) => isMisplaced(part.getBoundingClientRect())).map((part) => part.id || part.className);
  });
}

describeInBrowser("a phone", (site) => {
  test.each([320, 390])(
    "%i pixels wide, text is twice as tall as at 4 by 3, and a bitmap keeps its shape",
    async (width) => {
      const tab = await site.open("", { ...PHONE, viewport: { width, height: 844 } });
      expect(await boxOf(tab, "canvas")).toMatchObject({ x: 0, width, height: width * 1.5 });
      expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      await tab.enter("bitmap(100)");
      await eventually(() => boxOf(tab, "canvas")).toMatchObject({ width, height: width * 0.75 });
    },
  );

  test("above a soft keyboard, the text stays tall, with the line being typed and the keys in sight", async () => {
    const tab = await site.open("", { ...PHONE, viewport: { width: 390, height: 400 } });
    for (const lines of [["cls()"], ["for i := 1 to 40", "println(i)", "next"]]) {
      await tab.enter(...lines, `${lines.length} * 111`);
      await tab.sees(`${lines.length * 111}\n$`);
      const [bezel, caret] = [await boxOf(tab, ".bezel"), await boxOf(tab, ".screen-input")];
      expect(caret.height).toBeGreaterThan(11);
      expect(caret.y).toBeGreaterThan(bezel.y);
      expect(caret.y + caret.height).toBeLessThan(bezel.y + bezel.height);
      expect(bezel.y + bezel.height).toBeLessThanOrEqual(350);
    }
  });

  test.each([
    [667, 340],
    [844, 360],
    [1024, 740],
  ])("on its side at %i by %i, nothing covers the screen", async (width, height) => {
    const tab = await site.open("", { ...PHONE, viewport: { width, height } });
    expect(await misplaced(tab)).toEqual([]);
    await tab.click("Gallery");
    expect(await misplaced(tab)).toEqual([]);
    await tab.enter("while true", "x := joystick()", "wait(1)", "endwhile");
    await tab.page.waitForSelector(".touch-pad");
    expect(await misplaced(tab)).toEqual([]);
    expect((await boxOf(tab, "canvas")).width).toBeGreaterThan(340);
  });
});
