import type { Program } from "../../firmware/system/program.ts";
import { HELP } from "./help.ts";
import { ScottyProcess } from "./process.ts";

export const scotty: Program = {
  name: "scotty",
  title: "Scotty",
  summary: "Prefix arithmetic with variables and one-parameter functions. Its author made it in 2016 for a course.",
  extensions: [".scotty"],
  help: HELP,
  example: "fun double n = + n n\n( double 21 )",
  attach: (system, grant) => new ScottyProcess(system, grant),
};
