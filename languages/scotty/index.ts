import { GuestProcess, type Program } from "../../firmware/guest.ts";
import { Scotty } from "./guest.ts";
import { HELP } from "./help.ts";

export const scotty: Program = {
  name: "scotty",
  title: "Scotty",
  summary: "Prefix arithmetic with variables and one-parameter functions. Its author made it in 2016 for a course.",
  extensions: [".scotty"],
  help: HELP,
  example: "fun double n = + n n\n( double 21 )",
  attach: (system, grant) => new GuestProcess(new Scotty(system, grant)),
};
