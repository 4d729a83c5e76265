// What an application is charged for, and what becomes of one that goes wrong.
import { describe, expect, test } from "vitest";
import { findBudget } from "../../../emulator/lab/budget.ts";
import { MemoryDisk } from "../../../emulator/machine/disks.ts";
import { ExitCode } from "../../../firmware/system/system.ts";
import { IMAGE_ADDRESS, MAX_IMAGE } from "../../../languages/arm/image.ts";
import { boot, Rig } from "../../support/harness.ts";
import { app, call, committed, FOR_EVER, imageOf, move, RETURN, run, start } from "./support.ts";

const [LOAD, STORE_BYTE, JUMP] = [0x6801, 0x7001, 0x4700];
const touch = (address: number) => [...move(0, address), STORE_BYTE];
/** mov r7, sp; mov sp, r0; strb r1, [r0]; mov sp, r7 */
const deepen = (depth: number) => [...move(0, IMAGE_ADDRESS - depth), 0x466f, 0x4685, STORE_BYTE, 0x46bd];
const budgetOf = (image: Uint8Array, input = "") =>
  findBudget({ file: "app.bin", disk: new MemoryDisk({ "app.bin": image }), input });
const sharesOf = ({ peak }: ReturnType<typeof budgetOf>) =>
  Object.fromEntries(peak.usage.map(({ name, bytes }) => [name, bytes]));

describe("least RAM", () => {
  test("is the image, as far above it as was touched, and the deepest stack", () => {
    const image = imageOf(...deepen(200), ...touch(IMAGE_ADDRESS + 1000), 0x2000, RETURN);
    const budget = budgetOf(image);
    expect([budget.minRam, sharesOf(budget)]).toEqual([
      1201,
      { image: image.length, data: 1001 - image.length, stack: 200 },
    ]);
    for (const ram of [1, 1199, 1200, 1201, 1202, 1203])
      expect(run(image, { ram }).exitCode).toBe(ram < 1201 ? ExitCode.OutOfMemory : 0);
  });

  test("may be more than the real machine had", () => {
    expect(budgetOf(imageOf(...touch(IMAGE_ADDRESS + 99_999), ...deepen(10_000), RETURN)).minRam).toBe(110_000);
  });

  test.each([
    ["its stack first", [deepen(3400), touch(IMAGE_ADDRESS + MAX_IMAGE - 1)]],
    ["its data first", [touch(IMAGE_ADDRESS + MAX_IMAGE - 1), deepen(3400)]],
    ["the scan-line map", [call("map_line", 1, 2), touch(IMAGE_ADDRESS + MAX_IMAGE - 1), deepen(2700)]],
  ])("one that fills the real machine runs at an empty prompt, with %s", (_, parts) => {
    const image = app([...parts, call("putchar", 33)]);
    const rig = boot({ files: { "app.bin": image }, fuel: 1, moveWhen: () => true });
    expect([rig.ask('run("app")'), rig.errors, budgetOf(image).minRam]).toEqual(["!", "", MAX_IMAGE]);
  });

  test("the stack and the scan-line map do not overrun each other", () => {
    const [fill, map] = [touch(IMAGE_ADDRESS + MAX_IMAGE - 1), call("map_line", 1, 2)];
    expect(run(app([fill, deepen(3000), map])).errors).toContain("out of memory for the scan-line map");
    expect(run(app([fill, map, deepen(3000)])).errors).toContain("out of memory for stack");
  });

  test("the program, the history and an assignment outlast a stack in the system area", () => {
    const rig = boot({ interactive: true, files: { "tiny.bin": committed("tiny.bin") } });
    rig.type('fn f()\nreturn 42\nendfn\nx := run("tiny")\n100\n');
    const during = rig.machine.firmware.work.export();
    expect([rig.output, during.history[0]]).toEqual([">100\r\n25\r\n>", 'x := run("tiny")']);
    const regions = rig.machine.firmware.regions();
    expect(regions.every(({ start }, index) => start === (regions[index - 1]?.end ?? 0))).toBe(true);
    rig.move();
    expect(rig.type("\n").machine.firmware.work.export()).toEqual(during);
    expect(rig.ask("println(f(), x)")).toBe("42nil\n");
  });
});

