import { Key } from "../../../firmware/devices/keys.ts";
import type { Computer } from "../computer/computer.ts";
import { element } from "./dom.ts";

/** The keys that a soft keyboard lacks. The style sheet shows them on touch screens only. */
export function touchKeys(computer: Computer, showKeyboard: () => void): HTMLElement {
  const keys: [face: string, name: string, action: () => void][] = [
    ["Esc", "Esc", () => computer.pressBreakKey(Key.Escape)],
    ["Tab", "Tab", () => computer.press(Key.Tab)],
    ["←", "Left", () => computer.press(Key.Left)],
    ["↑", "Up", () => computer.press(Key.Up)],
    ["↓", "Down", () => computer.press(Key.Down)],
    ["→", "Right", () => computer.press(Key.Right)],
    ["abc", "abc keyboard", showKeyboard],
  ];
  const buttons = keys.map(([face, name, action]) => {
    const button = element("button", { type: "button", "aria-label": name }, face);
    // Taking the focus would put the soft keyboard away.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", action);
    return button;
  });
  return element("div", { class: "touch-keys", role: "group", "aria-label": "Extra keys" }, ...buttons);
}
