// Small images, put together without an assembler, and machines that run them.
import { readFileSync } from "node:fs";
import { IMAGE_ADDRESS } from "../../../languages/arm/image.ts";
import { CALLBACKS } from "../../../languages/arm/rom/callbacks.ts";
import { Rig, type RigOptions } from "../../support/harness.ts";

/** Where `app` puts its data, and the result of each call. */
export const DATA = IMAGE_ADDRESS + 0x800;
export const RESULTS = IMAGE_ADDRESS + 0x700;
export const RETURN = 0x4770;
export const FOR_EVER = 0xe7fe;

export function committed(name: string) {
  return new Uint8Array(readFileSync(new URL(`programs/${name}`, import.meta.url)));
}

/** An image whose entry is these halfwords. */
export function imageOf(...halfwords: number[]) {
  return new Uint8Array(Uint16Array.from([(IMAGE_ADDRESS + 5) & 0xffff, IMAGE_ADDRESS >> 16, ...halfwords]).buffer);
}

/** movw and movt. */
export function move(register: number, value: number) {
  const half = (opcode: number, bits: number) => [
    opcode | ((bits >> 1) & 0x400) | (bits >> 12),
    ((bits << 4) & 0x7000) | (register << 8) | (bits & 0xff),
  ];
  return [...half(0xf240, value & 0xffff), ...half(0xf2c0, value >>> 16)];
}

/** For `app`: ldr r6, [r4, #…]; blx r6; stm r5!, {r0} */
export function call(name: string, ...words: number[]) {
  const number = CALLBACKS.findIndex(([each]) => each === name);
  return [...words.flatMap((word, register) => move(register, word)), 0x6826 | (number << 6), 0x47b0, 0xc501];
}

/** Keeps the table in r4, runs the parts, and returns 0. */
export function app(parts: number[][], data: string | number[] = []) {
  const code = imageOf(0xb570, 0x4604, ...move(5, RESULTS), ...parts.flat(), 0x2000, 0xbd70);
  const bytes = typeof data === "string" ? Buffer.from(`${data}\0`, "latin1") : data;
  const image = new Uint8Array(DATA - IMAGE_ADDRESS + bytes.length);
  image.set(code);
  image.set(bytes, DATA - IMAGE_ADDRESS);
  return image;
}

export function start(image: Uint8Array, options: RigOptions = {}) {
  const rig = new Rig({ ...options, files: { "app.bin": image } });
  rig.machine.bootInto("app.bin");
  return rig;
}

export function run(image: Uint8Array, options: RigOptions & { input?: string } = {}) {
  return start(image, options).finish(options.input);
}

/** By the application's own addresses. */
export function bytesAt({ machine }: Rig, address: number, count: number) {
  const { start } = machine.firmware.regions().find(({ name }) => name === "image");
  return [...machine.ram.bytes.subarray(start + address - IMAGE_ADDRESS).subarray(0, count)];
}

export function resultsOf(rig: Rig, count: number) {
  return [...new Int32Array(Uint8Array.from(bytesAt(rig, RESULTS, count * 4)).buffer)];
}

/** Lets time pass on a machine with a screen, until it wants a key or has had so many frames. */
export function passFrames(rig: Rig, count: number) {
  let stop = rig.settle();
  for (let frame = 0; frame < count && stop === "frame"; frame++) {
    rig.machine.tick();
    stop = rig.settle();
  }
  return stop;
}
