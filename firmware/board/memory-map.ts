// The address space.
//
//   0x0000_0000  ROM           256 KiB
//   0x2000_0000  system area     8 KiB   offset 0
//   0x2000_2000  program RAM   1 B-16 MiB  offset PROGRAM_START
//
// An *address* is what `peek` takes. An *offset* counts from the start of RAM, and is what the firmware uses.

export const ROM_SIZE = 256 * 1024;
export const ROM_FONT = 0;
export const FONT_SIZE = 4096;
export const ROM_TELETEXT_FONT = ROM_FONT + FONT_SIZE;
export const ROM_REAL_TELETEXT_FONT = ROM_TELETEXT_FONT + FONT_SIZE;
/** Where the languages' own tables begin. */
export const ROM_TABLES = 0x4000;

export const RAM_ADDRESS = 0x2000_0000;
export const SYSTEM_SIZE = 8 * 1024;
export const PROGRAM_START = SYSTEM_SIZE;
export const DEFAULT_PROGRAM_RAM = 24 * 1024;
export const MAX_PROGRAM_RAM = 16 * 1024 * 1024;

export const COLUMNS = 48;
export const ROWS = 36;
export const SCAN_LINES = ROWS * 16;
/** A glyph byte, then an attribute byte. */
export const SCREEN_CELL_SIZE = 2;
export const ROW_SIZE = COLUMNS * SCREEN_CELL_SIZE;

/** A run of RAM offsets, `end` excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface SystemBlock extends Span {
  readonly name: string;
}

const blocks: SystemBlock[] = [];

function block(name: string, size: number): SystemBlock {
  const start = blocks.at(-1)?.end ?? 0;
  blocks.push({ name, start, end: start + size });
  return blocks[blocks.length - 1];
}

export const TEXT_BUFFER = block("text buffer", ROWS * ROW_SIZE);
export const ROW_MODES = block("row heights", ROWS);
export const CONSOLE_REGISTERS = block("console registers", 24);
export const RANDOM_STATE = block("random number state", 4);
export const VIDEO_REGISTERS = block("bitmap and font registers", 24);
export const SYNTH_REGISTERS = block("synth registers", 24);
export const JOYSTICK_REGISTERS = block("joystick registers", 16);
export const KEYBOARD_REGISTERS = block("keyboard registers", 8);
export const INPUT_REGISTERS = block("input registers", 8);
export const KEYBOARD_RING = block("keyboard ring", 64);
export const EDITOR_REGISTERS = block("line editor registers", 48);
export const SHELL_REGISTERS = block("shell registers", 8);
export const EDIT_REGISTERS = block("place being edited", 12);
export const LOADER_REGISTERS = block("loader registers", 16);
export const PAGER_REGISTERS = block("pager registers", 20);
export const POWER_REGISTERS = block("power registers", 8);
export const EXIT_CODE = block("exit code", 4);
export const WORKSPACE_REGISTERS = block("Monotronian registers", 96);
export const PROCESS_REGISTERS = block("loaded program's registers", 256);
export const FILE_NAME = block("name of the running file", 260);
export const COMMAND_TARGET = block("where a command's result goes", 256);
export const SAVE_REGISTERS = block("save registers", 8);
export const SLIP_REGISTERS = block("shell's warnings", 8);
export const GUEST_PROMPT_STAGE = block("stage of a guest's prompt", 4);
export const PROMPT_REGISTERS = block("place of a guest's definitions", 12);
export const SOURCE_REGISTERS = block("what a guest is reading", 8);
// The rest is lent to an application while it runs, so any new block goes above.
export const EDITOR_LINE = block("line being typed", 256);
export const EDITOR_STASH = block("line set aside for history", 256);
export const RUN_LINE = block("line being run", 800);
export const LINE_FRAME = block("frame of the line being run", 660);
export const HISTORY = block("history", SYSTEM_SIZE - LINE_FRAME.end);

/** An application's registers, the scan-line map if it is on, and at the top a stack that has no other room. */
export const LENT_AREA: Span = { start: EDITOR_LINE.start, end: HISTORY.end };
export const APPLICATION_REGISTERS: Span = { start: LENT_AREA.start, end: LENT_AREA.start + 64 };
/** Ten bits for each line. */
export const LINE_MAP: Span = {
  start: APPLICATION_REGISTERS.end,
  end: APPLICATION_REGISTERS.end + (SCAN_LINES * 10) / 8,
};

export const SYSTEM_BLOCKS: readonly SystemBlock[] = blocks;

/** Names the 32-bit registers of a block in order, as indexes into `Ram.words`. */
export function registersIn<Name extends string>(span: Span, names: readonly Name[]): Readonly<Record<Name, number>> {
  if (span.start + names.length * 4 > span.end) throw new Error(`no room for the registers ${names.join(", ")}`);
  return Object.fromEntries(names.map((name, index) => [name, span.start / 4 + index])) as Record<Name, number>;
}
