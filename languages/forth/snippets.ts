// The JavaScript for each kind of token. It runs in the function that generator.ts writes, where `W`, `B` and `V` are
// the RAM's cells, bytes and DataView, and `base` and `top` are the stacks' bases.
// Each makes all its checks before it changes anything.
import { RAM_ADDRESS } from "../../firmware/guest.ts";
import { type Block, move, type Value } from "./block.ts";
import { Direction, FRAME } from "./loops.ts";
import { LITERAL_CELLS } from "./memory.ts";
import type { Calculation, Shape, Width } from "./primitive.ts";
import { CELL, R, REGISTERS } from "./registers.ts";

export interface WordContext {
  takes: number;
  ramEnd: number;
  /** The name by which generated code can call a function of ours. */
  nameOf(formula: unknown): string;
}

const ACCESSORS = { 1: "Uint8", 2: "Uint16", 4: "Int32" };

const field = (frame: string, index: number): string => (index === 0 ? `W[${frame}]` : `W[${frame} + ${index} | 0]`);
const outside = (frame: string): string => `${frame} + (${field(frame, FRAME.link)} >> 1) | 0`;
const isPastBase = (frame: string): string => `${frame} > (top - ${FRAME.cells} | 0)`;
const LOOP_IS_BURIED = `lp !== rp || ${isPastBase("lp")}`;
const NO_PLAIN_CELL_ON_TOP = "rp === lp || rp >= top";
const DROP_FRAME = `lp = ${outside("lp")}; ${move("rp", FRAME.cells)}`;

function pushReturn(block: Block, value: Value): void {
  block.noteReturnCells(1);
  block.run(`${move("rp", -1)} W[rp] = ${value};`);
}

function dropReturn(block: Block): void {
  block.noteReturnCells(-1);
  block.run(move("rp", 1));
}

export function pushLiteral(block: Block, index: number): void {
  block.giveUpIf(`W[${R.literalCount}] <= ${index}`);
  block.push(block.constant(`W[top + ${index * LITERAL_CELLS} | 0]`));
}

export function enterWord(block: Block, returnTo: number): void {
  block.takeStep();
  pushReturn(block, RAM_ADDRESS + returnTo);
  block.run(move("calls", 1));
}

/** Ends a word that was written in its caller's block. `isInDoubt` if its return address may have changed. */
export function leaveInlineWord(block: Block, returnTo: number, isInDoubt: boolean): void {
  if (isInDoubt) block.giveUpIf(`${NO_PLAIN_CELL_ON_TOP} || W[rp] !== ${RAM_ADDRESS + returnTo}`);
  dropReturn(block);
  block.run(move("calls", -1));
}

/** Goes to the `switch` of return addresses, which hands `at` back if it finds none of its own. */
export function exit(block: Block, at: number): void {
  block.giveUpIf(`calls <= fewestCalls || ${NO_PLAIN_CELL_ON_TOP}`);
  block.settle();
  block.run(`ip = ${at}; break groups;`);
}

export function enterLoop(block: Block, direction: Direction, end: number): void {
  const [start, limit] = [block.pop(), block.pop()];
  block.noteReturnCells(FRAME.cells);
  block.jump({ when: `${start} ${direction === Direction.Up ? ">" : "<"} ${limit}`, to: end });
  block.run(`${move("rp", -FRAME.cells)} ${field("rp", FRAME.index)} = ${start}; ${field("rp", FRAME.limit)} = ${limit};
    ${field("rp", FRAME.link)} = lp - rp << 1 | ${direction}; lp = rp;`);
}

/** With a direction, the step comes from the stack. */
export function advanceLoop(block: Block, direction: Direction | undefined, body: number): void {
  const step = direction === undefined ? 1 : block.pop();
  block.giveUpIf(LOOP_IS_BURIED);
  const way = block.constant(`${field("lp", FRAME.link)} & 1`);
  if (direction !== undefined) block.giveUpIf(`${step} <= 0 || ${way} !== ${direction}`);
  block.takeStep();
  const [index, limit] = [FRAME.index, FRAME.limit].map((each) => block.constant(field("lp", each)));
  const hasRoom = (low: string, high: string): string =>
    step === 1 ? `${low} < ${high}` : `${low} + ${step} <= ${high}`;
  const turn = (sign: string): string => `${field("lp", FRAME.index)} = ${index} ${sign} ${step} | 0;`;
  if (direction !== Direction.Down) {
    block.jump({ when: `${way} === ${Direction.Up} && ${hasRoom(index, limit)}`, first: turn("+"), to: body });
  }
  if (direction !== Direction.Up) {
    block.jump({ when: `${way} === ${Direction.Down} && ${hasRoom(limit, index)}`, first: turn("-"), to: body });
  }
  block.run(DROP_FRAME);
}

