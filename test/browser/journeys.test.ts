// The main journeys, in each of the three browser engines.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { decodePng } from "../display/pixels.ts";
import { serveSite } from "./chromium.ts";
import type { Driver } from "./drivers/driver.ts";
import { chromium, firefox } from "./drivers/puppeteer.ts";
import { User } from "./drivers/user.ts";
import { webKit } from "./drivers/webkit.ts";
import { isSkipped } from "./programs.ts";
import { eventually } from "./support.ts";

const HAS_CANVASKIT = `document.querySelector('.screen canvas:not([data-surface="plain"])')`;

for (const { name, needs, isInstalled, launch } of [chromium, firefox, webKit]) {
  describe.skipIf(isSkipped(`the journeys in ${name}`, needs, isInstalled))(name, () => {
    let site: Awaited<ReturnType<typeof serveSite>>;
    let browser: Driver;
    let user: User;
    beforeAll(async () => {
      site = await serveSite();
      browser = await launch();
      user = new User(browser);
    });
    afterAll(async () => {
      await browser?.close();
      site?.close();
    });
    beforeEach(async () => {
      await browser.open(site.url);
      await user.sees(/\$$/);
    });

    test("it boots, takes keys, runs a program and stops it, and CanvasKit draws it", async () => {
      await user.types("6 * 7 wrong");
      await browser.press("Control", "Backspace");
      await user.types("\n");
      await user.sees(/^42$/m);
      await user.types('run("guess")\n');
      await user.sees(/Guess 1:$/);
      await browser.press("Escape");
      await user.sees(/Break.*\$$/s);
      await user.waitsFor(HAS_CANVASKIT);
      await user.types("colour(7, 1)\ncls()\n");
      await eventually(async () => {
        const { width, height, colourAt } = decodePng(await browser.screenshot());
        return colourAt(width >> 1, height >> 1);
      }).toBe("0000ff");
    });

    test("a pasted program runs, and is still there after a reload", async () => {
      await user.copies('fn twice(n)\n  return n * 2\nendfn\nprintln("café ", twice(21))');
      await browser.press("Control", "v");
      await user.sees(/^café 42$/m);
      await user.waitsFor(`new Promise((resolve) => {
        indexedDB.open("monotron").onsuccess = ({ target: { result: database } }) => {
          database.transaction("work").objectStore("work").getAll().onsuccess = ({ target }) =>
            resolve(JSON.stringify(target.result).includes("twice(21)"));
          database.close();
        };
      })`);
      await browser.reload();
      await user.sees(/\$$/);
      await user.types("twice(4)\n");
      await user.sees(/^8$/m);
    });

    test("what is typed in the last moment before leaving is there on return", async () => {
      for (const name of ["ant", "bee", "cat"]) {
        await user.types(`fn ${name}()\nreturn "${name}s"\nendfn\n${name}(`);
        await browser.open("about:blank");
        await browser.open(site.url);
        await user.sees(new RegExp(`\\$ ${name}\\($`));
        await user.types(")\n");
        await user.sees(`${name}s`);
      }
    });

    test("a program is written in the editor, measured, run and debugged", async () => {
      await user.clicks("Editor");
      await user.waitsFor('document.activeElement.matches(".cm-content")');
      await browser.press("Control", "a");
      await user.types("for i := 1 to 3\nprint(i * 11)\nnext");
      await user.sees("3    print(i * 11)next", ".cm-content");
      await user.sees(/Least RAM \d+ bytes/, ".status");
      await user.waitsFor('getComputedStyle(document.querySelector(".cm-scroller")).display === "flex"');
      await browser.press("Control", "Enter");
      await user.sees(/^112233/m);
      for (const [line, ...keys] of [
        ["1", "F8"],
        ["2", "F10"],
        ["3", "F11"],
        ["2", "Shift", "F10"],
      ]) {
        await browser.press(...keys);
        await user.sees(`Paused at line ${line}.`, ".news");
      }
      await browser.press("Shift", "F8");
    });

    test("a file that is being typed in the editor on leaving is whole on return", async () => {
      await user.clicks("Editor");
      await user.clicks("New file");
      await user.waitsFor('document.activeElement.matches("dialog input")');
      await browser.press("Control", "a");
      await user.types("note.mon\n");
      await user.waitsFor('document.activeElement.matches(".cm-content")');
      await user.types("print(1234 + 4321)");
      await browser.open("about:blank");
      await browser.open(site.url);
      await user.sees(/\$$/);
      await user.types("run note\n");
      await user.sees(/^5555/m);
      await user.waitsFor("localStorage.length === 0");
    });

    test("a link is copied from a dialog that fits it, the next key goes to the machine, and the link runs", async () => {
      await user.types('new\nfn main()\nprintln("shared ", 111 * 3)\nendfn\n');
      await user.sees(/endfn\n\$$/);
      await user.clicks("Share");
      await user.sees("characters", "dialog");
      expect(await browser.evaluate('document.querySelector("dialog").offsetHeight')).toBeLessThan(340);
      await user.clicks("Copy link");
      await user.sees("Copied the link", ".notices");
      await user.waitsFor('!document.querySelector("dialog")');
      await user.types("5 * 5\n");
      await user.sees(/^25$/m);
      const link = await user.clipboard();
      await browser.open("about:blank");
      await browser.open(link);
      await user.sees(/^shared 333$/m);
    });

    test("the lab opens, follows RAM and finds a least RAM, and the next key goes to the machine", async () => {
      await user.types("new\nfn main()\nendfn\n");
      await user.clicks("Lab");
      await user.sees("bytes live", ".in-use");
      await user.types("a := array_int(1000)\n");
      await user.sees("arrays1,011", ".legend");
      await user.clicks("Compare");
      await user.sees(/6765/, "#lab-view");
      await user.clicks("Close Lab");
      await user.types("len(a)\n");
      await user.sees(/^1000$/m);
    });

    test("rows that have scrolled away come back, and can be copied", async () => {
      await user.types("for i := 1 to 60\nprintln(i * 1001)\nnext\n");
      await user.sees(/60060\n\$$/);
      await browser.press("Shift", "PageUp");
      await user.sees("↓ 35 rows", ".screen-back");
      await browser.press("Control", "a");
      await browser.press("Control", "c");
      expect(await user.clipboard()).toContain(Array.from({ length: 60 }, (_, i) => (i + 1) * 1001).join("\n"));
    });

    test("the element runs a program in another page", async () => {
      const script = '<script type="module" src="monotron-computer.js"></script>';
      writeFileSync(join(site.folder, "host.html"), `${script}<monotron-computer>println(6 * 7)</monotron-computer>`);
      await browser.open(`${site.url}host.html`);
      await user.waitsFor('document.querySelector("monotron-computer").screenText?.includes("42")');
    });
  });
}
