// A guest language's prompt: reads its lines, and answers the few commands that all of them share.
import { MachineFault, ProgramError } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import { COLUMNS, GUEST_PROMPT_STAGE, registersIn } from "../board/memory-map.ts";
import { type Kept, textIn, titleOf } from "../board/records.ts";
import type { PromptAids } from "../console/line-editor.ts";
import type { Pager } from "../console/pager.ts";
import { printable } from "../text/cp850.ts";
import { shebangLength, straighten } from "../text/decoder.ts";
import { wrap } from "../text/wording.ts";
import { existingFile, spellingsOf } from "./file-names.ts";
import { helpIndex, helpTopic } from "./help-pages.ts";
import { bringBack, keptAt, ownFile, restoreFile, undoList } from "./keeper.ts";
import type { Process, ProcessPrompt, Program } from "./program.ts";
import { completions, say, showPrompt } from "./prompt.ts";
import { beginSave, continueSave, nameToSave } from "./saver.ts";
import { PromptText } from "./sources.ts";
import type { System } from "./system.ts";
import { Transcriber } from "./transcriber.ts";

enum Stage {
  Prompt,
  Reading,
  Line,
  /** One of ours is being carried out, or prints its report. */
  Command,
  Saving,
}

const R = registersIn(GUEST_PROMPT_STAGE, ["stage"]);
const BYE_LINE = /^\s*bye\s*$/i;
/** Narrow, so that nothing which means something in a language is taken for a command. */
const FILE_NAME = String.raw`\s*\(\s*"([^"]*)"\s*\)|\s+"([^"]*)"|\s+([\p{L}\d_][\p{L}\d_./-]*)`;
const COMMAND_LINES = [
  /^(help)(?:\s+(\S+))?$/i,
  /^(list)$/i,
  /^(undo)(?:\s+(\d+|list))?$/i,
  new RegExp(`^(save|load)(?:${FILE_NAME})?$`, "iu"),
];
const COMMANDS_HELP =
  "help NAME explains one. list shows your definitions, save NAME and load NAME keep them, and bye goes back.";

function commandIn(line: string): { word: string; argument: string } | undefined {
  const text = straighten(line).trim();
  const [, word, ...argument] = COMMAND_LINES.map((pattern) => pattern.exec(text)).find(Boolean) ?? [];
  return word === undefined ? undefined : { word: word.toLowerCase(), argument: argument.join("") };
}

/** The language knows nothing of our commands, and would put their errors on its own last line. */
function withoutPlace<Result>(command: () => Result): Result {
  try {
    return command();
  } catch (error) {
    if (error instanceof ProgramError) error.place ??= {};
    throw error;
  }
}

export class GuestPrompt {
  readonly transcriber: Transcriber;
  private readonly words: Int32Array;
  private readonly aids: PromptAids = {
    indent: () => 0,
    complete: (before) => completions(/\S*$/.exec(before)?.[0] ?? "", this.prompt.words()),
  };

  constructor(
    private readonly system: System,
    private readonly pager: Pager,
    private readonly loaded: { readonly program: Program; readonly process: Process },
  ) {
    this.words = system.ram.words;
    this.transcriber = new Transcriber(system);
  }

  /** The language is running what it was given. */
  get isBusy(): boolean {
    return this.words[R.stage] === Stage.Line;
  }

  get isReading(): boolean {
    return this.words[R.stage] === Stage.Reading;
  }

  /** `definitions` are read first, as if they had been typed. */
  start(definitions = ""): void {
    const { system, prompt } = this;
    const { title, name } = this.loaded.program;
    system.sources.setPromptLine("");
    prompt.start();
    this.transcriber.start(name, prompt);
    this.enter(Stage.Prompt);
    say(system, `${title}. Type help, or bye to go back.`);
    if (definitions !== "") this.readBack(definitions);
    else if (system.board.notes.leftUnsaved.includes(name)) {
      const number = system.board.undo.entries.findIndex((kept) => kept.kind === "guest" && kept.name === name) + 1;
      if (number > 0) say(system, `undo${number > 1 ? ` ${number}` : ""} brings back your earlier definitions.`);
    }
  }

  /** Does one stage's work. Undefined when there is more to do at once. */
  run(): Pause | "finished" | undefined {
    switch (this.words[R.stage]) {
      case Stage.Prompt: {
        const { name } = this.loaded.program;
        showPrompt(this.system, `${this.prompt.isOpen() ? ".".repeat(name.length) : name}> `);
        return this.enter(Stage.Reading);
      }
      case Stage.Reading:
        return this.readLine();
      case Stage.Line:
        return this.runLine();
      case Stage.Command:
        return withoutPlace(() => this.pager.print(() => this.report())) ?? this.enter(Stage.Prompt);
      case Stage.Saving:
        return this.save();
      default:
        throw new MachineFault("the prompt's registers are damaged");
    }
  }

  /** After an error or Break. */
  recover(keepOpenConstruct: boolean): void {
    const { isBusy } = this;
    const stage = this.words[R.stage];
    // One of our commands that fails leaves the language's stacks alone.
    const isOurs = stage === Stage.Command || stage === Stage.Saving;
    this.enter(Stage.Prompt);
    if (keepOpenConstruct || isOurs) return;
    this.prompt.recover();
    this.transcriber.afterStop(this.prompt, isBusy);
  }

