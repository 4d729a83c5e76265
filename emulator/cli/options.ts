// The options that several commands share, and the reading of their values.
import { InvalidArgumentError, Option } from "commander";
import { type Engine, TOKEN_STYLES, type TokenStyle } from "../../firmware/board/board.ts";
import { DIALECTS, type Dialect } from "../../firmware/board/library.ts";
import { fitText } from "../../firmware/text/decoder.ts";
import { parseRamSize } from "../machine/ram-size.ts";
import { report } from "./output.ts";

export interface Options {
  ram?: number;
  seed?: number;
  maxSteps?: number;
  disk?: string;
  engine?: Engine;
  tokens?: TokenStyle;
  dialect?: Dialect;
  lib?: string[];
  lang?: string;
  screen?: boolean;
  screenshot?: string;
  wav?: string;
}

const MAX_SEED = 2 ** 32 - 1;
const MIN_SEED = -(2 ** 31);

export function ramSize(text: string): number {
  const size = parseRamSize(text);
  if (size === undefined) throw new InvalidArgumentError("Give a size from 1 byte to 16M, such as 512, 2K or 1M.");
  return size;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text.replaceAll("_", ""));
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function fitArgument(argument: string, index: number): string {
  const { text, warnings } = fitText(argument);
  for (const { message } of warnings) report({ kind: "warning", message: `${message}, in argument ${index + 1}` });
  return text;
}

export function randomSeed(): number {
  return Math.floor(Math.random() * (MAX_SEED + 1));
}

export const OPTIONS = {
  ram: () => new Option("--ram <size>", "program RAM, such as 512, 2K or 1M (default: 24K)").argParser(ramSize),
  seed: (fallback = "a new one each time") =>
    new Option("--seed <n>", `seed for random numbers (default: ${fallback})`).argParser(
      wholeNumber(MIN_SEED, MAX_SEED),
    ),
  maxSteps: (fallback = "no limit") =>
    new Option("--max-steps <n>", `stop after this many loop turns and calls (default: ${fallback})`).argParser(
      wholeNumber(0, Number.MAX_SAFE_INTEGER),
    ),
  disk: () => new Option("--disk <dir>", "the folder that is the disk (default: the current one)"),
  engine: () => new Option("--engine <name>", "how Monotronian runs").choices(["auto", "interpreter"]),
  tokens: (fallback: TokenStyle = "short") =>
    new Option("--tokens <style>", `how Monotronian is stored (default: ${fallback})`).choices(TOKEN_STYLES),
  dialect: () => new Option("--dialect <name>", "which f-flat-minor (default: the program shows it)").choices(DIALECTS),
  lib: () =>
    new Option("--lib <dir>", "where f-flat-minor's .import <name> looks; may be repeated").argParser(
      (folder, earlier: string[] = []) => [...earlier, folder],
    ),
  lang: () => new Option("--lang <name>", "the language, whatever the file's extension"),
  screen: () => new Option("--screen", "print the final 36 rows in place of the output"),
  screenshot: () => new Option("--screenshot <file.png>", "save the final screen as a picture"),
  wav: () => new Option("--wav <file.wav>", "save what the synth plays"),
};
