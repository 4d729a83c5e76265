// Memory and the clock.

import { peek, poke } from "../../board/bus.ts";
import { WORKSPACE_REGISTERS } from "../../board/memory-map.ts";
import { Cell, pointsToString, Tag } from "../../memory/cells.ts";
import { Census } from "../memory/census.ts";
import { declare, MAX_BYTE } from "./builtin.ts";
import type { Body } from "./call.ts";

const wait: Body = (call) => {
  const { words, R } = call.space;
  const { board } = call.system;
  if (words[R.progress] === 0) words[R.progressDetail] = board.frames() + call.integerIn(0, "a count", 0);
  const hasCome = board.reachFrame(words[R.progressDetail]);
  words[R.progress] = hasCome ? 0 : 1;
  return hasCome ? undefined : "frame";
};

const pokeByte: Body = (call) => {
  const byte = call.tag(1) === Tag.Char ? call.payload(1) : call.integerIn(1, "a byte", 0, MAX_BYTE);
  call.pokedOffset = poke(call.system.board, call.integer(0), byte);
  // Nothing is cached from the screen and the devices, which come first.
  return call.pokedOffset >= WORKSPACE_REGISTERS.start ? "poked" : undefined;
};

const size: Body = (call) => {
  const { space } = call;
  const isString = pointsToString(call.tag(0));
  const reached = isString ? space.strings.size(call.payload(0)) : new Census(space).count(call.cell(0));
  space.fuel.work(reached + ((space.heap.top - space.heap.floor) >> 5));
  call.giveInteger(Cell.Size + reached);
};

export const MACHINE = declare("Memory and time", [
  {
    usage: "peek(address)",
    summary: "The byte at an address. ROM starts at 0, the screen at 0x20000000, and program RAM at 0x20002000.",
    example: "peek(0x20000000)",
    body: (call) => call.giveInteger(peek(call.system.board, call.integer(0))),
  },
  {
    usage: "poke(address, byte)",
    summary: "Writes a byte to RAM. Each cell of the screen is a glyph, then a colour.",
    example: "poke(0x20000000, 1)",
    body: pokeByte,
  },
  {
    usage: "free()",
    summary: "The unused bytes of program RAM, after collecting garbage and trimming spare capacity.",
    example: "free()",
    body: (call) => {
      const { start, end } = call.space.compact();
      call.giveInteger(end - start);
    },
  },
  {
    usage: "size(value)",
    summary: "The bytes that a value takes: 5 for its cell, and all that it refers to.",
    example: "size(array_int(100))",
    body: size,
  },
  {
    usage: "wait(frames)",
    summary: "Waits. There are 60 frames in a second.",
    example: "wait(30)",
    body: wait,
  },
  {
    usage: "ticks()",
    summary: "The number of frames since the machine was switched on.",
    example: "ticks()",
    body: (call) => call.giveInteger(call.system.board.frames() | 0),
  },
]);
