import { expect, test } from "vitest";
import { runJob } from "../../emulator/web/lab/search/job.ts";
import { decodePng } from "../display/pixels.ts";
import { seriousFaults } from "./axe.ts";
import { describeInBrowser, eventually } from "./support.ts";

describeInBrowser("the gallery", (site) => {
  test("it shows a program's picture, least RAM and source, and runs it with one click", async () => {
    const tab = await site.open();
    await tab.enter("fn mine()", "return 6 * 111", "endfn");
    await tab.click("Gallery");
    expect(await tab.page.locator(".card").first().textContent()).toContain("Start here");
    const card = tab.page.locator(".card", { hasText: "hanoi.rtn" });
    await card.getByText("Source").click();
    expect(await card.locator("pre").innerText()).toContain("#tower@");
    const { minRam } = runJob({ file: "hanoi.rtn" });
    expect(await card.locator("a").allTextContents()).toEqual([`${minRam} bytes`]);
    await eventually(async () => {
      const { width, height, colourAt } = decodePng(await card.locator("img").screenshot());
      const reds = Array.from({ length: width * height }, (_, at) => colourAt(at % width, Math.floor(at / width)));
      return Math.max(...reds.map((colour) => Number.parseInt(colour.slice(0, 2), 16)));
    }).toBeGreaterThan(100);
    expect(tab.page.workers()).toEqual([]);
    expect(await seriousFaults(tab)).toEqual([]);
    await tab.page.getByRole("button", { name: /^Run hanoi.rtn/ }).click();
    await tab.sees("Done in 15 moves");
    await tab.click("Close Gallery");
    await tab.enter("mine()");
    await tab.sees("666");
  });
});
