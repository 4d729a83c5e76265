import type { Computer } from "../computer/computer.ts";
import { connectJoystick } from "../devices/joystick-port.ts";
import { Speaker } from "../devices/speaker.ts";
import { announcer } from "./announcer.ts";
import type { KitDownload } from "./canvaskit.ts";
import { element } from "./dom.ts";
import { KeyboardInput } from "./keyboard.ts";
import { Monitor } from "./monitor.ts";
import { ScreenText } from "./screen-text.ts";
import { touchKeys } from "./touch-keys.ts";

const BLINK_MS = 500;
/** Then the cursor stays lit, and an idle machine draws nothing at all. Even, so that it ends lit. */
const BLINKS = 20;

/** A computer's screen, keyboard, speaker and joystick. It needs only `styles/computer.css`. A page may hold several. */
export class ComputerView {
  readonly element: HTMLElement;
  private readonly keyboard: KeyboardInput;
  private readonly text: ScreenText;
  private readonly speaker: Speaker;
  private readonly monitor: Monitor;
  private blinksLeft = 0;
  private blinkTimer?: ReturnType<typeof setTimeout>;
  private disposed = false;

  constructor(
    private readonly computer: Computer,
    download: KitDownload,
    { webGl = true }: { webGl?: boolean } = {},
  ) {
    const glass = element("div", { class: "screen-glass", "aria-hidden": "true" });
    const screen = element("div", { class: "screen", tabindex: -1, role: "group", "aria-label": "Screen" });
    this.monitor = new Monitor(glass, webGl);
    this.text = new ScreenText(computer, screen, () => this.draw());
    this.keyboard = new KeyboardInput(computer, screen, this.text);
    this.speaker = new Speaker(computer);
    this.text.sheet.append(this.keyboard.field);
    screen.append(glass, this.text.element, this.text.badge);
    const bezel = element("div", { class: "bezel" }, screen);
    this.element = element("div", { class: "computer" }, bezel);
    this.element.append(
      touchKeys(computer, () => this.focus()),
      connectJoystick(computer, screen),
      announcer(computer),
    );

    computer.events.on("frame", () => this.draw());
    computer.events.on("touch", () => this.blink(BLINKS));
    this.keyboard.field.addEventListener("focus", () => this.blink(BLINKS));
    this.keyboard.field.addEventListener("blur", () => this.blink(0));
    void download.then((kit) => kit && this.monitor.takeUp(kit));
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
    this.monitor.setCrt(on);
  }

  /** Gives back what CanvasKit holds, which the host's collector cannot see. */
  dispose(): void {
    this.disposed = true;
    clearTimeout(this.blinkTimer);
    this.speaker.dispose();
    this.monitor.dispose();
    this.text.dispose();
  }

  private draw(): void {
    if (this.disposed) return;
    const { machine } = this.computer;
    this.tellStyles();
    this.monitor.show(machine, this.blinksLeft % 2 === 0, this.text.rowsInView);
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

  /** They shape the screen, and put an input method's unfinished text where the user is typing. */
  private tellStyles(): void {
    const { screen, firmware } = this.computer.machine;
    const { classList, style } = this.element;
    classList.toggle("has-bitmap", screen.bitmap.lines > 0);
    if (!classList.toggle("awaits-line", firmware.system.editor.active)) return;
    style.setProperty("--row", String(screen.cursor.row));
    style.setProperty("--column", String(screen.cursor.column));
  }
}
