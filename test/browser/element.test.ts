import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { decodePng, wrongCells } from "../display/pixels.ts";
import { describeInBrowser, eventually } from "./support.ts";

const SCRIPT = '<script type="module" src="monotron-computer.js"></script>';
/** Each example, and the sentence after it, which quotes what each of its screens shows. */
const EXAMPLES = [...readFileSync("docs/embedding.md", "utf8").matchAll(/```html\n(.*?)```\n\n(.*?\.)\s/gs)].map(
  ([, html, sentence]) => ({
    html,
    shown: [...sentence.matchAll(/(?:shows?|second) `(.*?)`/g)].map(([, text]) => text),
  }),
);

function screens(page: Page) {
  return page.$$eval("monotron-computer", (all) => all.map((computer) => computer.screenText ?? ""));
}

describeInBrowser("<monotron-computer>", (site) => {
  async function host(body: string) {
    writeFileSync(join(site.server.folder, "host.html"), `<!doctype html><meta charset="utf-8"><body>${body}`);
    const { context, url } = await site.visitor();
    const page = await context.newPage();
    await page.goto(`${url}host.html`);
    return page;
  }

  test.each(EXAMPLES)("the docs' example shows $shown", async ({ html, shown }) => {
    const page = await host(html);
    const texts = (page.frames()[1] ?? page).locator("#screen-text");
    await eventually(() => texts.allTextContents()).toEqual(shown.map((text) => expect.stringContaining(text)));
    expect(shown).not.toEqual([]);
    if (html.includes("<output>")) expect(await page.textContent("output")).toContain(shown[0]);
  });

  test("twenty run at once under a strict policy, and each has its own keyboard", async () => {
    site.server.headers["content-security-policy"] = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
    const numbers = Array.from({ length: 20 }, (_, index) => 100 + index);
    const page = await host(
      SCRIPT + numbers.map((n) => `<monotron-computer>n := ${n}\nprintln(n)</monotron-computer>`).join(""),
    );
    await eventually(() => screens(page)).toEqual(numbers.map((n) => `$ RUN\n${n}\n$`));
    expect(await page.evaluate(() => document.activeElement?.tagName)).toBe("BODY");
    await page.evaluate(() => addEventListener("keydown", (event) => event.preventDefault()));
    await page.locator("monotron-computer").nth(1).click();
    await page.keyboard.type("6 * 7\n");
    await eventually(async () => (await screens(page)).map((text) => text.includes("42"))).toEqual(
      numbers.map((n) => n === 101),
    );
    const stored = () => Promise.all([indexedDB.databases(), navigator.serviceWorker.getRegistrations()]);
    expect(await page.evaluate(stored)).toEqual([[], []]);
  });

  test("its pixels are the machine's, whatever the page's styles", async () => {
    const styles = "<style>body{margin:0}canvas,pre,div{padding:9px}monotron-computer{--bezel:0px;width:800px}</style>";
    const page = await host(`${SCRIPT}${styles}<monotron-computer>cls()\nprint("A")\nwait(99999)</monotron-computer>`);
    await eventually(() => screens(page)).toEqual(["A"]);
    const cells = [{ row: 0, column: 0, glyph: 65, attribute: 56 }];
    const picture = async () => decodePng(await page.locator("monotron-computer").screenshot());
    await eventually(async () => wrongCells(await picture(), cells)).toEqual([]);
  });

  test("a file is fetched and decoded, a change restarts, a move does not, and removal switches off", async () => {
    writeFileSync(join(site.server.folder, "a.fth"), iconv.encode('." café" cr', "windows-1252"));
    const page = await host(`${SCRIPT}<monotron-computer src="a.fth"></monotron-computer><p>`);
    const computer = await page.$("monotron-computer");
    await eventually(() => screens(page)).toEqual([expect.stringMatching(/^café$/m)]);
    await computer.evaluate((it) => {
      it.removeAttribute("src");
      it.setAttribute("ram", "2K");
      it.type("6 * 7\n");
    });
    await eventually(() => screens(page)).toEqual([expect.stringMatching(/2,048 bytes free.*42/s)]);
    await computer.evaluate((it) => document.querySelector("p").append(it));
    expect(await screens(page)).toEqual([expect.stringContaining("42")]);

    const printedAfter = await computer.evaluate(async (it) => {
      it.type("while true\nprint(1)\nendwhile\n");
      await new Promise((resolve) => it.addEventListener("output", resolve));
      it.remove();
      await new Promise(requestAnimationFrame);
      let count = 0;
      it.addEventListener("output", () => count++);
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
      return count;
    });
    expect(printedAfter).toBe(0);
  });

  test("what cannot be followed is explained, and a program's error is an event", async () => {
    const problems = {
      'ram="lots"': 'ram="lots" is not a size',
      'seed="1.5"': 'seed="1.5" is not a whole number',
      'language="cobol"': "is not one of monotronian, rottent",
      'run="<b>"': 'no program named "<b>"',
      'src="gone.mon"': "gone.mon could not be fetched: the server answered 404",
    };
    const elements = Object.keys(problems).map((attribute) => `<monotron-computer ${attribute}></monotron-computer>`);
    const page = await host(SCRIPT + elements.join(""));
    await eventually(() => page.getByRole("alert").allTextContents()).toEqual(
      Object.values(problems).map((text) => expect.stringContaining(text)),
    );
    const diagnostic = await page.evaluate(() => {
      const computer = document.createElement("monotron-computer");
      computer.setAttribute("language", "scotty");
      computer.textContent = "\n  x = 1\n  nothing\n";
      document.body.append(computer);
      return new Promise((resolve) => computer.addEventListener("diagnostic", ({ detail }) => resolve(detail)));
    });
    expect(diagnostic).toEqual({ kind: "error", message: expect.stringContaining("nothing"), line: 2 });
  });
});
