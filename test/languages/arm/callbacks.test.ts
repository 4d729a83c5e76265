import { describe, expect, test } from "vitest";
import { BORDER_X, BORDER_Y, PICTURE_WIDTH, Picture } from "../../../emulator/display/picture.ts";
import { Stick } from "../../../firmware/devices/joystick.ts";
import { RowMode } from "../../../firmware/devices/screen.ts";
import { timestampOf } from "../../../languages/arm/rom/calendar.ts";
import { boot, type Rig } from "../../support/harness.ts";
import { app, bytesAt, call, DATA, imageOf, move, passFrames, RETURN, resultsOf, run, start } from "./support.ts";

/** With no input it ends there, and leaves the screen as it is. */
const WAIT = call("readc");
const shown = (text: string, ...before: number[][]) => run(app([...before, call("puts", DATA), WAIT], text));

function lineOf({ machine }: Rig, line: number, column = 0) {
  const picture = new Picture();
  picture.update(machine, false);
  const first = (BORDER_Y + line) * PICTURE_WIDTH + BORDER_X + column * 8;
  return Array.from({ length: 8 }, (_, x) => (picture.rgba[(first + x) * 4] ? "#" : ".")).join("");
}

describe("the console", () => {
  test("putchar gives its byte and uses only the low bits; puts gives 0 and adds nothing", () => {
    const rig = run(app([call("putchar", 0x1241), call("puts", DATA)], "bc"));
    expect([rig.output, resultsOf(rig, 2)]).toEqual(["Abc", [0x41, 0]]);
  });

  test.each([
    ["a tab goes to a multiple of 9, and erases nothing", "abcdefghijk\r\tX\tY", "abcdefghiXk       Y"],
    ["a tab stops at the last column", `${"\t".repeat(7)}X`, `${" ".repeat(47)}X`],
    ["Backspace erases nothing, and stops at the edge", "\babc\b\bX", "aXc"],
    ["7f and an unknown command do nothing", "a\x7f\x1bQb\x1b\x1bc", "abc"],
    ["a full row wraps at once", `${"x".repeat(48)}\ny`, `${"x".repeat(48)}\n\ny`],
    ["other control codes are drawn", "\x01\x07", "☺•"],
  ])("%s", (_, text, screen) => {
    expect(shown(text).screen).toBe(screen);
  });

  test("a command may come in a later call, and 00 is drawn", () => {
    const calls = [0x1b, 0x52, 0x1b, 0x62, 0].map((byte) => call("putchar", byte));
    const rig = run(
      app([
        ...calls,
        call("read_char_at", 0, 0),
        call("read_char_at", 0, 1),
        call("read_char_at", 0, 48),
        call("read_char_at", 36, 0),
      ]),
    );
    expect(resultsOf(rig, 9).slice(5)).toEqual([4 * 8 + 1, 0x2000 + 7 * 8, 0, 0]);
  });

  test("the last cell scrolls; heights move with their rows, and the last row keeps its own", () => {
    const { screen } = shown("\x1bg\x1bvX", call("move_cursor", 35, 47)).machine;
    expect([screen.rowText(34).trim(), screen.cursor.row, screen.attribute(35, 0)]).toEqual(["X", 35, 7 * 8 + 2]);
    expect([33, 34, 35].map((row) => screen.rowMode(row))).toEqual([
      RowMode.Normal,
      RowMode.BottomHalf,
      RowMode.BottomHalf,
    ]);
  });

  test("move_cursor ignores a place off the screen, and get_cursor skips a null address", () => {
    const moves = [call("move_cursor", 0x103, 7), call("move_cursor", 36, 0), call("move_cursor", 0, 48)];
    const rig = run(app([...moves, call("get_cursor", DATA, 0), call("get_cursor", 0, DATA + 2)], [9, 9, 9]));
    expect(bytesAt(rig, DATA, 3)).toEqual([3, 9, 7]);
  });

  test("puts_utf8 maps to the code page, obeys commands, and survives bad bytes", () => {
    const bytes = [...Buffer.from("é\x1bR€😀\n"), 0xe2, 0x41, 0x80, 0x42, 0x43];
    expect(run(app([call("puts_utf8", DATA, bytes.length - 1)], bytes)).output).toBe("é??\n?A?B");
  });

  test("the cursor is a steady underscore in place of its glyph, until it is hidden", () => {
    const middleOf = (rig: Rig) => lineOf(rig, 8);
    const column = (rig: Rig) => Array.from({ length: 16 }, (_, line) => lineOf(rig, line));
    expect(column(shown("H\b"))).toEqual(column(shown("_")));
    expect(middleOf(shown("H\b", call("set_cursor_visible", 0x100)))).toBe(middleOf(shown("H")));
  });

  test("a callback can be a tail call", () => {
    // ldr r1, [r0]; movs r0, #65; bx r1
    const rig = run(imageOf(0x6801, 0x2041, 0x4708));
    expect([rig.output, rig.exitCode]).toEqual(["A", 65]);
  });

  test("at the end the result is on the screen, and modulo 256 is the exit code", () => {
    const rig = run(imageOf(...move(0, -2), RETURN));
    expect([rig.screen, rig.output, rig.exitCode]).toEqual(["\n\nResult: 4294967294", "", 254]);
  });
});

