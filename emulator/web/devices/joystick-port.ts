import { Stick } from "../../../firmware/devices/joystick.ts";
import type { Computer } from "../computer/computer.ts";
import { gamepadSwitches } from "./gamepad.ts";
import { TouchPad } from "./touch-pad.ts";

const KEYS: ReadonlyMap<string, Stick> = new Map([
  [" ", Stick.Fire],
  ["ArrowRight", Stick.Right],
  ["ArrowLeft", Stick.Left],
  ["ArrowDown", Stick.Down],
  ["ArrowUp", Stick.Up],
]);

/** Wires the keys held down in `screen`, gamepads and a touch pad to the joystick. Gives the pad, to put in the page. */
export function connectJoystick(computer: Computer, screen: HTMLElement): HTMLElement {
  const pad = new TouchPad();
  const touchScreen = matchMedia("(any-pointer: coarse)");
  let keys = 0;
  const update = (): void => {
    // A moment of the past that is on show stays as it was.
    if (computer.paused) return;
    const { joystick } = computer.machine;
    joystick.hold(keys | pad.take() | gamepadSwitches());
    const isWanted = joystick.inUse && touchScreen.matches;
    if (pad.element.hidden === isWanted) pad.element.hidden = !isWanted;
  };
  const release = (switches: number): void => {
    keys &= ~switches;
    update();
  };
  // Until the next frame, the machine's own tap stands for a key that has gone down.
  screen.addEventListener("keydown", ({ key, metaKey, altKey }) => {
    if (!metaKey && !altKey) keys |= KEYS.get(key) ?? 0;
  });
  screen.addEventListener("keyup", ({ key }) => release(KEYS.get(key) ?? 0));
  screen.addEventListener("focusout", () => release(keys));
  computer.events.on("frame", update);
  return pad.element;
}
