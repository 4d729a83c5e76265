// What to say of a name that means nothing: what it is called here, or the nearest name that exists.

import { ProgramError } from "../../board/errors.ts";
import { didYouMean } from "../../text/nearest.ts";
import { CONSTANTS } from "../builtins/maths.ts";
import { BUILTINS } from "../builtins/table.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Operation } from "../plan/operation.ts";
import { Op } from "../plan/ops.ts";
import { offsetOf } from "../plan/pc.ts";

/** Names from BASIC and Python, in lower case. */
const ELSEWHERE = new Map(
  Object.entries({
    "none null": "no value is nil",
    "str format": "string(v) makes text; see also pad and fixed",
    range: "count with for i := 0 to n - 1, which includes both ends, and may take a step",
    "enumerate zip": "count with for i := 0 to len(a) - 1, and read a[i]",
    "map filter any all count": "loop with for v in a, and keep what you need",
    "ord asc": "type int(text[0]) for a character's code",
    val: "type int(text) or float(text)",
    fix: "type int(x)",
    cint: "type round(x)",
    divmod: "type a / b and a % b",
    ubound: "type len(a) - 1",
    "isdigit isnumeric": "int(text) gives nil if the text is not a number",
    "capitalize title": "type upper(s[..1]) + s[1..]",
    "tab rjust ljust": "pad(v, width) fills a column, from the left if the width is negative",
    "space spc": 'type " " * n',
    clear: "assign [] or {} to start afresh, or call cls() for the screen",
    shuffle: "build a new array from remove(a, random(len(a)) - 1), an item at a time",
    "randomize seed": "random needs no seeding, so leave this line out",
    "do repeat loop": "repeat with while true ... endwhile, and leave by if ... then break",
    "pset preset": "plot(x, y) sets a pixel, once bitmap(288) has switched graphics on",
    "beep sound": "play(0, 440, 1, 200) starts a note, wait(30) holds it, and play(0, 0, 0, 0) ends it",
    "sys os": "there are no modules; exit() ends the program, and fn main(args) gets its arguments",
    __name__: "main is called by itself, so leave out this if and its call",
    chr: "type char(code)",
    bool: "type boolean(v)",
    "rnd randint randrange": "random(n) gives 1 to n, and maths_random() a float below 1",
    choice: "type a[random(len(a)) - 1]",
    "sleep pause delay time timer": "wait(frames) waits, at 60 frames a second, and ticks() counts them",
    left: "type s[..n], or string_left(s, n)",
    right: "type string_right(s, n)",
    "mid substr substring": "take a slice, as in s[2..5], or use string_mid(s, start, n); both count from 0",
    "instr index indexof": "type find(where, what)",
    "strip lstrip rstrip": "type trim(s)",
    "ucase lcase": "type upper(s) or lower(s)",
    "startswith endswith": 'compare a slice, as in s[..2] == "ab"',
    sorted: "sort(a) sorts in place; copy(a) first to keep the old order",
    reversed: "reverse(a) reverses in place",
    "push add": "type append(a, v)",
    extend: "type a += b",
    "items values": "loop with for k in d, and read d[k]",
    isinstance: "type_of(v) gives its type's name",
    sqr: "type sqrt(x)",
    atn: "type atan(x)",
    sgn: "type min(max(n, -1), 1)",
    locate: "type cursor_move(row, column)",
    "inkey getch": "key() gives a key's code or nil, and wait_key() waits for one",
    "math maths": "its functions need no prefix: type sqrt(x), and pi",
    open: "type read_file(name) or write_file(name, text)",
    "quit stop": "exit() ends the program",
    end: "a block ends with endif, endwhile, next or endfn, and exit() ends the program",
    elseif: "type elif for a branch",
    pass: "a block may be empty",
    self: "a method is a function whose first parameter is the value",
  }).flatMap(([names, advice]) => names.split(" ").map((name): [string, string] => [name, advice])),
);

/** Without brackets, these are the user's own variables, and not yet assigned. */
const LIKELY_VARIABLES: ReadonlySet<string> = new Set(
  "all count index items left map mid right seed space tab title val values".split(" "),
);

/** Commands that a program may take for a function of another language. */
const NOT_THE_COMMAND = new Map(
  Object.entries({
    insert: "array_insert(a, i, v) adds an item",
    type: "type_of(v) gives a value's type",
    list: "[] makes an array, and keys(d) one of a dict's keys",
    delete: "remove(a, i) takes an item out",
  }),
);

/** For a read or a call. `commands` names the shell's. */
export function unknownName(
  { code, globals, start }: Workspace,
  operation: Operation,
  commands: readonly string[],
): ProgramError {
  const { name } = operation.name;
  const lowerCase = name.toLowerCase();
  if (commands.includes(lowerCase)) {
    const other = NOT_THE_COMMAND.get(lowerCase);
    return new ProgramError(`${name} is a command, and works only alone at the prompt${other ? `; ${other}` : ""}`);
  }
  const isCall = operation.kind === Op.Call;
  const problem = isCall ? `there is no function named ${name}` : `${name} is not defined`;
  const variables = [...operation.routine.locals, ...globals.list().map((global) => global.name)];
  const own = [...(isCall ? [] : variables), ...code.functions.keys()];
  const advice = isCall || !LIKELY_VARIABLES.has(lowerCase) ? ELSEWHERE.get(lowerCase) : undefined;
  const builtIn = [...BUILTINS, ...(isCall ? [] : CONSTANTS)].map((builtin) => builtin.name);
  const isAtPrompt = offsetOf(operation.pc) < start;
  const others = [...own, ...builtIn, ...(isAtPrompt ? commands : [])];
  return new ProgramError(problem + (advice ? `: ${advice}` : didYouMean(name, others)));
}
