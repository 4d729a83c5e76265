import { join } from "node:path";
import { expect, test } from "vitest";
import { writeInto } from "../../emulator/build/files.ts";
import { buildManual } from "../../emulator/build/manual/manual.ts";
import { seriousFaults } from "./axe.ts";
import { describeInBrowser, Tab } from "./support.ts";

describeInBrowser("the manual", (site) => {
  test("the page links to it, and axe finds no serious fault", async () => {
    const { page } = await site.open();
    const opening = page.context().waitForEvent("page");
    await page.getByRole("link", { name: "Manual" }).click();
    const manual = new Tab(await opening);
    await manual.page.getByRole("heading", { name: "The Monotron manual" }).waitFor();
    expect(await seriousFaults(manual)).toEqual([]);
    await manual.page.getByRole("main").getByRole("link").first().click();
    await manual.page.waitForURL((url) => !url.pathname.endsWith("index.html"));
    expect(await seriousFaults(manual)).toEqual([]);
  });

  test("Run opens a machine with a program or a session in it, which takes the keys", async () => {
    const { folder, url } = site.server;
    const program = '```monotronian\nif 1 < 2 then println("<b>", 6 * 7)\n```';
    writeInto(folder, "docs/deep/a.md", `# A\n\n${program}\n\n    forth> : sq dup * ;\n    forth> 9 sq .\n    81\n`);
    buildManual(folder, join(folder, "docs"));
    const tab = new Tab(await (await site.visitor()).context.newPage());
    await tab.page.goto(`${url}manual/deep/a.html`);
    const run = tab.page.getByRole("button", { name: "Run" });
    await run.first().click();
    await tab.sees("\n<b>42\n");
    await run.last().click();
    await tab.sees(/^81/m);
    await tab.page.keyboard.type("12 sq .\n");
    await tab.sees(/^144/m);
    expect(await seriousFaults(tab)).toEqual([]);
  });
});
