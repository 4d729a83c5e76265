import { expect, test } from "vitest";
import { CASES } from "./cases.ts";
import { runCases } from "./run-cases.ts";

const CASES_OF_EACH_KIND = 60;

// `npm run fuzz -- 1 NUMBER` shows a failed case.
test.each(CASES.map(([name], index) => ({ name, index })))("$name: only allowed outcomes", async ({ index }) => {
  const trials = await runCases(Array.from({ length: CASES_OF_EACH_KIND }, (_, round) => round * CASES.length + index));
  expect(trials.filter(({ outcome }) => typeof outcome !== "string")).toEqual([]);
  // Cases that all ended alike would hardly be testing anything.
  expect(new Set(trials.map(({ outcome }) => outcome)).size).toBeGreaterThan(1);
});
