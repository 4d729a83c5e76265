// The pieces of a line, for the editor.
import { characterOf, type Spelling } from "../../firmware/guest.ts";
import { closesBlock, isDigit, isLetterOrDigit, isLiteralPart, opensBlock, Sym } from "./symbols.ts";

export const ROTTENT_SPELLING: Spelling = {
  comments: { line: characterOf(Sym.Comment) },
  indent: 2,
  lastWord: /[a-z][a-z\d]*$/i,
  markNext(marking): void {
    const { line, at } = marking;
    const byte = line.charCodeAt(at);
    if (byte === Sym.Comment) marking.takeRest("comment");
    else if (byte === Sym.Quote) marking.takeThrough(1, { closer: line[at], role: "string" });
    else if (opensBlock(byte)) marking.take(1, "keyword", { nesting: "opens" });
    else if (closesBlock(byte)) marking.take(1, "keyword", { nesting: "closes" });
    else if (byte === Sym.Else) marking.take(1, "keyword", { nesting: "divides" });
    else if (byte === Sym.While) marking.take(1, "keyword");
    else if (byte === Sym.Number) marking.take(1, "number");
    else if (!isLiteralPart(byte)) marking.take(1, "word");
    else {
      let end = at;
      while (isLetterOrDigit(line.charCodeAt(end))) end++;
      const isDefined = [Sym.Macro, Sym.Variable].includes(line.charCodeAt(end));
      if (isDigit(byte)) marking.take(end - at, "number", { name: "digits" });
      else marking.take(end - at, isDefined ? "definition" : "word");
    }
  },
};
