// Monotronian as a loadable program: how a .mon file runs without touching the shell's program and variables.
import type { Place } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import { PROCESS_REGISTERS } from "../board/memory-map.ts";
import type { Grant, Process, Program } from "../system/program.ts";
import type { Source } from "../system/sources.ts";
import type { System } from "../system/system.ts";
import { fitText, straighten } from "../text/decoder.ts";
import { hexPairs } from "../text/wording.ts";
import { Inspector } from "./inspector.ts";
import { Runtime } from "./runtime.ts";
import { type Assembly, assemble } from "./syntax/assembler.ts";
import { storedSpans } from "./syntax/outline.ts";

export const MONOTRONIAN_EXTENSION = ".mon";

/** Tokenises a file, and gives its warnings. */
export function assembleAloud(system: System, source: Source, room?: number): Assembly {
  const assembly = assemble(source, room);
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
    space.code.load(assembleAloud(this.system, this.source, space.end - space.start).tokens);
    this.fileRuntime.startProgram(args.map((arg) => straighten(fitText(arg).text)));
  }

  run(): Pause | "done" {
    return this.fileRuntime.run();
  }

  /** Tokens carry no line numbers, so the file is tokenised again to find one. */
  override locate(): Place {
    const { within, source } = super.locate();
    const file = this.system.sources.mainFile;
    if (within === undefined) return { file };
    const { tokens, starts, fileLines } = assemble(this.source);
    let offset = this.offset - this.grant.start;
    for (const { start, end } of storedSpans(tokens)) {
      if (offset < end - start) {
        const line = fileLines[starts.findLastIndex((lineStart) => lineStart <= start + offset)];
        return { file, line, source, within: /^\S+\(\)/.exec(within)?.[0] };
      }
      offset -= end - start;
    }
    return { file, within, source };
  }

  private get source(): Source {
    return this.system.sources.get(this.system.sources.mainFile);
  }
}

export function monotronian(isCommand: (name: string) => boolean): Program {
  return {
    name: "monotronian",
    title: "Monotronian",
    summary: "The machine's own language, designed by Jonathan Pallant.",
    extensions: [MONOTRONIAN_EXTENSION],
    help: [],
    example: 'println("Hello")',
    attach: (system, grant) => new FileProcess(system, grant, new Runtime(system, PROCESS_REGISTERS, isCommand)),
    compile(system, _grant, file) {
      const { tokens, starts, fileLines } = assembleAloud(system, system.sources.get(file));
      // An endif that was supplied goes on the line of the file that needed it.
      const firsts = starts.filter((_, index) => fileLines[index] !== fileLines[index - 1]);
      return firsts.map((start, index) => `${hexPairs(tokens.subarray(start, firsts[index + 1]))}\n`).join("");
    },
  };
}
