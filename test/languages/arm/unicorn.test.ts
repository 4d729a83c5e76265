// The core against Unicorn's Cortex-M4: every encoding, IT blocks, and whole C programs.
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { FPSCR_BITS, TOWARDS_ZERO } from "../../../languages/arm/core/float.ts";
import { CORE, EXCLUSIVE, FLOAT, FPSCR, GE } from "../../../languages/arm/core/registers.ts";
import { Interpreter } from "../../../languages/arm/engine/interpreter.ts";
import { IMAGE_ADDRESS } from "../../../languages/arm/image.ts";
import { STATUS_FLAGS } from "../../../languages/arm/instructions/control.ts";
import { decode, type Instruction } from "../../../languages/arm/instructions/decoder.ts";
import { Memory } from "../../../languages/arm/memory.ts";
import { Dice } from "../../fuzz/dice.ts";
import { Rig } from "../../support/harness.ts";
import {
  bytesOf,
  ENCODINGS,
  hasEffect,
  randomBits,
  randomFloat,
  randomInstruction,
  randomInteger,
  randomWord,
} from "./snippets.ts";
import { askUnicorn, describeWith } from "./tools.ts";

const SEED = Number(process.env.MONOTRON_TEST_SEED ?? 850);
const SCALE = Number(process.env.MONOTRON_TEST_SCALE ?? 1);
/** Loads and stores go here. The cases' code lies beyond it. */
const WINDOW = 0x2400;
const CASE_SIZE = 32;
const LITERAL_REACH = 0x1100;
const REGISTERS = [...CORE.slice(0, 15), ...FLOAT];
/** Unicorn stops at these, or at what may be these. */
const HALTS = /^(wf[ie]|yield|cpsi|it)/;

/** We do the obvious thing with these, but the architecture does not say that a processor must. */
function isUnpredictable({ size, text }: Instruction) {
  const isOddList = /^(push|pop|ldm|stm).*\{\w+\}|^stm\w* (\w+)!.*\b\2\b/.test(text);
  return (size === 4 && isOddList) || /^(mov|add) sp, pc|^strex\w? (\w+),.*\b\2\b/.test(text);
}

