// Characters come from the text that the browser puts in a field, never from key codes: that is what makes AltGr,
// dead keys, input methods and soft keyboards work.
import { Key } from "../../../firmware/devices/keys.ts";
import type { Computer } from "../computer/computer.ts";
import { element } from "./dom.ts";

const NAMED_KEYS: ReadonlyMap<string, Key> = new Map([
  ["Enter", Key.Enter],
  ["Backspace", Key.Backspace],
  ["Delete", Key.Delete],
  ["Tab", Key.Tab],
  ["Home", Key.Home],
  ["End", Key.End],
  ["ArrowUp", Key.Up],
  ["ArrowDown", Key.Down],
  ["ArrowLeft", Key.Left],
  ["ArrowRight", Key.Right],
]);
const MODIFIERS = new Set(["Shift", "Control", "Alt", "Meta"]);
/** The key code of any key that an input method has taken. */
const COMPOSING = 229;
/** Stays in the field, because a soft keyboard reports no Backspace in an empty one. */
const FILLER = "\u200b";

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
  private afterEscape = false;

  /** Takes the keys that are pressed anywhere in `screen`, which holds `text`. */
  constructor(
    private readonly computer: Computer,
    screen: HTMLElement,
    private readonly text: HTMLElement,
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
    this.field.focus({ preventScroll: true });
  }

  takeKey(event: KeyboardEvent): void {
    if (event.isComposing || event.keyCode === COMPOSING || MODIFIERS.has(event.key)) return;
    const shortcut = shortcutOf(event);
    if (shortcut === "c" && (hasSelection() || event.metaKey)) return;
    const leaves = event.key === "Tab" && (event.shiftKey || this.afterEscape);
    this.afterEscape = event.key === "Escape";
    if (leaves) return;
    const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
    const key = plain ? NAMED_KEYS.get(event.key) : undefined;
    this.focus();
    if (shortcut === "a") {
      this.text.parentElement?.focus();
      getSelection()?.selectAllChildren(this.text);
    } else if (shortcut === "c" || (plain && event.key === "Escape")) this.computer.break();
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
    if (this.composing) return;
    if (inputType.startsWith("insert") || inputType === "") this.sendText();
    else if (/^delete.*Backward$/.test(inputType)) this.computer.press(Key.Backspace);
    this.empty();
  }

  private sendText(): void {
    const text = this.field.value.replaceAll(FILLER, "");
    this.empty();
    this.afterEscape = false;
    if (text !== "") this.computer.type(text);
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
