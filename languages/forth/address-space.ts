// What `@`, `!` and their kin do. Addresses are the machine's own.
import { peek, poke, RAM_ADDRESS } from "../../firmware/guest.ts";
import type { Width } from "./primitive.ts";
import { CELL, REGISTERS } from "./registers.ts";
import type { Vm } from "./vm.ts";

/** Bytes and half words are unsigned. */
export function fetch({ system }: Vm, address: number, width: Width): number {
  let value = 0;
  for (let index = 0; index < width; index++) value |= peek(system.board, address + index) << (8 * index);
  return value;
}

export function store(vm: Vm, address: number, width: Width, value: number): void {
  const offset = writable(vm, address, width);
  for (let index = 0; index < width; index++) vm.bytes[offset + index] = value >> (8 * index);
  written(vm, offset, offset + width);
}

export function fill(vm: Vm, address: number, count: number, byte: number): void {
  if (count <= 0) return;
  const offset = writable(vm, address, count);
  vm.bytes.fill(byte, offset, offset + count);
  vm.memory.charge(count / CELL);
  written(vm, offset, offset + count);
}

export function move(vm: Vm, from: number, to: number, count: number): void {
  if (count <= 0) return;
  const { bytes, system } = vm;
  const offset = writable(vm, to, count);
  const source = from - RAM_ADDRESS;
  if (source >= 0 && source + count <= bytes.length) bytes.copyWithin(offset, source, source + count);
  else {
    // From ROM, unless the bus refuses. The last byte is tried first, so that a refusal comes at once.
    peek(system.board, from + count - 1);
    bytes.set(
      Uint8Array.from({ length: count }, (_, index) => peek(system.board, from + index)),
      offset,
    );
  }
  vm.memory.charge(count / CELL);
  written(vm, offset, offset + count);
}

/** The offset of a run of bytes. One that is not all in RAM gets the bus's refusal, with nothing written. */
function writable({ system, bytes }: Vm, address: number, count: number): number {
  const offset = address - RAM_ADDRESS;
  if (offset < 0 || offset >= bytes.length) poke(system.board, address, 0);
  if (offset + count > bytes.length) poke(system.board, RAM_ADDRESS + bytes.length, 0);
  return offset;
}

/** A program may store into the Forth's own data, and the caches must follow. */
function written({ memory, dictionary, translator }: Vm, start: number, end: number): void {
  const hitRegisters = start < REGISTERS.end && end > REGISTERS.start;
  if (hitRegisters) memory.check();
  if (hitRegisters || end > memory.headersStart * CELL) dictionary.dropCache();
  translator.written(start, end);
}
