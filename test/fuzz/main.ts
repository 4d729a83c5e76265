// npm run fuzz [-- COUNT [FIRST]]    A count of 1 shows that case's input and its whole error.
import { runCases, type Trial } from "./run-cases.ts";

const [count = 50_000, first = 0] = process.argv.slice(2).map(Number);
const BATCH = 100;
const PROGRESS_EVERY = 10_000;
const SLOW_SECONDS = 1;
const SHOWN_OF_EACH_SORT = 3;
const tallies: Record<string, Record<string, number>> = {};
const failures = new Map<string, number>();

if (![count, first].every((number) => Number.isSafeInteger(number) && number >= 0)) {
  console.error("usage: npm run fuzz [-- COUNT [FIRST]]");
  process.exit(2);
}

function record({ number, kind, outcome, seconds }: Trial) {
  const column = typeof outcome === "string" ? outcome : "FAILED";
  tallies[kind] ??= {};
  tallies[kind][column] = (tallies[kind][column] ?? 0) + 1;
  if (seconds > SLOW_SECONDS) console.log(`case ${number} (${kind}) took ${seconds.toFixed(1)} s`);
  if (typeof outcome === "string") return;
  const sort = `${kind}: ${outcome.message.split("\n")[0].replace(/\d+/g, "N")}`;
  const times = (failures.get(sort) ?? 0) + 1;
  failures.set(sort, times);
  if (count === 1) console.log(outcome);
  else if (times <= SHOWN_OF_EACH_SORT) console.log(`case ${number} failed: ${sort}`);
}

// Most cases throw many errors, and their stack traces are costly.
if (count > 1) Error.stackTraceLimit = 0;
for (let done = 0; done < count; ) {
  const numbers = Array.from({ length: Math.min(BATCH, count - done) }, (_, index) => first + done + index);
  for (const trial of await runCases(numbers, count === 1 ? console.log : undefined)) record(trial);
  done += numbers.length;
  if (done % PROGRESS_EVERY === 0) console.log(`${done} cases done`);
}

console.table(tallies);
for (const [sort, times] of failures) console.log(`${times} x ${sort}`);
process.exitCode = failures.size > 0 ? 1 : 0;
