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
const OPERAND = String.raw`(?:${NAME}|0x[\dA-F]+|\d+(?:\.\d+)?|${TEXT}|${GROUP})(?:${GROUP}|\.${NAME})*`;
const TRIPLE_QUOTES = /^[^"'#]*(?:"""|''')/;
/** Where a statement may start. */
const START = String.raw`(?<=^|\bthen\s+)`;
const COMMANDS = "print|println|colou?r|plot|poke|wait|play|line|circle|rect|cursor_move|exit";
/** BASIC's graphics take their points in brackets. */
const POINT = String.raw`\s*\(((?:[^()]|\([^()]*\))*)\)\s*`;
/** Words that are whole statements in BASIC. Alone they parse here, as values that do nothing. */
export const BARE_WORDS: Readonly<Record<string, string>> = {
  cls: "cls()",
  print: "println()",
  end: "exit()",
  stop: "exit()",
};

function pattern(source: string): RegExp {
  return new RegExp(source, "gi");
}

function binary(operator: string): RegExp {
  return pattern(String.raw`(?<![\w.])(${OPERAND})\s*(?:${operator})\s*(-?${OPERAND})`);
}

/** BASIC's PRINT ends its line, unless a ; or , comes last. */
function bracketedCall(_: string, name: string, rest: string): string {
  const values = rest.replace(/[;,]\s*$/, "");
  const endsLine = (name === "PRINT" || name === "?") && values === rest;
  const called = endsLine ? "println" : name.toLowerCase().replace("color", "colour").replace("?", "print");
  const separated = values.replace(/\s*;\s*/g, ", ").replace(pattern(`${CLOSE}\\s*${OPEN}`), `${CLOSE}, ${OPEN}`);
  return `${called}(${separated})`;
}

/** In BASIC, a name without a $ holds a number. */
function inputCall(_: string, prompt: string | undefined, name: string, dollar: string): string {
  const call = `input(${prompt ?? ""})`;
  return `${name} := ${dollar ? call : `int(${call})`}`;
}

/** A BASIC array includes its last index. */
function arrayOf(_: string, name: string, dollar: string, last: string): string {
  const count = /^\d+$/.test(last) ? `${Number(last) + 1}` : `${last} + 1`;
  return `${name} := ${dollar ? `[""] * ${/^\d+$/.test(count) ? count : `(${count})`}` : `array_int(${count})`}`;
}

const REWRITES: readonly Rewrite[] = [
  [
    "a call takes brackets",
    pattern(String.raw`(?<=^\d+\s+|\bthen\s+)(?:${Object.keys(BARE_WORDS).join("|")})$`),
    (word) => BARE_WORDS[word.toLowerCase()],
  ],
  ["lines have no numbers", /^\d+\s+(?=[A-Za-z?'])(?!(?:and|or|mod|in)\b)/gi, ""],
  ["a comment starts with #", /^(?:rem\b|\/\/|'(?!.'))\s*/gi, "# "],
  ["a comment starts with #", /(?<=\S)\s+'\s*(?=[^']*$)/g, " # "],
  [
    "input gives the line as its value",
    pattern(`${START}(?:line\\s+)?input\\s+(?:(${TEXT})\\s*[;,]\\s*)?(${NAME})(\\$?)%?$`),
    inputCall,
  ],
  [
    "an array is a value, and needs no dim",
    pattern(String.raw`^dim\s+(${NAME})(\$?)%?\s*\((?:[01]\s+to\s+)?([^,]+)\)(?:\s+as\s+\w+)?$`),
    arrayOf,
  ],
  ["a name has no $ or % at its end", pattern(`(${NAME})(?:\\$|%(?=\\s*(?::?=|[),]|$)))`), "$1"],
  ["assignment needs no let", pattern(`${START}let\\s+(.*?)\\s*:?=\\s*`), "$1 := "],
  ["names have no types", /(?<=^(?:def|fn|function|sub)\b.*)(?:\s+as\s+\w+|:\s*\w+(?=\s*[,)])|\s*->\s*\w+)/gi, ""],
  ["names have no types", pattern(String.raw`^(${NAME})\s*:\s*(?:int|float|str|bool|list|dict)\s*=\s*`), "$1 := "],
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
  ["a loop is left by break", pattern(String.raw`${START}exit\s+(?:for|do|loop|while)$`), "break"],
  ["a function is left by return", pattern(String.raw`${START}exit\s+(?:sub|function)$`), "return"],
  ["each next closes one for", /^next\s+\w+\s*,.*/gi, "next"],
  ["a for counts down by its step", /^(for\b.*)\bdownto\b(.*)/gi, "$1to$2 step -1"],
  ["a for needs no each", /^for\s+each\s+/gi, "for "],
  [
    "a function is called by its name",
    pattern(String.raw`${START}call\s+(${NAME})\s*(\(.*\))?$`),
    (_, name, list) => name + (list ?? "()"),
  ],
  [
    "an item takes square brackets",
    pattern(String.raw`${START}(?!(?:if|elif|while|not)\b)(${NAME})\s*\(([^()]+)\)\s*:?=(?!=)\s*`),
    (_, name, indexes) => `${name}[${indexes.split(/\s*,\s*/).join("][")}] := `,
  ],
  ["a point takes no brackets of its own", pattern(`${START}line${POINT}-${POINT}$`), "line($1, $2)"],
  ["a point takes no brackets of its own", pattern(`${START}circle${POINT},\\s*(.+)$`), "circle($1, $2)"],
  [
    "a call takes brackets",
    pattern(`${START}(${COMMANDS}|\\?)(?:\\s+|(?=${OPEN}))(?![\\s=:]|\\(.*\\)$)(.+)$`),
    bracketedCall,
  ],
  ["print adds nothing at the end, and println a new line", /\bprint\((.*?),\s*end\s*=\s*(.*)\)$/gi, "print($1, $2)"],
  ["hex starts with 0x", /&H(?=[\dA-F]+\b)/gi, "0x"],
  ["there are no binary literals", /\b0b([01]+)\b/gi, 'int("$1", 2)'],
  ["a number has no _ in it", /\b\d+(?:_\d+)+/g, (number) => number.replaceAll("_", "")],
  ["there is no such short form", pattern(String.raw`^(${OPERAND})\s*([|&])=\s*(.+)$`), "$1 := $1 $2 ($3)"],
  ["a power is pow, which gives a float", pattern(String.raw`^(${OPERAND})\s*\*\*=\s*(.+)$`), "$1 := pow($1, $2)"],
  ["a power is pow, which gives a float", binary(String.raw`\*\*|\^`), "pow($1, $2)"],
  ["bits are moved by shift", binary("<<"), "shift($1, $2)"],
  ["bits are moved by shift", binary(">>"), "shift($1, -$2)"],
  ["xor is a function", binary(String.raw`\bxor\b`), "xor($1, $2)"],
  ["bits are flipped by xor", pattern(`~(${OPERAND})`), "xor($1, -1)"],
  ["the = comes second", /=([<>])/g, "$1="],
  ["use == to compare", /===/g, "=="],
  ["use != to compare", /!==|></g, "!="],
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
  ["use == to compare", /(?<=\S)\s+is\s+(not\s+)?/g, (_, not) => (not ? " != " : " == ")],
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
  ["a variable is emptied, not deleted", pattern(String.raw`^del\s+(${NAME})$`), "$1 := nil"],
  ["there is no assert", /^assert\s+([^,]+)$/gi, 'if not ($1) then fail("check failed")'],
];

/** What has no one line to type in its place. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /\bgoto\b|\bthen\s+\d+$|^(?!(?:try|except|finally|else)\b)\w+:$/i,
    "there is no goto: repeat lines with while true ... endwhile, and leave by break",
  ],
  [/\bgosub\b/i, "there is no gosub: put the lines in fn name() ... endfn, and call name()"],
  [/^(?:import|from)\s+\w/i, "there is nothing to import: every built-in is always there, and help lists them"],
  [/^class\s+\w/i, "there are no classes: struct Name(a, b) makes a record, and v.f() calls any fn f(v)"],
  [/^(?:type\s+\w+|end\s+type)$/i, "a record is declared on one line: struct Name(a, b)"],
  [/^dim\b.*\([^)]*,/i, "a grid is an array of rows: start with g := [], and g.append(array_int(n)) for each row"],
  [/^dim\s/i, "a variable needs no declaring: assign to it, one a line, as in n := 0 or a := array_int(10)"],
  [/^def\s+fn.*=/i, "a function takes three lines: fn name(x), then return and its value, then endfn"],
  [/^(?:def|fn)\b.*\*\w/i, "a function takes a fixed number of arguments: pass an array for more"],
  [/^(?:def|fn)\b.*=/i, "there are no default values: every call gives them all"],
  [/^if\b.*\bthen\b.*\belse\b/i, "an if with an else is a block: put each part on its own line, then endif"],
  [/^if\b.*\bthen\b[^[{]*:(?!=)/i, "then takes one statement: for more, put each on its own line, then endif"],
  [/^(?:print\s+using|print\s*#)/i, "fixed(x, digits) and pad(v, width) lay out a value, for println"],
  [/^input\s.*,/i, "input gives one line as its value: a := input() for each, or split(input())"],
  [/^(?:screen|mode)\s+\d/i, "bitmap(288) switches graphics on, and bitmap(0) off"],
  [/^locate\s/i, "cursor_move(row, column) moves the cursor, counting from 0"],
  [/^(?:sleep|pause)\s/i, "wait(frames) waits, at 60 frames a second"],
  [/^sound\s/i, "play(0, 440, 1, 200) starts a note, wait(30) holds it, and play(0, 0, 0, 0) ends it"],
  [/^swap\s/i, "to swap two, keep one in a third: t := a, then a := b, then b := t"],
  [/^get\s+\w/i, "key() gives a key's code or nil, and wait_key() waits for one"],
  [/^(?:with\s+open|open\s)/i, "a file is read whole by read_file(name), and written by write_file(name, text)"],
  [/^yield\b/, "there is no yield: append to an array, and return it"],
  [/^nonlocal\b/, "functions don't nest: share a variable by global"],
  [/^(?:try|except|finally)\b/i, "there is no try: int and float give nil for bad text, and get for an absent key"],
  [/^raise\s/i, 'there is no raise: type fail("message")'],
  [/^(?:data|read)\s+\S/i, "there is no data or read: keep the values in an array, and loop with for v in values"],
  [/^(?:select|case|match)\s+\S|^end\s+select$/i, "choose with if, elif and else"],
  [
    /^(?:(?:loop|do)\s+)?until\s+\S|^loop\s+while\b/i,
    "there is no do or until: repeat with while true ... endwhile, and leave by if ... then break",
  ],
  [/^randomize\b/i, "random needs no seeding: leave this line out"],
  [/\blambda\b/, "there is no lambda: define a fn, and pass its name. sort(a, by) takes a field, a key or an index"],
  [pattern(`\\bf${OPEN}`), 'there are no f-strings: println("$ and $", a, b) fills in each $, and + joins text'],
  [/[[(].*\bfor\b.*\bin\b/, "there are no comprehensions: start with [], and append in a for loop"],
  [/\[[^\][]*:[^\][]*:/, "a slice has no step: reverse(a) reverses an array, and a for can take any step"],
  [/\{[^:{}]*,[^:{}]*\}/, "there are no sets: use an array with contains(a, v), or a dict's keys"],
  [/\S\s+if\b.*\belse\b/, "if is not a value: assign in each branch of an if ... else ... endif"],
  [/^(?:(?!if\b|for\b|while\b)[^=(#])*,[^=(]*=/, "assign one variable a line; to swap two, keep one in a third"],
  [pattern(String.raw`^${NAME}\s*:?=\s*${NAME}\s*:?=(?!=)`), "assign one variable a line"],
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
  if (TRIPLE_QUOTES.test(line))
    return "there are no triple quotes: start each line of a comment with #, and write \\n in a string";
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
