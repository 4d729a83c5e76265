// The user's program, open block and history as text: for `save`, and for a host that keeps them safe.

import type { SavedWork } from "../board/board.ts";
import { OutOfMemory, ProgramError } from "../board/errors.ts";
import { HISTORY, type Span } from "../board/memory-map.ts";
import { keptText } from "../board/records.ts";
import { MAX_TYPED_LINE } from "../console/line-editor.ts";
import { codeOf, typedCharacter } from "../devices/keys.ts";
import { Colour } from "../devices/screen.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { assemble, MAX_FILE_LINE } from "../monotronian/syntax/assembler.ts";
import { Blocks } from "../monotronian/syntax/blocks.ts";
import type { Line } from "../monotronian/syntax/encoding.ts";
import { formatLine, listLines } from "../monotronian/syntax/lister.ts";
import { parseLine } from "../monotronian/syntax/parser.ts";
import { isAsItWas, keep } from "../system/keeper.ts";
import { Source } from "../system/sources.ts";
import { checksumOf } from "../text/checksum.ts";
import { printable } from "../text/cp850.ts";
import { fitText, shebangLength } from "../text/decoder.ts";
import { TextBuilder } from "../text/text-builder.ts";
import { plural } from "../text/wording.ts";
import type { Draft } from "./draft.ts";

/** What `Work` needs of the shell. */
export interface Prompts {
  /** Stops whatever runs, and clears the workspace. */
  restart(): void;
  atPrompt(): Pick<SavedWork, "line" | "guest">;
  openGuest(language: string, definitions: string): void;
}

function textOf({ code }: Workspace, span: Span): string {
  const builder = new TextBuilder();
  for (const { line, indent } of listLines(code.reader(span)))
    builder.add(`${formatLine(line, indent, MAX_FILE_LINE)}\n`);
  return builder.text;
}

function draftLines(text: string): Line[] {
  const blocks = new Blocks();
  return (text.match(/.*\n|.+/g) ?? []).map((row, index) => {
    const line = parseLine(row.replace("\n", ""));
    const problem = blocks.refusal(line.statement) ?? blocks.mismatch(line.statement);
    blocks.accept(line.statement.token, index + 1);
    if (problem || blocks.open.length === 0) throw new ProgramError(problem ?? "the stored block is not open");
    return line;
  });
}

export class Work {
  private checked = { revision: -1, checksum: 0 };
  private listed?: { checksum: number; text: string };

  constructor(
    private readonly space: Workspace,
    private readonly draft: Draft,
    private readonly shell: Prompts,
  ) {}

  /** Changes when the work does. It is cheap enough to read on every frame. */
  get revision(): number {
    const { code, system } = this.space;
    const { notes } = system.board;
    if (this.checked.revision !== code.revision)
      this.checked = { revision: code.revision, checksum: this.codeChecksum };
    const { line = "", guest } = this.shell.atPrompt();
    const rest = [line, guest?.language, guest?.text.length, notes.hostLine, notes.ownFiles].join("\n");
    return checksumOf(rest, checksumOf(system.editor.history.bytes, this.checked.checksum));
  }

  /** The program, as `save` writes it. */
  get text(): string {
    const { space, codeChecksum: checksum } = this;
    if (this.listed?.checksum !== checksum) this.listed = { checksum, text: textOf(space, space.code.program) };
    return this.listed.text === "" ? "" : space.system.board.notes.hostLine + this.listed.text;
  }

  /** There is a program, and no file holds it as it is. */
  get isUnsaved(): boolean {
    const { text, space } = this;
    const { savedChecksum, ownFiles } = space.system.board.notes;
    return (
      text !== "" && (checksumOf(text) !== savedChecksum || !ownFiles.some(([name]) => isAsItWas(space.system, name)))
    );
  }

  markSaved(): void {
    this.space.system.note({ savedChecksum: checksumOf(this.text) });
  }

  /** The bytes that the program and the open block take. */
  get size(): number {
    return this.space.code.size;
  }

  /** Shows what was loaded without the user's asking. An open block appears as it was typed. */
  announce(): void {
    const { code, system } = this.space;
    const { console } = system;
    const { length } = code.lines(code.program);
    const news = `A program of ${plural(length, "line")} is in RAM: type list.\n`;
    if (length > 0) console.inColour(Colour.Cyan, () => console.show(news));
    this.showOpenBlock();
  }

  /** It throws if a poke has wrecked the program. */
  export(): SavedWork {
    const { space } = this;
    const { ownFiles } = space.system.board.notes;
    return {
      program: this.text,
      // A block that has closed stays in the draft's place while it runs.
      draft: this.draft.blocks.open.length > 0 ? textOf(space, space.code.draft) : "",
      history: space.system.editor.history.lines().map((codes) => Array.from(codes, typedCharacter).join("")),
      ...this.shell.atPrompt(),
      ...(ownFiles.length > 0 && { ownFiles }),
    };
  }

  /** Takes the place of the program and its variables. If it cannot, it says why and nothing changes. */
  import(work: SavedWork): boolean {
    const { code, system, start, end } = this.space;
    const { text } = fitText(work.program);
    const hostLine = text.slice(0, shebangLength(text));
    try {
      const { tokens } = assemble(new Source(text.slice(hostLine.length)), { shortForms: code.shortForms });
      const packed = code.prepare(tokens, draftLines(fitText(work.draft).text));
      const size = packed.bytes.length;
      if (size > end - start) throw new OutOfMemory("the stored program", size, end - start);
      this.shell.restart();
      code.install(packed);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      system.report({ kind: "warning", message: `the stored program was not loaded: ${error.message}` });
      return false;
    }
    const offeredLine = fitText(work.line ?? "")
      .text.replace(/[^\P{Cc}\t]/gu, "")
      .slice(0, MAX_TYPED_LINE);
    system.note({ hostLine, offeredLine, ownFiles: work.ownFiles ?? [] });
    system.ram.bytes[HISTORY.start] = 0;
    for (const line of work.history.toReversed()) {
      system.editor.history.add(Uint8Array.from(line.slice(0, MAX_TYPED_LINE), codeOf));
    }
    return true;
  }

  /** Opens a block again. If it does not fit, nothing changes. */
  reopenBlock(text: string): void {
    this.space.code.addToDraft(draftLines(fitText(text).text));
  }

  /** As it was typed. */
  showOpenBlock(): void {
    const { code, system } = this.space;
    const { console } = system;
    for (const [index, { line, indent }] of code.lines(code.draft).entries()) {
      console.inColour(Colour.Green, () => console.show(index === 0 ? "$ " : "> "));
      console.show(`${printable(formatLine(line, indent))}\n`);
    }
  }

  /** Opens the guest's prompt that `work` had open. If it cannot, the definitions go to the undo record. */
  resumeGuest({ guest }: SavedWork): void {
    if (!guest) return;
    const { system } = this.space;
    const text = fitText(guest.text).text;
    try {
      this.shell.openGuest(guest.language, text);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      system.report({ kind: "warning", message: `the ${guest.language} prompt was not opened: ${error.message}` });
      if (text !== "") keep(system, keptText("guest", guest.language, "a restart", text));
    }
  }

  private checksum({ start, end }: Span, seed: number): number {
    return checksumOf(this.space.bytes.subarray(Math.max(start, 0), end), seed);
  }

  private get codeChecksum(): number {
    const { code, start, heap } = this.space;
    return this.checksum({ start, end: heap.start }, code.program.end);
  }
}
