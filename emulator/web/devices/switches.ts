// The page's buttons for sound and the CRT look. Both are remembered.
import type { IconName } from "../page/icons.ts";
import type { Page } from "../page/page.ts";
import { iconButton } from "../page/widgets.ts";

export function deviceSwitches({ view, preferences }: Page): HTMLElement[] {
  const toggle = (setting: string, label: string, icon: IconName, apply: (on: boolean) => void): HTMLElement => {
    const isOn = (): boolean => preferences.all[setting] === true;
    const button = iconButton(label, () => preferences.update({ [setting]: !isOn() }), icon);
    button.setAttribute("aria-pressed", "false");
    preferences.events.on("change", () => {
      button.setAttribute("aria-pressed", String(isOn()));
      apply(isOn());
    });
    return button;
  };
  return [
    toggle("muted", "Mute", "mute", (on) => view.setMuted(on)),
    toggle("crt", "CRT look", "tube", (on) => view.setCrt(on)),
  ];
}
