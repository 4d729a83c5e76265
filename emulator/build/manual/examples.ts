// Tells which of the docs' blocks of code are examples that the machine can run.
import { MemoryDisk } from "../../machine/disks.ts";
import { Machine } from "../../machine/machine.ts";
import type { Example } from "../../web/manual/example.ts";

const PLAIN_TAGS = ["", "text"];
const PROMPT = /^(\$|[a-z]*>)(?: |$)/;
/** One that is still running by then has not gone wrong. */
const TRIAL_STEPS = 100_000;

/**
 * A block that is tagged with a language is a program. One with no tag is a session if it starts with a prompt, and
 * otherwise a program if its page is named after a language. Those two are guesses, so they must run to count.
 */
export function exampleOf(code: string, tag: string, pageName: string): Example | undefined {
  const { firmware } = new Machine();
  const languageOf = (name: string): string | undefined =>
    (firmware.languageFor("", name) ?? firmware.languageFor(`example.${name}`))?.name;
  const tagged = languageOf(tag);
  if (!tagged && !PLAIN_TAGS.includes(tag)) return undefined;
  const prompt = PROMPT.exec(code)?.[1] ?? "";
  const guest = languageOf(prompt.slice(0, -1));
  if (guest || prompt === "$") {
    const lines = code.split("\n").filter((line) => PROMPT.test(line));
    const typed = [...(guest ? [guest] : []), ...lines.map((line) => line.replace(PROMPT, ""))].join("\n");
    const example = { typed: `${typed}\n` };
    return tagged || /^Error/m.test(code) || runs(example) ? example : undefined;
  }
  const language = tagged ?? languageOf(pageName);
  const example = { language, program: code };
  return language && (tagged || runs(example)) ? example : undefined;
}

function runs({ language, program, typed = "" }: Example): boolean {
  const machine = new Machine({ disk: new MemoryDisk({ example: program ?? "" }) });
  let hasFailed = false;
  machine.events.on("diagnostic", ({ kind }) => {
    hasFailed ||= kind !== "warning";
  });
  if (program === undefined) machine.boot();
  else machine.bootInto("example", [], language);
  machine.type(typed);
  while (machine.steps < TRIAL_STEPS && !["key", "ended"].includes(machine.run(TRIAL_STEPS)));
  return !hasFailed;
}
