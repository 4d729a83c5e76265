import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { SAMPLE_FILE, SAMPLE_LINK, SAMPLE_WORK } from "../web/samples/samples.ts";
import { describeInBrowser, eventually, type Tab } from "./support.ts";

async function linkTo(tab: Tab, file?: string) {
  await tab.click("Share");
  if (file) await tab.page.getByLabel("Program", { exact: true }).selectOption(file);
  await tab.click("Copy link");
  await tab.notice("Copied the link");
  return new URL(await tab.clipboard()).hash;
}

describeInBrowser("links", (site) => {
  test("a link carries the program, the RAM size and the seed", async () => {
    const author = await site.open("?ram=2K");
    await author.enter("fn main()", 'println("Rolled ", random(1000000000))', "endfn", "run");
    await author.sees(/Rolled \d+/);
    const visitor = await site.open(await linkTo(author));
    await visitor.sees(/Rolled \d+\n/.exec(await author.screen())[0]);
    expect(await visitor.page.getByLabel("RAM").inputValue()).toBe("2K");
    await visitor.enter("list");
    await visitor.sees("random(1000000000)");
  });

  test("a file in another language can be shared", async () => {
    const author = await site.open();
    await author.drop({ "sum.rtn": "#6 #7* ! #10}" });
    await author.notice("Put sum.rtn");
    await (await site.open(await linkTo(author, "sum.rtn"))).sees("42");
  });

  test("the scratch machine cannot read or change what is stored, until Keep", async () => {
    const visitor = await site.visitor();
    const stores = { work: { old: SAMPLE_WORK }, files: { "private.mon": SAMPLE_FILE } };
    await visitor.seed(stores);
    const tab = await visitor.open(SAMPLE_LINK);
    await tab.sees("Shared 42");
    await tab.enter("cls()", "dir", "twice(1)", 'save("private")', 'erase("private.mon")', "3 * 111");
    await tab.sees("333");
    expect(await tab.screen()).toMatch(/\$ twice\(1\)\nError/);
    expect((await tab.screen()).split("$ twice")[0]).not.toContain("private");
    expect({ work: await tab.stored("work"), files: await tab.stored("files") }).toEqual(stores);
    await tab.click("Keep it");
    await tab.notice("Kept on your own disk: café.mon.");
    await tab.page.getByRole("link", { name: "Go to my machine" }).click();
    await tab.sees("thrice");
    await tab.enter("endfn", 'run("café")');
    await tab.sees("Shared 42");
  });

  test("a damaged link, and one that expands too far, are refused", async () => {
    const tab = await site.open(SAMPLE_LINK.slice(0, -9));
    await tab.notice("This link is damaged");
    await tab.page.evaluate(
      (hash) => {
        location.hash = hash;
      },
      `#share=1.${deflateSync(Buffer.alloc(2 ** 26)).toString("base64url")}`,
    );
    await eventually(() => tab.page.textContent(".notices").catch(() => "")).toContain("4 MiB");
  });

  test("?run starts a ROM program, and ?embed shows the screen alone", async () => {
    const tab = await site.open("?run=guess&embed");
    await tab.sees("Guess 1:");
    expect(await tab.page.getByRole("button").count()).toBe(0);
    expect(await tab.page.evaluate(() => indexedDB.databases())).toEqual([]);
  });
});
