// Runs one loadable program, from a file or at its own prompt, in the RAM that it is granted.
import { MachineFault, ProgramError } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import {
  COLUMNS,
  LOADER_REGISTERS,
  PROCESS_REGISTERS,
  PROGRAM_START,
  registersIn,
  type Span,
} from "../board/memory-map.ts";
import type { PromptAids } from "../console/line-editor.ts";
import type { Pager } from "../console/pager.ts";
import { Colour } from "../devices/screen.ts";
import { shebangLength, straighten } from "../text/decoder.ts";
import { wrap } from "../text/wording.ts";
import { helpIndex, helpTopic } from "./help-pages.ts";
import type { Grant, Process, ProcessPrompt, Program } from "./program.ts";
import { completions, showPrompt } from "./prompt.ts";
import type { System } from "./system.ts";

export interface InstalledProgram {
  readonly program: Program;
  readonly romAddress: number;
}

enum Stage {
  Idle,
  File,
  Prompt,
  Reading,
  Line,
  Help,
}

const R = registersIn(LOADER_REGISTERS, ["stage", "program", "grantStart", "grantEnd"]);
const HELP_LINE = /^\s*help(?:\s+(\S+))?\s*$/i;
const BYE_LINE = /^\s*bye\s*$/i;

export class Loader {
  private attached?: Process;
  private readonly words: Int32Array;
  private readonly aids: PromptAids = {
    indent: () => 0,
    complete: (before) => completions(/\S*$/.exec(before)?.[0] ?? "", this.prompt.words()),
  };

  constructor(
    private readonly system: System,
    private readonly pager: Pager,
    private readonly installed: readonly InstalledProgram[],
  ) {
    this.words = system.ram.words;
  }

  get programs(): Program[] {
    return this.installed.map(({ program }) => program);
  }

  get isActive(): boolean {
    return this.words[R.stage] !== Stage.Idle;
  }

  /** It waits at its prompt, with no program running. */
  get isAtPrompt(): boolean {
    return this.words[R.stage] !== Stage.File && this.words[R.stage] !== Stage.Line;
  }

  get program(): Program {
    return this.current.program;
  }

  get grant(): Grant {
    const [start, end] = [this.words[R.grantStart], this.words[R.grantEnd]];
    // Every language takes the grant as the bound of its own checks.
    if (start < PROGRAM_START || end < start || end > this.system.ram.end) {
      throw new MachineFault("the loader's registers are damaged");
    }
    return { start, end, romAddress: this.current.romAddress };
  }

  get process(): Process {
    this.attached ??= this.program.attach(this.system, this.grant);
    return this.attached;
  }

  /** The language of that name; without a name, the one that the file's extension stands for. */
  languageFor(file: string, name?: string): Program | undefined {
    return this.programs.find((program) =>
      name === undefined
        ? program.extensions.some((extension) => file.toLowerCase().endsWith(extension))
        : program.name === name.toLowerCase(),
    );
  }

  /** Checks that a file can be read and has a language, and gives the decoder's warnings. */
  open(file: string, language?: string): Program {
    const { sources } = this.system;
    sources.dropCache();
    sources.get(file);
    const program = this.languageFor(file, language);
    if (!program) throw this.unknownLanguage(file, language);
    sources.mainFile = file;
    if (!program.readsUnicode) sources.open(file);
    return program;
  }

  /** Starts the file that was opened. */
  startFile(program: Program, span: Span, args: readonly string[]): void {
    this.take(program, span);
    this.process.startFile(args);
  }

  compile(program: Program, span: Span, maxSteps: number): string {
    if (!program.compile) throw new ProgramError(`${program.title} has no compiled form`);
    this.take(program, span);
    this.words[R.stage] = Stage.Idle;
    return program.compile(this.system, this.grant, this.system.sources.mainFile, maxSteps);
  }

  startPrompt(program: Program, span: Span): void {
    const { console } = this.system;
    this.take(program, span);
    this.prompt.start();
    this.words[R.stage] = Stage.Prompt;
    const greeting = wrap(`${program.title}. Type help, or bye to go back.`, COLUMNS).join("\n");
    console.inColour(Colour.Cyan, () => console.show(`${greeting}\n`));
  }

