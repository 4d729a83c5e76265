// Habits from BASIC and Python that are refused, and what to type instead. This sees only lines that do not parse.
import { straighten } from "../../text/decoder.ts";
import { NAME_PATTERN as NAME } from "./lexer.ts";

type Replacer = (match: string, ...groups: string[]) => string;

/** Why, and a rewriting of the line. */
type Rewrite = readonly [why: string, pattern: RegExp, replacement: string | Replacer];

/** Longer lines are not worth retyping from a message, and could make the patterns slow. */
const LONGEST_LINE = 255;
/** Each string is set aside, and stands in the line as its number between these. */
const OPEN = "\ue000";
const CLOSE = "\ue001";
const TEXT = `${OPEN}\\d+${CLOSE}`;
const GROUP = String.raw`\((?:[^()]|\([^()]*\))*\)|\[[^\][]*\]`;
const OPERAND = String.raw`(?:${NAME}|\d+(?:\.\d+)?|${TEXT}|${GROUP})(?:${GROUP}|\.${NAME})*`;
/** Where a statement may start. */
const START = String.raw`(?<=^|\bthen\s+)`;
const COMMANDS = "print|println|colou?r|plot|poke|wait|play|line|circle|rect|cursor_move";

function pattern(source: string): RegExp {
  return new RegExp(source, "gi");
}

function binary(operator: string): RegExp {
  return pattern(String.raw`(?<![\w.])(${OPERAND})\s*(?:${operator})\s*(-?${OPERAND})`);
}

function printCall(_: string, name: string, rest: string): string {
  return `${name.toLowerCase()}(${rest.replace(/[;,]\s*$/, "").replace(/\s*;\s*/g, ", ")})`;
}

