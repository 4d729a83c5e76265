// Gives CodeMirror a language's colours, indentation, completion and help.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import {
  type IndentContext,
  indentOnInput,
  indentService,
  indentUnit,
  StreamLanguage,
  syntaxHighlighting,
  syntaxTree,
} from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { hoverTooltip, type Tooltip } from "@codemirror/view";
import { Tag, tagHighlighter } from "@lezer/highlight";
import type { HelpEntry } from "../../../../firmware/system/program.ts";
import type { Mark, Unclosed } from "../../../../firmware/system/spelling.ts";
import { element } from "../../view/dom.ts";
import { isSpeltAsNamed, type Language, nestingOf } from "../model/language.ts";

const INKS = ["keyword", "builtIn", "definition", "number", "string", "comment", "symbol"];
/** CodeMirror has meanings of its own for the bare names. */
const TOKENS = Object.fromEntries(INKS.map((ink) => [`${ink}Ink`, Tag.define()]));
const HIGHLIGHTER = tagHighlighter(
  INKS.map((ink) => ({ tag: TOKENS[`${ink}Ink`], class: `ink-${ink.toLowerCase()}` })),
);

interface Reading {
  marks: readonly Mark[];
  next: number;
  unclosed?: Unclosed;
}

export function supportFor(language: Language): Extension {
  return [
    colours(language),
    syntaxHighlighting(HIGHLIGHTER),
    indentUnit.of(" ".repeat(language.spelling.indent)),
    indentService.of((context, position) => indentation(language, context, position)),
    indentOnInput(),
    // Enter ends a line, even if a longer word begins with its last one.
    autocompletion({
      override: [(context) => complete(language, context)],
      selectOnOpen: false,
      icons: false,
      activateOnTypingDelay: 0,
      interactionDelay: 0,
    }),
    hoverTooltip(({ state }, position, side) => helpAt(language, state, position + Math.min(side, 0))),
  ];
}

function colours(language: Language): Extension {
  const closesBlock = (line: string): boolean => nestingOf(language.mark(line).marks).outdent > 0;
  // So that `next` goes out, and comes back when it grows into `next_turn`.
  const indentOnInput = { test: (line: string) => closesBlock(line) !== closesBlock(line.slice(0, -1)) };
  return StreamLanguage.define<Reading>({
    tokenTable: TOKENS,
    languageData: { commentTokens: language.spelling.comments, indentOnInput },
    startState: () => ({ marks: [], next: 0 }),
    copyState: (reading) => ({ ...reading }),
    token(stream, reading): string | null {
      if (stream.sol()) Object.assign(reading, language.mark(stream.string, reading.unclosed), { next: 0 });
      const mark: Mark | undefined = reading.marks[reading.next];
      if (!mark || stream.pos < mark.start) {
        stream.pos = mark?.start ?? stream.string.length;
        return null;
      }
      reading.next++;
      stream.pos = mark.end;
      if (mark.role !== "word") return `${mark.role}Ink`;
      return language.helpFor(mark) ? "builtInInk" : null;
    },
  });
}

function indentation(language: Language, context: IndentContext, position: number): number {
  const line = context.lineAt(position, 1);
  const { outdent } = nestingOf(language.mark(line.text).marks);
  // At a line that is being broken, the part before the break is the line above.
  let end = context.simulatedBreak === line.from ? line.from : line.from - 1;
  while (end >= 0) {
    const above = context.lineAt(end, -1);
    if (above.text.trim() !== "") {
      const { indent } = nestingOf(language.mark(above.text).marks);
      return Math.max(context.lineIndent(above.from, -1) + (indent - outdent) * context.unit, 0);
    }
    end = above.from - 1;
  }
  return 0;
}

function isIn(state: EditorState, position: number, side: -1 | 1, ...roles: string[]): boolean {
  const { name } = syntaxTree(state).resolveInner(position, side);
  return roles.some((role) => name === `${role}Ink`);
}

function complete(language: Language, { state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const { lastWord } = language.spelling;
  const typed = lastWord.exec(line.text.slice(0, pos - line.from))?.[0] ?? "";
  if ((typed.length < 2 && !explicit) || isIn(state, pos, -1, "comment", "string", "number")) return null;
  const options = new Map<string, Completion>();
  for (const entry of language.help.filter(isSpeltAsNamed)) {
    const { name, usage } = entry;
    const detail = usage.startsWith(name) ? usage.slice(name.length) : undefined;
    if (lastWord.exec(name)?.[0] === name) options.set(name, { label: name, detail, info: () => helpCard(entry) });
  }
  for (const marks of language.markAll(state.doc.iterLines())) {
    for (const mark of marks) {
      const { name, role } = mark;
      const isOwn = role === "definition" || (role === "word" && !language.helpFor(mark));
      if (isOwn && name !== typed) options.set(name, { label: name, boost: 1 });
    }
  }
  const start = typed.toLowerCase();
  const fitting = [...options.values()].filter(({ label }) => label.toLowerCase().startsWith(start));
  const isComplete = fitting.length === 1 && fitting[0].label === typed;
  return isComplete && !explicit ? null : { from: pos - typed.length, options: fitting };
}

/** Help for the piece of text that has the character at a position. */
export function helpAt(language: Language, state: EditorState, position: number): Tooltip | null {
  if (position < 0 || isIn(state, position, 1, "comment")) return null;
  const { text, from } = state.doc.lineAt(position);
  const mark = language.mark(text).marks.find(({ start, end }) => position >= from + start && position < from + end);
  const dom = mark && (ownCard(language, state, mark) ?? cardFor(language.helpFor(mark)));
  return dom ? { pos: from + mark.start, end: from + mark.end, above: true, create: () => ({ dom }) } : null;
}

/** The line that defines a name, and the comment above it. */
function ownCard(language: Language, { doc }: EditorState, { role, name }: Mark): HTMLElement | undefined {
  const number = role === "word" ? language.definitionsIn(doc.toString()).get(name.toLowerCase()) : undefined;
  if (number === undefined) return undefined;
  const above = number > 1 ? doc.line(number - 1).text : "";
  const remark = language.mark(above).marks[0]?.role === "comment" ? above.trim() : `Line ${number}`;
  return element(
    "div",
    { class: "help-card" },
    element("code", {}, doc.line(number).text.trim()),
    element("p", {}, remark),
  );
}

function cardFor(entry: HelpEntry | undefined): HTMLElement | undefined {
  return entry && helpCard(entry);
}

function helpCard({ usage, summary, example }: HelpEntry): HTMLElement {
  const parts = [element("code", {}, usage), element("p", {}, summary), element("pre", {}, example)];
  return element("div", { class: "help-card" }, ...parts);
}
