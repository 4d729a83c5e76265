import { Picture } from "../../emulator/display/picture.ts";
import type { Machine } from "../../emulator/machine/machine.ts";
import { totalUsage } from "../../firmware/memory/regions.ts";
import type { Rig } from "../support/harness.ts";

/** A pixel's colour, 0 to 7, counting from the corner inside the border. */
export function look(machine: Machine, picture = new Picture()) {
  picture.update(machine, false);
  return (x: number, y: number) => {
    const at = 4 * ((12 + y) * 400 + 8 + x);
    return (picture.rgba[at] & 4) | (picture.rgba[at + 1] & 2) | (picture.rgba[at + 2] & 1);
  };
}

/** A cell's 16 lines, as a font would hold them: a bit for each pixel that is not black. */
export function cellBits(machine: Machine, row: number, column: number, picture?: Picture) {
  const colourAt = look(machine, picture);
  return Array.from({ length: 16 }, (_, y) =>
    [0, 1, 2, 3, 4, 5, 6, 7].reduce((bits, x) => bits * 2 + Number(colourAt(column * 8 + x, row * 16 + y) > 0), 0),
  );
}

export function romGlyph(machine: Machine, character: string) {
  return [...machine.board.rom.subarray(character.charCodeAt(0) * 16, character.charCodeAt(0) * 16 + 16)];
}

export function bytesOf(machine: Machine, name: string) {
  return totalUsage(machine.firmware.regions()).find((usage) => usage.name === name)?.bytes ?? 0;
}

export function isSilent(machine: Machine) {
  return machine.voices.every(({ volume }) => volume === 0);
}

/** Ticks an interactive machine. */
export function pass(rig: Rig, frames: number) {
  for (let frame = 0; frame < frames; frame++) {
    rig.machine.tick();
    rig.settle();
  }
  return rig;
}

export function readWav(file: Uint8Array) {
  const wav = Buffer.from(file);
  return {
    tags: [0, 8, 12, 36].map((at) => wav.toString("latin1", at, at + 4)),
    riffSize: wav.readUInt32LE(4),
    format: [20, 22, 32, 34].map((at) => wav.readUInt16LE(at)),
    rates: [24, 28].map((at) => wav.readUInt32LE(at)),
    samples: [...wav.subarray(44, 44 + wav.readUInt32LE(40))],
  };
}
