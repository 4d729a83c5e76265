// Looking into RAM.

import { peek } from "../../board/bus.ts";
import { ProgramError } from "../../board/errors.ts";
import { COLUMNS } from "../../board/memory-map.ts";
import { type Report, tint } from "../../console/pager.ts";
import { Colour } from "../../devices/screen.ts";
import { coverSpan, type RegionKind, totalUsage } from "../../memory/regions.ts";
import type { Code } from "../../monotronian/memory/code.ts";
import { plainSizeOf } from "../../monotronian/syntax/explainer.ts";
import { characterOf } from "../../text/cp850.ts";
import { hex, hexPairs, plural, shorten, withCommas, wrap } from "../../text/wording.ts";
import { bytesReport } from "./bytes-report.ts";
import type { Command } from "./command.ts";
import { SAMPLE_FUNCTION } from "./listing.ts";
import type { Session } from "./session.ts";

const GROUP = "Commands";
const NAME_WIDTH = 12;
const BYTES_WIDTH = 11;
const BAR_WIDTH = COLUMNS - NAME_WIDTH - BYTES_WIDTH - 2;
const VARIABLES_SHOWN = 8;
const ALWAYS_SHOWN: readonly RegionKind[] = ["code", "variables", "free"];
const BAR_COLOURS: Partial<Record<RegionKind, Colour>> = {
  code: Colour.Yellow,
  variables: Colour.Magenta,
  data: Colour.Cyan,
  free: Colour.Green,
};
const DUMP_ROW = 8;
const DUMP_DEFAULT = 64;

function figure(name: string, bytes: number): string {
  const count = withCommas(bytes);
  const room = NAME_WIDTH + BYTES_WIDTH - count.length;
  return shorten(name, room - 1).padEnd(room) + count;
}

function plainComparison(code: Code): string[] {
  const plain = plainSizeOf(code.reader(code.program));
  if (plain === code.size) return [];
  const { length } = code.lexicon.names;
  const table = length === 0 ? "" : `, with a table of ${plural(length, "name")}`;
  const text = `The program is in short tokens${table}. Plain ones would take ${plural(plain, "byte")}, not ${withCommas(code.size)}.`;
  return ["", ...wrap(text, COLUMNS)];
}

function mem({ space, inspector }: Session): string[] {
  const total = space.end - space.start;
  const barred = (name: string, bytes: number, kind: RegionKind): string => {
    const filled = Math.ceil((bytes / total) * BAR_WIDTH);
    const bar =
      tint(BAR_COLOURS[kind] ?? Colour.White, "■".repeat(filled)) + tint(Colour.Blue, "·".repeat(BAR_WIDTH - filled));
    return `${figure(name, bytes)} ${bar}`;
  };
  const regions = inspector.regions();
  const free = coverSpan(space, regions).filter(({ kind }) => kind === "free");
  const usage = totalUsage([...regions, { kind: "free", name: "free", start: 0, end: 0 }, ...free]);
  const shown = usage.filter(
    ({ kind, name, bytes }) => bytes > 0 || (ALWAYS_SHOWN.includes(kind) && name !== "open block"),
  );
  const largest = inspector.holdings().slice(0, VARIABLES_SHOWN);
  return [
    ...shown.map(({ name, bytes, kind }) => barred(name, bytes, kind)),
    figure("total", total),
    ...plainComparison(space.code),
    ...(largest.length > 0 ? ["", tint(Colour.Yellow, "Largest variables")] : []),
    ...largest.map(({ name, bytes }) => barred(name, bytes, "data")),
  ];
}

function* dump(session: Session): Report {
  const { board } = session.system;
  const address = session.integer(0, "an address");
  const count = session.count > 1 ? session.integer(1, "a count") : DUMP_DEFAULT;
  if (count < 0) throw new ProgramError(`cannot dump ${count} bytes`);
  if (count > 0) peek(board, address + Math.min(count, board.ram.end + board.rom.length) - 1);
  for (let from = address; from < address + count; from += DUMP_ROW) {
    const values = Array.from({ length: Math.min(DUMP_ROW, address + count - from) }, (_, at) =>
      peek(board, from + at),
    );
    const text = values.map((value) => (/[ -~]/.test(characterOf(value)) ? characterOf(value) : ".")).join("");
    yield `${tint(Colour.Cyan, hex(from, 8))}  ${hexPairs(values).padEnd(DUMP_ROW * 3)} ${text}`;
  }
}

export const MEMORY: readonly Command[] = [
  {
    name: "mem",
    group: GROUP,
    usage: "mem",
    summary: "Collects the garbage, then shows what fills program RAM and which variables hold the most.",
    example: "a := array_int(5000)\nmem",
    least: 0,
    most: 0,
    run: ({ space }) => {
      space.code.tidy();
      space.compact();
    },
    report: mem,
  },
  {
    name: "bytes",
    group: GROUP,
    usage: "bytes(f)",
    summary: "Shows each line of a function with its tokens and their size, then what each short token and name means.",
    example: `${SAMPLE_FUNCTION}\nbytes(hi)`,
    least: 1,
    most: 1,
    takesFunction: true,
    report: bytesReport,
  },
  {
    name: "dump",
    group: GROUP,
    usage: "dump(address, count)",
    summary: "Shows bytes of ROM or RAM in hex. Program RAM starts at 0x20002000.",
    example: "dump(0x20000000, 32)",
    least: 1,
    most: 2,
    report: dump,
  },
];
