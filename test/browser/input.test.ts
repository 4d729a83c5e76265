import { expect, test } from "vitest";
import { describeInBrowser, eventually } from "./support.ts";

const ALT = 1;
const CONTROL = 2;

describeInBrowser("the keyboard", (site) => {
  test("AltGr, dead keys, an input method and a soft keyboard type the text that they produce", async () => {
    const tab = await site.open();
    const device = await tab.page.context().newCDPSession(tab.page);
    const key = (event) => device.send("Input.dispatchKeyEvent", { type: "keyDown", ...event });
    const compose = (text: string) =>
      device.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    // Windows reports AltGr as Ctrl with Alt, and sends the character after the key.
    const altGr = async (text: string, code: string) => {
      await key({ type: "rawKeyDown", key: text, code, modifiers: CONTROL | ALT });
      await key({ type: "char", text });
    };

    await altGr("[", "Digit8");
    await key({ key: '"', code: "Digit2", text: '"' });
    await altGr("&", "KeyC");
    await key({ key: "Dead", code: "Equal" });
    await compose("´");
    await device.send("Input.insertText", { text: "é" });
    for (const text of ["n", "ni", "に"]) await compose(text);
    await key({ key: "Enter", code: "Enter", windowsVirtualKeyCode: 229 });
    await device.send("Input.insertText", { text: "niñox" });
    await key({ key: "Unidentified", windowsVirtualKeyCode: 229, commands: ["deleteBackward"] });
    await device.send("Input.insertText", { text: '"]\n' });
    await tab.sees('$ ["&éniño"]\n["&éniño"]');
  });

  test("a phone's composing letters reach key() at once, and only once", async () => {
    const tab = await site.open();
    const device = await tab.page.context().newCDPSession(tab.page);
    await tab.enter(
      "while true",
      "k := key()",
      'if k then print("<", int(k), ">")',

      "wait(1)",
      "endwhile",
    );
    await tab.page.waitForSelector(".computer:not(.awaits-line)");
    for (const [text, shown] of [
      ["w", /\n<119>$/],
      ["wa", /\n<119><97>$/],
      ["w", /\n<119><97><8>$/],
    ] as const) {
      await device.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
      await tab.sees(shown);
    }
    await device.send("Input.insertText", { text: "w " });
    await tab.sees(/\n<119><97><8><32>$/);
  });

  test("Ctrl moves and deletes by word, and Ctrl-U clears the line", async () => {
    const tab = await site.open();
    const { keyboard } = tab.page;
    await keyboard.type("junk");
    await keyboard.press("Control+u");
    await keyboard.type("one two three four");
    for (const key of ["ArrowLeft", "ArrowLeft", "Backspace", "ArrowRight", "Delete"]) {
      await keyboard.press(`Control+${key}`);
    }
    await tab.sees(/\n\$ one three$/);
  });

  test("after any dialog, panel or button, by mouse or by keyboard, the next key goes to the machine", async () => {
    const tab = await site.open();
    const { page } = tab;
    const press = (name: string) => page.getByRole("button", { name, exact: true }).press("Enter");
    const inDialog = async (open: Promise<void>, close: () => Promise<void>) => {
      await open;
      await page.waitForSelector("dialog");
      await close();
      await page.waitForSelector("dialog", { state: "detached" });
    };
    const actions = [
      () => inDialog(tab.click("Share"), () => tab.click("Close")),
      () => inDialog(tab.click("Share"), () => page.keyboard.press("Escape")),
      () => inDialog(press("Share"), () => page.keyboard.press("Enter")),
      () => tab.click("Gallery"),
      () => page.locator("summary").first().click(),
      () => page.locator(".card pre").first().click(),
      () => tab.click("Close Gallery"),
      () => press("Help"),
      () => press("Close Help"),
      () => press("Mute"),
    ];
    for (const [index, action] of actions.entries()) {
      await action();
      await page.keyboard.type(`${index} + 500\n`);
      await tab.sees(`$ ${index} + 500\n${index + 500}`);
    }
  });

  test("the browser keeps its shortcuts, and Shift-Tab, or Esc and Tab, leaves the screen", async () => {
    const tab = await site.open();
    await tab.page.evaluate(() => {
      window.taken = [];
      addEventListener("keydown", ({ defaultPrevented, key }) => defaultPrevented && window.taken.push(key));
    });
    for (const keys of [
      "Control+l",
      "Control+d",
      "Control+f",
      "Control+Shift+C",
      "Alt+ArrowRight",
      "F12",
      "Control+Tab",
      "Home",
    ]) {
      await tab.page.keyboard.press(keys);
    }
    expect(await tab.page.evaluate(() => window.taken)).toEqual(["Home"]);
    await tab.page.keyboard.press("Shift+Tab");
    expect(await tab.page.evaluate(() => document.activeElement?.textContent)).toBe("Help");
    await tab.enter("");
    for (const key of ["Escape", "Tab"]) await tab.page.keyboard.press(key);
    expect(await tab.page.evaluate(() => document.activeElement?.textContent)).toBe("Break");
  });

  test("Ctrl-C copies a selection, and otherwise is Break", async () => {
    const tab = await site.open();
    const { keyboard, mouse } = tab.page;
    await tab.enter("fn main()", "cls()", 'print("one two three")', "wait(100000)", "endfn", "run");
    await tab.sees(/^one two three$/);
    const { x, y, width } = await tab.page.locator("canvas").boundingBox();
    const cell = width / 50;
    await mouse.move(x + cell * 5.1, y + cell * 1.25);
    await mouse.down();
    await mouse.move(x + cell * 8.1, y + cell * 1.25);
    await mouse.up();
    await keyboard.press("Control+c");
    await eventually(() => tab.clipboard()).toBe("two");
    await keyboard.press("Control+a");
    await keyboard.press("Control+c");
    await eventually(async () => (await tab.clipboard()).trim()).toBe("one two three");
    await keyboard.press("x");
    await keyboard.press("Control+c");
    await tab.sees("Break");
  });

  test("2,000 pasted lines all arrive, and Break cancels a paste", async () => {
    const tab = await site.open();
    const sums = Array.from({ length: 2000 }, (_, line) => `n := n + ${line + 1}\r\n`).join("");
    await tab.paste(`n := 0\n${sums}println("Sum ", n)`);
    await tab.sees("Sum 2001000");
    await tab.paste(`n := 0\nprintln("Held", n)\nwait(100000)\n${sums}`);
    await tab.sees("Held0");
    await tab.page.keyboard.press("Escape");
    await tab.enter('println("Left ", n)');
    await tab.sees("Left 0");
  });

  test("a listing copied off the screen can be pasted back, and a strange character is named", async () => {
    const tab = await site.open();
    const long = "a long line that the screen has to wrap, as it is wide";
    await tab.enter("fn f()", `println("${long}")`, "endfn", "cls()", "list(f)");
    await tab.sees("03: endfn");
    const listing = await tab.screen();
    await tab.enter("new", "cls()");
    await tab.paste(listing);
    await tab.hasStored(long);
    await tab.enter("cls()", "f()");
    await tab.sees(long.slice(0, 48));
    await tab.paste('1\nprintln("€")\n');
    await tab.notice("Line 2 of the pasted text: € (U+20AC)");
  });

  test("a tab that was frozen does not race to catch up", async () => {
    const tab = await site.open();
    await tab.enter("while true", "wait(1)", "cls()", "print(ticks())", "endwhile");
    await tab.sees(/^\d+$/);
    // Frames as the page sees them after a minute in the background.
    const jump = await tab.page.evaluate(async () => {
      const shown = () => Number(document.querySelector("#screen-text").textContent);
      const request = requestAnimationFrame;
      const before = shown();
      window.requestAnimationFrame = (callback) => request((now) => callback(now + 60_000));
      while (shown() < before + 15) await new Promise((resolve) => request(resolve));
      return shown() - before;
    });
    expect(jump).toBeLessThan(600);
  });
});
