// The page's buttons for sound and the CRT look. Both are remembered.
import { type IconName, icon } from "../page/icons.ts";
import type { Page } from "../page/page.ts";
import { iconButton } from "../page/widgets.ts";

const NO_CRT = "The CRT look needs canvaskit.wasm, which could not be loaded.";

export function deviceSwitches({ view, preferences, display, notices }: Page): HTMLElement[] {
  const toggle = (setting: string, label: string, [off, on]: IconName[], apply: (on: boolean) => void): HTMLElement => {
    const isOn = (): boolean => preferences.all[setting] === true;
    const button = iconButton(label, () => preferences.update({ [setting]: !isOn() }), off);
    button.setAttribute("aria-pressed", "false");
    preferences.events.on("change", () => {
      button.setAttribute("aria-pressed", String(isOn()));
      button.replaceChildren(icon(isOn() ? on : off));
      apply(isOn());
    });
    return button;
  };
  const setCrt = async (on: boolean): Promise<void> => {
    view.setCrt(on);
    if (on && !(await display)) notices.show({ topic: "crt", text: NO_CRT });
  };
  return [
    toggle("muted", "Mute", ["sound", "mute"], (on) => view.setMuted(on)),
    toggle("crt", "CRT look", ["tube", "tube"], setCrt),
  ];
}
