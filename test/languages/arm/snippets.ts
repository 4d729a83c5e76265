// Random instructions of every encoding, and registers for them to work on.
import { everyEffect } from "../../../languages/arm/core/effects.ts";
import { IMAGE_ADDRESS } from "../../../languages/arm/image.ts";
import { decode, type Instruction } from "../../../languages/arm/instructions/decoder.ts";
import { type Encoding, encodings } from "../../../languages/arm/instructions/table.ts";
import type { Dice } from "../../fuzz/dice.ts";
import { imageOf, move } from "./support.ts";

export const ENCODINGS = encodings();
const REGISTER_FIELDS = /([adnmt])\1\1\1/g;
const INTEGERS = [
  0, 1, 2, 31, 32, 33, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x7fffffff, 0x80000000, 0x80008000, 0x7fff7fff,
  0x80808080, 0xffffffff,
];
/** Zero, the subnormals' and normals' ends, infinity, NaNs, and the edges of integers and of half precision. */
const FLOATS = [
  0, 1, 0x007fffff, 0x00800000, 0x00800001, 0x7f7fffff, 0x7f800000, 0x7fc00000, 0x7fc12345, 0x7f812345, 0x3f800000,
  0x3f000000, 0x3fc00000, 0x40200000, 0x3f7fffff, 0x4f000000, 0x4effffff, 0x4f800000, 0x47000000, 0x477fe000,
  0x477ff000, 0x47fff000, 0x33000000, 0x387fe000, 0x7c017c00, 0x7e0003ff,
];

export function randomWord(dice: Dice) {
  return ((dice.below(0x10000) << 16) | dice.below(0x10000)) >>> 0;
}

export function randomInteger(dice: Dice) {
  return dice.pick([randomWord(dice), randomWord(dice), dice.pick(INTEGERS), dice.below(40), -dice.below(300) >>> 0]);
}

export function randomFloat(dice: Dice) {
  const withExponent = (exponent: number) => (exponent << 23) | (randomWord(dice) & dice.pick([0x7fffff, 0x700000]));
  const size = dice.pick([
    dice.pick(FLOATS),
    randomWord(dice),
    withExponent(110 + dice.below(50)),
    withExponent(dice.pick([0, 1, 63, 64, 190, 254])),
  ]);
  return (size ^ (dice.below(2) << 31)) >>> 0;
}

export function hasEffect({ effects }: Instruction, ...kinds: string[]) {
  return everyEffect(effects).some(({ kind }) => kinds.includes(kind));
}

/** Most wide instructions are unpredictable with `sp` or `pc`, so those are left to the rows that name them. */
export function randomBits(
  [spaced, syntax]: Encoding,
  dice: Dice,
  registers = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14],
) {
  let pattern = spaced.replaceAll(" ", "");
  if (pattern.length === 32) {
    const isCore = (letter: string) => syntax.includes(`R${letter}`);
    const m = dice.pick(registers);
    const number = (letter: string) => (letter === "m" ? m : dice.pick(registers)).toString(2).padStart(4, "0");
    pattern = pattern.replace(REGISTER_FIELDS, (field, letter) => (isCore(letter) ? number(letter) : field));
    // These name their operand twice.
    if (/^(rev|rbit|clz)/.test(syntax)) pattern = pattern.replace("----", number("m"));
    if (syntax.includes("{singles}") || syntax.includes("{doubles}")) pattern = pattern.replace("iiii", "0000");
    if (syntax.includes("special")) pattern = pattern.replace("yyyyyyyy", "00000yyy");
    if (syntax.includes("{list}"))
      pattern = pattern.replace(
        "rrr",
        syntax.startsWith("pop") || syntax.startsWith("ldm") ? dice.pick(["r00", "0r0"]) : "0r0",
      );
  }
  const lean = dice.pick([0.5, 0.5, 0.1, 0.9]);
  return (
    Number.parseInt(
      pattern.replace(/\D/g, () => (dice.below(100) < lean * 100 ? "1" : "0")),
      2,
    ) | 0
  );
}

