import { Stick } from "../../../firmware/devices/joystick.ts";
import { element } from "../view/dom.ts";
import { leaning } from "./gamepad.ts";

const DEAD_ZONE = 1 / 3;

/** A direction pad that a thumb can slide over, and a fire button. */
export class TouchPad {
  readonly element: HTMLElement;
  private readonly fingers = new Map<number, number>();
  /** Pressed since the last `take`, so that the quickest tap still counts. */
  private touched = 0;

  constructor() {
    const arrows = ["▲", "◀", "▶", "▼"].map((arrow) => element("span", {}, arrow));
    const pad = element("div", { class: "touch-pad" }, ...arrows);
    const fire = element("div", { class: "touch-fire" }, "Fire");
    this.track(pad, ({ clientX, clientY }) => {
      const { x, y, width, height } = pad.getBoundingClientRect();
      return leaning((2 * (clientX - x)) / width - 1, (2 * (clientY - y)) / height - 1, DEAD_ZONE);
    });
    this.track(fire, () => Stick.Fire);
    // The extra keys do the same for a screen reader.
    this.element = element("div", { class: "touch-stick", hidden: true, "aria-hidden": "true" }, pad, fire);
  }

  take(): number {
    const switches = [...this.fingers.values()].reduce((all, one) => all | one, this.touched);
    this.touched = 0;
    return switches;
  }

  private track(part: HTMLElement, switchesAt: (event: PointerEvent) => number): void {
    const press = (event: PointerEvent): void => {
      this.fingers.set(event.pointerId, switchesAt(event));
      this.touched |= switchesAt(event);
    };
    part.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      part.setPointerCapture(event.pointerId);
      press(event);
    });
    part.addEventListener("pointermove", (event) => this.fingers.has(event.pointerId) && press(event));
    for (const type of ["pointerup", "pointercancel"] as const) {
      part.addEventListener(type, ({ pointerId }) => this.fingers.delete(pointerId));
    }
  }
}