  private get prompt(): ProcessPrompt {
    const { prompt } = this.loaded.process;
    if (!prompt) throw new ProgramError(`${this.loaded.program.title} has no prompt`);
    return prompt;
  }

  private enter(stage: Stage): undefined {
    this.words[R.stage] = stage;
  }

  private readLine(): Pause | "finished" | undefined {
    const { editor } = this.system;
    const status = editor.read(this.aids);
    if (status === "end" && this.prompt.isOpen()) throw new ProgramError("the input ended inside an open construct");
    if (status !== "line") return status === "end" ? "finished" : status;
    return this.acceptLine(editor.text);
  }

  private acceptLine(text: string): "finished" | undefined {
    const { sources } = this.system;
    sources.dropCache();
    if (!this.prompt.isOpen()) {
      if (BYE_LINE.test(text)) return "finished";
      // A whole file may be pasted or piped here.
      if (shebangLength(text) > 0) return this.enter(Stage.Prompt);
      const command = commandIn(text);
      if (command && !this.isUsersWord(command.word))
        return withoutPlace(() => this.obey(command.word, command.argument));
    }
    sources.setPromptLine(text);
    return this.startLine();
  }

  private isUsersWord(word: string): boolean {
    return this.prompt.words().some((own) => own.toLowerCase() === word);
  }

  private startLine(): undefined {
    this.transcriber.beforeLine(this.prompt);
    this.enter(Stage.Line);
    this.prompt.acceptLine();
    return undefined;
  }

  private runLine(): Pause | "finished" | undefined {
    const { system, transcriber, prompt } = this;
    const outcome = this.loaded.process.run();
    if (outcome === "exit") {
      transcriber.afterStop(prompt, true);
      return "finished";
    }
    if (outcome !== "done") return outcome;
    const wasSaved = !transcriber.isUnsaved;
    transcriber.afterLine(prompt);
    if (system.sources.promptText === PromptText.File) {
      ownFile(system, system.sources.mainFile);
      if (wasSaved) transcriber.markSaved();
      system.console.freshLine();
      say(system, `Loaded ${system.sources.mainFile}.`);
    }
    return this.enter(Stage.Prompt);
  }

  private obey(word: string, argument: string): undefined {
    const { system } = this;
    const { extensions } = this.loaded.program;
    this.enter(Stage.Command);
    const isUndo = word === "undo" && argument.toLowerCase() !== "list";
    if (isUndo) return this.undo(keptAt(system, argument));
    if (word === "list" && this.transcriber.text === "") say(system, "Nothing is defined yet.");
    if (word !== "save" && word !== "load") return undefined;
    if (argument.trim() === "") throw new ProgramError(`a file needs a name: write ${word} NAME`);
    if (word === "save") return this.beginSave(nameToSave(system, argument, extensions[0]));
    const name = this.ownLanguage(existingFile(system.board.disk, spellingsOf(argument, extensions)));
    system.sources.open(name);
    system.sources.mainFile = name;
    system.sources.promptText = PromptText.File;
    return this.startLine();
  }

  private ownLanguage(name: string): string {
    const { title, extensions, compiledExtension } = this.loaded.program;
    if (compiledExtension && name.toLowerCase().endsWith(compiledExtension)) {
      throw new ProgramError(`${name} is a name for compiled code, and the prompt works with text`);
    }
    if (extensions.some((extension) => name.toLowerCase().endsWith(extension))) return name;
    if (!/\.[a-z]\w*$/i.test(name) || /\.txt$/i.test(name)) return name;
    throw new ProgramError(`${name} is not a name for ${title}: leave out the extension`);
  }

  private beginSave(name: string): undefined {
    if (this.transcriber.text === "") throw new ProgramError("nothing is defined yet, so there is nothing to save");
    beginSave(this.system, this.ownLanguage(name));
    return this.enter(Stage.Saving);
  }

  private save(): Pause | "finished" | undefined {
    const { system, transcriber } = this;
    const { program } = this.loaded;
    const { defined, last } = transcriber.transcript;
    const outcome = withoutPlace(() => continueSave(system, () => program.asFile?.(defined, last) ?? defined));
    if (outcome === "typed") return this.acceptLine(system.editor.text);
    if (outcome === "saved") transcriber.markSaved();
    return outcome === "saved" || outcome === "declined" ? this.enter(Stage.Prompt) : outcome;
  }

  private undo(kept: Kept): undefined {
    const { system } = this;
    if (kept.kind !== "file" && (kept.kind !== "guest" || kept.name !== this.loaded.program.name)) {
      throw new ProgramError(`type bye first: undo would bring back ${titleOf(kept)}`);
    }
    bringBack(system, kept, () => (kept.kind === "file" ? restoreFile(system, kept) : this.readBack(textIn(kept))));
    return kept.kind === "file" ? this.enter(Stage.Prompt) : undefined;
  }

  private readBack(definitions: string): void {
    this.system.note({ returning: definitions });
    this.system.sources.promptText = PromptText.Returning;
    this.startLine();
  }

  private report(): string[] {
    const { help, summary } = this.loaded.program;
    const command = commandIn(this.system.editor.text);
    if (command?.word === "undo") return undoList(this.system);
    if (command?.word === "list") return straighten(this.transcriber.text).split("\n").slice(0, -1).map(printable);
    if (command?.argument) return helpTopic(help, command.argument);
    return [...wrap(summary, COLUMNS), ...helpIndex(help), ...wrap(COMMANDS_HELP, COLUMNS)];
  }
}