const REWRITES: readonly Rewrite[] = [
  ["lines have no numbers", /^\d+\s+(?=[A-Za-z?'])(?!(?:and|or|mod|in)\b)/gi, ""],
  ["a comment starts with #", /^(?:rem\b|\/\/|'(?!.'))\s*/gi, "# "],
  ["a name has no $ or % at its end", pattern(`(${NAME})(?:\\$|%(?=\\s*(?::?=|[),]|$)))`), "$1"],
  ["assignment needs no let", pattern(`${START}let\\s+(.*?)\\s*:?=\\s*`), "$1 := "],
  ["a variable needs no declaring", pattern(`^(?:var|local|const|int)\\s+(${NAME})\\s*:?=\\s*`), "$1 := "],
  [
    "a function starts with fn",
    pattern(`^(?:def|function|func|sub)\\s+(?:fn\\s*)?(${NAME})\\s*(\\(.*\\))?\\s*[:{]?$`),
    (_, name, list) => `fn ${name}${list ?? "()"}`,
  ],
  ["a function's name takes brackets", pattern(`^fn\\s+(${NAME})\\s*:?$`), "fn $1()"],
  ["a function ends with endfn", /^end\s+(?:function|sub|def)$/gi, "endfn"],
  ["a for ends with next", /^end\s+for$/gi, "next"],
  ["a loop needs no do", /^(?:do\s+)?((?:while|for)\b.*?)(?:\s+do)?$/gi, "$1"],
  ["a block needs no braces", /^((?:if|elif|else|while|for|fn)\b.*?)\s*\{$/gi, "$1"],
  ["an if on one line takes then", /^(if\b[^:]*):(?!=)\s*(?=\S)/gi, "$1 then "],
  [
    "an array is made by array_int",
    pattern(`^dim\\s+(${NAME})\\s*\\((.+)\\)$`),
    (_, name, last) => `${name} := array_int(${/^\d+$/.test(last) ? Number(last) + 1 : `${last} + 1`})`,
  ],
  [
    "input gives the line as its value",
    pattern(`${START}input\\s+(?:(${TEXT})\\s*[;,]\\s*)?(${NAME})$`),
    (_, prompt, name) => `${name} := input(${prompt ?? ""})`,
  ],
  ["a call takes brackets", pattern(`${START}(${COMMANDS})(?:\\s+|(?=${OPEN}))(?![\\s=:]|\\(.*\\)$)(.+)$`), printCall],
  ["print adds nothing at the end, and println a new line", /\bprint\((.*?),\s*end\s*=\s*(.*)\)$/gi, "print($1, $2)"],
  ["a power is pow, which gives a float", binary(String.raw`\*\*|\^`), "pow($1, $2)"],
  ["bits are moved by shift", binary("<<"), "shift($1, $2)"],
  ["bits are moved by shift", binary(">>"), "shift($1, -$2)"],
  ["/ on integers already truncates", /\/\/|\bdiv\b|\\/gi, "/"],
  ["the remainder is %", /\bmod\b/gi, "%"],
  ["logic is in words", /\s*&&\s*/g, " and "],
  ["logic is in words", /\s*\|\|\s*/g, " or "],
  ["logic is in words", /!(?!=)\s*/g, "not "],
  ["there is no ++ or --", /(\S)\s*([+-])\2;?$/g, "$1 $2= 1"],
  [
    "no value is nil, and is compared like any other",
    /\bis\s+(not\s+)?(?:None|nil)\b/g,
    (_, not) => `${not ? "!=" : "=="} nil`,
  ],
  [
    "contains looks for an item",
    pattern(String.raw`(?<![\w.]|^for\s+)(${OPERAND})\s+(not\s+)?in\s+(${OPERAND})`),
    (_, item, not, all) => `${not ? "not " : ""}contains(${all}, ${item})`,
  ],
  ["a slice takes two dots", /\[([^\][:{]*):([^\][:]*)\]/g, "[$1..$2]"],
  [
    "use == to compare",
    /^((?:if|elif|elseif|else\s+if|while)\b.*?)(\bthen\b.*)?$/gi,
    (_, test, rest) => test.replace(/(?<![-+*/%:=!<>])=(?!=)/g, "==") + (rest ?? ""),
  ],
  ["a line needs no ; at its end", /\s*;$/g, ""],
  ["an item is taken out by remove", pattern(String.raw`^del\s+(.+)\[(.+)\]$`), "remove($1, $2)"],
];

/** What has no one line to type in its place. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /(?:^|\bthen\s+)(?:goto\b|\d+$)/i,
    "there is no goto: repeat lines with while true ... endwhile, and leave by break",
  ],
  [/\bgosub\b/i, "there is no gosub: put the lines in fn name() ... endfn, and call name()"],
  [/^(?:import|from)\s+\w/i, "there is nothing to import: every built-in is always there, and help lists them"],
  [/^class\s+\w/i, "there are no classes: type struct Name(a, b), and v.f() calls any fn f(v)"],
  [/^(?:try|except|finally)\b/i, "there is no try: int and float give nil for bad text, and get for an absent key"],
  [/^raise\s/i, 'there is no raise: type fail("message")'],
  [/^(?:data|read)\s+\S/i, "there is no data or read: keep the values in an array, and loop with for v in values"],
  [/^(?:select|case|match)\s+\S/i, "choose with if, elif and else"],
  [
    /^(?:loop\s+)?until\s+\S/i,
    "there is no until: repeat with while true ... endwhile, and leave by if ... then break",
  ],
  [/^randomize\b/i, "random needs no seeding: leave this line out"],
  [/\blambda\b/, "there is no lambda: define a fn, and pass its name. sort(a, by) takes a field, a key or an index"],
  [pattern(`\\bf${OPEN}`), 'there are no f-strings: println("$ and $", a, b) fills in each $, and + joins text'],
  [/[[(].*\bfor\b.*\bin\b/, "there are no comprehensions: start with [], and append in a for loop"],
  [/\S\s+if\b.*\belse\b/, "if is not a value: assign in each branch of an if ... else ... endif"],
  [/^(?:(?!if\b|for\b|while\b)[^=(#])*,[^=(]*=/, "assign one variable a line; to swap two, keep one in a third"],
  [/^return\b[^([]*,/i, "a function returns one value: return [a, b]"],
  [pattern(String.raw`[(,]\s*${NAME}\s*=(?!=)`), "arguments have no names: give them in order"],
  [/^(?!(?:if|elif|else|while|for|fn|def)\b)[^[{]*:(?!=)\s*\S/i, "write one statement a line"],
];

/** Sets strings aside, so that no pattern looks into one. `restore` puts them back. */
function masked(line: string): { text: string; restore(text: string): string; hasSingleQuotes: boolean } {
  const strings: string[] = [];
  let hasSingleQuotes = false;
  const text = line.replace(/"(?:[^"\\]|\\.)*"|(?<=\S.*)'(?:[^'\\]|\\.)*'|\s+#.*/g, (string) => {
    if (string.trimStart().startsWith("#")) return "";
    const isMisquoted = string.startsWith("'") && !/^'(?:[^\\]|\\x..|\\.)'$/.test(string);
    hasSingleQuotes ||= isMisquoted;
    strings.push(isMisquoted ? `"${string.slice(1, -1).replaceAll('"', '\\"')}"` : string);
    return `${OPEN}${strings.length - 1}${CLOSE}`;
  });
  const restore = (changed: string): string =>
    changed.replace(pattern(TEXT), (mark) => strings[Number(mark.slice(1, -1))]);
  return { text, restore, hasSingleQuotes };
}

/** A message for a line that does not parse, if it shows such a habit. */
export function adviceFor(line: string, parses: (line: string) => boolean): string | undefined {
  if (line.length > LONGEST_LINE) return undefined;
  const { text: typed, restore, hasSingleQuotes } = masked(straighten(line).trim());
  const reasons = new Set(hasSingleQuotes ? ["a char holds one character, and a string takes double quotes"] : []);
  let text = typed;
  for (const [why, habit, replacement] of REWRITES) {
    if (reasons.size > 0 && parses(restore(text))) break;
    const rewritten =
      typeof replacement === "string" ? text.replace(habit, replacement) : text.replace(habit, replacement);
    if (rewritten !== text) reasons.add(why);
    text = rewritten;
  }
  if (reasons.size > 0 && parses(restore(text))) return `${[...reasons].join("; ")}: type ${restore(text)}`;
  const unnumbered = typed.replace(/^\d+\s+/, "");
  return ADVICE.find(([habit]) => unnumbered.search(habit) >= 0)?.[1];
}
