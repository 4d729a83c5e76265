import { expect, test } from "vitest";
import { pass } from "../hardware/support.ts";
import { boot, pipe } from "../support/harness.ts";

/** Each page's rows, once it waits to be turned. */
function readTour(ram?: number) {
  const rig = boot({ interactive: true, ram });
  rig.type(`${/run\("tour"\)/.exec(rig.screen)?.[0]}\n`);
  const pages: string[][] = [];
  for (let turn = 0; turn < 20; turn++) {
    pass(rig, 120);
    const isOver = rig.machine.firmware.isAtPrompt;
    if (isOver || rig.screen.includes("q: quit")) pages.push(rig.machine.screen.rows());
    if (isOver) break;
    rig.type(rig.screen.endsWith("array?") ? "999999\n" : "\n");
  }
  expect(rig.errors).toBe("");
  return pages;
}

const PAGES = readTour();
const ROWS = PAGES.flat();

test("the boot screen's suggestion leads through nine pages, in less RAM too", () => {
  expect(PAGES.map((rows) => rows.find(Boolean))).toEqual([
    "Welcome to Monotron",
    "Values",
    "Structures and methods",
    "Programs",
    "Memory",
    "Pictures",
    "Sound, and the joystick",
    "Four more languages",
    "Over to you",
  ]);
  expect(readTour(8192)).toHaveLength(9);
});

test("b goes back, and q quits", () => {
  const rig = boot({ interactive: true }).type('run("tour")\nb\n\n\nb\n');
  expect(rig.screen).toContain("Page 2 of 9");
  expect(rig.type("q\n").machine.firmware.isAtPrompt).toBe(true);
});

test("every line that it shows at a prompt gives what it shows", () => {
  const sessions = ROWS.join("\n").match(/^\$ .+(\n.+)*/gm);
  expect(sessions).toHaveLength(12);
  const rig = boot();
  for (const session of sessions) {
    const rows = session.split("\n");
    const typed = rows.filter((row) => /^[$>] /.test(row));
    const shown = rows.filter((row) => !typed.includes(row)).map((row) => `${row}\n`);
    expect(rig.ask(typed.map((row) => row.slice(2)).join("\n"))).toBe(shown.join(""));
  }
  expect(rig.errors).toBe("");
});

test("every command that it lists works", () => {
  const listed = [PAGES[3], PAGES[4], PAGES[8]]
    .flat()
    .flatMap((row) => /^([a-z]\S*(?: \S+)?) {2,}\w/.exec(row)?.[1] ?? []);
  expect(listed).toHaveLength(20);
  const lines = listed.map((line) => (/^(edit|insert)/.test(line) ? `${line}\nprintln(2)` : line));
  const rig = boot().type("fn main()\nprintln(1)\nendfn\n");
  // The space stops the programs that wait for a key.
  for (const line of lines) rig.type(line.includes("beacon") ? `${line}\nquit\n` : `${line}\n `);
  expect(rig.errors).toBe("");
});

test("the other languages' lines work", () => {
  const rows = PAGES[7];
  const answers = ["forth", "fflat", "rottent", "scotty"].map((name) => {
    const rig = pipe(`${name}\n${rows[rows.findIndex((row) => row.startsWith(name)) + 1].trim()}\nbye`);
    return rig.errors + /\d+/.exec(rig.output)?.[0];
  });
  expect(answers).toEqual(["125", String(2n ** 100n), "144", "7"]);
});
