// The pieces of a line, for the editor.
import { type Spelling, toBytes } from "../../firmware/guest.ts";
import { parseNumber } from "./numbers.ts";
import { isName, MAX_WORD, wordAt } from "./words.ts";

export const SCOTTY_SPELLING: Spelling = {
  comments: {},
  indent: 2,
  lastWord: /[A-Za-z][A-Za-z\d]*$/,
  markNext(marking): void {
    const { line, at, marks } = marking;
    const { text } = wordAt(toBytes(line.slice(at, at + MAX_WORD)), 0);
    const isAssigned = marks.length === 0 && /^\s+=/.test(line.slice(at + text.length));
    if (parseNumber(text) !== undefined) marking.take(text.length, "number", { name: "numbers" });
    else if (!isName(text)) marking.take(text.length || 1, "symbol");
    else if (isAssigned || marks.at(-1)?.role === "keyword") marking.take(text.length, "definition");
    else marking.take(text.length, text === "fun" && marks.length === 0 ? "keyword" : "word");
  },
};
