import {
  FONT_SIZE,
  ROM_FONT,
  ROM_REAL_TELETEXT_FONT,
  ROM_SIZE,
  ROM_TABLES,
  ROM_TELETEXT_FONT,
} from "../firmware/board/memory-map.ts";
import { inOtherOrder } from "../firmware/devices/teletext.ts";
import type { InstalledProgram } from "../firmware/system/loader.ts";
import type { Program } from "../firmware/system/program.ts";
import { FONT_BASE64 } from "./font.generated.ts";
import { teletextFont } from "./teletext-font.ts";

const TABLE_ALIGNMENT = 256;

interface BurnedRom {
  readonly rom: Uint8Array;
  readonly installed: readonly InstalledProgram[];
}

const burned = new WeakMap<readonly Program[], BurnedRom>();

/** Nothing writes to ROM, so machines with the same languages share one. */
export function burnRom(languages: readonly Program[]): BurnedRom {
  const rom = burned.get(languages) ?? layOut(languages);
  burned.set(languages, rom);
  return rom;
}

/** The fonts and each language's tables. */
function layOut(languages: readonly Program[]): BurnedRom {
  const rom = new Uint8Array(ROM_SIZE);
  const font = atob(FONT_BASE64);
  for (let index = 0; index < font.length; index++) rom[ROM_FONT + index] = font.charCodeAt(index);
  const codePage = rom.subarray(ROM_FONT, ROM_FONT + FONT_SIZE);
  rom.set(teletextFont(codePage), ROM_TELETEXT_FONT);
  rom.set(teletextFont(codePage, inOtherOrder), ROM_REAL_TELETEXT_FONT);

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
