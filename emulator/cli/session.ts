// `monotron`, `monotron run` and `monotron compile`: one machine, on a terminal or between pipes.
import { fstatSync } from "node:fs";
import type { Disk } from "../../firmware/board/board.ts";
import type { Diagnostic } from "../../firmware/board/errors.ts";
import { ExitCode } from "../../firmware/system/system.ts";
import { localTime } from "../machine/clock.ts";
import { Machine } from "../machine/machine.ts";
import { MAX_MINUTES, Recorder } from "../machine/recorder.ts";
import { loadCanvasKit } from "./canvas-kit.ts";
import { FolderDisk } from "./folder-disk.ts";
import { hostLibrary } from "./host-library.ts";
import { fitArgument, type Options, randomSeed } from "./options.ts";
import { print, report, STDERR, STDIN, STDOUT } from "./output.ts";
import { checkOutputs, writeResult } from "./outputs.ts";
import { PipedInput } from "./piped-input.ts";
import { ProgramFile } from "./program-file.ts";
import { beThrifty } from "./thrift.ts";

/** Small enough that output appears as it is printed. */
const SLICE_STEPS = 200_000;
/** A program that is no longer than this, in bytes and in slices, cannot make the process large. */
const SHORT = { bytes: 32_768, slices: 3 };

export async function openPrompt(options: Options): Promise<number> {
  await beThrifty();
  const disk = new FolderDisk(options.disk ?? ".");
  const machine = newMachine(options, disk, disk.root, isOnTerminal(options));
  return drive(machine, options, report, () => machine.boot(), disk.root);
}

export async function runFile(typed: string, args: string[], options: Options): Promise<number> {
  const file = new ProgramFile(typed, options.disk);
  const machine = newMachine(options, file.disk, file.root, isOnTerminal(options));
  if (file.bytes.length > SHORT.bytes || machine.board.settings.interactive) await beThrifty();
  const language = file.languageOn(machine, options.lang);
  const fitted = args.map(fitArgument);
  const complain = (diagnostic: Diagnostic): void => report(file.onHost(diagnostic));
  return drive(machine, options, complain, () => machine.bootInto(file.name, fitted, language));
}

export function compileFile(typed: string, options: Options): number {
  const file = new ProgramFile(typed, options.disk);
  const machine = newMachine({ tokens: "plain", ...options }, file.disk, file.root, false);
  machine.events.on("diagnostic", (diagnostic) => report(file.onHost(diagnostic)));
  const compiled = machine.compile(file.name, file.languageOn(machine, options.lang));
  if (compiled === undefined) return machine.exitCode || ExitCode.Error;
  print(compiled);
  return ExitCode.Success;
}

function newMachine(options: Options, disk: Disk, root: string, interactive: boolean): Machine {
  const { ram, seed, maxSteps, engine, tokens, dialect, lib } = options;
  return new Machine({
    ram,
    seed: seed ?? randomSeed(),
    calendar: seed === undefined ? localTime : undefined,
    maxSteps,
    engine,
    tokens,
    dialect,
    library: hostLibrary(root, lib),
    disk,
    interactive,
    canPowerOff: true,
  });
}

function isOnTerminal({ screen }: Options): boolean {
  // Asking the streams makes them, which takes time: a pipe or a file is ruled out first.
  const mayBe = !screen && [STDIN, STDOUT].every((descriptor) => fstatSync(descriptor).isCharacterDevice());
  return mayBe && process.env.TERM !== "dumb" && Boolean(process.stdin.isTTY && process.stdout.isTTY);
}

/** On a terminal, unsaved work is kept for the next start in `workFolder`. */
async function drive(
  machine: Machine,
  { screen, screenshot, wav }: Options,
  complain: (diagnostic: Diagnostic) => void,
  boot: () => void,
  workFolder?: string,
): Promise<number> {
  checkOutputs(screenshot, wav);
  const saveSound = wav === undefined ? undefined : record(machine, wav);
  if (machine.board.settings.interactive) {
    const { isatty } = await import("node:tty");
    const { runOnTerminal } = await import("./terminal/terminal.ts");
    if (!isatty(STDERR)) machine.events.on("diagnostic", complain);
    await runOnTerminal(machine, boot, workFolder);
  } else {
    machine.events.on("diagnostic", complain);
    if (!screen) machine.events.on("output", print);
    boot();
    await runPiped(machine);
  }
  if (screen) print(`${machine.screen.rows().join("\n")}\n`);
  if (screenshot !== undefined) await saveScreenshot(machine, screenshot);
  saveSound?.();
  return machine.exitCode;
}

async function runPiped(machine: Machine): Promise<void> {
  const input = new PipedInput(machine);
  let slices = 0;
  for (let stop = machine.run(SLICE_STEPS); stop !== "ended"; stop = machine.run(SLICE_STEPS)) {
    if (++slices === SHORT.slices) await beThrifty();
    if (stop === "key" || stop === "poll") await input.supply(stop === "poll");
  }
}

/** Starts recording, and gives a function that writes the file. */
function record(machine: Machine, file: string): () => void {
  const recorder = new Recorder(machine);
  return () => {
    writeResult(file, recorder.wav());
    if (recorder.isCutShort)
      report({ kind: "warning", message: `${file} holds only the first ${MAX_MINUTES} minutes` });
  };
}

async function saveScreenshot(machine: Machine, file: string): Promise<void> {
  const { renderPng } = await import("../display/screenshot.ts");
  writeResult(file, renderPng(await loadCanvasKit(), machine));
}
