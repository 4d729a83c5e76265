// All that a guest language may use of the firmware. A language imports this file and no other outside its folder.
export { formatAddress, peek, poke } from "./board/bus.ts";
export { MachineFault, OutOfMemory, type Place, ProgramError } from "./board/errors.ts";
export { type Fuel, type Pause, PIECES_PER_STEP } from "./board/fuel.ts";
export type { Dialect, Library } from "./board/library.ts";
/** Monotronian runs no line while a guest is loaded, so the guest may use that line's frame. */
export {
  APPLICATION_REGISTERS,
  COLUMNS,
  DEFAULT_PROGRAM_RAM,
  FONT_SIZE,
  LENT_AREA,
  LINE_FRAME as SPARE_BLOCK,
  LINE_MAP,
  MAX_PROGRAM_RAM,
  PROCESS_REGISTERS,
  RAM_ADDRESS,
  ROWS,
  registersIn,
  SCAN_LINES,
  type Span,
} from "./board/memory-map.ts";
export type { Ram } from "./board/ram.ts";
export type { Random } from "./board/random.ts";
export { DEFAULT_ATTRIBUTE } from "./console/console.ts";
export { END_OF_INPUT, type InputPause } from "./console/input.ts";
export { RomFont } from "./devices/font.ts";
export { Key } from "./devices/keys.ts";
export { Screen } from "./devices/screen.ts";
export { CHANNELS, Waveform } from "./devices/synth.ts";
export { doubled } from "./memory/doubled.ts";
export { Heap } from "./memory/heap.ts";
export type { Region, RegionKind } from "./memory/regions.ts";
export { Flow, type FlowBlock, type Jump } from "./system/flow.ts";
export { type Guest, GuestProcess } from "./system/guest-process.ts";
export { GuestText } from "./system/guest-text.ts";
export { HotSpot, Translations } from "./system/hot-spot.ts";
export { NameTable } from "./system/name-table.ts";
export type {
  CodeToken,
  CodeView,
  Grant,
  HelpEntry,
  Inspectable,
  Inspection,
  Process,
  Program,
} from "./system/program.ts";
export type { Source } from "./system/sources.ts";
export type { Mark, Marking, Role, Spelling } from "./system/spelling.ts";
export { ExitCode, type System } from "./system/system.ts";
export { MAX_FILE_BYTES } from "./system/text-file.ts";
export { checksumOf } from "./text/checksum.ts";
export { byteOf, characterOf, glyphOf, isSpace, printable, toBytes, toText } from "./text/cp850.ts";
export { straighten } from "./text/decoder.ts";
export { formatFloat32 } from "./text/float32.ts";
export { decimal, hex, plural, shorten, withCommas } from "./text/wording.ts";
