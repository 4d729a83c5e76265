import { plural } from "../../../firmware/text/wording.ts";
import { formatRamSize } from "../../machine/ram-size.ts";
import { element } from "../view/dom.ts";
import { type IconName, icon } from "./icons.ts";

export function button(label: string, action: () => unknown, iconName?: IconName): HTMLButtonElement {
  const made = element("button", { type: "button" }, ...(iconName ? [icon(iconName)] : []), element("span", {}, label));
  made.addEventListener("click", () => action());
  return made;
}

export function primary(made: HTMLButtonElement): HTMLButtonElement {
  made.classList.add("primary");
  return made;
}

export function iconButton(label: string, action: () => unknown, iconName: IconName): HTMLButtonElement {
  const made = element("button", { type: "button", class: "quiet", "aria-label": label, title: label }, icon(iconName));
  made.addEventListener("click", () => action());
  return made;
}

export function labelledSelect(label: string, select: HTMLSelectElement): HTMLElement {
  select.setAttribute("aria-label", label);
  return element("label", { class: "choice" }, element("span", {}, label), select);
}

/** The last button is the default. The dialog goes from the page when it is closed. */
export function showDialog(title: string, content: (Node | string)[], buttons: HTMLButtonElement[]): HTMLDialogElement {
  const dialog = element("dialog", { "aria-label": title });
  primary(buttons[buttons.length - 1]).autofocus = true;
  dialog.append(element("h2", {}, title), ...content, element("div", { class: "row end" }, ...buttons));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Shows a dialog until one of `answers` is chosen, and gives that. The last is the default; Esc gives undefined. */
export function ask<Answer extends string>(
  title: string,
  content: (Node | string)[],
  answers: readonly Answer[],
): Promise<Answer | undefined> {
  const buttons = answers.map((answer) => button(answer, () => dialog.close(answer)));
  const dialog = showDialog(title, content, buttons);
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(answers.find((answer) => answer === dialog.returnValue)));
  });
}

/** "2K", or "256 bytes". */
export function ramInWords(size: number): string {
  const short = formatRamSize(size);
  return short === String(size) ? plural(size, "byte") : short;
}

/** One of the machine's messages as a sentence. A file's name at its start keeps its case. */
export function sentence(message: string): string {
  return `${message.replace(/^(the|this|a|line) /, (word) => word[0].toUpperCase() + word.slice(1))}.`;
}