describe("fonts and the scan-line map", () => {
  test("font 1 is Teletext in the real order, which is Monotronian's font 2", () => {
    const rig = shown(
      "\x81\xa1\xc1\xe1",
      call("change_font", 1, 0),
      call("change_font", 2, 0),
      call("change_font", 3, 0),
    );
    const looks = (each: Rig) => [0, 1, 2, 3].map((column) => `${lineOf(each, 1, column)} ${lineOf(each, 13, column)}`);
    expect(looks(rig)).toEqual(["####.... ........", "###..... ........", "####.... ....####", "###..... ....###."]);
    expect(rig.screen).toBe("🬀🬀🬟🬟");
    const own = boot().type('font(2)\nprintln("\\eZ", char(129), char(161), char(193), char(225))\n');
    expect(looks(own)).toEqual(looks(rig));
  });

  test("a font of its own is not copied, and is charged for", () => {
    const glyph = DATA + 0x41 * 16;
    // strb r1, [r0]
    const rig = shown("A", call("change_font", 2, DATA), [...move(0, glyph), ...move(1, 0xa5), 0x7001]);
    expect(lineOf(rig, 0)).toBe("#.#..#.#");
    expect(run(app([call("change_font", 2, DATA)]), { ram: 0x800 + 4096 }).errors).toContain("out of memory for data");
  });

  test("a line shows the one that it is mapped to", () => {
    const maps = [
      call("map_line", 575, 0),
      call("map_line", 0, 300),
      call("map_line", 1, 576),
      call("map_line", 576, 1),
    ];
    const rig = shown("\xdb", ...maps);
    expect([0, 1, 574, 575].map((line) => lineOf(rig, line))).toEqual(["........", "########", "........", "########"]);
  });

  test("the prompt gets its font, colours, cursor, lines and silence back", () => {
    const parts = [
      call("change_font", 1, 0),
      call("map_line", 0, 9),
      call("set_cursor_visible", 0),
      call("play", 44000, 0, 0, 9),
    ];
    const rig = boot({ files: { "app.bin": app([...parts, call("puts", DATA)], "\x1bR\x1bb") } }).type('run("app")\n');
    const { screen, voices, firmware } = rig.machine;
    const state = [
      screen.font.isTeletext,
      screen.lineMap.isOn,
      screen.cursor.shown,
      screen.hasSteadyCursor,
      voices[0].volume,
    ];
    expect([...state, firmware.system.console.attribute]).toEqual([false, false, true, false, 0, 7 * 8]);
  });
});

describe("sound, the joystick and time", () => {
  test("play refuses a bad channel or waveform", () => {
    const rig = start(
      app([call("play", 44050, 2, 1, 0x180), call("play", 100, 3, 0, 9), call("play", 100, 2, 4, 9), WAIT]),
    );
    rig.settle();
    expect([resultsOf(rig, 3), rig.machine.voices[2]]).toEqual([
      [0, -1, -1],
      { hertz: 440.5, waveform: 1, volume: 128 },
    ]);
  });

  test("get_joystick", () => {
    const rig = start(app([call("get_joystick")]));
    rig.machine.joystick.hold(Stick.Up | Stick.Fire);
    expect(resultsOf(rig.finish(), 1)).toEqual([17]);
  });

  test("wfvbi returns when the frame count changes, in a moving machine too", () => {
    const rig = start(app([call("wfvbi"), call("putchar", 97), call("wfvbi"), call("putchar", 98)]), {
      interactive: true,
      moveWhen: () => true,
    });
    expect([rig.settle(), rig.settle(), rig.output]).toEqual(["frame", "frame", ""]);
    expect([passFrames(rig, 1), rig.output]).toEqual(["frame", "a"]);
    expect([passFrames(rig, 1), rig.output]).toEqual(["ended", "ab"]);
  });

  test("the calendar starts at boot, and gains a second in 60 frames", () => {
    const image = app(
      [call("gettime", DATA), ...Array(60).fill(call("wfvbi")), call("gettime", DATA + 6)],
      Array(12).fill(0),
    );
    expect(bytesAt(run(image), DATA, 12)).toEqual([0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1]);
    const rig = run(image, { calendar: () => Date.UTC(2024, 1, 29, 23, 59, 59) / 1000, fuel: 9, moveWhen: () => true });
    expect(bytesAt(rig, DATA, 12)).toEqual([54, 2, 29, 23, 59, 59, 54, 3, 1, 0, 0, 0]);
    expect(timestampOf(Date.UTC(2100, 2, 1) / 1000)).toEqual([130, 3, 1, 0, 0, 0]);
  });
});

describe("files", () => {
  test("only the serial port opens, and never the disk", () => {
    const opens = [
      call("open", DATA, 15),
      call("open", DATA + 15, 17),
      call("open", DATA + 32, 7),
      call("open", DATA, 14),
    ];
    const rig = run(
      app([...opens, call("close", 0x10064), call("close", 1)], "/dev/uart0@9600/dev/uart0@115200app.bin"),
    );
    expect(resultsOf(rig, 6)).toEqual([100 << 16, 100 << 16, 1, 1, 0, 0x10001]);
  });

  test("it takes what is written, and has nothing to read", () => {
    const calls = [
      call("write", DATA, 100, DATA, 5),
      call("read", DATA + 8, 100, DATA, 5),
      call("write", DATA + 16, 1, DATA, 5),
    ];
    const rig = run(app(calls, Array(24).fill(9)));
    expect([rig.output, [...new Int32Array(Uint8Array.from(bytesAt(rig, DATA, 24)).buffer)]]).toEqual([
      "",
      [0, 5, 0, 0, 1, 1],
    ]);
  });

  test.each(["write_then_read", "seek", "opendir", "readdir", "stat"])("%s is an error, not a hang", (name) => {
    const rig = run(app([call(name)]));
    expect(rig.errors).toBe(
      `app.bin: error: ${name} was never implemented, and hangs the real Monotron\n` +
        `  in the ROM's ${name}, by way of the call at 0x20002012\n  blx r6`,
    );
  });
});
