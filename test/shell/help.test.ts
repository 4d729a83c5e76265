import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RESERVED_WORDS } from "../../firmware/monotronian/syntax/tokens.ts";
import { helpEntries } from "../../firmware/shell/commands/help.ts";
import { boot, pipe } from "../support/harness.ts";
import { complaints } from "./support.ts";

const { shell, programs } = boot().machine.firmware;
const guests = programs.slice(1);
const TOPICS = [
  ...[...helpEntries(shell.commands), programs[0]].map(({ name }) => ["", name]),
  ...guests.flatMap((guest) => guest.help.map(({ name }) => [guest.name, name])),
];

test.each(TOPICS)("%s help %s fits the screen, and its example runs as it is shown", (prompt, name) => {
  const rig = boot().type(`${prompt}\n`);
  const [explanation, ...examples] = rig.ask(`help ${name}`).split(/^Example:\n/m);
  expect(examples).not.toEqual([]);
  expect(explanation.split("\n").filter(({ length }) => length > 48)).toEqual([]);
  for (const example of examples) {
    const lines = /^(?: {2}.*\n)+/.exec(example)?.[0].replace(/^ {2}/gm, "");
    expect(lines).toMatch(/\S/);
    const tried = boot().type(`${prompt}\n${lines}`);
    // An example that asks a question gets an answer.
    if (!tried.machine.firmware.isAtPrompt) tried.type("1\n");
    expect(tried.finish()).toMatchObject({ errors: "", exitCode: 0 });
  }
});

test("help lists every command, keyword, built-in and language", () => {
  const listed = pipe("help").output.split(/\s+/);
  const names = [...helpEntries(shell.commands), ...programs].map(({ name }) => name);
  expect(listed).toEqual(expect.arrayContaining([...names, ...RESERVED_WORDS.keys()]));
});

test.each([
  ["help(len)", "help len"],
  ['HELP("LEN")', "help len"],
  ["help len()", "help len"],
  ["help =", "help :="],
  ["help <>", "help !="],
  ["help()", "help"],
])("%s is %s", (line, plain) => {
  expect(pipe(line)).toMatchObject({ output: pipe(plain).output, errors: "" });
});

test("a topic that has no entry leads to those that mention it", () => {
  expect(complaints(boot(), "help cursor")).toMatch(/no help for cursor: see cursor_move, cursor_enable/);
  expect(complaints(boot(), "help zzz")).toContain("help alone");
});

test("the table in docs/shell.md is that of the declarations", () => {
  const page = readFileSync(new URL("../../docs/shell.md", import.meta.url), "utf8");
  const table = page.split("| Command | Does |\n|---|---|\n")[1].split("\n\n")[0];
  const commands = shell.commands.filter(({ group }) => group === "Commands");
  const languages = guests
    .filter(({ machineCode }) => !machineCode)
    .map(({ name }) => `\`${name}\``)
    .join(", ");
  expect(table.split("\n")).toEqual([
    ...commands.map(({ usage, summary }) => `| \`${usage}\` | ${summary} |`),
    `| ${languages} | Starts that language's own prompt. |`,
  ]);
});
