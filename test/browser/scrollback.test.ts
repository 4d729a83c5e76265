import { test } from "vitest";
import { MAX_KEPT_ROWS } from "../../emulator/display/scrollback.ts";
import { decodePng, wrongCells } from "../display/pixels.ts";
import { describeInBrowser, eventually, type Tab } from "./support.ts";

const BARE = { viewport: { width: 800, height: 600 } };
const GREEN = 2 * 8;

/** The window's top row begins with this, in green. */
async function showsAtTop({ page }: Tab, text: string) {
  const cells = [...`${text} `].map((digit, column) => ({
    row: 0,
    column,
    glyph: digit.charCodeAt(0),
    attribute: GREEN,
  }));
  await eventually(async () => wrongCells(decodePng(await page.screenshot()), cells)).toEqual([]);
}

describeInBrowser("scrollback", (site) => {
  async function counting(last: number, ...then: string[]) {
    const tab = await site.open("?embed", BARE);
    await tab.enter(
      "fn main()",
      "colour(2, 0)",
      `for i := 1 to ${last}`,
      "println(i)",
      "next",
      ...then,
      "endfn",
      "run",
    );
    await tab.sees(`${last - 1}\n${last}`);
    return tab;
  }

  test("the wheel and Shift-PageUp go back, what is selected there is copied, and a key returns", async () => {
    const tab = await counting(200);
    const { mouse, keyboard } = tab.page;
    await showsAtTop(tab, "166");
    await mouse.move(400, 300);
    await mouse.wheel(0, -16 * 10);
    await showsAtTop(tab, "156");
    await keyboard.press("Shift+PageUp");
    await showsAtTop(tab, "121");
    await mouse.move(17, 20);
    await mouse.down();
    await mouse.move(300, 20 + 2 * 16);
    await mouse.up();
    await keyboard.press("Control+c");
    await eventually(() => tab.clipboard()).toBe("121\n122\n123");
    await keyboard.press("Shift+PageDown");
    await showsAtTop(tab, "156");
    await keyboard.press("x");
    await showsAtTop(tab, "166");
  });

  test("what is being read stays put while a program prints", async () => {
    const tab = await counting(100, "while joystick() == 0", "wait(1)", "endwhile", "println(7)", "println(777)");
    await tab.page.keyboard.press("Shift+PageUp");
    await showsAtTop(tab, "31");
    // A gamepad, since any key would go back to the present.
    await tab.page.evaluate(() => {
      navigator.getGamepads = () => [{ axes: [1, 0], buttons: [] }];
    });
    await tab.sees("777");
    await eventually(() => tab.page.textContent(".screen-back")).toBe("↓ 37 rows");
    await showsAtTop(tab, "31");
    await tab.page.click(".screen-back");
    await showsAtTop(tab, "68");
  });

  test("it has a cap", async () => {
    const tab = await counting(5000);
    await tab.page.mouse.move(400, 300);
    await tab.page.mouse.wheel(0, -16 * 9000);
    await showsAtTop(tab, String(4966 - MAX_KEPT_ROWS));
  });
});
