import { Colour } from "../devices/screen.ts";
import type { System } from "../system/system.ts";
import { plural } from "../text/wording.ts";

const LOGO: readonly [Colour, string][] = [
  [Colour.Red, "█▄ ▄█ ▄███▄ █▄  █ ▄███▄ █████ ████▄ ▄███▄ █▄  █"],
  [Colour.Yellow, "█▀█▀█ █   █ ██▄ █ █   █   █   █   █ █   █ ██▄ █"],
  [Colour.Green, "█ ▀ █ █   █ █ ▀██ █   █   █   ████  █   █ █ ▀██"],
  [Colour.Cyan, "█   █ ▀███▀ █   █ ▀███▀   █   █  ▀█ ▀███▀ █   █"],
];

const SUGGESTIONS: readonly [string, string][] = [
  ['run("tour")', "learn the machine in 5 minutes"],
  ['run("snake")', "play a game; dir lists more"],
  ["help", "see all that it can do"],
];
const SUGGESTION_WIDTH = 16;

export function showLogo({ console }: System): void {
  console.show("\n");
  for (const [colour, row] of LOGO) console.inColour(colour, () => console.show(`${row}\n`));
  console.show("\n");
}

export function showWelcome({ console }: System, freeBytes: number): void {
  console.show(`Monotronian is ready. ${plural(freeBytes, "byte")} free.\n\n`);
  for (const [typed, effect] of SUGGESTIONS) {
    console.inColour(Colour.Yellow, () => console.show(typed.padEnd(SUGGESTION_WIDTH)));
    console.show(`${effect}\n`);
  }
  console.show("\n");
}
