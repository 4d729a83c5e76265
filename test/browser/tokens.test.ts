import { expect, test } from "vitest";
import { describeInBrowser, eventually } from "./support.ts";

describeInBrowser("short and plain tokens", (site) => {
  test("the address and the lab's checkbox choose them, and the program stays", async () => {
    const tab = await site.open("?tokens=plain");
    await tab.enter("fn twice(n)", "return n * 2", "endfn", "cls()", "bytes(twice)");
    await tab.sees(/twice\(\) takes \d+ bytes\n\$$/);
    await tab.click("Lab");
    const box = tab.page.getByLabel("Plain tokens");
    await eventually(() => box.isChecked()).toBe(true);
    await box.uncheck();
    await tab.notice("Restarted with short tokens");
    await tab.enter("bytes(twice)");
    await tab.sees("In plain tokens it would take");
    expect(tab.page.url()).not.toContain("tokens");
  });

  test("snake plays from short tokens", async () => {
    const tab = await site.open("?run=snake");
    await tab.sees(/score/i);
    const first = await tab.screen();
    await tab.page.keyboard.press("ArrowDown");
    await eventually(() => tab.screen()).not.toBe(first);
    await tab.page.keyboard.press("Escape");
    await tab.sees("Break");
    await tab.enter("cls()", "mem");
    await tab.sees("The program is in short tokens");
  });
});