function caseOf(dice: Dice, instructions: Instruction[]) {
  const [first, last] = [instructions[0], instructions.at(-1)];
  const pointer = () => IMAGE_ADDRESS + 0x1000 + dice.below(64) * 4;
  const registers = REGISTERS.map((_, index) => (index < 15 ? randomInteger : randomFloat)(dice));
  // Nearly equal operands cancel.
  if (dice.below(4) === 0)
    for (let at = 16; at < registers.length; at++)
      registers[at] = (registers[15] ^ dice.below(4) ^ (dice.below(2) << 31)) >>> 0;
  registers[13] = pointer();
  const numberOf = (name: string) => CORE.findIndex((cell) => cell.name === name);
  for (const { text } of instructions) {
    const [, base, index] = /(?:\[|^v?(?:ldm|stm)\w* )(\w+)(?:, (r\d+|lr))?/.exec(text) ?? [];
    if (index) registers[numberOf(index)] = dice.below(200);
    if (numberOf(base) >= 0 && base !== "pc")
      registers[numberOf(base)] = pointer() + (/^(ldr|str)(s?[bh])? /.test(text) ? dice.below(4) : 0);
    const [, target] = /^(?:blx|bx|mov pc,|add pc,) (r\d+|lr)/.exec(text) ?? [];
    if (target) registers[numberOf(target)] = text.startsWith("add") ? dice.below(999) : pointer() + 1;
  }
  const apsr = (randomWord(dice) & 0xf80f0000) >>> 0;
  const fpscr = (randomWord(dice) & FPSCR_BITS & dice.pick([0xf0000000, 0xf0c00000, 0xffff0000, -1, 0xf000009f])) >>> 0;
  // Unicorn 2.0 lets `sp` be unaligned, and heeds the rounding mode from fixed point. The architecture does neither.
  const [, toSp] = /^(?:mov|add) sp, (\w+)$/.exec(first.text) ?? [];
  if (toSp) registers[numberOf(toSp)] = pointer();
  const isFromFixed = instructions.some(({ text }) => /^vcvt\w*\.f32\.[su].*#/.test(text));
  return {
    instructions,
    registers,
    apsr,
    fpscr: isFromFixed ? (fpscr & ~TOWARDS_ZERO) >>> 0 : fpscr,
    start: first.address,
    end: last.address + last.size,
    jumps: hasEffect(last, "jump"),
  };
}

type Case = ReturnType<typeof caseOf>;

function memoryFor(dice: Dice, cases: Case[]) {
  const size = (cases.at(-1).end - IMAGE_ADDRESS + LITERAL_REACH) & ~3;
  // Half of the words can be jumped to.
  const words = Uint32Array.from({ length: size / 4 }, () =>
    dice.below(2) ? randomWord(dice) : IMAGE_ADDRESS + (dice.below(999) | 1),
  );
  const bytes = new Uint8Array(words.buffer);
  for (const { instructions, start } of cases) bytes.set(instructions.flatMap(bytesOf), start - IMAGE_ADDRESS);
  return bytes;
}

/** Undefined for a case that goes outside the memory. */
function ourRunner(image: Uint8Array) {
  const { firmware, ram } = new Rig({ ram: image.length }).machine;
  const { words } = ram;
  const memory = new Memory(firmware.system, { start: PROGRAM_START, end: ram.end, romAddress: 0 });
  const interpreter = new Interpreter(words, memory);
  memory.load(image);
  return ({ instructions, registers, apsr, fpscr, end }: Case) => {
    ram.bytes.set(image.subarray(0, WINDOW), PROGRAM_START);
    for (const [at, { index }] of REGISTERS.entries()) words[index] = registers[at];
    for (const [at, { index }] of STATUS_FLAGS.entries()) words[index] = (apsr >>> (31 - at)) & 1;
    [words[GE.index], words[FPSCR.index], words[EXCLUSIVE.index]] = [(apsr >> 16) & 15, fpscr, 0];
    interpreter.hasJumped = false;
    try {
      for (const { effects } of instructions) interpreter.actionOf(effects)();
    } catch (error) {
      if (/outside|out of memory|multiple of/.test(error.message)) return undefined;
      throw error;
    }
    const { hasJumped, target } = interpreter;
    if (hasJumped && ((target & 1) === 0 || Math.abs(target - IMAGE_ADDRESS) > 0x1800000)) return undefined;
    return {
      registers: REGISTERS.map(({ index }) => words[index] >>> 0),
      pc: hasJumped ? target - 1 : end,
      apsr:
        STATUS_FLAGS.reduce((word, { index }, at) => word | (words[index] << (31 - at)), words[GE.index] << 16) >>> 0,
      fpscr: words[FPSCR.index] >>> 0,
      checksum: crc32(ram.bytes.subarray(PROGRAM_START, PROGRAM_START + WINDOW)),
    };
  };
}

/** Gives the cases that were compared. */
function expectAgreement(dice: Dice, makers: ((address: number) => Instruction[] | undefined)[]) {
  const all = makers.flatMap((make, index) => {
    const instructions = make(IMAGE_ADDRESS + WINDOW + LITERAL_REACH + index * CASE_SIZE + dice.below(2) * 2);
    return instructions ? [{ ...caseOf(dice, instructions), index }] : [];
  });
  const image = memoryFor(dice, all);
  const run = ourRunner(image);
  const runs = all.map((each) => ({ each, ours: run(each) })).filter(({ ours }) => ours);
  const cases = runs.map(({ each: { instructions: _, ...rest } }) => rest);
  const answers = askUnicorn({ memory: Buffer.from(image).toString("hex"), window: WINDOW, cases });
  const differences = runs.flatMap(({ each, ours }, index) => {
    const theirs = answers[index];
    if (JSON.stringify(ours) === JSON.stringify(theirs)) return [];
    const named = ({ registers = [], ...rest }) => ({
      ...Object.fromEntries(registers.map((value, at) => [REGISTERS[at].name, value])),
      ...rest,
    });
    const [before, a, b] = [named(each), named(ours), named(theirs)];
    const text = each.instructions.map(({ text }) => text).join("; ");
    const inputs = [...new Set(text.match(/\b([rs]\d+|lr)\b/g)), "apsr", "fpscr"].map(
      (name) => `${name}=${before[name]?.toString(16)}`,
    );
    const wrong = Object.keys(b).filter((name) => a[name] !== b[name]);
    return [
      `${text} with ${inputs.join(" ")}: ${wrong.map((name) => `${name} is ${a[name]?.toString(16)}, not ${b[name].toString(16)}`)}`,
    ];
  });
  expect(differences.slice(0, 40)).toEqual([]);
  return runs.map(({ each }) => each);
}

describeWith(["Unicorn"], "the core against Unicorn", () => {
  const runnable = ENCODINGS.filter(([, syntax]) => !HALTS.test(syntax) && !/^(udf|svc|bkpt|reserved)/.test(syntax));
  const isFloat = ([, syntax]) => syntax.includes(".f");

  test.each([
    ["integers", runnable.filter((row) => !isFloat(row)), 25],
    ["floating point", runnable.filter(isFloat), 120],
  ])("every encoding for %s", (_, rows, tries) => {
    const dice = new Dice(SEED);
    const each = Math.max(Math.round(tries * SCALE), 20);
    const makers = rows.flatMap((row) =>
      Array(each).fill((address: number) => {
        const instruction = decode(address, randomBits(row, dice), 0);
        return hasEffect(instruction, "stop") || HALTS.test(instruction.text) || isUnpredictable(instruction)
          ? undefined
          : [instruction];
      }),
    );
    const compared = new Set(expectAgreement(dice, makers).map(({ index }) => Math.floor(index / each)));
    expect(rows.filter((_, index) => !compared.has(index)).map(([, syntax]) => syntax)).toEqual([]);
  });

  test("IT blocks", () => {
    const dice = new Dice(SEED);
    const fits = (instruction: Instruction) =>
      !hasEffect(instruction, "jump", "load", "store") &&
      !HALTS.test(instruction.text) &&
      !/^isb|^\S+ sp/.test(instruction.text) &&
      instruction.bits >> 6 !== 0;
    const block = (address: number) => {
      const instructions = [decode(address, 0xbf00 | (dice.below(14) << 4) | (1 + dice.below(15)), 0)];
      // The last is the first after the block.
      for (let last = instructions[0]; last === instructions[0] || last.it !== 0; last = instructions.at(-1)) {
        instructions.push(randomInstruction(dice, last.address + last.size, last.nextIt, fits));
      }
      return instructions;
    };
    const count = Math.round(1000 * SCALE);
    expect(expectAgreement(dice, Array(count).fill(block))).toHaveLength(count);
  });

  test("exclusive loads and stores", () => {
    const dice = new Dice(SEED);
    const [ldrex, strex, clrex] = [0xe8510f00, 0xe8413200, 0xf3bf8f2f];
    const sequences = [
      [ldrex, strex],
      [ldrex, strex, strex],
      [ldrex, clrex, strex],
      [0xe8d10f4f, 0xe8c13f42],
      [0xe8d10f5f, 0xe8c13f52],
    ];
    const makers = sequences.map(
      (bits) => (address: number) => bits.map((each, at) => decode(address + at * 4, each | 0, 0)),
    );
    expect(expectAgreement(dice, makers)).toHaveLength(sequences.length);
  });
});
