// The disk, and running programs.

import { ProgramError } from "../../board/errors.ts";
import { COLUMNS, type Span } from "../../board/memory-map.ts";
import { tint } from "../../console/pager.ts";
import { Colour } from "../../devices/screen.ts";
import { assembleAloud, MONOTRONIAN_EXTENSION } from "../../monotronian/program.ts";
import { piecesOf } from "../../monotronian/values/printer.ts";
import type { Program } from "../../system/program.ts";
import { printable } from "../../text/cp850.ts";
import { straighten } from "../../text/decoder.ts";
import { nearest } from "../../text/nearest.ts";
import { plural, withCommas } from "../../text/wording.ts";
import { textOf } from "../work.ts";
import type { Command, Sequel } from "./command.ts";
import { SAMPLE_FUNCTION } from "./editing.ts";
import type { Session } from "./session.ts";

const GROUP = "Commands";
const HAS_EXTENSION = /[^/]\.[^./]+$/;
const SIZE_WIDTH = 10;
const MAX_ARGUMENT = 65_535;

function typedName(session: Session): string {
  const name = session.text(0, 'a file\'s name, in "quotes"');
  if (name.trim() === "") throw new ProgramError("a file needs a name");
  return name;
}

function programName(session: Session): string {
  const name = typedName(session);
  return HAS_EXTENSION.test(name) ? name : name + MONOTRONIAN_EXTENSION;
}

function isGuestFile({ loader }: Session, name: string): boolean {
  return loader.languageFor(name)?.extensions.includes(MONOTRONIAN_EXTENSION) === false;
}

/** A name with no extension stands for the first file that it names with any language's. */
function existingName(session: Session, asTypedFirst: boolean): string {
  const name = typedName(session);
  if (HAS_EXTENSION.test(name)) return checkExists(session, name);
  const extended = session.loader.programs.flatMap(({ extensions }) => extensions.map((extension) => name + extension));
  const candidates = asTypedFirst ? [name, ...extended] : extended;
  const found = candidates.find((candidate) => session.system.board.disk.read(candidate));
  return found ?? checkExists(session, asTypedFirst ? name : candidates[0]);
}

/** Refuses a name that no file has, with the nearest that one does. */
function checkExists({ system }: Session, name: string): string {
  const { disk } = system.board;
  if (disk.read(name)) return name;
  const stemOf = (file: string): string => file.replace(/\.[^./]+$/, "");
  const names = disk.list().map((file) => file.name);
  const stem = nearest(stemOf(name), names.map(stemOf));
  const meant =
    nearest(
      name,
      names.filter((file) => stemOf(file) === stemOf(name)),
    ) ?? names.find((file) => stemOf(file) === stem);
  throw new ProgramError(`there is no file named ${name}${meant === undefined ? "" : `: did you mean ${meant}?`}`);
}

function save(session: Session): void {
  const { space, system } = session;
  const name = programName(session);
  if (isGuestFile(session, name))
    throw new ProgramError(`${name} is a name for another language: leave out the extension`);
  const text = textOf(space, space.code.program);
  if (text === "" && system.board.disk.read(name)?.length) {
    throw new ProgramError(`there is no program to save, so ${name} was left as it is`);
  }
  const bytes = new TextEncoder().encode(text);
  system.board.disk.write(name, bytes);
  session.say(`Saved ${name}, ${plural(bytes.length, "byte")}.`);
}

function load(session: Session): Sequel | undefined {
  const { space, system } = session;
  const name = programName(session);
  if (isGuestFile(session, name)) throw new ProgramError(`only Monotronian can be loaded: try run("${name}")`);
  const { code } = space;
  const options = { shortForms: code.shortForms, room: space.end - space.start };
  const defined = code.load(assembleAloud(system, system.sources.open(checkExists(session, name)), options).tokens);
  const names = defined.filter(({ fields }) => !fields).map((span) => span.name);
  const main = names.includes("main") ? "main" : names.at(0);
  for (const loaded of defined) session.warnIfHidingCommand(loaded.name);
  session.makeCurrent(main);
  session.say(`Loaded ${name}: ${plural(names.length, "function")}. The program takes ${plural(code.size, "byte")}.`);
  return main === undefined ? undefined : { function: main };
}

