import { describe, expect, test } from "vitest";
import { Recorder } from "../../emulator/machine/recorder.ts";
import { Key } from "../../firmware/devices/keys.ts";
import { ROM_FILES } from "../../roms/disk.generated.ts";
import { cellBits, isSilent, look, pass, readWav } from "../hardware/support.ts";
import { boot, Rig, type RigOptions } from "../support/harness.ts";

const PROGRAMS = ROM_FILES.filter(([name]) => name.endsWith(".mon"));

function run(name: string, options: RigOptions & { args?: string[]; input?: string } = {}) {
  const rig = new Rig(options);
  rig.machine.bootInto(name, options.args);
  rig.finish(options.input);
  expect([rig.errors, rig.exitCode]).toEqual(["", 0]);
  return rig;
}

function start(name: string, seed = 1) {
  return boot({ interactive: true, seed }).type(`run("${name}")\n`);
}

function cellsWith({ machine }: Rig, glyph: number) {
  const places = Array.from({ length: 48 * 34 }, (_, place) => place);
  return places.filter((place) => machine.screen.glyph(Math.floor(place / 48), place % 48) === glyph);
}

test.each(PROGRAMS)("%s starts with a line about itself, and is written as the machine would list it", (name, text) => {
  expect(text).toMatch(/^# [A-Z].{10,90}\n\n/);
  const rig = boot().type(`load("${name}")\nsave("copy")\n`);
  expect([rig.errors, new TextDecoder().decode(rig.disk.read("copy.mon"))]).toEqual(["", text]);
});

test.each([
  ["fib.mon", "6765\n"],
  ["primes.mon", "168\n"],
  ["poly.mon", "1709\n"],
])("%s", (name, output) => expect(run(name).output).toBe(output));

test("guess is won by halving, and asks again after nonsense", () => {
  const rig = start("guess");
  expect(rig.ask("many")).toContain("A whole number");
  for (let [low, high] = [1, 100]; !rig.machine.firmware.isAtPrompt && low <= high; ) {
    const guess = (low + high) >> 1;
    if (rig.ask(String(guess)).includes("Higher")) low = guess + 1;
    else high = guess - 1;
  }
  expect(rig.output).toMatch(/Yes, \d+! You got it on guess [1-7]\./);
});

describe("snake", () => {
  const [FACE, HEART, BODY] = [2, 3, 219];

  test("steered to a heart, it scores, beeps and grows", () => {
    const rig = pass(start("snake"), 90);
    const [head] = cellsWith(rig, FACE);
    const heart = cellsWith(rig, HEART).find((place) => place % 48 > (head % 48) + 1);
    expect(cellsWith(rig, BODY)).toHaveLength(4);
    for (let frame = 0; frame < 900 && !rig.screen.includes("Score 1"); frame++) {
      if (cellsWith(rig, FACE)[0] % 48 === heart % 48) rig.machine.joystick.hold(heart < head ? 16 : 8);
      pass(rig, 1);
    }
    expect(rig.screen).toContain("Score 1  Best 1");
    expect(rig.machine.voices[1]).toEqual({ hertz: 680, waveform: 1, volume: 255 });
    rig.press(Key.Left);
    expect([cellsWith(pass(rig, 30), BODY).length, cellsWith(rig, HEART).length]).toEqual([7, 4]);
  });

  test("it cannot reverse, two quick turns both count, and its own body is fatal", () => {
    const rig = pass(start("snake"), 45 + 8 * 6);
    const [head] = cellsWith(rig, FACE);
    expect(cellsWith(pass(rig.press(Key.Left), 8), FACE)).toEqual([head + 1]);
    pass(rig.press(Key.Up), 2);
    expect(cellsWith(pass(rig.press(Key.Left), 14), FACE)).toEqual([head - 48]);
    expect(pass(rig.press(Key.Down), 9).machine.voices[2].waveform).toBe(3);
    expect(pass(rig, 30).screen).toContain("Space plays again");
    expect(pass(rig.type(" "), 2).screen).toContain("Arrows steer");
  });

  test("left alone, it hits the wall and ends", () => expect(run("snake.mon").screen).toContain("Game over."));
});

describe("life", () => {
  test("each generation follows from the last by Conway's rules, around the edges too", () => {
    const [before, after] = ["7", "8"].map((last) => new Set(cellsWith(run("life.mon", { args: [last] }), 219)));
    const expected = Array.from({ length: 48 * 34 }, (_, place) => place).filter((place) => {
      const around = [-1, 0, 1].flatMap((down) =>
        [-1, 0, 1].map((right) => ((Math.floor(place / 48) + down + 34) % 34) * 48 + ((place + right + 48) % 48)),
      );
      const neighbours = around.filter((other) => other !== place && before.has(other)).length;
      return neighbours === 3 || (neighbours === 2 && before.has(place));
    });
    expect(expected.length).toBeGreaterThan(100);
    expect([...after]).toEqual(expected);
  });

  test("a key stops it", () => {
    expect(pass(pass(start("life"), 8).type("x"), 4).screen).toMatch(/Generation 4: .*\n\$$/);
  });
});

test("mandel leaves the set in black, and the plane around it in colour", () => {
  const { machine } = start("mandel");
  const colourAt = look(machine);
  const coloursNear = (a: number, b: number) => {
    const [x, y] = [Math.round(268 + a * 118), Math.round(136 - b * 118)];
    return new Set(Array.from({ length: 16 }, (_, at) => colourAt(x + (at % 4), 2 * (y + (at >> 2)))));
  };
  expect([machine.screen.bitmap.lines, machine.firmware.isAtPrompt]).toEqual([272, true]);
  for (const [a, b] of [
    [0, 0],
    [-1, 0],
    [-0.13, 0.75],
    [-0.13, -0.73],
  ])
    expect(coloursNear(a, b)).toEqual(new Set([0]));
  expect(coloursNear(-2, 1)).toEqual(new Set([0, 1]));
  expect(coloursNear(-1, 0.7)).toEqual(new Set([1, 5]));
});

describe("tune", () => {
  test("it opens E, B, C, D over a bass and a drum, and a key stops it", () => {
    const rig = start("tune");
    expect(rig.machine.voices.map(({ hertz, waveform }) => [Math.round(hertz), waveform])).toEqual([
      [659, 1],
      [82, 2],
      [300, 3],
    ]);
    const next = () => Math.round(pass(rig, 13).machine.voices[0].hertz);
    expect([next(), next(), next(), next()]).toEqual([659, 494, 523, 587]);
    pass(rig.type("x"), 13);
    expect([rig.machine.firmware.isAtPrompt, isSilent(rig.machine)]).toEqual([true, true]);
  });

  test("it plays three verses", () => {
    const rig = boot();
    const recorder = new Recorder(rig.machine);
    expect(rig.finish('run("tune")\n').errors).toBe("");
    expect(readWav(recorder.wav()).samples).toHaveLength(64 * (13 + 11 + 9) * 735);
  });
});

test("teletext has blocks and double-height text, and its blocks go with its font", () => {
  const rig = start("teletext");
  const { machine } = rig;
  expect([9, 10].map((row) => [machine.screen.rowMode(row), machine.screen.rowText(row)])).toEqual(
    [1, 2].map((mode) => [mode, " SMALL COMPUTER FOUND IN BROWSER TAB"]),
  );
  const sun = look(machine);
  expect([sun(312, 405), sun(8, 505), cellBits(machine, 7, 0)[7]]).toEqual([6, 2, 0xee]);
  expect(rig.type("\n").screen).toMatch(/^[ -~\n]+$/);
});

test("chart has every glyph and every pair of colours", () => {
  const { screen } = run("chart.mon").machine;
  for (let glyph = 0; glyph < 256; glyph++) expect(screen.glyph(3 + (glyph >> 4), 8 + 2 * (glyph % 16))).toBe(glyph);
  for (let pair = 0; pair < 64; pair++) expect(screen.attribute(23 + (pair >> 3), 13 + 4 * (pair % 8))).toBe(pair);
});
