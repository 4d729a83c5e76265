import { GuestProcess, type Program } from "../../firmware/guest.ts";
import { romHeaders } from "./dictionary.ts";
import { Forth } from "./guest.ts";
import { Vm } from "./vm.ts";
import { BUILTINS, HELP } from "./words/index.ts";

export const forth: Program = {
  name: "forth",
  title: "The dumb Forth",
  summary: "Alban's small Forth, which compiles words to 16-bit tokens. Its loops include both ends.",
  extensions: [".fth"],
  help: HELP,
  example: ": cube DUP DUP * * ;\n: cubes 5 1 DO I cube . LOOP ;\ncubes",
  rom: () => romHeaders(BUILTINS),
  attach: (system, grant) => new GuestProcess(new Forth(new Vm(system, grant, BUILTINS))),
};