export function randomInstruction(
  dice: Dice,
  address: number,
  it: number,
  fits: (instruction: Instruction) => boolean,
  registers?: number[],
) {
  for (;;) {
    const instruction = decode(address, randomBits(dice.pick(dice.below(2) ? ENCODINGS : NARROW), dice, registers), it);
    if (!hasEffect(instruction, "stop") && fits(instruction)) return instruction;
  }
}

const NARROW = ENCODINGS.filter(([pattern]) => pattern.replaceAll(" ", "").length === 16);

export function bytesOf({ bits, size }: Pick<Instruction, "bits" | "size">) {
  const halves = size === 2 ? [bits] : [bits >>> 16, bits & 0xffff];
  return halves.flatMap((half) => [half & 0xff, half >> 8]);
}

const LOOP_TURNS = 12;

/** An image that runs random instructions several times over, with IT blocks and forward branches among them. */
export function randomLoop(dice: Dice) {
  const pointer = IMAGE_ADDRESS + 0x1400;
  const free = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
  // mov r12, lr; sub sp, #256
  const code = [
    0x46f4,
    0xb0c0,
    ...move(11, LOOP_TURNS),
    ...free.flatMap((register) => move(register, randomInteger(dice))),
  ];
  if (dice.oneIn(2)) {
    // vmsr fpscr, lr, with Inexact set as it mostly is; then vmov sN, lr
    code.push(...move(14, (randomWord(dice) & dice.pick([0, 0, -1])) | 16), 0xeee1, 0xea10);
    for (let n = 0; n < 32; n++) code.push(...move(14, randomFloat(dice)), 0xee00 | (n >> 1), 0xea10 | ((n & 1) << 7));
  }
  const isAllFloats = dice.oneIn(5);
  const here = () => IMAGE_ADDRESS + 4 + code.length * 2;
  const add = ({ bits, size }: Instruction) => code.push(...(size === 2 ? [bits] : [bits >>> 16, bits & 0xffff]));
  const isTame = (each: Instruction) =>
    !hasEffect(each, "jump") &&
    !/^(it|cps|msr|v?p[ou][ps])|r1[12]|\{.*(sp|pc)|^\S+ sp|\[pc|\[sp, #\d{3}/.test(each.text);
  const isPlain = (each: Instruction) => isTame(each) && !hasEffect(each, "load", "store");
  const top = here();
  for (let count = dice.size(40); count > 0; count--) {
    const instruction = randomInstruction(
      dice,
      here(),
      0,
      (each) => isTame(each) && (!isAllFloats || each.text.includes(".f32 s")),
      free,
    );
    const [, base, index] = /(?:\[|^v?(?:ldm|stm)\w* )r(\d+)(?:, r(\d+))?/.exec(instruction.text) ?? [];
    if (index) code.push(...move(Number(index), dice.below(40)));
    if (base && base !== index) code.push(...move(Number(base), pointer + dice.below(16) * 4));
    if (base && base === index) continue;
    const condition = dice.below(14);
    if (dice.oneIn(6)) code.push(0xd000 | (condition << 8) | (instruction.size / 2 - 1));
    else if (dice.oneIn(5)) code.push(0xbf08 | (condition << 4));
    add(instruction);
    if (!dice.oneIn(6)) continue;
    const block = decode(here(), 0xbf00 | (condition << 4) | (1 + dice.below(15)), 0);
    add(block);
    for (let last = block; last.nextIt !== 0; add(last))
      last = randomInstruction(dice, here(), last.nextIt, isPlain, free);
  }
  // mrs lr, apsr; eor r10, r10, lr; subs r11, #1; beq over; b to the top; bx r12
  code.push(0xf3ef, 0x8e00, 0xea8a, 0x0a0e, 0xf1bb, 0x0b01, 0xd000);
  code.push(0xe000 | (((top - here() - 4) >> 1) & 0x7ff), 0x4760);
  return imageOf(...code);
}
