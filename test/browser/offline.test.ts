import { appendFileSync } from "node:fs";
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
    await (await visitor.open("?run=guess")).sees("Guess 1:");
    // This needs the parts that were never fetched by the page itself, and a worker.
    await tab.click("Gallery");
    await eventually(() => tab.page.textContent("#side")).toMatch(/Least RAM: [\d,]+ bytes/);
    await tab.click("Close Gallery");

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
});
