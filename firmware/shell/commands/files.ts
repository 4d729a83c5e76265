// The disk, and running programs.

import { ProgramError } from "../../board/errors.ts";
import { COLUMNS } from "../../board/memory-map.ts";
import { tint } from "../../console/pager.ts";
import { Colour } from "../../devices/screen.ts";
import { assembleAloud, MONOTRONIAN_EXTENSION } from "../../monotronian/program.ts";
import { assemble } from "../../monotronian/syntax/assembler.ts";
import type { FunctionSpan } from "../../monotronian/syntax/outline.ts";
import { piecesOf } from "../../monotronian/values/printer.ts";
import { existingFile, spellingsOf } from "../../system/file-names.ts";
import { fileToKeep, keep, ownFile } from "../../system/keeper.ts";
import type { Program } from "../../system/program.ts";
import { say } from "../../system/prompt.ts";
import { beginSave, nameToSave } from "../../system/saver.ts";
import { printable } from "../../text/cp850.ts";
import { straighten } from "../../text/decoder.ts";
import { plural, shorten, withCommas } from "../../text/wording.ts";
import { looseVariables } from "../loose-variables.ts";
import { revise } from "../revisions.ts";
import type { Command, Sequel } from "./command.ts";
import { warnOfLoosePaste } from "./keep.ts";
import { SAMPLE_FUNCTION } from "./listing.ts";
import type { Session } from "./session.ts";

const GROUP = "Commands";
const SIZE_WIDTH = 10;
const MAX_ARGUMENT = 65_535;

function typedName(session: Session): string {
  const name = session.text(0, 'a file\'s name, in "quotes"');
  if (name.trim() === "") throw new ProgramError("a file needs a name");
  return name;
}

/** Text may have an application's extension, so such a name counts only if an application has it. */
function isGuestFile({ loader, system }: Session, name: string): boolean {
  const program = loader.languageFor(name);
  if (program?.machineCode) return program.machineCode.isMeant(system.board.disk.read(name) ?? new Uint8Array());
  return program?.extensions.includes(MONOTRONIAN_EXTENSION) === false;
}

function anyLanguagesFile(session: Session, asTypedFirst: boolean): string {
  const name = typedName(session);
  const extensions = session.loader.programs.flatMap((program) => program.extensions);
  return existingFile(session.system.board.disk, [...(asTypedFirst ? [name] : []), ...spellingsOf(name, extensions)]);
}

function save(session: Session): Sequel {
  const { system, work } = session;
  const name = nameToSave(system, typedName(session), MONOTRONIAN_EXTENSION);
  if (isGuestFile(session, name))
    throw new ProgramError(`${name} is a name for another language: leave out the extension`);
  if (work.text === "" && system.board.disk.read(name)?.length) {
    throw new ProgramError(`there is no program to save, so ${name} was left as it is`);
  }
  beginSave(system, name);
  return "save";
}

export function afterSave(session: Session): void {
  const { space, system, work } = session;
  work.markSaved();
  warnOfLoosePaste(session);
  const loose = system.board.settings.interactive ? looseVariables(space) : [];
  if (loose.length === 0) return;
  const names = shorten(loose.join(", "), COLUMNS * 2);
  const them = loose.length === 1 ? "it" : "them";
  say(system, `Not in the file: ${names}, set at the prompt. Set ${them} in the program too.`, Colour.Yellow);
}

function load(session: Session): Sequel | undefined {
  const { space, system, work } = session;
  const refuseGuest = (name: string): string => {
    if (isGuestFile(session, name)) throw new ProgramError(`only Monotronian can be loaded: try run("${name}")`);
    return name;
  };
  const spellings = spellingsOf(refuseGuest(typedName(session)), [MONOTRONIAN_EXTENSION]);
  const name = existingFile(system.board.disk, spellings);
  const { code } = space;
  const source = system.sources.open(name);
  const assembly = assembleAloud(system, source, { shortForms: code.shortForms, room: space.end - space.start });
  const wasSaved = !work.isUnsaved;
  let defined: FunctionSpan[] = [];
  const lost = revise(space, "load", () => {
    defined = [...code.load(assembly).values()];
    system.note({ hostLine: source.hostLine });
  });
  ownFile(system, name);
  if (wasSaved || defined.length === code.functions.size) work.markSaved();
  const names = defined.filter(({ fields }) => !fields).map((span) => span.name);
  const main = names.includes("main") ? "main" : names.at(0);
  for (const loaded of defined) session.warnIfHidingCommand(loaded.name);
  session.makeCurrent(main);
  session.say(`Loaded ${name}: ${plural(names.length, "function")}. The program takes ${plural(code.size, "byte")}.`);
  if (lost) session.say(`It replaced ${lost}: undo brings yours back.`);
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

/** `save` writes a name with any extension, so a file with no language's may yet be Monotronian. */
function languageByText({ loader, system }: Session, name: string): string | undefined {
  const program = loader.languageFor(name);
  if (program && !program.machineCode) return undefined;
  try {
    const source = system.sources.get(name);
    assemble(source);
    return /^fn |\(/m.test(source.text) ? loader.programs[0].name : undefined;
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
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
  const name = anyLanguagesFile(session, false);
  loader.startFile(loader.open(name, languageByText(session, name)), session.freeRam(), args);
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
  const lines = straighten(session.system.sources.get(anyLanguagesFile(session, true)).text).split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.split("\t").map(printable).join("\t"));
}

function erase(session: Session): void {
  const { system } = session;
  const typed = typedName(session);
  // Guessing at another language's file could remove the wrong one.
  const spellings = spellingsOf(typed, [MONOTRONIAN_EXTENSION]);
  const name = system.board.disk.read(typed) ? typed : existingFile(system.board.disk, spellings);
  const old = fileToKeep(system, name, "erase");
  system.board.disk.remove(name);
  if (old) keep(system, old, `Erased ${name}`);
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
    run: (session) => void session.system.sources.open(anyLanguagesFile(session, true)),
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
      session.loader.startPrompt(program, session.freeRam());
      return "guest";
    },
  };
}
