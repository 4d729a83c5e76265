import { Stick } from "../../../firmware/devices/joystick.ts";

/** Every layout begins with buttons that are for the thumb. */
const FACE_BUTTONS: Record<number, Stick> = { 0: Stick.Fire, 1: Stick.Fire, 2: Stick.Fire, 3: Stick.Fire };
/** Only the standard one says where the direction pad is. */
const STANDARD_BUTTONS: Record<number, Stick> = {
  ...FACE_BUTTONS,
  12: Stick.Up,
  13: Stick.Down,
  14: Stick.Left,
  15: Stick.Right,
};
const DEAD_ZONE = 0.5;

/** The switches that a stick closes when it leans this way. `x` and `y` go from -1 to 1. */
export function leaning(x: number, y: number, deadZone: number): number {
  const across = x > 0 ? Stick.Right : Stick.Left;
  const along = y > 0 ? Stick.Down : Stick.Up;
  return (Math.abs(x) > deadZone ? across : 0) | (Math.abs(y) > deadZone ? along : 0);
}

/** What all the gamepads together press. */
export function gamepadSwitches(): number {
  let switches = 0;
  for (const pad of connected()) {
    if (!pad) continue;
    switches |= leaning(pad.axes[0], pad.axes[1], DEAD_ZONE);
    const meanings = pad.mapping === "standard" ? STANDARD_BUTTONS : FACE_BUTTONS;
    for (const [index, { pressed }] of pad.buttons.entries()) if (pressed) switches |= meanings[index] ?? 0;
  }
  return switches;
}

function connected(): (Gamepad | null)[] {
  try {
    return navigator.getGamepads();
  } catch {
    // A page without HTTPS has none, and a frame may be forbidden them.
    return [];
  }
}
