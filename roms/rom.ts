import { FONT_SIZE, ROM_FONT, ROM_SIZE, ROM_TABLES, ROM_TELETEXT_FONT } from "../firmware/board/memory-map.ts";
import type { InstalledProgram } from "../firmware/shell/loader.ts";
import type { Program } from "../firmware/shell/program.ts";
import { FONT_BASE64 } from "./font.generated.ts";
import { teletextFont } from "./teletext-font.ts";

const TABLE_ALIGNMENT = 256;

/** Lays out the fonts and each language's tables. */
export function burnRom(languages: readonly Program[]): { rom: Uint8Array; installed: InstalledProgram[] } {
  const rom = new Uint8Array(ROM_SIZE);
  const font = atob(FONT_BASE64);
  for (let index = 0; index < font.length; index++) rom[ROM_FONT + index] = font.charCodeAt(index);
  rom.set(teletextFont(rom.subarray(ROM_FONT, ROM_FONT + FONT_SIZE)), ROM_TELETEXT_FONT);

  let next = ROM_TABLES;
  const installed = languages.map((program) => {
    const romAddress = next;
    const tables = program.rom?.(romAddress) ?? [];
    rom.set(tables, romAddress);
    next += Math.ceil(tables.length / TABLE_ALIGNMENT) * TABLE_ALIGNMENT;
    return { program, romAddress };
  });
  return { rom, installed };
}
