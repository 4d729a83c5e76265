// A program ends itself.
import { ProgramError } from "../../board/errors.ts";
import { beginningOf } from "../values/printer.ts";
import { declare, MAX_BYTE } from "./builtin.ts";

const LONGEST_MESSAGE = 500;

export const ENDINGS = declare("Ending", [
  {
    usage: "fail(message)",
    summary: "Stops with an error of the program's own.",
    example: 'if 1 > 2 then fail("the sums are wrong")',
    body: (call) => {
      throw new ProgramError(beginningOf(call.space, call.cell(0), LONGEST_MESSAGE) || "the program failed");
    },
  },
  {
    usage: "exit([code])",
    summary: "Ends the program. The code, 0 to 255, is what monotron run exits with.",
    example: "exit()",
    body: (call) => {
      call.system.exitCode = call.count === 0 ? 0 : call.integerIn(0, "a code", 0, MAX_BYTE);
      return "exit";
    },
  },
]);
