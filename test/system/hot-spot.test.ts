import { expect, test } from "vitest";
import { HotSpot, Translations } from "../../firmware/system/hot-spot.ts";
import { Rig } from "../support/harness.ts";

const translationsFor = (hotThreshold: number) =>
  new Translations<number>(new Rig({ hotThreshold }).machine.firmware.system.board.settings);

function countUntil(isDone: () => boolean) {
  let count = 1;
  while (!isDone()) count++;
  return count;
}

test("code that keeps missing is dropped ever more slowly, and is due again at once", () => {
  const [translations, spot] = [translationsFor(5), new HotSpot<number>()];
  const rounds = [1, 2, 3].map(() => {
    const visits = countUntil(() => translations.isDue(spot));
    translations.build(spot, "return 1", {});
    return [visits, countUntil(() => spot.miss() ?? spot.code === undefined)];
  });
  expect(rounds).toEqual([
    [5, 8],
    [1, 16],
    [1, 32],
  ]);
});

test("too much code drops the rest, which then takes longer to get hot", () => {
  const translations = translationsFor(5);
  const spots = Array.from({ length: 3 }, () => new HotSpot<number>());
  for (const spot of spots) translations.build(spot, `${" ".repeat(150_000)}return 1`, {});
  expect(spots.map(({ code }) => code)).toEqual([undefined, undefined, 1]);
  expect(countUntil(() => translations.isDue(spots[0]))).toBe(10);
});

test("so does code that is built and dropped again and again", () => {
  const [translations, spot] = [translationsFor(5), new HotSpot<number>()];
  for (let round = 0; round < 3; round++) {
    translations.build(spot, `${" ".repeat(150_000)}return 1`, {});
    translations.dropAll();
  }
  expect(countUntil(() => translations.isDue(spot))).toBe(10);
});
