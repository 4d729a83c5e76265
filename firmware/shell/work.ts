// The user's program, open block and history as text: for `save`, and for a host that keeps them safe.

import type { SavedWork } from "../board/board.ts";
import { OutOfMemory, ProgramError } from "../board/errors.ts";
import { HISTORY, type Span } from "../board/memory-map.ts";
import { MAX_TYPED_LINE } from "../console/line-editor.ts";
import { codeOf, typedCharacter } from "../devices/keys.ts";
import { Colour } from "../devices/screen.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { assemble, MAX_FILE_LINE } from "../monotronian/syntax/assembler.ts";
import { Blocks } from "../monotronian/syntax/blocks.ts";
import type { Line } from "../monotronian/syntax/encoding.ts";
import { formatLine } from "../monotronian/syntax/lister.ts";
import { parseLine } from "../monotronian/syntax/parser.ts";
import { Source } from "../system/sources.ts";
import { printable } from "../text/cp850.ts";
import { fitText } from "../text/decoder.ts";
import { plural } from "../text/wording.ts";
import type { Draft } from "./draft.ts";

const CHECKSUM_FACTOR = 0x01000193;

export function textOf({ code }: Workspace, span: Span): string {
  return code
    .lines(span)
    .map(({ line, indent }) => `${formatLine(line, indent, MAX_FILE_LINE)}\n`)
    .join("");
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

  /** `restart` stops whatever runs, and clears the workspace. */
  constructor(
    private readonly space: Workspace,
    private readonly draft: Draft,
    private readonly restart: () => void,
  ) {}

  /** Changes when the work does. It is cheap enough to read on every frame. */
  get revision(): number {
    const { code, start, heap } = this.space;
    if (this.checked.revision !== code.revision) {
      this.checked = { revision: code.revision, checksum: this.checksum({ start, end: heap.start }, code.program.end) };
    }
    return this.checksum(HISTORY, this.checked.checksum);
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
    for (const [index, { line, indent }] of code.lines(code.draft).entries()) {
      console.inColour(Colour.Green, () => console.show(index === 0 ? "$ " : "> "));
      console.show(`${printable(formatLine(line, indent))}\n`);
    }
  }

  /** It throws if a poke has wrecked the program. */
  export(): SavedWork {
    const { space } = this;
    return {
      program: textOf(space, space.code.program),
      // A block that has closed stays in the draft's place while it runs.
      draft: this.draft.blocks.open.length > 0 ? textOf(space, space.code.draft) : "",
      history: space.system.editor.history.lines().map((codes) => Array.from(codes, typedCharacter).join("")),
    };
  }

  /** Takes the place of the program and its variables. If it cannot, it says why and nothing changes. */
  import(work: SavedWork): boolean {
    const { code, system, start, end } = this.space;
    try {
      const { tokens } = assemble(new Source(fitText(work.program).text), { shortForms: code.shortForms });
      const packed = code.prepare(tokens, draftLines(fitText(work.draft).text));
      const size = packed.bytes.length;
      if (size > end - start) throw new OutOfMemory("the stored program", size, end - start);
      this.restart();
      code.install(packed);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      system.report({ kind: "warning", message: `the stored program was not loaded: ${error.message}` });
      return false;
    }
    system.ram.bytes[HISTORY.start] = 0;
    for (const line of work.history.toReversed()) {
      system.editor.history.add(Uint8Array.from(line.slice(0, MAX_TYPED_LINE), codeOf));
    }
    return true;
  }

  private checksum({ start, end }: Span, seed: number): number {
    const { bytes } = this.space;
    let sum = seed;
    for (let at = Math.max(start, 0); at < Math.min(end, bytes.length); at++)
      sum = Math.imul(sum ^ bytes[at], CHECKSUM_FACTOR);
    return sum;
  }
}
