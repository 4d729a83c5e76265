import { GuestProcess, type Program } from "../../firmware/guest.ts";
import { Scotty } from "./guest.ts";
import { HELP } from "./help.ts";

/** A program is definitions and then one expression: the last that was typed or loaded, or else 0. */
function asFile(definitions: string, last: string): string {
  const lines = (definitions + last).split("\n").filter((line) => line.trim() !== "");
  const isDefinition = (line: string): boolean => line.includes("=");
  const ending = lines.slice(-1).find((line) => !isDefinition(line)) ?? "0";
  return `${[...lines.filter(isDefinition), ending].join("\n")}\n`;
}

export const scotty: Program = {
  name: "scotty",
  title: "Scotty",
  summary: "Prefix arithmetic with variables and one-parameter functions. Its author made it in 2016 for a course.",
  extensions: [".scotty"],
  help: HELP,
  example: "fun double n = + n n\n( double 21 )",
  asFile,
  attach: (system, grant) => new GuestProcess(new Scotty(system, grant)),
};
