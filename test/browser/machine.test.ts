// The main job, and the page around it.
import { expect, test } from "vitest";
import { seriousFaults } from "./axe.ts";
import { describeInBrowser, eventually, PHONE } from "./support.ts";

describeInBrowser("the page", (site) => {
  test("boot, type, edit, save, reload, load, run and Break", async () => {
    const tab = await site.open();
    const { keyboard } = tab.page;
    expect((await tab.page.textContent("#screen-text"))?.split("\n")).toHaveLength(36);
    await keyboard.type("fn main()\nprintln(6 * 8)\nwhile true\nendwhile\nendfn\nedit(main, 2)\n");
    for (const key of ["ArrowLeft", "Backspace", "7", "Enter"]) await keyboard.press(key);
    await keyboard.type('save("answer")\nnew\n');
    await eventually(() => tab.stored("files")).toHaveProperty(["answer.mon"]);
    await tab.reload();
    await keyboard.type('load("answer")\nrun\n');
    await tab.sees(/^42$/m);
    await tab.click("Break");
    await tab.sees(/Break\n[^$]*\$$/);
    await keyboard.type("run\n");
    await tab.sees(/\n42$/);
    await keyboard.press("Escape");
    await tab.sees(/Break.*Break/s);
  });

  test("the screen is large, whole and centred in any window, and an idle prompt asks for no frames", async () => {
    const tab = await site.open();
    for (const [width, height] of [
      [1920, 1080],
      [800, 1200],
      [1024, 600],
      [667, 375],
    ]) {
      await tab.page.setViewportSize({ width, height });
      const box = await tab.page.locator("canvas").boundingBox();
      expect(box.width / box.height).toBeCloseTo(4 / 3, 1);
      // A phone on its side has the controls beside the screen.
      if (height > 480) expect(Math.abs(box.x + box.width / 2 - width / 2)).toBeLessThan(1);
      expect(Math.max(box.width / width, box.height / height)).toBeGreaterThan(height > 480 ? 0.75 : 0.6);
      expect(box.y + box.height).toBeLessThan(height);
      expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
    const asked = await tab.page.evaluate(async () => {
      const request = requestAnimationFrame;
      let count = 0;
      window.requestAnimationFrame = () => ++count;
      for (let frame = 0; frame < 10; frame++) await new Promise((resolve) => request(resolve));
      return count;
    });
    expect(asked).toBe(0);
  });

  test("full screen gives the screen the whole window, and the keys", async () => {
    const tab = await site.open();
    await tab.click("Full screen");
    await eventually(() => tab.page.locator("canvas").boundingBox()).toMatchObject({
      y: 0,
      height: expect.closeTo(700, 0),
    });
    await tab.page.keyboard.type("6 * 7\n");
    await tab.sees(/^42$/m);
    await tab.click("Leave full screen");
    await eventually(() => tab.page.evaluate(() => document.fullscreenElement)).toBe(null);
  });

  test("Period speed is a fixed number of steps a frame", async () => {
    const tab = await site.open();
    await tab.page.getByLabel("Speed").selectOption("period");
    await tab.enter("fn main()", "t := ticks()", "for i := 1 to 5000", "next", "println(ticks() - t)", "endfn", "run");
    await tab.sees(/^\d+\n\$$/m);
    // A busy host may lose frames' worth of steps, but never adds any.
    expect(Number(/^(\d+)\n\$$/m.exec(await tab.screen())?.[1])).toBeGreaterThanOrEqual(19);
  });

  test("the scrubber goes back, in another language too, and leaves the disk", async () => {
    const tab = await site.open();
    await tab.enter("rottent");
    await tab.sees(/rottent>$/);
    await tab.enter("bye", "fn kept()", "endfn", 'save("kept")');
    await tab.sees("Saved");
    await eventually(() => tab.stored("files")).toHaveProperty(["kept.mon"]);
    const slider = tab.page.getByRole("slider", { name: "Rewind" });
    await slider.press("Home");
    await eventually(() => tab.screen()).not.toContain("rottent");
    await slider.press("End");
    await tab.sees("Saved");
    await slider.press("Home");
    await tab.click("Resume");
    await tab.notice("The rewind took back");
    await tab.enter("dir");
    await tab.sees("kept.mon");
  });

  test("axe finds no serious fault, with each panel and dialog open", async () => {
    const tab = await site.open();
    await tab.click("Reset");
    await tab.enter("for i := 1 to 50", "println(i)", "next");
    await tab.sees("50\n$");
    await tab.page.keyboard.press("Shift+PageUp");
    await tab.page.waitForSelector(".screen-back");
    for (const name of ["Disk", "Help", "Share"]) {
      await tab.click(name);
      if (name === "Share") await tab.page.waitForSelector("dialog");
      expect(await seriousFaults(tab)).toEqual([]);
    }
  });

  test("a phone has the extra keys, and the screen from edge to edge", async () => {
    const tab = await site.open("", PHONE);
    expect(await tab.page.locator("canvas").boundingBox()).toMatchObject({ x: 0, width: 390 });
    expect(await tab.page.locator("canvas").getAttribute("width")).toBe("1200");
    const tap = (name: string) => tab.page.getByRole("button", { name, exact: true }).tap();
    await tab.enter("20 + 1");
    for (const name of ["Up", "Left", "Left", "Right"]) await tap(name);
    await tab.page.keyboard.insertText("2\n");
    await tab.sees(/^41$/m);
    await tab.page.keyboard.insertText("printl");
    await tap("Tab");
    await tab.sees("$ println");
    await tap("Esc");
    await tab.sees(/\n\$$/);
    expect(await seriousFaults(tab)).toEqual([]);
  });
});
