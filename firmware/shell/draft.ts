// The block that is open at the prompt. Its lines are tokens in program RAM, after the program.

import { type Place, ProgramError } from "../board/errors.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { suppliedEndif } from "../monotronian/syntax/assembler.ts";
import { Blocks } from "../monotronian/syntax/blocks.ts";
import type { Line } from "../monotronian/syntax/encoding.ts";
import { tree } from "../monotronian/syntax/encoding.ts";
import { INDENT_WIDTH } from "../monotronian/syntax/lister.ts";
import { T, WORDS } from "../monotronian/syntax/tokens.ts";

const FIRST_WORD = /^\s*(?:(end)\s+(if|while|fn)\b|(\w*))/i;
const OUTDENTING = new Map([...WORDS].map(([token, word]): [string, T] => [word, token]))
  .set("elif", T.Elif)
  .set("elseif", T.Elif);

export class Draft {
  private cache?: { revision: number; blocks: Blocks; lines: number };

  constructor(private readonly space: Workspace) {}

  get blocks(): Blocks {
    return this.scanned().blocks;
  }

  /** The spaces that go before a line that is being typed. */
  indent(text: string): number {
    const token = OUTDENTING.get(FIRST_WORD.exec(text)?.slice(1).join("").toLowerCase() ?? "") ?? T.Blank;
    return this.blocks.indentOf(token) * INDENT_WIDTH;
  }

  /** Refuses a line that cannot come next. */
  check({ statement }: Line, place: Place): void {
    const { blocks } = this;
    const isMended = blocks.missingEndifs(statement.token).length > 0;
    const problem = blocks.refusal(statement) ?? (isMended ? undefined : blocks.mismatch(statement));
    if (problem) throw new ProgramError(problem, place);
  }

  /** Adds a line that has been checked. True when it closes the block. */
  add(line: Line): boolean {
    const { code, system } = this.space;
    const { token } = line.statement;
    const scanned = this.scanned();
    const unclosed = scanned.blocks.missingEndifs(token);
    code.addToDraft([...unclosed.map(() => ({ statement: tree(T.EndIf) })), line]);
    const caution = scanned.blocks.caution(line.statement);
    if (caution) system.report({ kind: "warning", message: caution });
    for (const block of unclosed) system.report({ kind: "warning", message: suppliedEndif(block) });
    scanned.lines += unclosed.length + 1;
    scanned.blocks.accept(token, scanned.lines);
    if (scanned.blocks.open.length > 0) scanned.revision = code.revision;
    return scanned.blocks.open.length === 0;
  }

  private scanned(): { revision: number; blocks: Blocks; lines: number } {
    const { code } = this.space;
    if (this.cache?.revision === code.revision) return this.cache;
    const blocks = new Blocks();
    let lines = 0;
    for (const reader = code.reader(code.draft); reader.hasMore; ) {
      blocks.accept(reader.skip(), ++lines);
    }
    this.cache = { revision: code.revision, blocks, lines };
    return this.cache;
  }
}
