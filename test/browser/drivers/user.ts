import { eventually } from "../support.ts";
import type { Driver } from "./driver.ts";

/** Someone at the page, in any browser. */
export class User {
  constructor(readonly browser: Driver) {}

  text(selector: string) {
    return this.browser.evaluate<string>(`document.querySelector(${JSON.stringify(selector)})?.textContent ?? ""`);
  }

  async sees(text: string | RegExp, selector = "#screen-text") {
    await eventually(async () => (await this.text(selector)).trimEnd()).toMatch(text);
  }

  async waitsFor(condition: string) {
    await eventually(() => this.browser.evaluate(`Promise.resolve(${condition}).then(Boolean)`)).toBe(true);
  }

  /** Key by key, to whatever has the focus. */
  async types(text: string) {
    for (const character of text) await this.browser.press(character === "\n" ? "Enter" : character);
  }

  async clicks(name: string) {
    const button = `[...document.querySelectorAll("button:enabled")].find(
      (it) => (it.getAttribute("aria-label") ?? it.textContent) === ${JSON.stringify(name)})`;
    await this.waitsFor(button);
    const { x, y, width, height } = await this.browser.evaluate<DOMRect>(`${button}.getBoundingClientRect().toJSON()`);
    await this.browser.clickAt(x + width / 2, y + height / 2);
  }

  async copies(text: string) {
    await this.inTextField(text, "c", "window.hasCopied");
  }

  clipboard() {
    return this.inTextField("", "v", "field.value");
  }

  /** Not every browser lets a script at the clipboard, so this goes by way of a field and a shortcut. */
  private async inTextField(text: string, shortcut: string, done: string) {
    await this.browser.evaluate(`(() => {
      window.hadFocus = document.activeElement;
      window.hasCopied = false;
      window.field = document.body.appendChild(document.createElement("textarea"));
      field.oncopy = () => { hasCopied = true };
      field.value = ${JSON.stringify(text)};
      field.focus();
      field.select();
    })()`);
    await this.browser.press("Control", shortcut);
    await this.waitsFor(done);
    return this.browser.evaluate<string>("(field.remove(), hadFocus.focus(), field.value)");
  }
}
