import type { Page } from "./page.ts";

const CONTROLS = "button, select, summary, a, input[type=range]";
const TEXT_FIELDS = "textarea, input:not([type=range]), [contenteditable]";

/** Keeps the keyboard with the machine. A control that was reached by keyboard keeps only the keys that work it. */
export function keepFocus({ view }: Page): void {
  /** How the user last chose something. Focusing the machine after a touch would bring up the soft keyboard. */
  let means = "keyboard";
  const giveBack = ({ target }: Event): void => {
    if (means === "mouse" && !isInDialog() && target instanceof Element && target.closest(CONTROLS)) view.focus();
  };
  addEventListener("pointerdown", ({ pointerType }) => {
    means = pointerType;
  });
  addEventListener("change", giveBack);
  addEventListener("click", (event) => {
    // A click opens a list, which needs the focus until something is chosen.
    if (!(event.target instanceof Element && event.target.closest("select"))) giveBack(event);
  });
  // The browser would put the focus back on the button that opened the dialog.
  addEventListener("close", () => means !== "touch" && !isInDialog() && view.focus(), { capture: true });
  addEventListener("keydown", (event) => {
    const wasPointedAt = means !== "keyboard";
    means = "keyboard";
    const { target } = event;
    if (event.defaultPrevented || isInDialog() || !(target instanceof Element) || target.closest(".screen")) return;
    if (isForMachine(event, target, wasPointedAt)) view.takeKey(event);
  });
}

function isInDialog(): boolean {
  return document.querySelector("dialog[open]") !== null;
}

function isForMachine({ key, ctrlKey, metaKey }: KeyboardEvent, target: Element, wasPointedAt: boolean): boolean {
  if (key === "Tab" || target.closest(TEXT_FIELDS)) return false;
  if (target === document.body || (wasPointedAt && target.matches("button, summary, a"))) return true;
  // Letters choose from a list.
  if (target.matches("select") && !wasPointedAt) return false;
  const isCharacter = /^\S$/.test(key) && !ctrlKey && !metaKey;
  return isCharacter || key === "Escape" || key === "Backspace" || key === "Dead";
}
