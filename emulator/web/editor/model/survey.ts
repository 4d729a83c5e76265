// What a Monotronian text's tokens tell without running it: its mistakes, and each line's bytes.
import type { TokenStyle } from "../../../../firmware/board/board.ts";
import { type Diagnostic, ProgramError } from "../../../../firmware/board/errors.ts";
import { BUILTINS } from "../../../../firmware/monotronian/builtins/table.ts";
import { mapLines } from "../../../../firmware/monotronian/debugger/line-map.ts";
import { type Assembly, assemble } from "../../../../firmware/monotronian/syntax/assembler.ts";
import { LineReader } from "../../../../firmware/monotronian/syntax/encoding.ts";
import { Lexicon } from "../../../../firmware/monotronian/syntax/lexicon.ts";
import { storedParts } from "../../../../firmware/monotronian/syntax/outline.ts";
import { join, pack } from "../../../../firmware/monotronian/syntax/packer.ts";
import { parseLine } from "../../../../firmware/monotronian/syntax/parser.ts";
import { Source } from "../../../../firmware/system/sources.ts";
import { fitText } from "../../../../firmware/text/decoder.ts";

const MOST_ERRORS = 50;

export interface Script {
  readonly text: string;
  /** Absent for the program in RAM. */
  readonly file?: string;
  readonly tokens: TokenStyle;
}

export interface Sizes {
  /** Of all the code. */
  total: number;
  /** The part of it that belongs to no line. */
  names: number;
  /** Lines that take nothing are left out. */
  lines: Map<number, number>;
}

export interface Survey {
  problems: Diagnostic[];
  /** Absent when the text has an error. */
  sizes?: Sizes;
}

/** As the machine does it: the program in RAM keeps its comments, and a file that is run does not. */
export function assemblyOf({ text, file, tokens }: Script): Assembly {
  const shortForms = tokens === "short" ? new Lexicon(BUILTINS) : undefined;
  const isOnlyRun = shortForms !== undefined && file !== undefined;
  return assemble(new Source(fitText(text).text, file), { shortForms, isOnlyRun });
}

function decoderWarnings(text: string): Diagnostic[] {
  return fitText(text).warnings.map((warning) => ({ kind: "warning", ...warning }));
}

export function survey(script: Script): Survey {
  const warnings = decoderWarnings(script.text);
  try {
    const assembly = assemblyOf(script);
    return { problems: [...warnings, ...assembly.warnings], sizes: sizesOf(assembly, script.tokens) };
  } catch (error) {
    const first = errorOf(error);
    return { problems: [first, ...laterErrors(script.text, first.line ?? 0), ...warnings] };
  }
}

export function tally(pieces: Iterable<{ line?: number; start: number; end: number }>): Map<number, number> {
  const lines = new Map<number, number>();
  for (const { line, start, end } of pieces) if (line) lines.set(line, (lines.get(line) ?? 0) + end - start);
  return lines;
}

function sizesOf(assembly: Assembly, tokens: TokenStyle): Sizes {
  const lexicon = new Lexicon(BUILTINS);
  const parts = { program: storedParts(assembly.tokens, lexicon).parts, draft: [] };
  const { bytes, namesEnd } = tokens === "short" ? pack(parts, lexicon) : join(parts, new Uint8Array());
  const names = Lexicon.read(BUILTINS, bytes, { start: 0, end: namesEnd });
  const lines = mapLines(assembly, new LineReader(bytes, namesEnd, bytes.length, names));
  return { total: bytes.length, names: namesEnd, lines: tally(lines) };
}

function errorOf(error: unknown): Diagnostic {
  if (!(error instanceof ProgramError)) throw error;
  return { kind: "error", message: error.message, ...error.place };
}

/** After one mistake the blocks cannot be trusted, but each line can still be parsed. */
function laterErrors(text: string, after: number): Diagnostic[] {
  const errors: Diagnostic[] = [];
  const lines = fitText(text).text.split("\n");
  for (let index = after; index < lines.length && errors.length < MOST_ERRORS; index++) {
    try {
      parseLine(lines[index]);
    } catch (error) {
      errors.push({ ...errorOf(error), line: index + 1 });
    }
  }
  return errors;
}
