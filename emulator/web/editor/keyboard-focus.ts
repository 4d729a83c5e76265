// Who has the keyboard while the editor is open: the text or the screen.
import type { EditorView } from "@codemirror/view";
import type { ComputerView } from "../view/computer-view.ts";

/** There, a change of focus would bring up the soft keyboard, over what was just asked for. */
function isTouchScreen(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

export class KeyboardFocus {
  private isLent = false;

  constructor(
    private readonly screen: ComputerView,
    private readonly text: EditorView,
  ) {
    // Someone who is playing may still be pressing keys when the program stops, and those must not go in the text.
    const keep = (event: Event): void => {
      this.isLent &&= event instanceof KeyboardEvent && /^(?:Control|Meta|Shift|Alt|Escape|F\d+)$/.test(event.key);
    };
    for (const type of ["keydown", "pointerdown"]) screen.element.addEventListener(type, keep, { capture: true });
  }

  /** To the program, until it stops. */
  lend(): void {
    if (this.isOnScreen) return;
    this.screen.element.scrollIntoView({ block: "nearest" });
    if (isTouchScreen()) return;
    this.screen.focus();
    this.isLent = true;
  }

  takeBack(): void {
    if (this.isLent && this.isOnScreen) this.toText();
    this.isLent = false;
  }

  toText(): void {
    if (!isTouchScreen()) this.text.focus();
  }

  swap(): void {
    this.isLent = false;
    if (this.text.hasFocus) this.screen.focus();
    else this.text.focus();
  }

  private get isOnScreen(): boolean {
    return this.screen.element.contains(document.activeElement);
  }
}
