import { expect, test } from "vitest";
import { Key } from "../../../firmware/devices/keys.ts";
import { boot } from "../../support/harness.ts";
import { app, call, committed, DATA, FOR_EVER, move, passFrames, resultsOf, run, start } from "./support.ts";

const reads = (count: number) => Array(count).fill(call("readc"));
/** ldr r6, [r4, #12]; blx r6; cmp r0, #0; beq back to the first */
const UNTIL_KEY = [0x68e6, 0x47b0, 0x2800, 0xd0fb];
/** Polls so often, and counts down in r8, which it gives: a key ends it early. By default it stirs r7 as well. */
const busy = (polls: number, work = [0xeb08, 0x1777]) => [
  ...move(8, polls),
  0x68e6,
  0x47b0,
  0xb920,
  ...work,
  ...[0xf1b8, 0x0801, 0xd1f7, 0x4640, 0xc501],
];

test("piped bytes pass unchanged, but for a line's end and 7f; at the end of them the run ends quietly", () => {
  const rig = run(app([...reads(7), call("putchar", 33)]), { input: "é\x03\x1b\x11\x7f\r\n" });
  expect([resultsOf(rig, 6), rig.output, rig.errors, rig.exitCode]).toEqual([
    [0x82, 3, 0x1b, 0x11, 8, 0x0d],
    "",
    "",
    0,
  ]);
});

test("a piped key is offered only to an application that waits, and then stays until it is read", () => {
  const rig = run(
    app([call("kbhit"), busy(20_000), UNTIL_KEY, call("putchar", 33), call("kbhit"), call("readc"), call("kbhit")]),
    { input: "ab" },
  );
  expect(resultsOf(rig, 6)).toEqual([0, 0, 33, 1, 97, 0]);
});

test("silent work that polls is not taken for waiting when the input has ended", () => {
  expect(run(app([busy(200_000), call("putchar", 33), UNTIL_KEY, call("putchar", 63)])).output).toBe("!");
});

test.each([
  ["in readc", []],
  ["by polling", UNTIL_KEY],
])("once it has waited %s, a loop that only counts is not taken for waiting", (_, wait) => {
  const rig = run(app([wait, call("readc"), busy(200_000, [0xbf00, 0xbf00]), call("readc")]), { input: "ab" });
  expect(resultsOf(rig, 3)).toEqual([97, 0, 98]);
});

test("a title that waits through frames gets its key, whatever else it does", () => {
  // Stirs r7; wfvbi; then as UNTIL_KEY
  const title = [0xeb04, 0x1777, 0x6aa6, 0x47b0, ...UNTIL_KEY.slice(0, -1), 0xd0f7];
  const rig = run(app([title, call("readc"), title]), { input: "p" });
  expect([resultsOf(rig, 1), rig.errors, rig.exitCode]).toEqual([[112], "", 0]);
});

test("one that polls once a frame takes a paste briskly", () => {
  const eachFrame = [0x6aa6, 0x47b0, ...UNTIL_KEY.slice(0, -1), 0xd0f9, ...call("readc")];
  const rig = start(app(Array(10).fill(eachFrame)), { interactive: true });
  rig.machine.type("0123456789");
  expect(passFrames(rig, 25)).toBe("ended");
});

test("a pause that is timed by the calendar is not ended for want of input", () => {
  // kbhit; gettime; ldrb r0, [r7, #5]; cmp r0, #3; bne to the first
  const pause = [...move(7, DATA), 0x68e6, 0x47b0, 0x4638, 0x6d26, 0x47b0, 0x7978, 0x2803, 0xd1f7];
  expect(run(app([pause, call("putchar", 33)])).output).toBe("!");
});

test("a key that is pressed is there at once; an arrow makes kbhit give 1, and readc waits on", () => {
  const rig = start(app([call("kbhit"), ...reads(3)]), { interactive: true });
  rig.press(Key.Up);
  expect([resultsOf(rig, 2), rig.settle()]).toEqual([[1, 0], "key"]);
  rig.type("x").press(Key.Enter, Key.Backspace);
  expect(resultsOf(rig, 4)).toEqual([1, 120, 0x0d, 8]);
});

test("arrows that steer the joystick are not keys as well", () => {
  const rig = start(app([call("get_joystick"), call("kbhit")]), { interactive: true }).press(Key.Left);
  expect(resultsOf(rig, 2)).toEqual([4, 0]);
});

test("Ctrl-C and Esc are keys, until the third running", () => {
  const rig = boot({ interactive: true, files: { "app.bin": app([...reads(5), [FOR_EVER]]) } }).type('run("app")\n');
  const { machine } = rig;
  const press = (...keys) => {
    for (const key of keys) machine.pressBreakKey(key);
    rig.settle(2);
  };
  press(Key.Interrupt, Key.Escape);
  machine.type("x");
  press(Key.Escape, Key.Escape);
  expect([resultsOf(rig, 5), rig.errors]).toEqual([[3, 0x1b, 120, 0x1b, 0x1b], ""]);
  press(Key.Escape);
  expect([rig.diagnostics.map(({ kind }) => kind), machine.firmware.isAtPrompt]).toEqual([["break"], true]);
});

test("an application that only polls lets the host sleep until a key comes", () => {
  const rig = start(app([UNTIL_KEY, call("readc")]), { interactive: true });
  expect([rig.settle(5), rig.machine.steps < 200]).toEqual(["key", true]);
  expect(rig.type("k").settle()).toBe("ended");
});

test.each([
  ["the joystick", [...call("get_joystick").slice(0, -1), 0xe7fc]],
  ["the clock", [...call("gettime", 0x20002800).slice(0, -1), 0xe7f8]],
])("one that polls %s rests until the next frame", (_, loop) => {
  expect(start(app([loop]), { interactive: true }).settle(20)).toBe("frame");
});

test.each(["six502.bin", "six502-timed.bin"])("%s loses nothing of a paste, and then rests", (name) => {
  const rig = start(committed(name), { interactive: true });
  rig.machine.type("one\ntwo\n");
  expect([passFrames(rig, 20), rig.output]).toEqual(["frame", "one\r!\ntwo\r!\n"]);
});
