import { appendFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildOfflineWorker } from "../../emulator/build/offline.ts";
import { describeInBrowser, eventually, type Tab } from "./support.ts";

describeInBrowser("offline", (site) => {
  const keptReleases = ({ page }: Tab) => page.evaluate(async () => (await caches.keys()).join());
  const release = ({ page }: Tab) => page.getAttribute('meta[name="release"]', "content");

  async function isKept(tab: Tab) {
    const name = await release(tab);
    await eventually(async () => (await keptReleases(tab)).split(" ").slice(2)).toEqual([name]);
    await tab.page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  }

  test("the site works offline after one visit, and a new release is taken up at the next", async () => {
    // A server that lets the browser keep files must not make it mix two releases.
    site.server.headers["cache-control"] = "max-age=3600";
    const visitor = await site.visitor({ serviceWorkers: "allow" });
    const tab = await visitor.open();
    await tab.enter("fn twice(n)", "return n * 2", "endfn");
    await isKept(tab);
    const first = await release(tab);

    site.server.reachable = false;
    await tab.reload();
    await tab.enter("twice(21)");
    await tab.sees(/^42$/m);
    const other = await visitor.open("?run=guess");
    await other.sees("Guess 1:");
    await other.page.close();
    // This needs parts that were never fetched by the page itself.
    await tab.click("Gallery");
    await eventually(() => tab.page.textContent("#side")).toMatch(/Least RAM: [\d,]+ bytes/);
    await tab.click("Editor");
    await eventually(() => tab.page.textContent("#side")).toMatch(/Least RAM \d+ bytes/);
    await tab.click("Close Editor");
    const manual = await visitor.context.newPage();
    await manual.goto(`${visitor.url}manual/index.html`);
    expect(await manual.textContent("h1")).toBe("The Monotron manual");

    site.server.reachable = true;
    appendFileSync(join(site.server.folder, "main.js"), '\ndocument.title = "The next release";');
    await buildOfflineWorker(site.server.folder);
    await tab.reload();
    expect(await tab.page.title()).toBe("The next release");
    expect(await release(tab)).not.toBe(first);
    await isKept(tab);

    site.server.reachable = false;
    await tab.reload();
    expect(await tab.page.title()).toBe("The next release");
    await tab.enter("twice(4)");
    await tab.sees(/^8$/m);
  });

  /** The next release has a lab and styles of other names, and the server no longer has the old ones. */
  async function renameLab() {
    const { folder } = site.server;
    for (const name of readdirSync(folder).filter((file) => file.startsWith("part-lab"))) {
      const renamed = name.replace("part-lab", "part-lab-next");
      renameSync(join(folder, name), join(folder, renamed));
      writeFileSync(join(folder, "main.js"), readFileSync(join(folder, "main.js"), "utf8").replace(name, renamed));
    }
    await buildOfflineWorker(folder);
  }

  test("a tab that is left open over a release can still open the lab", async () => {
    const visitor = await site.visitor({ serviceWorkers: "allow" });
    const old = await visitor.open();
    await isKept(old);
    await old.page.evaluate(() => {
      window.replaced = new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", resolve));
    });
    await renameLab();
    await visitor.open();
    await old.page.evaluate(async () => void (await window.replaced));
    await old.page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
    await old.click("Lab");
    await eventually(() => old.page.textContent("#side")).toContain("bytes live");
  });

  test("without a service worker, one click reloads it, with its program, and opens the lab", async () => {
    const tab = await site.open();
    await tab.enter("fn kept()", "return 6 * 7", "endfn");
    await tab.hasStored("6 * 7");
    await renameLab();
    await tab.click("Lab");
    await tab.click("Reload and open it");
    await tab.page.getByText("bytes live").waitFor();
    await tab.enter("kept()");
    await tab.sees(/^42$/m);
  });
});
