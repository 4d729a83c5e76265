import type { Computer } from "../computer/computer.ts";
import { connectJoystick } from "../devices/joystick-port.ts";
import { Speaker } from "../devices/speaker.ts";
import type { KitDownload } from "./canvaskit.ts";
import { element } from "./dom.ts";
import { KeyboardInput } from "./keyboard.ts";
import { Monitor } from "./monitor.ts";
import { announcer, screenText } from "./screen-text.ts";
import { touchKeys } from "./touch-keys.ts";

const BLINK_MS = 500;
/** Then the cursor stays lit, and an idle machine draws nothing at all. Even, so that it ends lit. */
const BLINKS = 20;

/** A computer's screen, keyboard, speaker and joystick. It needs only `styles/computer.css`. A page may hold several. */
export class ComputerView {
  readonly element: HTMLElement;
  private readonly keyboard: KeyboardInput;
  private readonly glass = element("div", { class: "screen-glass", "aria-hidden": "true" });
  private readonly cover = element("div", { class: "screen-cover" });
  private readonly speaker: Speaker;
  private monitor?: Monitor;
  private hasCrtLook = false;
  private blinksLeft = 0;
  private blinkTimer?: ReturnType<typeof setTimeout>;
  private disposed = false;

  constructor(
    private readonly computer: Computer,
    download: KitDownload,
    { webGl = true }: { webGl?: boolean } = {},
  ) {
    const text = screenText(computer);
    const screen = element("div", { class: "screen", tabindex: -1, role: "group", "aria-label": "Screen" });
    this.keyboard = new KeyboardInput(computer, screen, text);
    this.speaker = new Speaker(computer);
    screen.append(this.glass, text, this.keyboard.field, this.cover);
    const bezel = element("div", { class: "bezel" }, screen);
    this.element = element("div", { class: "computer", "data-state": "loading" }, bezel);
    this.element.append(
      touchKeys(computer, () => this.focus()),
      connectJoystick(computer, screen),
      announcer(computer),
    );

    computer.events.on("frame", () => this.draw());
    computer.events.on("touch", () => this.blink(BLINKS));
    this.keyboard.field.addEventListener("focus", () => this.blink(BLINKS));
    this.keyboard.field.addEventListener("blur", () => this.blink(0));
    this.keyboard.field.addEventListener("compositionstart", () => this.moveFieldToCursor());
    void this.load(download, webGl);
  }

  focus(): void {
    this.keyboard.focus();
  }

  /** Acts on a key that was pressed elsewhere in the page, and takes the focus. */
  takeKey(event: KeyboardEvent): void {
    this.keyboard.takeKey(event);
  }

  setMuted(muted: boolean): void {
    this.speaker.muted = muted;
  }

  setCrt(on: boolean): void {
    this.hasCrtLook = on;
    this.monitor?.setCrt(on);
  }

  /** Gives back what CanvasKit holds, which the host's collector cannot see. */
  dispose(): void {
    this.disposed = true;
    clearTimeout(this.blinkTimer);
    this.speaker.dispose();
    this.monitor?.dispose();
    this.monitor = undefined;
  }

  private async load({ kit, events }: KitDownload, webGl: boolean): Promise<void> {
    const bar = element("progress", { max: 1, value: 0, "aria-label": "Loading the display" });
    this.cover.append(element("p", {}, "Warming up…"), bar);
    const advance = (fraction: number): void => {
      bar.value = fraction;
    };
    events.on("progress", advance);
    try {
      const loaded = await kit.finally(() => events.off("progress", advance));
      if (this.disposed) return;
      this.monitor = new Monitor(loaded, this.glass, webGl);
      this.monitor.setCrt(this.hasCrtLook);
      this.draw();
      this.cover.remove();
      this.element.dataset.state = "ready";
    } catch (error) {
      const retry = element("button", { type: "button" }, "Try again");
      retry.addEventListener("click", () => location.reload());
      const reason = error instanceof Error ? error.message : String(error);
      const heading = element("strong", {}, "The display could not start.");
      this.cover.replaceChildren(element("p", { role: "alert" }, heading, " ", reason), retry);
      this.element.dataset.state = "failed";
    }
  }

  private draw(): void {
    this.monitor?.show(this.computer.machine, this.blinksLeft % 2 === 0);
  }

  private blink(times: number): void {
    clearTimeout(this.blinkTimer);
    this.blinksLeft = times;
    if (times === 0) this.draw();
    if (times === 0 || this.disposed) return;
    this.blinkTimer = setTimeout(() => {
      this.blink(times - 1);
      this.draw();
    }, BLINK_MS);
  }

  /** So that an input method shows its unfinished text, and its choices, where the user is typing. */
  private moveFieldToCursor(): void {
    const { row, column } = this.computer.machine.screen.cursor;
    this.keyboard.field.style.setProperty("--row", String(row));
    this.keyboard.field.style.setProperty("--column", String(column));
  }
}
