// Printing, the keyboard and the text screen.
import { ProgramError } from "../../board/errors.ts";
import type { Pause } from "../../board/fuel.ts";
import { COLUMNS, ROWS } from "../../board/memory-map.ts";
import { END_OF_INPUT } from "../../console/input.ts";
import { attributeOf, Colour } from "../../devices/screen.ts";
import { Tag } from "../../memory/cells.ts";
import { toText } from "../../text/cp850.ts";
import { piecesOf } from "../values/printer.ts";
import { declare } from "./builtin.ts";
import type { Call } from "./call.ts";

function* printed(call: Call, ending: string): Generator<string> {
  const { space, count } = call;
  let next = 0;
  if (count > 1 && call.tag(0) === Tag.String && call.startsWithLiteral) {
    for (const part of space.strings.text(call.payload(next++)).split(/(\$\$?)/)) {
      if (part === "$" && next < count) yield* piecesOf(space, call.cell(next++));
      else yield part === "$$" ? "$" : part;
    }
  }
  while (next < count) yield* piecesOf(space, call.cell(next++));
  yield ending;
}

function input(call: Call): Pause | undefined {
  const { input } = call.system;
  if (!input.awaitingLine && call.output.print(() => printed(call, ""))) return "busy";
  const line = input.readLine();
  if (typeof line === "string") return line;
  if (line === END_OF_INPUT) throw new ProgramError("end of input");
  call.giveText(toText(line));
  return undefined;
}

function key(call: Call): Pause | undefined {
  const code = call.system.input.pollKey();
  if (code === "poll") return code;
  if (code !== undefined) call.giveInteger(code);
  return undefined;
}

function waitForKey(call: Call): Pause | undefined {
  const code = call.system.input.readKey();
  if (code === "key") return code;
  if (code === END_OF_INPUT) throw new ProgramError("end of input");
  call.giveInteger(code);
  return undefined;
}

function colourIn(call: Call, index: number): Colour {
  return call.integerIn(index, "a colour", Colour.Black, Colour.White);
}

export const TEXT_IO = declare("Screen and keyboard", [
  {
    usage: "print(values...)",
    summary: "Prints values with nothing between. Each $ in a leading string literal takes the next value; $$ is a $.",
    example: 'print("$ of $\\n", 3, 10)',
    body: (call) => call.output.print(() => printed(call, "")),
  },
  {
    usage: "println(values...)",
    summary: "As print, then a new line. In a string, \\e and a letter of KBGCRMYW sets the colour.",
    example: 'println("\\eYSix sevens:\\eW ", 6 * 7)',
    body: (call) => call.output.print(() => printed(call, "\n")),
  },
  {
    usage: "input([prompt])",
    summary: "Waits for a line, and gives it as a string.",
    example: 'name := input("Name? ")\nAda',
    body: input,
  },
  {
    usage: "key()",
    summary: "The next key's code, or nil, without waiting. Up, down, left and right are 17 to 20.",
    example: "key() == nil",
    body: key,
  },
  {
    usage: "wait_key()",
    summary: "Waits for a key, and gives its code.",
    example: "code := wait_key()",
    body: waitForKey,
  },
  {
    usage: "cls()",
    summary: "Clears the screen.",
    example: "cls()",
    body: (call) => call.system.console.clear(),
  },
  {
    usage: "colour(foreground, background)",
    summary: "Sets the text colours, 0 to 7: black, blue, green, cyan, red, magenta, yellow, white.",
    example: "colour(6, 1)",
    body: (call) => {
      call.system.console.attribute = attributeOf(colourIn(call, 0), colourIn(call, 1));
    },
  },
  {
    usage: "cursor_move(row, column)",
    summary: "Moves the cursor. Rows are 0 to 35, and columns 0 to 47.",
    example: "cursor_move(10, 20)",
    body: (call) =>
      call.system.console.moveTo(
        call.integerIn(0, "a row", 0, ROWS - 1),
        call.integerIn(1, "a column", 0, COLUMNS - 1),
      ),
  },
  {
    usage: "cursor_enable(shown)",
    summary: "Shows or hides the cursor.",
    example: "cursor_enable(false)",
    body: (call) => call.system.console.showCursor(call.isTrue(0)),
  },
]);
