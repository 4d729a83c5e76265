// The JavaScript for each kind of token. It runs in the function that generator.ts writes, where `W` and `V` are
// the RAM's cells and its DataView, `base` and `top` are the stacks' bases, and `a`, `b` and `c` are scratch.
// Each snippet makes all its checks first, and does `handBack` before it has changed anything.
import { RAM_ADDRESS } from "../../firmware/guest.ts";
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

const SCRATCH = ["a", "b", "c"];
const ACCESSORS: Record<Width, string> = { 1: "Uint8", 2: "Uint16", 4: "Int32" };

/** The cell that is `distance` above the stack pointer: -1 is the top value. */
const stack = (distance: number): string => `W[sp + ${distance} | 0]`;
const move = (register: string, distance: number): string => `${register} = ${register} + ${distance} | 0;`;
const isNoFrame = (frame: string): string => `${frame} < rp || ${frame} > top - ${FRAME.cells}`;
const LOOP_IS_BURIED = `lp !== rp || lp > top - ${FRAME.cells}`;
const DROP_FRAME = `lp = lp + (W[lp + ${FRAME.link}] >> 1) | 0; ${move("rp", FRAME.cells)}`;

export function needValues(count: number, handBack: string): string {
  return count > 0 ? `if ((sp - base | 0) < ${count}) ${handBack}` : "";
}

function needRoom(count: number, handBack: string): string {
  return count > 0 ? `if ((rp - sp | 0) < ${count}) ${handBack}` : "";
}

export function takeStep(handBack: string): string {
  return `if (steps === 0) ${handBack} ${move("steps", -1)}`;
}

export function push(value: number | string, handBack: string): string {
  return `${needRoom(1, handBack)} W[sp] = ${value}; ${move("sp", 1)}`;
}

export function pushLiteral(index: number, handBack: string): string {
  return `if (W[${R.literalCount}] <= ${index}) ${handBack} ${push(`W[top + ${index * LITERAL_CELLS}]`, handBack)}`;
}

export function branchIfZero(jump: string): string {
  return `${move("sp", -1)} if (W[sp] === 0) ${jump}`;
}

export function call(returnAddress: number, handBack: string): string {
  return `${needRoom(1, handBack)} ${takeStep(handBack)} ${move("rp", -1)} W[rp] = ${returnAddress}; ${move("calls", 1)}`;
}

/** Leaves the `switch` of labels for the one of return addresses. */
export function exit(at: number, handBack: string): string {
  return `if (calls <= fewestCalls || rp === lp || rp >= top) ${handBack} ip = ${at}; break;`;
}

export function enterLoop(direction: Direction, skip: string, handBack: string): string {
  return `${needRoom(FRAME.cells - 2, handBack)} a = ${stack(-1)}; b = ${stack(-2)}; ${move("sp", -2)}
    if (a ${direction === Direction.Up ? ">" : "<"} b) ${skip}
    ${move("rp", -FRAME.cells)} W[rp + ${FRAME.index}] = a; W[rp + ${FRAME.limit}] = b;
    W[rp + ${FRAME.link}] = lp - rp << 1 | ${direction}; lp = rp;`;
}

/** With a direction, the step comes from the stack. */
export function advanceLoop(direction: Direction | undefined, repeat: string, handBack: string): string {
  const [index, limit] = [`W[lp + ${FRAME.index}]`, `W[lp + ${FRAME.limit}]`];
  const frameDirection = `(W[lp + ${FRAME.link}] & 1)`;
  const begin =
    direction === undefined
      ? `${takeStep(handBack)} a = 1;`
      : `a = ${stack(-1)}; if (a <= 0 || ${frameDirection} !== ${direction}) ${handBack}
        ${takeStep(handBack)} ${move("sp", -1)}`;
  return `if (${LOOP_IS_BURIED}) ${handBack} ${begin}
    if (${frameDirection} === ${Direction.Up}) { if (${index} + a <= ${limit}) { ${index} += a; ${repeat} } }
    else if (${index} - a >= ${limit}) { ${index} -= a; ${repeat} }
    ${DROP_FRAME}`;
}

export function leaveLoop(handBack: string): string {
  return `if (${LOOP_IS_BURIED}) ${handBack} ${DROP_FRAME}`;
}

/** The word's arguments are known to be on the stack. */
export function ofShape(shape: Shape, context: WordContext, handBack: string): string | undefined {
  switch (shape.kind) {
    case "calculation":
      return calculate(shape, context, handBack);
    case "fetch": {
      const inRegisters = `a > ${REGISTERS.start - shape.width} && a < ${REGISTERS.end}`;
      return `${offsetOnTop(shape.width, context, handBack)} if (${inRegisters}) ${handBack}
        ${stack(-1)} = V.get${ACCESSORS[shape.width]}(a, true);`;
    }
    case "store":
      return store(shape.width, stack(-2), context, handBack);
    case "add":
      return store(CELL, `V.getInt32(a, true) + ${stack(-2)} | 0`, context, handBack);
    case "index": {
      const check = `if (${isNoFrame("a")}) ${handBack}`;
      const goOut = `a = a + (W[a + ${FRAME.link}] >> 1) | 0; ${check}`;
      return `a = lp; ${check} ${goOut.repeat(shape.level)} ${push(`W[a + ${FRAME.index}]`, handBack)}`;
    }
    case "pick":
      return `a = ${stack(-1)}; if (a < 0 || a >= sp - base - 1) ${handBack} ${stack(-1)} = W[sp - 2 - a];`;
    case "copyUnlessZero":
      return `a = ${stack(-1)}; if (a !== 0) { ${push("a", handBack)} }`;
    case "toReturn":
      return `${move("sp", -1)} ${move("rp", -1)} W[rp] = W[sp];`;
    case "fromReturn":
      return `if (rp === lp || rp >= top) ${handBack} W[sp] = W[rp]; ${move("sp", 1)} ${move("rp", 1)}`;
    case "copyReturn":
      return `if (rp >= top) ${handBack} ${push("W[rp]", handBack)}`;
    default:
      return undefined;
  }
}

function calculate({ results, refuse }: Calculation, { takes, nameOf }: WordContext, handBack: string): string {
  const names = SCRATCH.slice(0, takes);
  const loads = names.map((name, index) => `${name} = ${stack(index - takes)};`);
  const check = refuse ? `if (${nameOf(refuse)}(${names}) !== undefined) ${handBack}` : "";
  const stores = results.map((result, index) => {
    if (result === index) return "";
    return `${stack(index - takes)} = ${typeof result === "number" ? names[result] : `${nameOf(result)}(${names})`};`;
  });
  const growth = results.length - takes;
  return [needRoom(growth, handBack), ...loads, check, ...stores, growth === 0 ? "" : move("sp", growth)].join(" ");
}

/** Sets `a` to the RAM offset of the address on top of the stack. */
function offsetOnTop(width: Width, { ramEnd }: WordContext, handBack: string): string {
  return `a = ${stack(-1)} - ${RAM_ADDRESS} | 0; if (a < 0 || a > ${ramEnd - width}) ${handBack}`;
}

/** A store at `top` or above may rename a word, which the inner interpreter must see. */
function store(width: Width, value: string, context: WordContext, handBack: string): string {
  const isWatched = width === 1 ? "watched[a >> 2]" : `(watched[a >> 2] | watched[a + ${width - 1} >> 2])`;
  return `${offsetOnTop(width, context, handBack)} if (${isWatched} !== 0 || a + ${width - 1} >> 2 >= top) ${handBack}
    V.set${ACCESSORS[width]}(a, ${value}, true); ${move("sp", -2)}`;
}
