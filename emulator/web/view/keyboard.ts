// Characters come from the text that the browser puts in a field, never from key codes: that is what makes AltGr,
// dead keys, input methods and soft keyboards work.
import { Key } from "../../../firmware/devices/keys.ts";
import type { Computer } from "../computer/computer.ts";
import { element } from "./dom.ts";
import { editingKeyOf } from "./editing-keys.ts";
import type { ScreenText } from "./screen-text.ts";

const PAGES: Record<string, number> = { PageUp: -1, PageDown: 1 };
const MODIFIERS = new Set(["Shift", "Control", "Alt", "Meta"]);
/** The key code of any key that an input method has taken. */
const COMPOSING = 229;
/** Stays in the field, because a soft keyboard reports no Backspace in an empty one. */
const FILLER = "\u200b";
/** What no later key can turn into something else, as it can an accent or a syllable. */
const SETTLED = /^[a-z0-9 ]*$/i;

export class KeyboardInput {
  readonly field = element("textarea", {
    class: "screen-input",
    "aria-label": "Monotron keyboard. To leave it, press Escape and then Tab.",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    spellcheck: "false",
    wrap: "off",
    rows: 1,
  });
  private composing = false;
  /** The start of the text being composed, which the machine has had already. */
  private sent = "";
  private afterEscape = false;

  /** Takes the keys that are pressed anywhere in `screen`, which holds `text`. */
  constructor(
    private readonly computer: Computer,
    private readonly screen: HTMLElement,
    private readonly text: ScreenText,
  ) {
    const { field } = this;
    this.empty();
    screen.addEventListener("keydown", (event) => this.takeKey(event));
    screen.addEventListener("paste", (event) => this.onPaste(event));
    screen.addEventListener("click", () => {
      if (!hasSelection()) this.focus();
    });
    field.addEventListener("input", (event) => this.onInput(event as InputEvent));
    field.addEventListener("compositionstart", () => this.setComposing(true));
    field.addEventListener("compositionend", () => {
      this.setComposing(false);
      this.sendText();
    });
  }

  focus(): void {
    const { field } = this;
    field.focus({ preventScroll: true });
    // After a dialog, Chromium gives the field the focus back but no caret, and without one it takes no text.
    if (!this.composing) field.setSelectionRange(field.value.length, field.value.length);
  }

  takeKey(event: KeyboardEvent): void {
    if (event.isComposing || event.keyCode === COMPOSING || MODIFIERS.has(event.key)) return;
    const shortcut = shortcutOf(event);
    if (shortcut === "c" && (hasSelection() || event.metaKey)) return;
    const leaves = event.key === "Tab" && (event.shiftKey || this.afterEscape);
    this.afterEscape = event.key === "Escape";
    if (leaves) return;
    const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (plain && event.shiftKey && event.key in PAGES) {
      event.preventDefault();
      this.text.scrollPages(PAGES[event.key]);
      return;
    }
    const key = editingKeyOf(event);
    this.focus();
    if (shortcut === "a") {
      this.screen.focus({ preventScroll: true });
      this.text.selectAll();
    } else if (shortcut === "c") this.computer.pressBreakKey(Key.Interrupt);
    else if (plain && event.key === "Escape") this.computer.pressBreakKey(Key.Escape);
    else if (shortcut === "u" && event.ctrlKey) this.computer.press(Key.ClearLine);
    else if (shortcut === "d" && event.ctrlKey && this.isInGuest) this.computer.press(Key.EndOfInput);
    else if (key !== undefined) this.computer.press(key);
    else return;
    event.preventDefault();
  }

  /** Only there does Ctrl-D mean anything, so elsewhere it stays the browser's. */
  private get isInGuest(): boolean {
    return this.computer.machine.firmware.hasProgram;
  }

  private onInput({ inputType = "" }: InputEvent): void {
    if (this.composing) {
      this.sendComposing();
      return;
    }
    if (inputType.startsWith("insert") || inputType === "") this.sendText();
    else if (/^delete.*Backward$/.test(inputType)) this.computer.press(Key.Backspace);
    this.empty();
  }

  /** A phone's keyboard composes every word, and a game cannot wait for the end of one. A line can. */
  private sendComposing(): void {
    const { sent, typed } = this;
    const awaitsLine = this.computer.machine.firmware.system.editor.active;
    if ((awaitsLine && sent === "") || !SETTLED.test(typed)) return;
    this.field.classList.remove("composing");
    this.sent = typed;
    if (typed.startsWith(sent)) this.computer.type(typed.slice(sent.length));
    else if (sent.startsWith(typed)) this.computer.press(Key.Backspace);
  }

  private sendText(): void {
    const { sent, typed } = this;
    this.sent = "";
    this.empty();
    this.afterEscape = false;
    // A word that the keyboard has corrected comes too late for a program that has had its letters.
    if (typed !== sent && typed.startsWith(sent)) this.computer.type(typed.slice(sent.length));
  }

  private get typed(): string {
    return this.field.value.replaceAll(FILLER, "");
  }

  private onPaste(event: ClipboardEvent): void {
    // Pasted files are for whatever holds the screen.
    const text = event.clipboardData?.getData("text/plain");
    if (!text) return;
    event.preventDefault();
    this.computer.paste(text);
  }

  private setComposing(composing: boolean): void {
    this.composing = composing;
    this.field.classList.toggle("composing", composing);
  }

  private empty(): void {
    this.field.value = FILLER;
  }
}

function hasSelection(): boolean {
  return (getSelection()?.toString().replaceAll(FILLER, "") ?? "") !== "";
}

/** The letter of a Ctrl or Command shortcut. AltGr, which Windows reports as Ctrl with Alt, makes none. */
function shortcutOf({ ctrlKey, metaKey, altKey, shiftKey, key, code }: KeyboardEvent): string | undefined {
  if (!(ctrlKey || metaKey) || altKey || shiftKey) return undefined;
  // On a layout without Latin letters, browsers go by the key's place.
  return (/^[ -~]$/.test(key) ? key : code.replace("Key", "")).toLowerCase();
}
