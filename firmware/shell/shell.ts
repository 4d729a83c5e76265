// The Monotronian prompt: reads a line, and runs it, stores it, or carries it out as a command.

import type { SavedWork } from "../board/board.ts";
import { MachineFault, ProgramError } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import {
  COMMAND_TARGET,
  registersIn,
  SHELL_REGISTERS,
  SLIP_REGISTERS,
  type Span,
  WORKSPACE_REGISTERS,
} from "../board/memory-map.ts";
import type { Kept } from "../board/records.ts";
import type { PromptAids } from "../console/line-editor.ts";
import type { Pager } from "../console/pager.ts";
import { Colour } from "../devices/screen.ts";
import { Tag } from "../memory/cells.ts";
import type { Region } from "../memory/regions.ts";
import { wrongCount } from "../monotronian/builtins/call.ts";
import { Inspector } from "../monotronian/inspector.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { Runtime } from "../monotronian/runtime.ts";
import { describeUnclosed, opensBlock } from "../monotronian/syntax/blocks.ts";
import type { Line } from "../monotronian/syntax/encoding.ts";
import { type Tree, tree } from "../monotronian/syntax/encoding.ts";
import { parseLine } from "../monotronian/syntax/parser.ts";
import { T } from "../monotronian/syntax/tokens.ts";
import { piecesOf } from "../monotronian/values/printer.ts";
import { keep } from "../system/keeper.ts";
import type { Loader } from "../system/loader.ts";
import type { Program } from "../system/program.ts";
import { say, showPrompt } from "../system/prompt.ts";
import { continueSave } from "../system/saver.ts";
import { PromptText } from "../system/sources.ts";
import type { System } from "../system/system.ts";
import { straighten } from "../text/decoder.ts";
import { plural } from "../text/wording.ts";
import { argumentsOf, type CommandLine, findCommand } from "./command-line.ts";
import type { Command } from "./commands/command.ts";
import { EDITING, offeredLine, takeEditedLine } from "./commands/editing.ts";
import { afterSave, FILES, languageCommand } from "./commands/files.ts";
import { HELP } from "./commands/help.ts";
import { KEEP, offerToKeep } from "./commands/keep.ts";
import { LIST } from "./commands/listing.ts";
import { MEMORY } from "./commands/memory.ts";
import { Session } from "./commands/session.ts";
import { UNDO, undoEntry } from "./commands/undo.ts";
import { complete } from "./completion.ts";
import { Draft } from "./draft.ts";
import { hintFor, parseAtPrompt } from "./hints.ts";
import { takeEditedText } from "./outside-editor.ts";
import { keptBlock, revise } from "./revisions.ts";
import { Work } from "./work.ts";

enum Stage {
  Prompt,
  Reading,
  /** A line at the prompt, whose value is printed. */
  Line,
  Echo,
  /** A block that has closed, or the stored program. */
  Block,
  Program,
  Arguments,
  Report,
  /** Reading the line that `insert` or `edit` asked for. */
  Editing,
  /** The loader has the machine. */
  Guest,
  Saving,
  /** The program is in the user's own editor. */
  Outside,
}

const R = registersIn(SHELL_REGISTERS, ["stage", "command"]);
const SLIPS = registersIn(SLIP_REGISTERS, [
  /** How many lines of the open block were refused. */
  "refused",
  /** Ctrl-D has warned of unsaved work, and no line has come since. */
  "warned",
]);

export class Shell {
  readonly inspector: Inspector;
  readonly work: Work;
  readonly commands: readonly Command[];
  private readonly runtime: Runtime;
  private readonly space: Workspace;
  private readonly session: Session;
  private readonly draft: Draft;
  private readonly words: Int32Array;
  private readonly aids: PromptAids = {
    indent: (text) => this.draft.indent(text),
    complete: (before) => complete(before, this.session),
  };

