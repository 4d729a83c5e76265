import { expect, test } from "vitest";
import { runJob } from "../../emulator/web/lab/search/job.ts";
import { seriousFaults } from "./axe.ts";
import { describeInBrowser, eventually, PHONE, type Tab } from "./support.ts";

const DESKTOP = { viewport: { width: 1280, height: 900 } };

const shows = (tab: Tab, selector: string, text: string | RegExp) =>
  eventually(() => tab.page.textContent(selector)).toMatch(text);
const view = (tab: Tab, name: string) => tab.page.getByRole("tab", { name }).click();
const choose = (tab: Tab, file: string) => tab.page.getByRole("combobox", { name: "Program" }).selectOption(file);

async function openLab(tab: Tab) {
  await tab.click("Lab");
  await shows(tab, ".in-use", "bytes live");
  return tab;
}

describeInBrowser("the lab", (site) => {
  test("it is fetched only when opened, and stops looking when closed", async () => {
    const tab = await site.open("", DESKTOP);
    const fetched = () =>
      tab.page.evaluate(() =>
        performance
          .getEntriesByType("resource")
          .map(({ name }) => name)
          .join(),
      );
    expect(await fetched()).not.toMatch(/lab|gallery/);
    await openLab(tab);
    expect(await fetched()).toContain("part-lab");
    await tab.click("Close Lab");
    await tab.enter("a := array_int(1000)", "println(len(a) + 1)");
    await tab.sees("1001");
    expect(await tab.page.textContent(".in-use")).toBe("0 of 24,576 bytes live");
    await tab.click("Lab");
    await shows(tab, ".legend", "arrays1,011");
  });

  test("the listing grows as lines are typed; the pointer and the keys tell what a byte is", async () => {
    const tab = await openLab(await site.open("", DESKTOP));
    const { page } = tab;
    await view(tab, "Program");
    await tab.enter("fn f()", 'return "<b>"');
    await shows(tab, ".listing", /open block.*return "<b>"6 bytesReturn2aString21 03 3c 62 3e/);
    await tab.enter("endfn", "a := [7, 8, 9]");
    await shows(tab, ".variables", "a[7, 8, 9]14");

    await view(tab, "Memory");
    await shows(tab, ".legend", "arrays14");
    await page.hover(".close-up", { position: { x: 2, y: 2 } });
    await shows(tab, ".pointed", "program, byte 1 of 11f() line 1: fn f()");
    await page.mouse.move(0, 0);
    await page.focus(".close-up");
    for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
    await shows(tab, ".pointed", "the global a = [7, 8, 9]");
    expect(await page.getAttribute(".close-up", "aria-valuetext")).toContain("at 0x20007ffe");
    await page.getByRole("button", { name: /^arrays/ }).press("Enter");
    await shows(tab, ".pointed", "the header of a: 3 items of 1 byte");
    await page.getByLabel("Address").fill("20002006");
    await page.keyboard.press("Enter");
    await shows(tab, ".hex .here", "03");
  });

  test("each language starts paused, steps, and resumes to its answer", async () => {
    const tab = await openLab(await site.open("", DESKTOP));
    await view(tab, "Program");
    for (const [file, call, answer] of [
      ["fib.mon", "fib() line 3", "6765"],
      ["fib.rtn", "macro fib", "6765"],
      ["fib.ff", "fib (fib.ff:", "6765"],
      ["fib.fth", "fib at offset", "6765"],
      ["root2.scotty", "( twice 1.5 )", "1.41421"],
    ]) {
      await choose(tab, file);
      await tab.click("Start paused");
      await shows(tab, ".where", `Paused at ${file}:`);
      await tab.click("Step");
      await tab.click("Step");
      await shows(tab, ".steps", /^step 2$/);
      await shows(tab, ".calls", call);
      expect(await tab.page.locator(".token[aria-current]").count()).toBe(1);
      await tab.page.locator(".lab").getByRole("button", { name: "Resume" }).click();
      await tab.sees(answer);
    }
  });

  test("slow motion steps until Break; running out of memory is kept on show; any size can be set", async () => {
    const tab = await openLab(await site.open("", DESKTOP));
    const { page } = tab;
    await tab.enter("fn main()", "main()", "endfn");
    await shows(tab, ".legend", "program");
    await tab.click("Start paused");
    await tab.click("Slow");
    await shows(tab, ".steps", /^step ([3-9]|\d\d+)$/);
    await tab.click("Break");
    await eventually(() => page.getByRole("button", { name: "Slow" }).getAttribute("aria-pressed")).toBe("false");

    await page.getByLabel("RAM size").fill("333");
    await tab.click("Set");
    await tab.enter("run");
    await shows(tab, ".still", "ran out of memory");
    await shows(tab, ".legend", /call stack3\d\d/);
    await shows(tab, ".memory", /peak seen 3\d\d bytes, [1-9]\d* collection/);
    await tab.click("Back to live");
    await shows(tab, ".legend", /^(?!.*call stack[1-9])/);
    await page.getByLabel("RAM size").fill("5");
    await tab.click("Set");
    await tab.notice("does not fit");
  });

  test("a search shows progress, can be cancelled, and finds the command's figure", async () => {
    const tab = await openLab(await site.open("", DESKTOP));
    await view(tab, "Least RAM");
    await tab.enter("fn main()", "while true", "s := string(random(9))", "endwhile", "endfn", "6 * 7");
    await tab.sees("42");
    await tab.page.getByLabel("Step limit").selectOption("1000000000");
    await tab.click("Find least RAM");
    await shows(tab, ".meter", /Run \d, in [\d,]+ bytes/);
    await tab.enter("6 * 111");
    await tab.sees("666");
    await tab.click("Cancel");
    await shows(tab, ".verdict", "cancelled");
    await eventually(() => tab.page.workers().length).toBe(0);

    await choose(tab, "fib.fth");
    await tab.click("Find least RAM");
    const { minRam } = runJob({ file: "fib.fth" });
    await shows(tab, ".verdict", `fib.fth finishes in ${minRam} bytes`);
    await tab.click("Look at the peak");
    await shows(tab, ".in-use", `of ${minRam - 1} bytes`);
    await shows(tab, ".legend", "return stack");
  });

  test("a search says which line made the data, and what could be saved", async () => {
    const tab = await openLab(await site.open("", DESKTOP));
    await tab.drop({ "wide.mon": "# Flags\nflags := array_int(200)\nflags[7] := true\nlast := array_int(50)" });
    await view(tab, "Least RAM");
    await choose(tab, "wide.mon");
    await tab.click("Find least RAM");
    await shows(tab, ".savings", /An array of 200.* save about 800 bytes/);
    await shows(tab, ".least", /3 flags\[7\] := true\d/);
    expect(await seriousFaults(tab)).toEqual([]);
  });

  test("on a phone, no view is too wide or has a serious fault", async () => {
    const tab = await openLab(await site.open("", { ...PHONE, deviceScaleFactor: 1 }));
    const check = async (selector: string, text: string) => {
      await shows(tab, selector, text);
      expect(await seriousFaults(tab)).toEqual([]);
      const overflow = await tab.page.$eval("#side", (side) => [
        side.scrollWidth - side.clientWidth,
        document.documentElement.scrollWidth,
      ]);
      expect(overflow).toEqual([0, PHONE.viewport.width]);
    };
    await choose(tab, "primes.mon");
    await tab.click("Start paused");
    await check(".legend", "globals");
    await tab.page.getByRole("tab", { name: "Memory" }).press("ArrowRight");
    await check(".listing", "prime()");
    await view(tab, "Least RAM");
    await tab.click("Find least RAM");
    await check(".verdict", "finishes in");
    await view(tab, "Compare");
    await check(".compare", `Scotty${runJob({ file: "poly.scotty" }).minRam}`);
    await shows(tab, ".compare", "outside program RAM changes the order");
  });
});
