import type { Page } from "./page.ts";

/** Keeps the keyboard with the machine, unless the user is working the controls by keyboard or by touch. */
export function keepFocus({ view }: Page): void {
  let usedMouse = false;
  const giveBack = ({ target }: Event): void => {
    if (!usedMouse || document.querySelector("dialog[open]")) return;
    if (target instanceof Element && target.closest("button, select, input[type=range]")) view.focus();
  };
  addEventListener("pointerdown", ({ pointerType }) => {
    usedMouse = pointerType === "mouse";
  });
  addEventListener("change", giveBack);
  addEventListener("click", (event) => {
    // A click opens a list, which needs the focus until something is chosen.
    if (!(event.target instanceof Element && event.target.closest("select"))) giveBack(event);
  });
  addEventListener("keydown", (event) => {
    usedMouse = false;
    const isForNobody = event.target === document.body && event.key !== "Tab";
    if (isForNobody) view.takeKey(event);
  });
}
