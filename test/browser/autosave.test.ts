import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { SAMPLE_FILE, SAMPLE_WORK } from "../web/samples/samples.ts";
import { describeInBrowser, eventually, type Tab } from "./support.ts";

const TWICE = ["fn twice(n)", "return n * 2", "endfn"];

async function answers(tab: Tab, line: string, answer: number) {
  await tab.enter("cls()", line);
  await tab.sees(`$ ${line}\n${answer}\n$`);
}

describeInBrowser("autosave", (site) => {
  test("a reload at once brings back the program, a half-typed function, history and settings", async () => {
    const tab = await site.open();
    await tab.page.getByLabel("RAM").selectOption("2K");
    await tab.page.getByLabel("Speed").selectOption("period");
    await tab.enter(...TWICE, "fn more(n)", "return twice(n) + 1");
    await tab.sees(/\+ 1\n>$/);
    await tab.reload();
    await tab.sees(
      /[12],\d{3}(?<!048) bytes free.*3 lines is in RAM: type list.\n\$ fn more\(n\)\n> +return twice\(n\) \+ 1\n>$/s,
    );
    expect(await tab.page.getByLabel("RAM").inputValue()).toBe("2K");
    expect(await tab.page.getByLabel("Speed").inputValue()).toBe("period");
    await tab.enter("endfn");
    await answers(tab, "more(20)", 41);
    await tab.reload();
    await tab.page.keyboard.press("ArrowUp");
    await tab.sees(/\$ more\(20\)$/);
    expect(Object.keys(await tab.stored("work"))).toHaveLength(1);
  });

  test("a crashed tab's work comes back", async () => {
    const visitor = await site.visitor();
    const tab = await visitor.open();
    await tab.enter(...TWICE);
    await tab.hasStored("endfn");
    const session = await visitor.context.newCDPSession(tab.page);
    const crashed = tab.page.waitForEvent("crash");
    session.send("Page.crash").catch(() => {});
    await crashed;
    await answers(await visitor.open(), "twice(4)", 8);
  });

  test("hiding the tab stores the work without waiting for a timer", async () => {
    const tab = await site.open();
    await tab.page.evaluate(() => {
      window.setTimeout = () => 0;
    });
    // This may take the autosave's one turn: with no timers, it gets no other.
    await tab.enter("1");
    await tab.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
    await tab.enter(...TWICE, 'save("done")');
    await eventually(() => tab.stored("files")).toHaveProperty(["done.mon"]);
    await tab.page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await tab.hasStored("return n * 2\\nendfn");
  });

  test("the last sound program outlives a poke that wrecks it, and a reload in mid-loop", async () => {
    const tab = await site.open();
    const wreck = ["for i := 0 to 12", "poke(0x20002000 + i, 238)", "next"];
    await tab.enter(...TWICE);
    await tab.hasStored("endfn");
    await tab.enter("poke(0x20002000, 238)", "12345");
    await tab.sees(/12345\n\$$/);
    await answers(await tab.reload(), "twice(4)", 8);
    await tab.enter(...wreck, "list");
    await tab.sees(/machine fault.*3 lines is in RAM.*\$ list\n01: fn twice/s);
    await tab.enter("while true", "endwhile");
    await tab.hasStored("endwhile");
    await answers(await tab.reload(), "twice(5)", 10);
  });

  test("what version 1 stored still opens", async () => {
    const visitor = await site.visitor();
    await visitor.seed({ work: { old: SAMPLE_WORK }, files: { "old.mon": SAMPLE_FILE } });
    const tab = await visitor.open();
    await tab.enter("endfn", 'run("old")');
    await tab.sees("From the disk");
    await answers(tab, "twice(thrice(7))", 42);
  });

  test("two tabs keep their own work, and share a disk without losing a file", async () => {
    const visitor = await site.visitor();
    const first = await visitor.open();
    await first.enter(...TWICE);
    await first.hasStored("endfn");
    const second = await visitor.open();
    await second.notice("another tab");
    await second.click("Disk");
    await first.enter("fn mine()", "return 1", "endfn", 'save("both")');
    await second.page.getByRole("button", { name: "Run both.mon" }).waitFor();
    await second.enter("fn mine()", "return 2", "endfn", 'save("both")');
    await second.sees("Replace it?");
    await second.enter("y");
    await second.sees("Saved both.mon");
    await answers(await first.reload(), "twice(mine())", 2);
    await answers(await second.reload(), "twice(mine())", 4);
    await first.enter("undo", 'type("both")');
    await first.sees("return 1");
  });

  test.each([
    ["blocked", () => Object.defineProperty(window, "indexedDB", { get: () => JSON.parse("no") })],
    [
      "full",
      () => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException("", "QuotaExceededError");
        };
      },
    ],
  ])("with storage %s it boots, says so, and offers a download", async (word, sabotage) => {
    const visitor = await site.visitor();
    await visitor.context.addInitScript(sabotage);
    const tab = await visitor.open();
    await tab.enter(...TWICE, 'save("a")', "fn half()");
    await tab.sees(/half\(\)\n>$/);
    await tab.notice(`storage is ${word}`);
    expect(await tab.screen()).toMatch(/save\("a"\)\nError: a.mon could not be stored/);
    const files = unzipSync((await tab.download("Download")).bytes);
    expect(strFromU8(files["a.mon"])).toContain("return n * 2");
    expect(strFromU8(files["program.mon"])).toContain("fn half()");
  });

  test("what cannot be read is offered as a download, and never written over", async () => {
    const visitor = await site.visitor();
    const later = { ...SAMPLE_WORK, version: 2 };
    await visitor.seed({ work: { later }, files: { "a.mon": "junk" } });
    const tab = await visitor.open();
    expect((await tab.download("Download")).bytes.toString()).toContain("return n * 2");
    await tab.enter("fn other()", "endfn", 'save("a")');
    await tab.sees("unknown form");
    await tab.hasStored("other");
    expect([(await tab.stored("work")).later, await tab.stored("files")]).toEqual([later, { "a.mon": "junk" }]);
  });

  test("a later release's database is left alone", async () => {
    const visitor = await site.visitor();
    await visitor.seed({ work: { old: SAMPLE_WORK } }, 2);
    const tab = await visitor.open();
    await tab.notice("later Monotron");
    await answers(tab, "1 + 1", 2);
    expect(await tab.stored("work")).toEqual({ old: SAMPLE_WORK });
  });

  test("a stored program that does not fit the RAM is kept", async () => {
    const visitor = await site.visitor();
    await visitor.seed({ work: { old: SAMPLE_WORK } });
    const tab = await visitor.open("?ram=8");
    await tab.notice("would not load into 8 bytes");
    await tab.enter("12345");
    await tab.hasStored("12345");
    expect((await tab.stored("work")).old).toEqual(SAMPLE_WORK);
    await tab.click("Use 4K");
    await tab.enter("endfn");
    await answers(tab, "thrice(2)", 6);
  });

  test("new, Reset and a change of RAM can be undone, even after a reload", async () => {
    const tab = await site.open();
    await tab.enter(...TWICE, "fn big()", `return "${"x".repeat(240)}"`, "endfn");
    await tab.hasStored("big");
    const changes = [
      [() => tab.enter("new"), "cleared"],
      [() => tab.click("Reset"), "reset"],
      [() => tab.page.getByLabel("RAM").selectOption("256"), "does not fit"],
    ] as const;
    for (const [index, [change, notice]] of changes.entries()) {
      await change();
      await tab.notice(notice);
      await tab.enter("twice(1)");
      await tab.sees("Error");
      await tab.click("Undo");
      await answers(tab, `twice(${index})`, 2 * index);
    }
    expect(await tab.page.getByLabel("RAM").inputValue()).toBe("24K");
    await tab.click("Reset");
    await eventually(async () => Object.values(await tab.stored("work")).map(({ cause }) => cause)).toContain("Reset");
    await tab.reload();
    await tab.click("Disk");
    await tab.click("Restore the program with twice() and big()");
    await answers(tab, "twice(9)", 18);
  });
});
