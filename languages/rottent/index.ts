import type { Program } from "../../firmware/system/program.ts";
import { HELP } from "./help.ts";
import { RottentProcess } from "./process.ts";

export const rottent: Program = {
  name: "rottent",
  title: "Rottent",
  summary: "A stack language in which every character is an instruction. Its author based it on Peter Grogono's Mouse.",
  extensions: [".rtn"],
  help: HELP,
  example: "#square@ %* ;\n#12#square$!",
  attach: (system, grant) => new RottentProcess(system, grant),
};
