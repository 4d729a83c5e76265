import { eventually, type Tab } from "./support.ts";

/** Someone at the editor of a tab. */
export class EditorUser {
  constructor(readonly tab: Tab) {}

  static async at(tab: Tab, text?: string) {
    const user = new EditorUser(tab);
    await tab.click("Editor");
    await user.hasFocus();
    if (text !== undefined) await user.replace(text);
    return user;
  }

  get page() {
    return this.tab.page;
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string) {
    return this.page.keyboard.type(text);
  }

  async replace(text: string) {
    await this.page.focus(".cm-content");
    await this.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async goToLine(line: number) {
    await this.press("ControlOrMeta+Home", ...Array(line - 1).fill("ArrowDown"));
  }

  texts(selector: string) {
    return this.page.locator(selector).allTextContents();
  }

  /** The lines that are in sight. */
  async holds(text: string) {
    await eventually(async () => (await this.texts(".cm-line:not(:has(.cm-placeholder))")).join("\n")).toBe(text);
  }

  async sees(selector: string, text: string | RegExp) {
    await eventually(async () => (await this.texts(selector)).join("\n")).toMatch(text);
  }

  async hasFocus(selector = ".cm-content") {
    await eventually(() => this.page.evaluate((it) => document.activeElement?.matches(it), selector)).toBe(true);
  }

  /** Presses Tab, or Shift-Tab, until the control of that name has the focus. */
  async tabTo(name: string, key = "Tab") {
    const focused = () =>
      this.page.evaluate(
        () => document.activeElement?.getAttribute("aria-label") ?? document.activeElement?.textContent,
      );
    for (let presses = 0; (await focused()) !== name; presses++) {
      if (presses === 40) throw new Error(`${key} never reached ${name}`);
      await this.press(key);
    }
  }
}