  constructor(
    private readonly system: System,
    private readonly pager: Pager,
    private readonly loader: Loader,
    guests: readonly Program[],
    restart: () => void,
  ) {
    this.words = system.ram.words;
    const withPrompts = guests.filter(({ example }) => example !== "");
    this.commands = [LIST, ...EDITING, KEEP, UNDO, ...FILES, ...MEMORY, HELP, ...withPrompts.map(languageCommand)];
    this.runtime = new Runtime(system, WORKSPACE_REGISTERS, () => this.commandNames);
    this.space = this.runtime.space;
    this.inspector = new Inspector(this.runtime);
    this.draft = new Draft(this.space);
    this.work = new Work(this.space, this.draft, {
      restart,
      atPrompt: () => this.typedAtPrompt(),
      openGuest: (language, text) => this.openGuest(language, text),
    });
    this.session = new Session(this.runtime, this.inspector, loader, this.work, this.commands);
  }

  /** It waits for a line, with no program running. */
  get isAtPrompt(): boolean {
    return [Stage.Prompt, Stage.Reading, Stage.Editing, Stage.Saving].includes(this.stage);
  }

  get commandNames(): string[] {
    return this.commands.map(({ name }) => name);
  }

  /** Starts with no program and no variables. */
  start(programRam: Span): void {
    this.space.clear(programRam);
    this.session.makeCurrent(undefined);
    this.toPrompt();
  }

  /** Does one stage's work. Undefined when there is more to do at once, and so after a program has `exited`. */
  run(): Pause | "finished" | "exited" | undefined {
    switch (this.stage) {
      case Stage.Prompt:
        offerToKeep(this.session);
        showPrompt(this.system, this.space.code.hasDraft ? "> " : "$ ");
        return this.enter(Stage.Reading);
      case Stage.Reading:
      case Stage.Editing:
        return this.readLine();
      case Stage.Line:
      case Stage.Block:
      case Stage.Program:
      case Stage.Arguments: {
        const outcome = this.runtime.run();
        if (outcome === "exit") return this.afterExit();
        return outcome === "done" ? this.afterRun() : outcome;
      }
      case Stage.Echo:
        return this.pager.printText(() => this.echo()) ?? this.finishLine();
      case Stage.Report:
        return this.pager.print(() => this.command.report?.(this.session) ?? []) ?? this.finishLine();
      case Stage.Saving:
        return this.save();
      case Stage.Outside:
        return takeEditedText(this.session) ? this.finishLine() : "key";
      case Stage.Guest:
        // A guest can write anywhere.
        this.runtime.dropCaches();
        return this.finishLine();
      default:
        throw new MachineFault("the shell's registers are damaged");
    }
  }

  /** After an error or Break. A block that is still open is kept, and on a screen a refused edit is offered again. */
  recover(afterError: boolean): void {
    const { board, editor } = this.system;
    if (this.stage === Stage.Guest) this.runtime.dropCaches();
    if (afterError && this.stage === Stage.Reading && this.space.code.hasDraft) this.words[SLIPS.refused]++;
    const canRetry = afterError && board.settings.interactive && !board.inputEnded();
    if (this.stage === Stage.Editing && canRetry) {
      this.session.say("Mend the line, or give up with Break.");
      showPrompt(this.system, "> ", editor.text);
    } else this.toPrompt();
  }

  dropOpenBlock(): void {
    if (!this.space.code.hasDraft) return;
    keep(this.system, keptBlock(this.work.export().draft, "Break"), "The open block was dropped");
    this.space.code.dropDraft();
  }

  /** As `undo`, from any stage. */
  bringBack(kept: Kept): void {
    this.runtime.dropCaches();
    this.toPrompt();
    if (kept.kind === "block" || kept.kind === "guest") this.dropOpenBlock();
    if (undoEntry(this.session, kept) === "guest") this.enter(Stage.Guest);
  }

  /** The bitmap of a loaded program that has ended, in the RAM that it had. */
  leftOnShow(): Region[] {
    const { bitmap } = this.system.devices;
    const isLeft = bitmap.isIn(this.space.heap.top, this.space.globalsStart);
    return isLeft ? [{ kind: "garbage", name: "bitmap", start: bitmap.start, end: bitmap.end }] : [];
  }

  private get stage(): Stage {
    return this.words[R.stage];
  }

  private get command(): Command {
    return this.commands[this.words[R.command]];
  }

  private enter(stage: Stage): undefined {
    this.words[R.stage] = stage;
  }

  private toPrompt(): undefined {
    this.runtime.stop();
    if (this.stage === Stage.Block) this.space.code.dropDraft();
    this.system.ram.setCountedText(COMMAND_TARGET.start, "");
    return this.enter(Stage.Prompt);
  }

