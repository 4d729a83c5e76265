import { MAX_PROGRAM_RAM } from "../../firmware/board/memory-map.ts";

const UNITS: Record<string, number> = { "": 1, k: 1024, m: 1024 * 1024 };

export function isRamSize(size: number): boolean {
  return Number.isInteger(size) && size >= 1 && size <= MAX_PROGRAM_RAM;
}

/** Reads a size such as 512, 2K or 1M. Undefined unless it is a whole number of bytes from 1 to 16M. */
export function parseRamSize(text: string): number | undefined {
  const match = /^(\d+(?:\.\d+)?) ?(?:([km])(?:i?b)?|b)?$/i.exec(text.trim());
  const size = match ? Number(match[1]) * UNITS[(match[2] ?? "").toLowerCase()] : 0;
  return isRamSize(size) ? size : undefined;
}

/** The inverse of `parseRamSize`. */
export function formatRamSize(size: number): string {
  if (size % UNITS.m === 0) return `${size / UNITS.m}M`;
  return size % UNITS.k === 0 ? `${size / UNITS.k}K` : String(size);
}
