// CodeMirror, set up for one sheet at a time. Each sheet keeps its own cursor and history.
import {
  acceptCompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, type Diagnostic as Problem, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  showTooltip,
  type Tooltip,
} from "@codemirror/view";
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import { printable } from "../../../../firmware/text/cp850.ts";
import { changeBetween } from "../model/differences.ts";
import type { Language } from "../model/language.ts";
import type { Sheet } from "../model/sheet.ts";
import { helpAt, supportFor } from "./language-support.ts";
import { lineNotes } from "./line-notes.ts";
import { adoptEditorStyles } from "./styles.ts";

const EMPTY = "Type a program, and run it with Ctrl-Enter.\nTab indents, so leave with Esc and then Tab.";

const showHelp = StateEffect.define<Tooltip | null>();
const helpAtCursor = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, selection, docChanged }): Tooltip | null {
    const asked = effects.find((effect) => effect.is(showHelp));
    return asked ? asked.value : selection || docChanged ? null : shown;
  },
  provide: (field) => showTooltip.from(field),
});

function takeCompletion(view: EditorView): boolean {
  const status = completionStatus(view.state);
  // A Tab that comes before the list does was not meant to indent.
  if (status !== "active") return status === "pending";
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

function problemOf(doc: Text, { kind, message, line = 1, column }: Diagnostic): Problem {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  const start = from + Math.min(column ?? text.search(/\S|$/), Math.max(text.length - 1, 0));
  return { from: start, to, severity: kind === "warning" ? "warning" : "error", message: printable(message) };
}

export class TextArea {
  readonly view: EditorView;
  private readonly states = new WeakMap<Sheet, EditorState>();
  private shown?: Sheet;

  /** `extras` go before the line numbers. */
  constructor(private readonly extras: (language: Language) => Extension) {
    adoptEditorStyles();
    this.view = new EditorView();
  }

  /** True if that is another sheet than before. A change from outside can be undone like any other. */
  show(sheet: Sheet, language: Language): boolean {
    const { view, shown } = this;
    if (sheet !== shown) {
      if (shown) this.states.set(shown, view.state);
      this.shown = sheet;
      view.setState(this.states.get(sheet) ?? this.stateFor(sheet, language));
    }
    const text = view.state.doc.toString();
    if (text !== sheet.text) {
      view.dispatch({ changes: changeBetween(text, sheet.text), annotations: isolateHistory.of("full") });
    }
    return sheet !== shown;
  }

  note(...effects: StateEffect<unknown>[]): void {
    this.view.dispatch({ effects });
  }

  showProblems(problems: readonly Diagnostic[]): void {
    const { state } = this.view;
    const placed = problems.filter(({ line }) => line !== undefined).map((problem) => problemOf(state.doc, problem));
    this.view.dispatch(setDiagnostics(state, placed));
  }

  /** Brings a line into sight, and puts the cursor on it. */
  goTo(line: number, column?: number): void {
    const { from } = problemOf(this.view.state.doc, { kind: "error", message: "", line, column });
    this.view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { yMargin: 60 }) });
  }

  private stateFor({ text, file }: Sheet, language: Language): EditorState {
    const help = (view: EditorView): boolean => {
      const { head } = view.state.selection.main;
      view.dispatch({
        effects: showHelp.of(helpAt(language, view.state, head - 1) ?? helpAt(language, view.state, head)),
      });
      return true;
    };
    const extensions = [
      this.extras(language),
      lineNumbers(),
      lineNotes,
      language.program ? supportFor(language) : [],
      helpAtCursor,
      history(),
      drawSelection(),
      bracketMatching(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      highlightSelectionMatches({ minSelectionLength: 2 }),
      search({ top: true }),
      placeholder(EMPTY),
      EditorView.lineWrapping,
      EditorView.darkTheme.of(true),
      EditorView.contentAttributes.of({ "aria-label": `Text of ${file ?? "the program in RAM"}`, tabindex: "0" }),
      // The page puts dropped files on the disk.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
      keymap.of([
        { key: "Tab", run: takeCompletion },
        { key: "F1", run: help },
        indentWithTab,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
    ];
    return EditorState.create({ doc: text, extensions });
  }
}
