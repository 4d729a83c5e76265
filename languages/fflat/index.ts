import { GuestProcess, type Program } from "../../firmware/guest.ts";
import { compile, Fflat } from "./guest.ts";
import { HELP } from "./help.ts";

export const fflat: Program = {
  name: "fflat",
  title: "f-flat-minor",
  summary: "Hypercubed's tiny stack language, whose one type is the big integer.",
  extensions: [".ff", ".ffp", ".ffb"],
  compiledExtension: ".ffb",
  readsUnicode: true,
  help: HELP,
  example: "sq: dup * ;\n2 100 ^ sq .",
  attach: (system, grant) => new GuestProcess(new Fflat(system, grant)),
  compile: (system, grant, _file, maxSteps) => compile(system, grant, maxSteps),
};
