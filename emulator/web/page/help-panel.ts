import { element } from "../view/dom.ts";
import { icon } from "./icons.ts";
import type { Page } from "./page.ts";

const FIRST_LINES: readonly (readonly [string, string])[] = [
  ['println("Hello")', "Runs as soon as you press Enter."],
  ['run("tour")', "Teaches the machine in five minutes."],
  ['run("guess")', "Plays a game from the ROM disk."],
  ["fn main()", "Starts a program. End it with endfn."],
  ["list", "Shows your program; run runs it."],
  ['save("name")', "Writes it to the disk."],
  ["help", "Explains every word, with an example."],
];

const KEYS: readonly (readonly [string, string])[] = [
  ["Esc", "Break. So is Ctrl-C, with nothing selected. In an application, press it three times."],
  ["Tab", "Completes a word."],
  ["↑ ↓", "Bring back earlier lines."],
  ["Ctrl-← →", "Move by a word. Ctrl-Backspace removes one. On a Mac, use Option."],
  ["Shift-PgUp", "Scrolls back, as the wheel does."],
  ["Shift-Tab", "Leaves the screen. So does Tab after Esc."],
];

export function addHelpPanel({ computer, layout }: Page): void {
  const [native, ...guests] = computer.machine.firmware.programs;
  const languages = guests
    .filter(({ machineCode }) => !machineCode)
    .map(({ name, summary }) => [name, summary] as const);
  const content = element(
    "div",
    { class: "help", tabindex: 0 },
    element("h3", {}, "Type this"),
    glossary("code", FIRST_LINES),
    element("h3", {}, "Keys"),
    glossary("kbd", KEYS),
    element("h3", {}, "Languages"),
    element("p", {}, `${native.title}: ${native.summary} For another, type its name; bye comes back.`),
    glossary("code", languages),
    element("p", {}, "Drop a .bin file on the page to run an application for the real Monotron."),
    element("h3", {}, "Your work"),
    element("p", {}, "It is kept in this browser as you type. Drag the slider under the screen to go back in time."),
    element(
      "p",
      { class: "faint" },
      "The font is made from UnifontEX. ",
      element("a", { href: "licences.txt" }, "Licences"),
    ),
  );
  layout.addPanel({ title: "Help", icon: "help", content });
  // In a tab of its own, so that the machine carries on.
  const manual = { class: "button", href: "manual/index.html", target: "_blank" };
  layout.tools.prepend(element("a", manual, icon("book"), element("span", {}, "Manual")));
}

function glossary(tag: "code" | "kbd", entries: readonly (readonly [string, string])[]): HTMLElement {
  const parts = entries.flatMap(([term, text]) => [element("dt", {}, element(tag, {}, term)), element("dd", {}, text)]);
  return element("dl", {}, ...parts);
}
