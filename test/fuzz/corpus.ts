// What mutations start from: the ROM disk, every example in the help, the programs in seeds/, and generated ones.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { Machine } from "../../emulator/machine/machine.ts";
import { helpEntries } from "../../firmware/shell/commands/help.ts";
import { ExitCode } from "../../firmware/system/system.ts";
import { ROM_FILES } from "../../roms/disk.generated.ts";
import { programs as forthPrograms } from "../languages/forth/support.ts";
import { programs as monotronianPrograms } from "../monotronian/generator.ts";
import { runFile } from "../support/harness.ts";

export interface Corpus {
  name: string;
  extension: string;
  programs: string[];
  /** Text for the prompt. */
  sessions: string[];
  /** Every token of the programs, in groups that can stand in for each other. */
  tokensByShape: Map<string, string[]>;
  tokens: string[];
  tokenise(text: string): string[];
}

const SEEDS = new URL("seeds/", import.meta.url);
const EXAMPLES_JOINED = 6;
const GENERATED = 100;
const GENERATORS: Record<string, fc.Arbitrary<string>> = { monotronian: monotronianPrograms(), forth: forthPrograms };
const TOKENS: Record<string, RegExp> = {
  monotronian: /"(?:\\.|[^"\n])*"|\w+(?:\.\d+)?|[:=!<>]=|\s+|./gs,
  rottent: /#\w*|\s+|./gs,
};

/** Swapping a token for one of its shape mostly keeps a program well formed, so that it gets past the parser. */
export function shapeOf(token: string, next = "") {
  if (/^#?-?\d/.test(token)) return "number";
  if (/^\s/.test(token)) return "space";
  if (/^(?:if|elif|else|then|end\w+|while|for|to|step|next|fn|fun|return|global|do|loop|begin)$/i.test(token)) {
    return "keyword";
  }
  if (/^[#"']?\w/.test(token)) return next === "(" ? "call" : token[0].replace(/\w/, "name");
  return /[()[\]:;,]/.test(token) ? "bracket" : "operator";
}

const { firmware } = new Machine();
const seeds = readdirSync(SEEDS)
  .sort()
  .map((name) => [name, readFileSync(new URL(name, SEEDS), "utf8")]);

function named(files: readonly (readonly string[])[], ending: string) {
  return files.filter(([name]) => name.endsWith(ending)).map(([, text]) => text);
}

/** One list in which each group has about the same share, however few its members. */
function evenly(...groups: string[][]) {
  const most = Math.max(...groups.map(({ length }) => length));
  return groups.flatMap((group) =>
    group.length === 0
      ? []
      : Array(Math.round(most / group.length))
          .fill(group)
          .flat(),
  );
}

export const CORPORA: Corpus[] = firmware.programs
  .filter(({ machineCode }) => !machineCode)
  .map((program, index) => {
    const { name, extensions } = program;
    const inRom = named(ROM_FILES, extensions[0]);
    const own = named(seeds, extensions[0]);
    const generated = name in GENERATORS ? fc.sample(GENERATORS[name], { seed: 1, numRuns: GENERATED }) : [];
    const examples = (index === 0 ? helpEntries(firmware.shell.commands) : program.help).map(({ example }) => example);
    // The examples are many and short, so they are joined into fewer programs.
    const join = (texts: string[]) =>
      texts.flatMap((_, at) =>
        at % EXAMPLES_JOINED === 0 ? `${texts.slice(at, at + EXAMPLES_JOINED).join("\n")}\n` : [],
      );
    const runs = (text: string) => runFile(`p${extensions[0]}`, text, { maxSteps: 100 }).exitCode !== ExitCode.Error;
    const programs = evenly(inRom, own, generated, join(examples.filter(runs)).filter(runs));
    const sessions = evenly(inRom, own, generated, join(examples), named(seeds, `${extensions[0]}.typed`));
    const tokenise = (text: string) => text.match(TOKENS[name] ?? /\S+|\s+/g) ?? [];
    const tokens = [...new Set(sessions)].flatMap(tokenise);
    const tokensByShape = new Map<string, string[]>();
    for (const [at, token] of tokens.entries()) {
      const shape = shapeOf(token, tokens[at + 1]);
      const alike = tokensByShape.get(shape) ?? [];
      if (!alike.includes(token)) tokensByShape.set(shape, [...alike, token]);
    }
    return { name, extension: extensions[0], programs, sessions, tokens, tokensByShape, tokenise };
  });

export const [MONOTRONIAN] = CORPORA;

export function corpusOf(language: string) {
  return CORPORA.find(({ name }) => name === language) as Corpus;
}