describe("mistakes", () => {
  const elf = Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 1, 1, 1, 0);
  const whole = committed("workout.bin");

  test.each([
    ["a null pointer", imageOf(0x2000, LOAD), "cannot read 0x00000000, which is outside", "0x20002006\n  ldr r1, [r0]"],
    ["a peripheral", imageOf(...touch(0x40004000)), "cannot write 0x40004000", "0x2000200C\n  strb r1, [r0]"],
    ["the table", imageOf(STORE_BYTE), "cannot write 0x0000", "strb r1, [r0]"],
    ["the screen", imageOf(...touch(0x20000000)), "cannot write 0x20000000, which is outside", "strb"],
    [
      "a wild string",
      app([call("puts", 8)]),
      "cannot read 0x00000008",
      "the ROM's puts, by way of the call at 0x2000201A",
    ],
    ["a wild jump", imageOf(0x2000, JUMP), "cannot run 0x00000000", "0x20002006\n  bx r0"],
    ["an even jump", imageOf(...move(0, IMAGE_ADDRESS + 4), JUMP), "must be odd", "bx r0"],
    [
      "an unaligned pair",
      imageOf(...move(0, IMAGE_ADDRESS + 2), 0xc806),
      "0x20002002 must be a multiple of 4",
      "ldm r0!, {r1, r2}",
    ],
    ["udf", imageOf(0xde07), "undefined instruction", "0x20002004\n  udf #7"],
    ["double precision", imageOf(0xee30, 0x0b00), "undefined instruction", ".inst 0xee300b00"],
    ["svc", imageOf(0xdf00), "supervisor call", "svc #0"],
    ["endless recursion", imageOf(0xb500, 0xf7ff, 0xfffd), "it overflowed at 0x1FFF", "0x20002004\n  push {lr}"],
    [
      "an image cut after its entry",
      whole.subarray(0, 9000),
      "past the end of the image: the file may be cut short",
      "instruction",
    ],
    ["an image cut before its entry", whole.subarray(0, 8), "app.bin is not a Monotron application", "cut short"],
    ["an empty file", new Uint8Array(), "not a Monotron application", "too short"],
    ["a large file", new Uint8Array(MAX_IMAGE + 1), "not a Monotron application", "the limit is 24,576"],
    ["text", new TextEncoder().encode("10 PRINT 1\n"), "not a Monotron application", "its first word"],
    ["an ELF file", elf, "not a Monotron application", "arm-none-eabi-objcopy -O binary app.bin app-raw.bin"],
  ])("%s is an error that the user's program survives", (_, image, ...parts) => {
    const rig = boot({ files: { "app.bin": image } }).type('a := [1, 2]\nfn f()\nreturn a\nendfn\nrun("app")\n');
    for (const part of parts) expect(rig.errors).toContain(part);
    expect([rig.diagnostics.length, rig.ask("println(f())")]).toEqual([1, "[1, 2]\n"]);
  });

  test("an endless loop meets the step limit, even by way of returns or of the ROM", () => {
    // adr r0, here; adds r0, #1; mov lr, r0; bx lr   and   ldr r1, [r0, #36]; mov lr, r1; bx lr
    for (const loop of [[FOR_EVER], [...move(14, IMAGE_ADDRESS + 13), RETURN], [0x6a41, 0x468e, RETURN]]) {
      const rig = run(imageOf(...loop), { maxSteps: 1000 });
      expect([rig.exitCode, rig.machine.steps]).toEqual([ExitCode.StepLimit, 1000]);
    }
  });

  test("text may still be called .bin", () => {
    const rig = boot().type('fn main()\nprintln(7)\nendfn\nsave("a.bin")\nnew\nload("a.bin")\n');
    expect([rig.ask('run("a.bin")'), rig.errors]).toEqual(["7\n", ""]);
  });

  test("another binary is refused, and an image by another name is told of its extension", () => {
    const refusal = (name: string, bytes: Uint8Array) => {
      const rig = new Rig({ files: { [name]: bytes } });
      rig.machine.bootInto(name);
      return rig.errors;
    };
    expect(refusal("a.png", Uint8Array.of(0x89, 0x50, 0, 0))).toContain("a.png is a binary file");
    expect(refusal("a.elf", elf)).toContain("objcopy -O binary a.elf a.bin");
    expect(refusal("a.img", whole)).toContain("its name should end in .bin");
  });
});

describe("the lab", () => {
  test("one cycle runs one instruction, and the views follow", () => {
    // movs r0, #5; push {r0, lr}; bl next; b .
    const rig = start(imageOf(0x2005, 0xb501, 0xf000, 0xf800, FOR_EVER), { hotThreshold: 1 });
    const { firmware } = rig.machine;
    const sources = [1, 2, 3, 4].map(() => rig.machine.run(100, 1) && firmware.locate().source);
    expect(sources).toEqual(["push {r0, lr}", "bl 0x2000200C", "b 0x2000200C", "b 0x2000200C"]);
    const { calls, variables } = firmware.inspect();
    expect(calls).toEqual(["instruction 0x2000200C", "0x20002008  bl 0x2000200C"]);
    expect(variables).toContainEqual({ name: "r0", value: "0x00000005  5" });
    expect(variables).toContainEqual({ name: "[sp, #0]", value: "0x00000005  5" });
    const { tokens, running } = firmware.code();
    const listed = [...tokens].map(({ source, start }) => (start === running ? `> ${source}` : source));
    expect(listed).toEqual([
      '20002000  data ". . "',
      "20002004  movs r0, #5",
      "20002006  push {r0, lr}",
      "20002008  bl 0x2000200C",
      "> 2000200C  b 0x2000200C",
    ]);
  });

  test("looking changes nothing, and the listing covers the image once", () => {
    const image = committed("workout.bin");
    const rig = start(image, { fuel: 3000 });
    rig.settle(2);
    const { firmware, ram } = rig.machine;
    const before = Buffer.from(ram.bytes);
    const tokens = [...firmware.code().tokens];
    expect(tokens.reduce((size, { start, end }) => size + end - start, 0)).toBe(image.length);
    expect(tokens.filter(({ name }) => name === ".inst")).toEqual([]);
    for (const { start, name } of firmware.regions())
      if (["image", "data", "stack"].includes(name)) expect(firmware.describe(start)).toContain("address");
    expect(firmware.inspect().calls.length).toBeGreaterThan(2);
    expect(before.equals(ram.bytes)).toBe(true);
  });
});