export function leaveLoop(block: Block): void {
  block.giveUpIf(LOOP_IS_BURIED);
  block.run(DROP_FRAME);
}

/** How far this moves the stack is not known beforehand, so it ends its block. */
export function copyUnlessZero(block: Block): void {
  const value = block.pop();
  block.push(value);
  block.needRoom(1);
  block.settle();
  block.run(`if (${value} !== 0) { W[sp] = ${value}; ${move("sp", 1)} }`);
}

/** For the shapes that do not end a block. */
export function ofShape(block: Block, shape: Shape, context: WordContext): void {
  switch (shape.kind) {
    case "calculation":
      calculate(block, shape, context);
      break;
    case "fetch":
      fetch(block, shape.width, context);
      break;
    case "store":
      store(block, shape.width, context, false);
      break;
    case "add":
      store(block, CELL, context, true);
      break;
    case "index":
      loopIndex(block, shape.level);
      break;
    case "pick":
      pick(block);
      break;
    case "toReturn":
      block.disturbances++;
      pushReturn(block, block.pop());
      break;
    case "fromReturn":
      block.disturbances++;
      block.giveUpIf(NO_PLAIN_CELL_ON_TOP);
      block.push(block.constant("W[rp]"));
      dropReturn(block);
      break;
    case "copyReturn":
      block.giveUpIf("rp >= top");
      block.push(block.constant("W[rp]"));
      break;
  }
}

function calculate(block: Block, { results, refuse }: Calculation, { takes, nameOf }: WordContext): void {
  const values = Array.from({ length: takes }, () => block.pop()).reverse();
  if (refuse) block.giveUpIf(`${nameOf(refuse)}(${values}) !== undefined`);
  for (const result of results) {
    block.push(typeof result === "number" ? values[result] : block.constant(`${nameOf(result)}(${values}) | 0`));
  }
}

function loopIndex(block: Block, level: number): void {
  let frame = "lp";
  for (let out = 0; out <= level; out++) {
    if (out > 0) frame = block.constant(outside(frame));
    block.giveUpIf(`${frame} < rp || ${isPastBase(frame)}`);
  }
  block.push(block.constant(field(frame, FRAME.index)));
}

function pick(block: Block): void {
  const level = block.pop();
  block.giveUpIf(`${level} < 0 || ${level} >= ${block.depth}`);
  block.push(block.constant(`W[base + ${block.depth} - 1 - ${level} | 0]`));
}

/** The bytes at an offset, if they can be had without the DataView. */
function direct(at: Value, width: Width): string | undefined {
  if (width === 1) return `B[${at}]`;
  return width === CELL && typeof at === "number" && at % CELL === 0 ? `W[${at / CELL}]` : undefined;
}

function read(at: Value, width: Width): string {
  return direct(at, width) ?? `V.get${ACCESSORS[width]}(${at}, true)`;
}

/**
 * Takes an address, and gives its offset in RAM. A variable's is a number, and needs no more checks.
 * The registers in RAM are out of date while translated code runs, so they are never given as a number.
 */
function popOffset(block: Block, width: Width, { ramEnd }: WordContext): Value {
  const address = block.pop();
  const known = typeof address === "number" ? address - RAM_ADDRESS : 0;
  if (known >= REGISTERS.end && known <= ramEnd - width) return known;
  const at = block.constant(`${address} - ${RAM_ADDRESS} | 0`);
  block.giveUpIf(`${at} >>> 0 > ${ramEnd - width}`);
  return at;
}

function fetch(block: Block, width: Width, context: WordContext): void {
  const at = popOffset(block, width, context);
  const first = REGISTERS.start - width + 1;
  if (typeof at === "number") block.write();
  else block.giveUpIf(`${at} - ${first} >>> 0 < ${REGISTERS.end - first}`);
  block.push(block.constant(read(at, width)));
}

/** A store at `top` or above may rename a word, which the inner interpreter must see. */
function store(block: Block, width: Width, context: WordContext, adds: boolean): void {
  const at = popOffset(block, width, context);
  const popped = block.pop();
  const cellOf = (byte: number): Value =>
    typeof at === "number" ? (at + byte) >> 2 : block.constant(`${at} + ${byte} >> 2`);
  const last = cellOf(width - 1);
  const first = width === 1 ? last : cellOf(0);
  const watched = first === last ? `watched[${last}]` : `(watched[${first}] | watched[${last}])`;
  block.giveUpIf(`${last} >= top || ${watched} !== 0`);
  const value = adds ? `${read(at, width)} + ${popped} | 0` : popped;
  const target = direct(at, width);
  block.run(target ? `${target} = ${value};` : `V.set${ACCESSORS[width]}(${at}, ${value}, true);`);
  block.noteStore();
}
