import { expect, test } from "vitest";
import { CASES, comparedWithTranslation } from "./cases.ts";
import { runCases } from "./run-cases.ts";

const CASES_OF_EACH_KIND = 60;
const TRANSLATED = ["monotronian", "forth", "rottent"];

// `npm run fuzz -- 1 NUMBER` shows a failed case.
test.each(CASES.map(([name], index) => ({ name, index })))("$name: only allowed outcomes", async ({ name, index }) => {
  comparedWithTranslation.clear();
  const trials = await runCases(Array.from({ length: CASES_OF_EACH_KIND }, (_, round) => round * CASES.length + index));
  expect(trials.filter(({ outcome }) => typeof outcome !== "string")).toEqual([]);
  // Cases that all ended alike would hardly be testing anything.
  expect(new Set(trials.map(({ outcome }) => outcome)).size).toBeGreaterThan(1);
  const language = TRANSLATED.find((each) => name === `${each} file`);
  if (language) expect(comparedWithTranslation).toContain(language);
});
