// Applications that no compiler made: random, or damaged.
import { readdirSync, readFileSync } from "node:fs";
import { IMAGE_ADDRESS } from "../../languages/arm/image.ts";
import { CALLBACKS } from "../../languages/arm/rom/callbacks.ts";
import { bytesOf, randomInstruction, randomInteger, randomLoop } from "../languages/arm/snippets.ts";
import { app, call, DATA, imageOf } from "../languages/arm/support.ts";
import type { Dice } from "./dice.ts";

const ORIGINALS = ["../../roms/applications/", "../languages/arm/programs/"].flatMap((path) => {
  const folder = new URL(path, import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith(".bin"));
  return names.sort().map((name) => new Uint8Array(readFileSync(new URL(name, folder))));
});

/** The name of the file that every subject's disk has. */
const NAME = "kept.txt";

function randomCalls(dice: Dice) {
  const argument = () =>
    dice.pick([
      randomInteger(dice),
      dice.below(4),
      dice.below(48),
      100,
      NAME.length,
      DATA,
      DATA + dice.size(30_000),
      IMAGE_ADDRESS - dice.size(40),
    ]);
  const calls = dice.many(dice.size(40), () => call(dice.pick(CALLBACKS)[0], ...dice.many(4, argument)));
  return app(calls, [...Buffer.from(NAME), ...dice.many(200, () => dice.pick([0x1b, dice.below(256)]))]);
}

function noise(dice: Dice) {
  return imageOf(...dice.many(dice.size(300), () => dice.below(0x10000)));
}

function damage(image: Uint8Array, dice: Dice) {
  // A program's own code comes first, and its library's may never run.
  const at = dice.oneIn(2) ? dice.below(image.length - 4) : dice.size(Math.max(image.length - 4, 1));
  if (dice.oneIn(12) || at + 4 > image.length) return image.slice(0, at);
  if (dice.oneIn(2)) image[at] ^= 1 << dice.below(8);
  else image.set(bytesOf(randomInstruction(dice, IMAGE_ADDRESS, 0, () => true)), at & ~1);
  return image;
}

export function someImage(dice: Dice) {
  const original = () => dice.pick(ORIGINALS).slice();
  let image = dice.pick([original, original, original, randomLoop, randomCalls, noise])(dice);
  for (let left = dice.size(6) - 1; left > 0; left--) image = damage(image, dice);
  return image;
}
