// `npm run bench [-- PART…]`. It is bundled first, so that the firmware runs as it is shipped.
import { cpus } from "node:os";
import { arm } from "./arm.ts";
import { codeSize } from "./code-size.ts";
import { density } from "./density.ts";
import { memory } from "./memory.ts";
import { budgets, programs, programsInChromium } from "./programs.ts";
import { scaling } from "./scaling.ts";
import { guests, kernels, startup } from "./speed.ts";
import { CHILD, serveAsChild } from "./timing.ts";

const PARTS = {
  programs,
  chromium: programsInChromium,
  kernels,
  guests,
  arm,
  budgets,
  scaling,
  startup,
  density,
  memory,
  code: codeSize,
};
const asked = process.argv.slice(2);

if (asked[0] === CHILD) await serveAsChild();
else if (asked.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exitCode = 2;
} else {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}.`);
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
}
