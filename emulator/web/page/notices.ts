import { ProgramError } from "../../../firmware/board/errors.ts";
import { element } from "../view/dom.ts";
import { button, iconButton, sentence } from "./widgets.ts";

const BRIEF_MS = 4000;
const WITH_ACTION_MS = 20_000;

export interface Notice {
  /** It replaces any other notice on the same topic. */
  topic: string;
  text: string;
  /** A problem stays until it is dismissed. */
  problem?: boolean;
  /** Buttons, by their labels. */
  actions?: Record<string, () => unknown>;
}

/** Messages from the page, as against the machine's own. They never take the focus. */
export class Notices {
  readonly element = element("div", { class: "notices", role: "status", "aria-atomic": "false" });
  private readonly shown = new Map<string, HTMLElement>();

  show({ topic, text, problem = false, actions = {} }: Notice): void {
    const notice = element("div", { class: problem ? "notice problem" : "notice" }, element("p", {}, text));
    const buttons = Object.entries(actions).map(([label, action]) =>
      button(label, () => {
        if (!problem) notice.remove();
        action();
      }),
    );
    const dismiss = iconButton("Dismiss", () => notice.remove(), "close");
    notice.append(element("div", { class: "row" }, ...buttons, dismiss));
    this.dismiss(topic);
    this.shown.set(topic, notice);
    this.element.append(notice);
    if (!problem) setTimeout(() => notice.remove(), buttons.length > 0 ? WITH_ACTION_MS : BRIEF_MS);
  }

  /** Shows why something was refused. Any other error is a bug, and is thrown on. */
  refuse(topic: string, error: unknown): void {
    if (!(error instanceof ProgramError)) throw error;
    this.show({ topic, text: sentence(error.message), problem: true });
  }

  dismiss(topic: string): void {
    this.shown.get(topic)?.remove();
    this.shown.delete(topic);
  }
}