  private typedAtPrompt(): Pick<SavedWork, "line" | "guest"> {
    const { loader, stage } = this;
    const { editor, board } = this.system;
    const { prompt } = loader;
    const isReading = loader.isActive
      ? loader.hasPrompt && prompt.isReading
      : [Stage.Reading, Stage.Editing].includes(stage);
    const line = isReading && editor.active ? editor.text : board.notes.offeredLine;
    // Definitions that are still being read back are not in the transcript yet.
    const isReturning = loader.hasPrompt && prompt.isBusy && this.system.sources.promptText === PromptText.Returning;
    const text = prompt.transcriber.text + (isReturning ? board.notes.returning : "");
    const { language } = prompt.transcriber.transcript;
    const guest = language !== "" && text + line !== "" ? { language, text } : undefined;
    return { ...(line !== "" && { line }), ...(guest && { guest }) };
  }

  private openGuest(language: string, text: string): void {
    const program = this.loader.languageFor("", language);
    if (!program) throw new ProgramError(`this machine has no language named ${language}`);
    this.loader.startPrompt(program, this.session.freeRam(), text);
    this.enter(Stage.Guest);
  }

  private save(): Pause | undefined {
    const outcome = continueSave(this.system, () => this.work.text);
    if (outcome === "saved") afterSave(this.session);
    if (outcome !== "typed") return outcome === "saved" || outcome === "declined" ? this.finishLine() : outcome;
    this.toPrompt();
    this.enter(Stage.Reading);
    return this.acceptLine(this.system.editor.text);
  }

  /** The first Ctrl-D only warns, if there is work that no file holds. */
  private switchOff(): "finished" | undefined {
    const { leftUnsaved, refused } = this.system.board.notes;
    const unsaved = [
      ...(this.work.isUnsaved ? ["your program"] : []),
      ...(refused ? ["the edited text"] : []),
      ...leftUnsaved.map((language) => `your ${language} definitions`),
    ];
    if (unsaved.length === 0 || this.words[SLIPS.warned] !== 0) return "finished";
    this.words[SLIPS.warned] = 1;
    say(this.system, `Not saved: ${unsaved.join(", ")}. Ctrl-D again switches off.`, Colour.Yellow);
    return this.toPrompt();
  }

  private readLine(): Pause | "finished" | undefined {
    const { editor, sources } = this.system;
    const status = editor.read(this.aids);
    if (status !== "line") return status === "end" ? this.endOfInput() : status;
    sources.dropCache();
    this.words[SLIPS.warned] = 0;
    this.system.devices.takeBack();
    if (this.stage === Stage.Reading) return this.acceptLine(editor.text);
    takeEditedLine(this.session, editor.text);
    return this.finishLine();
  }

  private endOfInput(): "finished" | undefined {
    const { board } = this.system;
    const isEditing = this.stage === Stage.Editing;
    const unclosed = this.draft.blocks.open.at(-1);
    if (!board.inputEnded())
      return board.settings.canPowerOff && !unclosed && !isEditing ? this.switchOff() : this.toPrompt();
    if (isEditing) throw new ProgramError("the input ended before the new line came");
    if (!unclosed) return "finished";
    this.space.code.dropDraft();
    throw new ProgramError(`the input ended, and ${describeUnclosed(unclosed)}`);
  }

