// Makes routines of the tokens. An operation takes the host a hundred times what its token takes the machine, so a
// long routine is only surveyed, and its pages are decoded as they are reached.

import { MachineFault, ProgramError } from "../../board/errors.ts";
import type { Span } from "../../board/memory-map.ts";
import { Cell } from "../../memory/cells.ts";
import { lastAtOrBefore } from "../../system/number-list.ts";
import type { Workspace } from "../memory/workspace.ts";
import { Blocks } from "../syntax/blocks.ts";
import type { Tree } from "../syntax/encoding.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { T, UPDATES } from "../syntax/tokens.ts";
import { type Bookmark, Decoder, type Scope, type Wording } from "./decoder.ts";
import { NO_NAME, type Operation, type Pages, Routine } from "./operation.ts";
import { pcOf } from "./pc.ts";

/** The runs of lines that make up a routine, from an offset on. */
export type Spans = (from: number) => Iterable<Span>;

interface Text extends Wording {
  readonly name: string;
  readonly parameters: number;
  readonly spans: Spans;
}

/** All that is kept of a long routine when its operations are dropped. */
export interface Survey {
  readonly text: Text;
  readonly frameSize: number;
  readonly size: number;
  /** Where each page starts. */
  readonly bookmarks: readonly Bookmark[];
}

export interface Keeper extends Scope {
  readonly space: Workspace;
  /** By the routine's name. */
  readonly surveys: Map<string, Survey>;
  /** Told of all operations that are made to be run. */
  adopt(operations: readonly Operation[]): void;
}

const RETURN_CELL = "";
const NO_LOCALS: ReadonlyMap<string, number> = new Map();
const ASSIGNING: ReadonlySet<T> = new Set([T.Assign, T.For, T.ForStep, T.ForIn]);

export function within({ start, end }: Span): Spans {
  return (from) => [{ start: Math.max(start, from), end }];
}

export function functionRoutine(keeper: Keeper, span: FunctionSpan): Routine {
  const name = `${span.name}()`;
  const known = keeper.surveys.get(name);
  if (known) return longRoutine(keeper, known);
  const { space } = keeper;
  const reader = space.code.reader(span);
  const parameters = reader.read().statement.names;
  const locals = localsIn(space, parameters, balanced(space, [span], `${name} cannot run: `));
  const spans = within({ start: reader.at, end: span.end });
  const text = { name, parameters: parameters.length, locals, keepsValues: false, spans };
  return decode(keeper, text, space.code.statementsIn(spans(0)));
}

export function linesRoutine(keeper: Keeper, name: string, spans: Spans, keepsValues: boolean): Routine {
  const known = keeper.surveys.get(name);
  if (known) return longRoutine(keeper, known);
  const text = { name, parameters: 0, locals: NO_LOCALS, keepsValues, spans };
  return decode(keeper, text, balanced(keeper.space, spans(0), ""));
}

function emptyRoutine({ name, parameters, locals }: Text): Routine {
  return new Routine(name, parameters, [...locals.keys()]);
}

function decode(keeper: Keeper, text: Text, statements: Iterable<Tree>): Routine {
  const routine = emptyRoutine(text);
  const bookmarks: Bookmark[] = [{ offset: 0, number: 0, depth: routine.frameSize, choices: [], loops: [] }];
  const { pool, isWatched } = keeper;
  const { taken } = pool;
  let decoder = new Decoder(keeper, routine, text, bookmarks[0]);
  for (const statement of statements) {
    if (decoder.isFull) {
      const bookmark = decoder.bookmark(statement.at);
      bookmarks.push(bookmark);
      // A long routine's operations are only counted here, so neither they nor their names' bindings are kept.
      pool.keepFirst(taken);
      decoder = new Decoder({ pool, isWatched, binding: () => NO_NAME }, routine, text, bookmark);
    }
    decoder.add(statement);
  }
  const operations = decoder.finish();
  routine.size = operations[operations.length - 1].number + 1;
  if (bookmarks.length === 1) {
    routine.operations = operations;
    keeper.adopt(operations);
    return routine;
  }
  pool.keepFirst(taken);
  const survey = { text, frameSize: routine.frameSize, size: routine.size, bookmarks };
  keeper.surveys.set(text.name, survey);
  keeper.space.fuel.endSlice();
  return longRoutine(keeper, survey);
}

function longRoutine(keeper: Keeper, survey: Survey): Routine {
  const routine = emptyRoutine(survey.text);
  routine.frameSize = survey.frameSize;
  routine.size = survey.size;
  routine.pages = new PagesOnDemand(keeper, routine, survey);
  return routine;
}

class PagesOnDemand implements Pages {
  private readonly decoded = new Map<number, Operation[]>();

  constructor(
    private readonly keeper: Keeper,
    private readonly routine: Routine,
    private readonly survey: Survey,
  ) {}

  withNumber(number: number): readonly Operation[] {
    const { bookmarks } = this.survey;
    return this.page(lastAtOrBefore(number, bookmarks.length, (index) => bookmarks[index].number));
  }

  withToken(offset: number): readonly Operation[] {
    const { bookmarks } = this.survey;
    return this.page(lastAtOrBefore(offset, bookmarks.length, (index) => bookmarks[index].offset));
  }

  private page(index: number): Operation[] {
    const { keeper, decoded } = this;
    const known = decoded.get(index);
    if (known) return known;
    const { text, bookmarks } = this.survey;
    const decoder = new Decoder(keeper, this.routine, text, bookmarks[index]);
    for (const statement of keeper.space.code.statementsIn(text.spans(bookmarks[index].offset))) {
      if (statement.at === bookmarks[index + 1]?.offset) break;
      decoder.add(statement);
    }
    const operations = decoder.finish(bookmarks[index + 1]);
    decoded.set(index, operations);
    keeper.adopt(operations);
    return operations;
  }
}

function refusal({ words, R }: Workspace, { at }: Tree, message: string): ProgramError {
  words[R.pc] = pcOf(at);
  return new ProgramError(message);
}

function* balanced(space: Workspace, spans: Iterable<Span>, preamble: string): Generator<Tree> {
  const blocks = new Blocks();
  let line = 0;
  for (const statement of space.code.statementsIn(spans)) {
    const mismatch = blocks.mismatch(statement);
    if (mismatch) throw refusal(space, statement, preamble + mismatch);
    blocks.accept(statement.token, ++line);
    yield statement;
  }
  if (blocks.open.length > 0) throw new MachineFault("a block in the program has no end");
}

/** Each one's distance below the frame's top. */
function localsIn(space: Workspace, parameters: readonly string[], statements: Iterable<Tree>): Map<string, number> {
  const names = new Set([...parameters, RETURN_CELL]);
  const globals = new Set<string>();
  let clash: { declaration: Tree; name: string } | undefined;
  for (const statement of statements) {
    const assigned = assignedIn(statement.token === T.ShortIf ? statement.operands[1] : statement);
    if (assigned !== undefined) names.add(assigned);
    if (statement.token !== T.Global) continue;
    for (const name of statement.names) {
      if (parameters.includes(name)) clash ??= { declaration: statement, name };
      globals.add(name);
    }
  }
  if (clash) throw refusal(space, clash.declaration, `${clash.name} is a parameter, and cannot be global too`);
  const locals = new Map<string, number>();
  for (const name of names) if (!globals.has(name)) locals.set(name, (locals.size + 1) * Cell.Size);
  return locals;
}

function assignedIn({ token, text, operands: [place] }: Tree): string | undefined {
  if (ASSIGNING.has(token)) return text;
  return UPDATES.has(token) && place.token === T.Get ? place.text : undefined;
}
