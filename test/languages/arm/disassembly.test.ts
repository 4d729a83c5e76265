import { expect, test } from "vitest";
import { IMAGE_ADDRESS } from "../../../languages/arm/image.ts";
import { decode } from "../../../languages/arm/instructions/decoder.ts";
import { Dice } from "../../fuzz/dice.ts";
import { bytesOf, ENCODINGS, randomBits } from "./snippets.ts";
import { describeWith, makeIn } from "./tools.ts";

test.each([
  [0xd0fe, 0, "beq 0x20002000"],
  [0xf7ffbffc, 0, "b 0x20001FFC"],
  [0xbf1a, 0, "itte ne"],
  [0x1c48, 0, "adds r0, r1, #1"],
  [0x1c48, 0x18, "addne r0, r1, #1"],
  [0xee300a81, 0xc8, "vaddgt.f32 s0, s1, s2"],
  [0xa001, 0, "adr r0, 0x20002008"],
])("%i in the IT state %i is %s", (bits, it, text) => {
  expect(decode(IMAGE_ADDRESS, bits | 0, it).text).toBe(text);
});

describeWith(["arm-none-eabi-gcc"], "disassembly against the assembler", () => {
  test("each row's text assembles to the bits that it came from", () => {
    const dice = new Dice(850);
    const rows = ENCODINGS.filter(([, syntax]) => !/label|forward|pc[+-]|^it|reserved|^nop|^[di][sm]b/.test(syntax));
    const samples = rows.flatMap((row) =>
      dice.many(20, () => ({ row, ...decode(IMAGE_ADDRESS, randomBits(row, dice), 0) })),
    );
    const lines = samples.map(({ text, size }, index) => {
      const hasNarrowForm = size === 4 && !text.startsWith("v") && !text.startsWith(".");
      return `.org ${index * 4}; ${hasNarrowForm ? text.replace(/ |$/, ".w ") : text}`;
    });
    // The assembler refuses what is unpredictable, so those lines go before a second try.
    const as = "arm-none-eabi-as -W -mcpu=cortex-m4 -mfpu=fpv5-d16 -mthumb unified.s all.s";
    const command = `${as} 2>&1 | sed -n 's/^all.s:\\([0-9]*\\): Error.*/\\1d/p' > refused; sed -i -f refused all.s; ${as} 2>log; arm-none-eabi-objcopy -O binary a.out all.bin`;
    const bytes = makeIn({ "unified.s": ".syntax unified\n", "all.s": `${lines.join("\n")}\n` }, command)["all.bin"];
    const same = samples.filter(
      (sample, index) =>
        !sample.text.startsWith(".") && bytesOf(sample).every((byte, at) => bytes[index * 4 + at] === byte),
    );
    const confirmed = new Set(same.map(({ row }) => row));
    expect(rows.filter((row) => !confirmed.has(row)).map(([, syntax]) => syntax)).toEqual([]);
    expect(same.length).toBeGreaterThan(samples.length * 0.9);
  });
});
