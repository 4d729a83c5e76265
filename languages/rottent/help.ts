import type { HelpEntry } from "../../firmware/guest.ts";

type Row = [name: string, usage: string, summary: string, example: string];

const GROUPS: Record<string, Row[]> = {
  Numbers: [
    ["#", "# ( -- 0 )", "Starts a number or a name.", "#42!"],
    ["digits", "0-9 ( x -- 10x+digit )", "Adds a digit to the top number. Spaces do not end it.", "#1 000!"],
    ["letters", "a-z ( x -- 32x+place )", "Adds a letter, in either case. A name is just a number.", "#ab!"],
    ["%", "% ( x -- x x )", "Copies the top number.", "#9%*!"],
  ],
  Arithmetic: [
    ["+", "+ ( x y -- x+y )", "Adds. Numbers are 32 bits, and wrap.", "#2#3+!"],
    ["-", "- ( x y -- x-y )", "Subtracts. Take from # to get a negative number.", "##8-!"],
    ["*", "* ( x y -- x*y )", "Multiplies.", "#6#7*!"],
    ["/", "/ ( x y -- x/y )", "Divides, dropping the fraction.", "#22#7/!"],
    [">", "> ( x -- flag )", "Gives 1 if x is above zero, else 0.", "#5#3->!"],
    ["<", "< ( x -- flag )", "Gives 1 if x is below zero, else 0.", "#3#5-<!"],
  ],
  Storage: [
    ["_", "_ ( x name -- )", "Makes a new variable holding x. Inside a macro it is local.", "#7#days_ #days=.!"],
    ["=", "= ( name -- address )", "Finds a variable, making it with 0 if there is none.", "#3#lives=: #lives=.!"],
    [".", ". ( address -- x )", "Reads a cell.", "#12#eggs_ #eggs=.!"],
    [":", ": ( x address -- )", "Writes a cell. Store into cell 0 to drop a number.", "#5#6#0:!"],
    [",", ", ( x -- )", "Adds a cell to the newest definition, to make an array.", "#2#row_ #4,#8, #row=#2+.!"],
  ],
  Macros: [
    ["@", "@ ( name -- )", "Defines a macro, whose body runs up to its ;", "#twice@ %+ ; #21#twice$!"],
    [";", "; ( -- )", "Ends a macro, and forgets all that it defined.", "#swap@ #b_#a_ #b=.#a=. ; #1#2#swap$!!"],
    ["$", "$ ( name -- )", "Runs a macro.", '#ping@ "pong" ; #ping$'],
  ],
  Control: [
    ["[", "[ ( flag -- )", "Runs what follows, up to | or ], unless the flag is 0.", '#1["yes"]'],
    ["|", "| ( -- )", "Starts the part of a branch that runs when the flag is 0.", '#0["yes"|"no"]'],
    ["]", "] ( -- )", "Ends a branch.", '#0["skipped"]"after"'],
    ["(", "( ( -- )", "Starts a loop.", '#3( %^ "*" #1- )#0:'],
    ["^", "^ ( flag -- )", "Leaves the loop if the flag is 0. It cannot be inside a branch.", "#5( %! #1- %^ )#0:"],
    [")", ") ( -- )", "Goes back to the start of the loop.", '#1( %!" " %+ %#99-<^ )#0:'],
    ["'", "' comment", "The rest of the line is ignored, and takes no RAM.", "#1! ' prints 1"],
  ],
  "Input and output": [
    ['"', '"text"', "Prints the text, which may run over several lines.", '"Good morning"'],
    ["!", "! ( x -- )", "Prints a number.", "#2024!"],
    ["}", "} ( x -- )", "Prints a character. 10 is a new line.", "#79}#75}#10}"],
    ["?", "? ( -- x )", "Reads a whole number, after any white space.", '#double@ "Number: " ?%+! ;'],
    ["{", "{ ( -- x )", "Reads a character, or gives 0 at the end of the input.", '#code@ "Letter: " {! ;'],
  ],
};

export const HELP: readonly HelpEntry[] = Object.entries(GROUPS).flatMap(([group, rows]) =>
  rows.map(([name, usage, summary, example]) => ({ name, group, usage, summary, example })),
);