  private acceptLine(text: string): undefined {
    const { draft, runtime } = this;
    const { code } = this.space;
    if (!code.hasDraft) this.words[SLIPS.refused] = 0;
    const commandLine = findCommand(text, this.commands, this.space);
    if (commandLine && !code.hasDraft) return this.startCommand(commandLine, text);
    // In a block, `list(a)` and `a := list` may yet mean the user's own function or variable.
    if (commandLine?.target === "" && /^\s*(?:$|["\w])/.test(text.slice(commandLine.column))) {
      throw new ProgramError(`${commandLine.command.name} is a command: first close the block, or drop it with Break`);
    }
    const line = this.parse(text);
    const { token } = line.statement;
    draft.check(line, { source: straighten(text) });
    if (!code.hasDraft && !opensBlock(token) && token !== T.Struct) return this.startLine([line.statement], Stage.Line);
    if (!draft.add(line)) return this.enter(Stage.Prompt);
    if (token !== T.EndFn && token !== T.Struct) {
      this.enter(Stage.Block);
      runtime.startDraft();
      return undefined;
    }
    this.storeDraft();
    return this.enter(Stage.Prompt);
  }

  private storeDraft(): void {
    const { space, session } = this;
    const { code } = space;
    const name = code.reader(code.draft).read().statement.text;
    const refused = this.words[SLIPS.refused];
    if (!code.functions.has(name)) code.keepDraft();
    else if (revise(space, "it was typed again", () => code.keepDraft())) {
      const hole = refused > 0 ? `, without ${plural(refused, "refused line")}` : "";
      say(this.system, `Replaced ${name}()${hole}: undo brings back the old one.`, hole ? Colour.Yellow : Colour.Cyan);
    }
    session.makeCurrent(name);
    session.warnIfHidingCommand(name);
  }

  /** A word on its own that means nothing yet is taken for what it would be at another prompt. */
  private parse(text: string): Line {
    const { code, globals } = this.space;
    const line = parseAtPrompt(text, code.hasDraft ? [] : this.commandNames);
    const { token, text: word } = line.statement;
    if (token !== T.Get || globals.tagOf(word) !== Tag.Unset || code.functions.has(word)) return line;
    const hint = code.hasDraft ? undefined : hintFor(word, this.system.board.settings);
    const refusal = hint ? `${word} is not defined: ${hint}` : this.draft.blocks.foreignCloser(line.statement);
    if (refusal) throw new ProgramError(refusal);
    return word.toLowerCase() === "cls" ? { ...line, statement: tree(T.Call, [], word) } : line;
  }

  private startLine(statements: readonly Tree[], stage: Stage): undefined {
    this.runtime.startLine(statements);
    return this.enter(stage);
  }

  private startCommand(commandLine: CommandLine, text: string): undefined {
    const { command, target } = commandLine;
    const args = argumentsOf(commandLine, text, this.space);
    const { name, least, most, usage } = command;
    if (args.length < least || args.length > most) {
      throw new ProgramError(`${wrongCount(name, least, most, args.length).message}: write ${usage}`);
    }
    if (target !== "") parseLine(`${target} := nil`);
    this.words[R.command] = this.commands.indexOf(command);
    this.system.ram.setCountedText(COMMAND_TARGET.start, straighten(target));
    return this.startLine(args, Stage.Arguments);
  }

  private afterExit(): "exited" {
    this.system.devices.synth.silence();
    this.toPrompt();
    return "exited";
  }

  private afterRun(): undefined {
    if (this.stage === Stage.Arguments) return this.runCommand();
    if (this.stage === Stage.Program) this.system.devices.synth.silence();
    const [value] = this.stage === Stage.Line ? this.runtime.lineValues : [];
    return value !== undefined && this.space.bytes[value] !== Tag.Nil ? this.enter(Stage.Echo) : this.finishLine();
  }

  private *echo(): Generator<string> {
    yield* piecesOf(this.space, this.runtime.lineValues[0]);
    yield "\n";
  }

  private runCommand(): undefined {
    const { command, session } = this;
    const sequel = command.run?.(session);
    if (sequel === "program") return this.enter(Stage.Program);
    if (sequel === "guest") return this.enter(Stage.Guest);
    if (sequel === "editor") return this.enter(Stage.Outside);
    if (sequel === "save") return this.enter(Stage.Saving);
    if (sequel === "done") return this.finishLine();
    if (sequel !== "line") return command.report ? this.enter(Stage.Report) : this.finishLine(sequel?.function);
    showPrompt(this.system, "> ", offeredLine(session));
    return this.enter(Stage.Editing);
  }

  /** A command on the right of an assignment ends with that assignment, of a function or of nil. */
  private finishLine(result?: string): undefined {
    const target = this.system.ram.countedText(COMMAND_TARGET.start);
    this.toPrompt();
    if (target === "") return undefined;
    this.system.devices.takeBack();
    const { statement } = parseLine(`${target} := nil`);
    if (result !== undefined) statement.operands = statement.operands.with(-1, tree(T.FunctionName, [], result));
    return this.startLine([statement], Stage.Line);
  }
}
