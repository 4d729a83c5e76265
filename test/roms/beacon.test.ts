import { expect, test } from "vitest";
import { ROM_FILES } from "../../roms/disk.generated.ts";
import { boot, runFile } from "../support/harness.ts";

const TO_THE_YARD = ["search net", "take it", "n", "e", "feed gull", "take key", "w", "w", "get hook", "e", "n"];
const TO_THE_KITCHEN = [...TO_THE_YARD, "get crank", "unlock door", "n", "take candle"];
const TO_THE_TOP = [...TO_THE_KITCHEN, "light it", "d", "take oil", "u", "u", "u"];
/** The first draught blows the candle out, unless the window was shut on an earlier visit. */
const RELIGHTING = ["shut window", "d", "d", "light candle", "u", "u"];
const WALKTHROUGH = [...TO_THE_TOP, ...RELIGHTING, "fill lamp", "light lamp", "wind clockwork"];

function after(commands: string[]) {
  const rig = boot().type(['run("beacon")', ...commands, ""].join("\n"));
  const answer = (command: string) => rig.ask(command).replace(/\s+/g, " ");
  return { rig, answer };
}

test("it can be won, in 16K, and no line is broken inside a word", () => {
  const [, source] = ROM_FILES.find(([name]) => name === "beacon.mon");
  const rig = runFile("beacon.mon", source, { ram: 16 * 1024, input: `${WALKTHROUGH.join("\n")}\n` });
  expect([rig.errors, rig.exitCode]).toEqual(["", 0]);
  expect(rig.output.replace(/\s+/g, " ")).toContain(`You have won, in ${WALKTHROUGH.length} minutes.`);
  expect(rig.output.split(/\n(?:> )?/).filter((row) => row.length > 47)).toEqual([]);
});

test("it is lost after 100 minutes, and words that make no sense take none", () => {
  const { rig, answer } = after([...Array(99).fill("look"), "help", "xyzzy", "take moon", "", "go"]);
  expect(rig.output).toContain("25 minutes away");
  expect(rig.output).not.toContain("lost");
  expect(answer("look")).toContain("You have lost.");
  expect(rig.machine.firmware.isAtPrompt).toBe(true);
});

test("it understands whole sentences, other words for a thing, and it", () => {
  const { answer } = after([]);
  expect(answer("Look under the NET.")).toContain("A herring slides out");
  expect(answer("pick it up")).toContain("You take the herring.");
  expect(answer("walk to the north")).toContain("The cliff path");
  expect(answer("e")).toContain("a large gull");
  expect(answer("throw the fish to the bird!")).toContain("a brass key");
  expect(answer("grab it\ni")).toContain("You have a brass key.");
  expect(answer("put down the key\nl")).toContain("You see a brass key.");
});

test.each([
  [[], "dance", 'I don\'t know how to "dance"'],
  [[], "take", "What do you want to take?"],
  [[], "take key", "You see no key here."],
  [[], "go home", "Which way: north?"],
  [[], "west", "You can't go that way."],
  [["n", "n"], "n", "The door is locked."],
  [["n", "n"], "open door", "you have no key"],
  [["n", "n"], "take crank", "out of reach"],
  [["n", "e"], "feed gull", "nothing that it would eat"],
  [TO_THE_KITCHEN, "d\ntake oil", "You see no oil here."],
  [TO_THE_KITCHEN, "d\ndrop candle", "never find it again"],
  [TO_THE_TOP, "light lamp", "The lamp is dry."],
  [TO_THE_TOP, "pour oil into lamp\nlight lamp", "You have no flame."],
  [TO_THE_TOP, "drop crank\nwind clockwork", "It needs a crank."],
])("each step needs the one before: %#", (commands, command, refusal) => {
  expect(after(commands).answer(command)).toContain(refusal);
});

test("no verb fails on any thing, in the light or the dark", () => {
  const nouns = ["", "candle", "hook", "key", "crank", "lamp", "window", "stove", "key candle", "it"];
  for (const journey of [TO_THE_KITCHEN, [...TO_THE_KITCHEN, "d"], TO_THE_TOP]) {
    for (const verb of "look take drop give open close fill light wind talk use inventory".split(" ")) {
      const { rig } = after([...journey, ...nouns.map((noun) => `${verb} ${noun}`)]);
      expect([verb, rig.errors, rig.machine.firmware.isAtPrompt]).toEqual([verb, "", false]);
    }
  }
});
