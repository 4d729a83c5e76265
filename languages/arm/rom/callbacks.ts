// The ROM's table, in order. docs/applications.md gives their arguments.
import {
  byteOf,
  CHANNELS,
  COLUMNS,
  END_OF_INPUT,
  FONT_SIZE,
  ProgramError,
  ROWS,
  RomFont,
  SCAN_LINES,
  Waveform,
} from "../../../firmware/guest.ts";
import { WORD } from "../instructions/transfers.ts";
import { timestampOf } from "./calendar.ts";
import type { Call, Outcome } from "./call.ts";
import { Watches } from "./waiting.ts";

enum FileError {
  FileNotFound,
  BadFileHandle,
}

const SERIAL_NAMES = ["/dev/uart0@9600", "/dev/uart0@115200"];
const SERIAL_HANDLE = 100;
const OWN_FONT = 2;
const success = (value: number): number => value << 16;
const failure = (error: FileError): number => (error << 16) | 1;

function putchar(call: Call): Outcome {
  call.print(call.byte(0));
  return call.byte(0);
}

function puts(call: Call): Outcome {
  for (; !call.system.fuel.tired; call.setWord(0, call.word(0) + 1)) {
    const byte = call.peek(call.word(0));
    if (byte === 0) return 0;
    call.print(byte);
  }
  return "busy";
}

function putsUtf8(call: Call): Outcome {
  const take = (): number => {
    const byte = call.peek(call.word(0));
    call.setWord(0, call.word(0) + 1);
    call.setWord(1, call.word(1) - 1);
    return byte;
  };
  const continues = (): boolean => call.word(1) !== 0 && call.peek(call.word(0)) >> 6 === 0b10;
  while (call.word(1) !== 0) {
    if (call.system.fuel.tired) return "busy";
    const bytes = [take()];
    const length = Math.clz32(~bytes[0] << 24);
    while (bytes.length < length && continues()) bytes.push(take());
    const decoded = length === 0 ? bytes[0] : new TextDecoder().decode(Uint8Array.from(bytes)).codePointAt(0);
    call.print(byteOf(decoded ?? "?".charCodeAt(0)));
  }
  return undefined;
}

function readc(call: Call): Outcome {
  const key = call.keys.read();
  return key === END_OF_INPUT ? "done" : key;
}

function kbhit(call: Call): Outcome {
  if (call.stage === 0) {
    call.watcher.polled();
    call.moveOn();
  }
  const news = call.keys.news();
  if (news === "ended") return "done";
  if (news === "stuck") return "key";
  const { interactive } = call.system.board.settings;
  if (news === "idle" && !interactive && call.stage === 1 && call.watcher.hasJustLooked) {
    call.moveOn();
    return "poll";
  }
  call.isIdle = news === "idle";
  return Number(news === "key");
}

function moveCursor(call: Call): undefined {
  if (call.byte(0) < ROWS && call.byte(1) < COLUMNS) call.system.console.moveTo(call.byte(0), call.byte(1));
}

function getCursor(call: Call): undefined {
  const { row, column } = call.system.console;
  if (call.word(0) !== 0) call.poke(call.word(0), [row]);
  if (call.word(1) !== 0) call.poke(call.word(1), [column]);
}

function play(call: Call): Outcome {
  const [channel, waveform, volume] = [call.byte(1), call.byte(2), call.byte(3)];
  if (channel >= CHANNELS || waveform > Waveform.Noise) return -1;
  call.system.devices.synth.play(channel, { hertz: (call.word(0) >>> 0) / 100, waveform, volume });
  return 0;
}

function changeFont(call: Call): undefined {
  const { font } = call.system.devices;
  const [which, address] = [call.word(0), call.word(1)];
  if (which === 0 || which === 1) font.useRom(which === 0 ? RomFont.CodePage : RomFont.RealTeletext);
  else if (which === OWN_FONT && address !== 0) font.useBytes(call.memory.touch(address, FONT_SIZE, "read"));
}

function mapLine(call: Call): undefined {
  const { lineMap } = call.system.devices;
  if (call.half(0) >= SCAN_LINES || call.half(1) >= SCAN_LINES) return;
  if (!lineMap.isOn) {
    call.memory.makeRoomForLineMap();
    lineMap.switchOn();
  }
  lineMap.set(call.half(0), call.half(1));
}

function getJoystick(call: Call): Outcome {
  call.watcher.lookedAt(Watches.FramesOrJoystick);
  call.isIdle = true;
  return call.system.input.joystick.read();
}

function wfvbi(call: Call): Outcome {
  const { board } = call.system;
  if (call.stage === 0) {
    call.setWord(0, board.frames() + 1);
    call.watcher.waitedForFrame();
    call.moveOn();
  }
  return board.reachFrame(call.word(0)) ? undefined : "frame";
}

function gettime(call: Call): undefined {
  call.watcher.lookedAt(Watches.Calendar);
  call.isIdle = true;
  call.poke(call.word(0), timestampOf(call.system.board.calendar()));
}

function open(call: Call): Outcome {
  const isNamed = (name: string): boolean =>
    name.length === call.word(1) &&
    [...name].every((letter, at) => call.peek(call.word(0) + at) === letter.charCodeAt(0));
  return SERIAL_NAMES.some(isNamed) ? success(SERIAL_HANDLE) : failure(FileError.FileNotFound);
}

function close(call: Call): Outcome {
  return call.half(0) === SERIAL_HANDLE ? success(0) : failure(FileError.BadFileHandle);
}

/** Two whole words suit Rust compilers old and new. */
function giveSize(call: Call, count: () => number): undefined {
  const result = call.half(1) === SERIAL_HANDLE ? [0, count()] : [1, FileError.BadFileHandle];
  for (const [index, word] of result.entries()) call.memory.write((call.word(0) + index * 4) | 0, WORD, word);
}

function write(call: Call): undefined {
  giveSize(call, () => {
    if (call.word(3) !== 0) call.memory.touch(call.word(2), call.word(3) >>> 0, "read");
    return call.word(3);
  });
}

function hanging(name: string): Callback {
  const hang = (): never => {
    throw new ProgramError(`${name} was never implemented, and hangs the real Monotron`);
  };
  return [name, hang];
}

export type Callback = readonly [name: string, run: (call: Call) => Outcome];

export const CALLBACKS: readonly Callback[] = [
  ["putchar", putchar],
  ["puts", puts],
  ["readc", readc],
  ["kbhit", kbhit],
  ["move_cursor", moveCursor],
  ["play", play],
  ["change_font", changeFont],
  ["get_joystick", getJoystick],
  ["set_cursor_visible", (call) => void call.system.console.showCursor(call.byte(0) !== 0)],
  ["read_char_at", (call) => call.console.cellAt(call.byte(0), call.byte(1))],
  ["wfvbi", wfvbi],
  ["open", open],
  ["close", close],
  ["read", (call) => giveSize(call, () => 0)],
  ["write", write],
  ...["write_then_read", "seek", "opendir", "readdir", "stat"].map(hanging),
  ["gettime", gettime],
  ["puts_utf8", putsUtf8],
  ["map_line", mapLine],
  ["get_cursor", getCursor],
];
