// One byte of RAM, in words.
import {
  COLUMNS,
  PROGRAM_START,
  RAM_ADDRESS,
  SCREEN_CELL_SIZE,
  TEXT_BUFFER,
} from "../../../../firmware/board/memory-map.ts";
import type { RegionKind } from "../../../../firmware/memory/regions.ts";
import { glyphOf, printable } from "../../../../firmware/text/cp850.ts";
import { hex, withCommas } from "../../../../firmware/text/wording.ts";
import { type Reading, regionIndexAt, SYSTEM_AREA, unlessDamaged } from "./reading.ts";

const ADDRESS_DIGITS = 8;

const UNOWNED: Partial<Record<RegionKind, string>> = {
  free: "unused: it holds whatever was last there",
  garbage: "nothing refers to it, so the next collection frees it",
  spare: "room to grow, which is given back if RAM runs short",
};

export interface ByteFacts {
  address: string;
  value: string;
  /** Its region, and its place in that. */
  owner: string;
  /** What the language says of it, if anything. */
  detail: string;
}

export function addressOf(offset: number): string {
  return `0x${hex(RAM_ADDRESS + offset, ADDRESS_DIGITS)}`;
}

/** Reads an address in hex, with or without `0x`. Undefined unless it is in RAM. */
export function offsetOf(address: string, ramEnd: number): number | undefined {
  const digits = /^(?:0x)?([\da-f]+)$/i.exec(address.trim().replaceAll("_", ""))?.[1];
  const offset = Number.parseInt(digits ?? "", 16) - RAM_ADDRESS;
  return offset >= 0 && offset < ramEnd ? offset : undefined;
}

export function factsOf({ machine, regions }: Reading, offset: number): ByteFacts {
  const { start, end, name, kind } = regions[regionIndexAt(regions, offset)];
  const byte = machine.ram.bytes[offset];
  const glyph = glyphOf(byte).trim();
  const region = offset < PROGRAM_START && name !== SYSTEM_AREA ? `${SYSTEM_AREA}: ${name}` : name;
  const detail = offset < TEXT_BUFFER.end ? screenCell(offset) : unlessDamaged(() => machine.firmware.describe(offset));
  return {
    address: addressOf(offset),
    value: `${hex(byte, 2)} = ${byte}${byte !== 0 && glyph !== "" ? ` = ${glyph}` : ""}`,
    owner: `${region}, byte ${withCommas(offset - start + 1)} of ${withCommas(end - start)}`,
    detail: printable(detail ?? UNOWNED[kind] ?? ""),
  };
}

function screenCell(offset: number): string {
  const cell = Math.floor((offset - TEXT_BUFFER.start) / SCREEN_CELL_SIZE);
  const part = offset % SCREEN_CELL_SIZE === 0 ? "glyph" : "colours";
  return `the ${part} at row ${Math.floor(cell / COLUMNS)}, column ${cell % COLUMNS}`;
}
