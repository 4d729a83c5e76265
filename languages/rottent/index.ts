import { GuestProcess, type Program } from "../../firmware/guest.ts";
import { Rottent } from "./guest.ts";
import { HELP } from "./help.ts";

export const rottent: Program = {
  name: "rottent",
  title: "Rottent",
  summary: "A stack language in which every character is an instruction. Its author based it on Peter Grogono's Mouse.",
  extensions: [".rtn"],
  help: HELP,
  example: "#square@ %* ;\n#12#square$!",
  attach: (system, grant) => new GuestProcess(new Rottent(system, grant)),
};
