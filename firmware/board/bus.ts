// Reads and writes by address, as programs see the machine.
import { hex } from "../text/wording.ts";
import type { Board } from "./board.ts";
import { ProgramError } from "./errors.ts";
import { RAM_ADDRESS, ROM_SIZE } from "./memory-map.ts";

export function formatAddress(address: number): string {
  return `0x${hex(address, 8).toUpperCase()}`;
}

function inRom(address: number): boolean {
  return address >= 0 && address < ROM_SIZE;
}

function ramOffset(board: Board, address: number): number {
  const offset = address - RAM_ADDRESS;
  if (offset >= 0 && offset < board.ram.end) return offset;
  const problem = inRom(address) ? "is in ROM, which is read-only" : "is outside ROM and RAM";
  throw new ProgramError(`address ${formatAddress(address)} ${problem}`);
}

export function peek(board: Board, address: number): number {
  return inRom(address) ? board.rom[address] : board.ram.bytes[ramOffset(board, address)];
}

/** Gives the offset that was written. */
export function poke(board: Board, address: number, byte: number): number {
  const offset = ramOffset(board, address);
  board.ram.bytes[offset] = byte;
  return offset;
}