  /** Does one stage's work. Undefined when there is more to do at once. */
  run(): Pause | "finished" | undefined {
    switch (this.words[R.stage]) {
      case Stage.File:
      case Stage.Line:
        return this.runProcess();
      case Stage.Prompt: {
        const { name } = this.program;
        showPrompt(this.system, `${this.prompt.isOpen() ? ".".repeat(name.length) : name}> `);
        return this.enter(Stage.Reading);
      }
      case Stage.Reading:
        return this.readLine();
      case Stage.Help:
        return this.pager.print(() => this.help()) ?? this.enter(Stage.Prompt);
      default:
        throw new MachineFault("the loader's registers are damaged");
    }
  }

  /** After an error or Break. False when there is no prompt to go back to. */
  recover(keepOpenConstruct: boolean): boolean {
    if (this.words[R.stage] === Stage.File) return false;
    if (!keepOpenConstruct) this.prompt.recover();
    this.enter(Stage.Prompt);
    return true;
  }

  release(): void {
    this.enter(Stage.Idle);
    this.attached = undefined;
  }

  private get current(): InstalledProgram {
    return this.installed[this.words[R.program]];
  }

  private get prompt(): ProcessPrompt {
    const { prompt } = this.process;
    if (!prompt) throw new ProgramError(`${this.program.title} has no prompt`);
    return prompt;
  }

  private enter(stage: Stage): undefined {
    this.words[R.stage] = stage;
  }

  private take(program: Program, { start, end }: Span): void {
    this.system.ram.bytes.fill(0, PROCESS_REGISTERS.start, PROCESS_REGISTERS.end);
    this.words[R.program] = this.programs.indexOf(program);
    this.words[R.grantStart] = start;
    this.words[R.grantEnd] = end;
    this.attached = undefined;
    this.enter(Stage.File);
  }

  private runProcess(): Pause | "finished" | undefined {
    const outcome = this.process.run();
    if (outcome === "done" && this.words[R.stage] === Stage.Line) return this.enter(Stage.Prompt);
    return outcome === "done" || outcome === "exit" ? "finished" : outcome;
  }

  private readLine(): Pause | "finished" | undefined {
    const { editor, sources } = this.system;
    const status = editor.read(this.aids);
    if (status === "end" && this.prompt.isOpen()) throw new ProgramError("the input ended inside an open construct");
    if (status !== "line") return status === "end" ? "finished" : status;
    const { text } = editor;
    if (!this.prompt.isOpen()) {
      if (BYE_LINE.test(text)) return "finished";
      // A whole file may be pasted or piped here.
      if (shebangLength(text) > 0) return this.enter(Stage.Prompt);
      if (this.asksForHelp(text)) return this.enter(Stage.Help);
    }
    sources.dropCache();
    sources.setPromptLine(text);
    this.enter(Stage.Line);
    this.prompt.acceptLine();
    return undefined;
  }

  /** A word of the user's own that is called `help` comes first. */
  private asksForHelp(line: string): boolean {
    return HELP_LINE.test(line) && !this.prompt.words().some((word) => word.toLowerCase() === "help");
  }

  private help(): string[] {
    const { help, summary } = this.program;
    const topic = HELP_LINE.exec(straighten(this.system.editor.text))?.[1];
    if (topic) return helpTopic(help, topic);
    return [...wrap(summary, COLUMNS), ...helpIndex(help), "help NAME explains one. bye goes back."];
  }

  private unknownLanguage(file: string, name: string | undefined): ProgramError {
    const list = (choices: string[]): string => choices.join(", ");
    if (name !== undefined) {
      return new ProgramError(`there is no language ${name}: try ${list(this.programs.map(({ name }) => name))}`);
    }
    const extensions = list(this.programs.flatMap((program) => program.extensions));
    return new ProgramError(`the language of ${file} is unknown: its name should end in one of ${extensions}`);
  }
}
