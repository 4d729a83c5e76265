// Help for the reserved words and the operators.
import type { HelpEntry } from "../system/program.ts";

/** One explanation for each of the words in `names`. */
function explain(names: string, usage: string, summary: string, example: string): HelpEntry[] {
  return names.split(" ").map((name) => ({ name, group: "Keywords and operators", usage, summary, example }));
}

export const KEYWORD_HELP: readonly HelpEntry[] = [
  explain(
    "fn endfn",
    "fn name(parameters) ... endfn",
    "Defines a function. Defining it again replaces it. Its bare name is a value that can be passed and called.",
    "fn double(n)\n    return n * 2\nendfn\ndouble(21)",
  ),
  explain(
    "return",
    "return [value]",
    "Leaves a function, with a value or with nil.",
    'fn sign(n)\n    if n < 0 then return "minus"\n    return "plus"\nendfn\nsign(-4)',
  ),
  explain(
    "global",
    "global a, b",
    "In a function, makes assignments to these names change the globals. Other assignments make locals.",
    "score := 0\nfn win()\n    global score\n    score := score + 10\nendfn\nwin()",
  ),
  explain(
    "if elif else endif",
    "if test ... elif test ... else ... endif",
    "Runs the first branch whose test is true. Nil, false, zero and anything empty are false.",
    'n := 7\nif n < 5\n    println("low")\nelif n < 9\n    println("fair")\nelse\n    println("high")\nendif',
  ),
  explain(
    "then",
    "if test then statement",
    "An if on one line, for an assignment, a call, return, break or continue. It needs no endif.",
    'if 2 > 1 then println("Yes")',
  ),
  explain(
    "while endwhile",
    "while test ... endwhile",
    "Repeats for as long as the test is true.",
    "n := 1\nwhile n < 100\n    n := n * 3\nendwhile\nn",
  ),
  explain(
    "for to step next",
    "for i := a to b [step c] ... next",
    "Counts through the integers from a to b, both included.",
    "for i := 10 to 0 step -5\n    println(i)\nnext",
  ),
  explain("break", "break", "Leaves the innermost loop.", "while true\n    if random(6) == 6 then break\nendwhile"),
  explain(
    "continue",
    "continue",
    "Goes on to the innermost loop's next turn.",
    "for i := 1 to 5\n    if i == 3 then continue\n    println(i)\nnext",
  ),
  explain(
    "and or not",
    "a and b, a or b, not a",
    "Logic, on booleans only. The right side is skipped when the left settles it.",
    "1 < 2 and not 2 < 1",
  ),
  explain("true false", "true, false", "The booleans, which comparisons give.", "done := false"),
  explain("nil", "nil", "No value. Anything can be compared with it by == and !=.", 'int("ten") == nil'),
  explain(
    ":=",
    "name := value, a[i] := value",
    "Assigns to a variable or an item. = does too.",
    "a := [1, 2]\na[0] := 5",
  ),
  explain(
    "+ - * / %",
    "a + b, a - b, a * b, a / b, a % b",
    "Arithmetic on two integers or two floats. Integers truncate and wrap at 32 bits. + also joins text.",
    '7 / 2\n7.0 / 2.0\n"mono" + "tron"',
  ),
  explain("& |", "a & b, a | b", "The bits that both integers have, and that either has.", "0xF0 | 6 & 3"),
  explain(
    "== != < <= > >=",
    "a == b, a != b, a < b, a <= b, a > b, a >= b",
    "Compares two values of one type. Arrays and dicts equal only themselves.",
    '"apple" < "pear"',
  ),
  explain("#", "# comment", "The rest of the line is a comment. Listings keep it.", "x := 1 # the start"),
].flat();
