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
  explain(
    "in",
    "for v in collection ... next",
    "Goes through an array's items, a string's chars or a dict's keys, in order. Items added meanwhile are reached too.",
    'for word in ["one", "two"]\n    println(word)\nnext',
  ),
  explain(
    "struct",
    "struct Name(fields)",
    "Defines a structure: its name is a function that makes a value with those fields. Values are shared, as arrays are.",
    "struct Ball(x, y)\nb := Ball(10, 20)\nb.x += 1\nb",
  ),
  explain(
    ".",
    "v.field, v.f(a)",
    "A structure's field; or, before brackets, a call of any function or built-in with v first: f(v, a).",
    '"a b".upper().split()',
  ),
  explain(
    "..",
    "a[from..to], a[from..], a[..to]",
    "A slice: a new array or string, from one index up to but not including another.",
    '"monotron"[4..]\n[1, 2, 3, 4][1..3]',
  ),
  explain("{}", "{key: value, ...}", "A new dict.", 'ages := {"al": 9, "bo": 7}\nages["bo"]'),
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
    "name := value, a[i] := value, v.field := value",
    "Assigns to a variable, an item or a field. = does too.",
    "a := [1, 2]\na[0] := 5",
  ),
  explain(
    "+ - * / %",
    "a + b, a - b, a * b, a / b, a % b",
    "Arithmetic on two integers or two floats. Integers truncate and wrap at 32 bits. " +
      "+ also joins text, arrays or dicts, and * repeats text or an array.",
    '7 / 2\n7.0 / 2.0\n"mono" + "tron"\n[0] * 3',
  ),
  explain(
    "+= -= *= /= %=",
    "place += value",
    "Changes a variable, an item or a field by that operator. In a function, a global must be named by global.",
    "a := [1, 2]\na[0] += 10\na += [3]\na",
  ),
  explain("& |", "a & b, a | b", "The bits that both integers have, and that either has.", "0xF0 | 6 & 3"),
  explain(
    "== != < <= > >=",
    "a == b, a != b, a < b, a <= b, a > b, a >= b",
    "Compares two values of one type. Arrays, dicts and structures equal only themselves.",
    '"apple" < "pear"',
  ),
  explain("#", "# comment", "The rest of the line is a comment. Listings keep it.", "x := 1 # the start"),
].flat();
