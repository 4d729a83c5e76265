// The pieces of a line, for the editor.
import { type Mark, ProgramError, type Spelling } from "../../firmware/guest.ts";
import { parseNumber } from "./numbers.ts";
import { BUILTINS } from "./words/index.ts";

const BY_NAME = new Map(BUILTINS.flatMap((builtin) => (builtin ? [[builtin.name.toUpperCase(), builtin]] : [])));
const NESTING = new Map(
  Object.entries({
    opens: ": IF BEGIN DO DOWNDO",
    divides: "ELSE WHILE",
    closes: "; ENDIF THEN UNTIL AGAIN REPEAT LOOP +LOOP -LOOP",
  }).flatMap(([nesting, words]) => words.split(" ").map((word) => [word, nesting as Mark["nesting"]])),
);
const DEFINING = [":", "VARIABLE", "CONSTANT", "CREATE"];

function isNumber(word: string): boolean {
  try {
    return parseNumber(word) !== undefined;
  } catch (error) {
    // One that is too large.
    return error instanceof ProgramError;
  }
}

export const FORTH_SPELLING: Spelling = {
  comments: { line: "\\" },
  indent: 2,
  lastWord: /\S+$/,
  markNext(marking): void {
    const { word, line, at, marks } = marking;
    const name = word.toUpperCase();
    const before = marks.at(-1);
    if (before?.role === "keyword" && DEFINING.includes(before.name.toUpperCase()))
      marking.take(word.length, "definition");
    else if (word === "\\") marking.takeRest("comment");
    else if (word === "(") marking.takeThrough(1, { closer: ")", role: "comment" });
    else if (name === '."' || name === 'S"')
      marking.take((line.indexOf('"', at + word.length) + 1 || line.length) - at, "string", { name });
    else if (NESTING.has(name) || DEFINING.includes(name) || BY_NAME.get(name)?.use === "definition") {
      marking.take(word.length, "keyword", { nesting: NESTING.get(name) });
    } else marking.take(word.length, !BY_NAME.has(name) && isNumber(word) ? "number" : "word");
  },
};
