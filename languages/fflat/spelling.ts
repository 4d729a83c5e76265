// The pieces of a line, for the editor.
import { ProgramError, type Spelling } from "../../firmware/guest.ts";
import { parseNumber } from "./literals.ts";

const COMMENT = { open: "/*", close: "*/" };

function isNumber(word: string): boolean {
  try {
    // A large one is refused before it is worked out.
    return (
      parseNumber(word, () => {
        throw new ProgramError("large");
      }) !== undefined
    );
  } catch (error) {
    return error instanceof ProgramError;
  }
}

export const FFLAT_SPELLING: Spelling = {
  comments: { block: COMMENT },
  indent: 2,
  lastWord: /[^\s[]+$/,
  markNext(marking): void {
    const { word, marks } = marking;
    const { length } = word;
    if (word.startsWith(COMMENT.open))
      marking.takeThrough(COMMENT.open.length, { closer: COMMENT.close, role: "comment" });
    else if (isNumber(word)) marking.take(length, "number", { name: "numbers" });
    else if (word.startsWith("'")) marking.take(length, "string", { name: "strings" });
    else if (word === "[" || word === ":") marking.take(length, "keyword", { nesting: "opens" });
    else if (word === "]" || word === ";") marking.take(length, "keyword", { nesting: "closes" });
    else if (word.endsWith(":")) marking.take(length, "definition", { name: word.slice(0, -1), nesting: "opens" });
    else if (word.startsWith(".") && length > 1 && marks.length === 0) marking.take(length, "keyword");
    else marking.take(length, "word", { name: word.replace(/^\[(.+?)]?$/, "$1") });
  },
};