function argumentText({ space }: Session, cell: number): string {
  let text = "";
  for (const piece of piecesOf(space, cell)) {
    text += piece;
    if (text.length > MAX_ARGUMENT) throw new ProgramError(`an argument is over ${plural(MAX_ARGUMENT, "character")}`);
  }
  return text;
}

/** All the RAM that the shell's program and variables leave. */
function freeRam({ runtime, space, system }: Session): Span {
  runtime.stop();
  system.devices.lend();
  return space.compact();
}

function run(session: Session): Sequel {
  const { runtime, loader, space } = session;
  if (session.count === 0) {
    const { code } = space;
    const hasTopLevel = code.topLevel.some(({ start, end }) => end > start);
    if (!hasTopLevel && !code.functions.has("main")) session.say("There is no main() to run.");
    runtime.stop();
    code.tidy();
    runtime.startProgram([]);
    return "program";
  }
  const args = runtime.lineValues.slice(1).map((cell) => argumentText(session, cell));
  loader.startFile(loader.open(existingName(session, false)), freeRam(session), args);
  return "guest";
}

function dir({ system }: Session): string[] {
  return system.board.disk.list().map(({ name, size, inRom }) => {
    const row =
      printable(name.normalize("NFC")).padEnd(COLUMNS - SIZE_WIDTH * 2) + withCommas(size).padStart(SIZE_WIDTH);
    return inRom ? `${row}  ${tint(Colour.Cyan, "ROM")}` : row;
  });
}

function typeFile(session: Session): string[] {
  const lines = straighten(session.system.sources.get(existingName(session, true)).text).split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.split("\t").map(printable).join("\t"));
}

function erase(session: Session): void {
  const { disk } = session.system.board;
  // Guessing at another language's file could remove the wrong one.
  const name = disk.read(typedName(session)) ? typedName(session) : programName(session);
  disk.remove(checkExists(session, name));
  session.say(`Erased ${name}.`);
}

function fileCommand(name: string, summary: string, example: string, action: Partial<Command>): Command {
  return {
    name,
    group: GROUP,
    usage: `${name}("name")`,
    summary,
    example,
    least: 1,
    most: 1,
    takesFile: true,
    ...action,
  };
}

export const FILES: readonly Command[] = [
  {
    name: "run",
    group: GROUP,
    usage: 'run, run("name", arguments...)',
    summary: "Runs the program: its top level, then main. Or runs a file in any language, and keeps your program.",
    example: 'fn main()\nprintln("Hi")\nendfn\nrun',
    least: 0,
    most: Number.POSITIVE_INFINITY,
    takesFile: true,
    run,
  },
  fileCommand(
    "save",
    "Writes the program to the disk as text. The name gets .mon if it has no extension.",
    `${SAMPLE_FUNCTION}\nsave("hi")`,
    { run: save },
  ),
  fileCommand(
    "load",
    "Adds a file's functions, replaces the top level, and gives main. It runs nothing.",
    'load("guess")\nlist main',
    { run: load },
  ),
  {
    name: "dir",
    group: GROUP,
    usage: "dir",
    summary: "Lists the files.",
    example: "dir",
    least: 0,
    most: 0,
    report: dir,
  },
  fileCommand("type", "Shows a file.", 'type("guess.mon")', {
    run: (session) => void session.system.sources.open(existingName(session, true)),
    report: typeFile,
  }),
  fileCommand("erase", "Removes a file.", 'save("scrap")\nerase("scrap.mon")', { run: erase }),
];

/** The command that starts a language's own prompt. */
export function languageCommand(program: Program): Command {
  return {
    name: program.name,
    group: "Languages",
    usage: program.name,
    summary: `${program.summary} This starts its prompt, and bye comes back.`,
    example: `${program.name}\n${program.example}\nbye`,
    least: 0,
    most: 0,
    run: (session) => {
      session.loader.startPrompt(program, freeRam(session));
      return "guest";
    },
  };
}
