// Monotronian as a loadable program: how a .mon file runs without touching the shell's program and variables.

import type { Place } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import { PROCESS_REGISTERS } from "../board/memory-map.ts";
import { lastAtOrBefore, NumberList } from "../system/number-list.ts";
import type { Blame, Grant, Process, Program } from "../system/program.ts";
import type { Source } from "../system/sources.ts";
import type { System } from "../system/system.ts";
import { fitText, straighten } from "../text/decoder.ts";
import { hexPairs, lineOf } from "../text/wording.ts";
import type { LineFinder } from "./blame.ts";
import { blame } from "./blame.ts";
import { BUILTINS } from "./builtins/table.ts";
import { lineAt, type MappedLine, mapLines } from "./debugger/line-map.ts";
import { Inspector } from "./inspector.ts";
import { Runtime } from "./runtime.ts";
import type { AssemblyOptions } from "./syntax/assembler.ts";
import { type Assembly, assemble } from "./syntax/assembler.ts";
import { LineReader } from "./syntax/encoding.ts";
import { Lexicon } from "./syntax/lexicon.ts";
import { pack } from "./syntax/packer.ts";

export const MONOTRONIAN_EXTENSION = ".mon";

/** Tokenises a file, and gives its warnings. */
export function assembleAloud(system: System, source: Source, options: AssemblyOptions): Assembly {
  const assembly = assemble(source, options);
  for (const warning of assembly.warnings) system.report(warning);
  return assembly;
}

class FileProcess extends Inspector implements Process {
  constructor(
    private readonly system: System,
    private readonly grant: Grant,
    private readonly fileRuntime: Runtime,
  ) {
    super(fileRuntime);
  }

  startFile(args: readonly string[]): void {
    const { space } = this.fileRuntime;
    space.clear(this.grant);
    space.heap.measureWith(this.system.instruments, space.R.pc);
    space.code.load(assembleAloud(this.system, this.source, this.options));
    this.fileRuntime.startProgram(args.map((arg) => straighten(fitText(arg).text)));
  }

  run(): Pause | "done" | "exit" {
    const outcome = this.fileRuntime.run();
    const { heap, words, R } = this.fileRuntime.space;
    // A built-in that has paused holds offsets of objects.
    if (words[R.progress] === 0) heap.tighten(outcome === "done" || outcome === "exit");
    return outcome;
  }

  blame(): Blame | undefined {
    const { allocations } = this.system.instruments;
    const { space } = this.fileRuntime;
    if (!allocations || space.code.size === 0) return undefined;
    return blame(space, allocations, this.frames(), this.lineFinder());
  }

  /** Tokens carry no line numbers, so the file is tokenised again to find one. */
  override locate(): Place {
    const { within, source } = super.locate();
    const file = this.system.sources.mainFile;
    if (within === undefined) return { file };
    const line = lineAt(this.mappedLines(), this.offset);
    if (line === undefined) return { file, within, source };
    const text = straighten(lineOf(this.source.text, line - 1)).trim();
    return { file, line, source: text, within: /^\S+\(\)/.exec(within)?.[0] };
  }

  private mappedLines(): Iterable<MappedLine> {
    const { code } = this.fileRuntime.space;
    return mapLines(assemble(this.source, { isOnlyRun: this.options.isOnlyRun }), code.reader(code.program));
  }

  private lineFinder(): LineFinder {
    const starts = new NumberList();
    const lines = new NumberList();
    for (const { start, line } of this.mappedLines()) {
      starts.push(start);
      lines.push(line);
    }
    return (offset) => lines.get(lastAtOrBefore(offset, starts.length, (index) => starts.get(index)));
  }

  private get options(): AssemblyOptions {
    const { shortForms } = this.fileRuntime.space.code;
    return { shortForms, isOnlyRun: shortForms !== undefined, room: this.grant.end - this.grant.start };
  }

  private get source(): Source {
    return this.system.sources.get(this.system.sources.mainFile);
  }
}

/** A row of hex for each line of the file; and last, if short tokens use one, the table of names. */
function compile(system: System, file: string): string {
  const shortForms = system.board.settings.tokens === "short" ? new Lexicon(BUILTINS) : undefined;
  const { tokens, fileLines } = assembleAloud(system, system.sources.get(file), { shortForms });
  const { bytes, namesEnd } = shortForms
    ? pack({ program: [tokens], draft: [] }, shortForms)
    : { bytes: tokens, namesEnd: 0 };
  const reader = new LineReader(
    bytes,
    namesEnd,
    bytes.length,
    Lexicon.read(BUILTINS, bytes, { start: 0, end: namesEnd }),
  );
  const rows: string[] = [];
  let rowStart = namesEnd;
  const lines = fileLines.all;
  for (const [index, line] of lines.entries()) {
    reader.skip();
    // An endif that was supplied goes on the line of the file that needed it.
    if (line === lines[index + 1]) continue;
    rows.push(hexPairs(bytes.subarray(rowStart, reader.at)));
    rowStart = reader.at;
  }
  if (namesEnd > 0) rows.push(hexPairs(bytes.subarray(0, namesEnd)));
  return rows.map((row) => `${row}\n`).join("");
}

export function monotronian(commands: () => readonly string[]): Program {
  return {
    name: "monotronian",
    title: "Monotronian",
    summary: "The machine's own language, designed by Jonathan Pallant.",
    extensions: [MONOTRONIAN_EXTENSION],
    help: [],
    isGauged: true,
    example: 'println("Hello")',
    attach: (system, grant) => new FileProcess(system, grant, new Runtime(system, PROCESS_REGISTERS, commands)),
    compile: (system, _grant, file) => compile(system, file),
  };
}
