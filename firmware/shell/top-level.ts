// Changes to one line of the top level. A function may be left unbalanced, but a top level like that would not load
// again once saved. So a block's first and last lines come and go together.
import { ProgramError } from "../board/errors.ts";
import { type Block, Blocks, describeUnclosed } from "../monotronian/syntax/blocks.ts";
import { type Line, tree } from "../monotronian/syntax/encoding.ts";
import { T, WORDS } from "../monotronian/syntax/tokens.ts";

const CLOSERS: ReadonlySet<T> = new Set([T.EndIf, T.EndWhile, T.Next]);

export interface Change {
  /** All of the program. */
  readonly lines: readonly Line[];
  /** What was done beyond what was asked for. */
  readonly news?: string;
}

function blockOpenedBy({ statement }: Line): Block | undefined {
  const blocks = new Blocks();
  blocks.accept(statement.token, 0);
  return blocks.open[0];
}

/** The indexes of the `elif`, `else` and closing lines of the block that opens at an index. */
function partnersOf(lines: readonly Line[], opener: number): number[] {
  const blocks = new Blocks();
  const partners: number[] = [];
  blocks.accept(lines[opener].statement.token, 0);
  for (let index = opener + 1; blocks.open.length > 0 && index < lines.length; index++) {
    const { token } = lines[index].statement;
    if (blocks.indentOf(token) === 0) partners.push(index);
    blocks.accept(token, 0);
  }
  return partners;
}

/** Why a program with this top level would not load. */
function problemOf(lines: readonly Line[]): string | undefined {
  const blocks = new Blocks();
  let number = 0;
  for (const { statement } of lines) {
    const { token } = statement;
    const isDefinition = token === T.Fn || token === T.Struct;
    if (isDefinition && blocks.open.length > 0) return `${statement.text}() would be inside a block`;
    const isTopLevel = !isDefinition && !blocks.inFunction;
    const problem = isTopLevel ? (blocks.refusal(statement) ?? blocks.mismatch(statement)) : undefined;
    if (problem) return problem;
    blocks.accept(token, isTopLevel ? ++number : 0);
  }
  const unclosed = blocks.open.at(-1);
  return unclosed && describeUnclosed(unclosed);
}

function checked(change: Change): Change {
  const problem = problemOf(change.lines);
  if (problem) throw new ProgramError(`the top level's blocks would not match: ${problem}`);
  return change;
}

function closerOf({ closer }: Block): Line {
  return { statement: tree(closer) };
}

/** An empty block's closing line moves first, as it has most likely just been supplied; then the nearest above. */
function moveCloser(lines: readonly Line[], at: number, line: Line): Change {
  const { token } = line.statement;
  const blocks = new Blocks();
  const closers: number[] = [];
  for (const [index, { statement }] of lines.entries()) {
    if (statement.token === token && !blocks.inFunction) closers.push(index);
    blocks.accept(statement.token, 0);
  }
  const above = closers.filter((index) => index < at);
  const ofEmptyBlock = above.findLast((index) => blockOpenedBy(lines[index - 1]));
  const moved = [ofEmptyBlock, above.at(-1), closers[above.length]]
    .filter((index) => index !== undefined)
    .map((index) => lines.toSpliced(at, 0, line).toSpliced(index < at ? index : index + 1, 1));
  const best = moved.find((each) => !problemOf(each)) ?? moved[0] ?? lines.toSpliced(at, 0, line);
  return checked({ lines: best, news: `The block's ${WORDS.get(token)} has moved there.` });
}

export function insertAtTop(lines: readonly Line[], at: number, line: Line): Change {
  if (CLOSERS.has(line.statement.token)) return moveCloser(lines, at, line);
  const block = blockOpenedBy(line);
  if (!block) return checked({ lines: lines.toSpliced(at, 0, line) });
  const word = WORDS.get(block.closer);
  const news = `Its ${word} follows it: insert ${word} further down to move that.`;
  return checked({ lines: lines.toSpliced(at, 0, line, closerOf(block)), news });
}

export function deleteAtTop(lines: readonly Line[], at: number): Change {
  const { token } = lines[at].statement;
  if (CLOSERS.has(token)) {
    const word = WORDS.get(token);
    throw new ProgramError(`a block needs its ${word}: delete its first line, or insert ${word} elsewhere to move it`);
  }
  const block = blockOpenedBy(lines[at]);
  const gone = new Set([at, ...partnersOf(lines, at)]);
  const words = [...gone].slice(1).map((index) => WORDS.get(lines[index].statement.token) ?? "elif");
  const news = block && `Its ${[...new Set(words)].join(" and ")} went with it.`;
  return checked({ lines: lines.filter((_, index) => !gone.has(index)), news });
}

export function replaceAtTop(lines: readonly Line[], at: number, line: Line): Change {
  const [old, block] = [blockOpenedBy(lines[at]), blockOpenedBy(line)];
  if (block && !old) return insertAtTop(lines.toSpliced(at, 1), at, line);
  if (old && !block) {
    const gone = new Set(partnersOf(lines, at));
    const rest = lines.with(at, line).filter((_, index) => !gone.has(index));
    return checked({ lines: rest, news: `The block's ${WORDS.get(old.closer)} went with it.` });
  }
  const end = partnersOf(lines, at).at(-1);
  if (!block || end === undefined || block.closer === old?.closer) return checked({ lines: lines.with(at, line) });
  const closer = { ...lines[end], ...closerOf(block) };
  return checked({ lines: lines.with(at, line).with(end, closer), news: `It now ends in ${WORDS.get(block.closer)}.` });
}
