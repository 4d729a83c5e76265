// Whole C programs: as committed, and where there is a cross-compiler, built afresh.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Stick } from "../../../firmware/devices/joystick.ts";
import { Key } from "../../../firmware/devices/keys.ts";
import { passFrames, run, start } from "./support.ts";
import { askUnicorn, compile, describeWith, makeIn, ROOT } from "./tools.ts";

const FOLDERS = ["test/languages/arm/programs", "roms/applications"];
const WORKOUT = readFileSync(join(ROOT, FOLDERS[0], "workout.c"), "utf8");

function check(imageOf: (folder: string, name: string) => Uint8Array) {
  const [ours, inRom] = FOLDERS.map((folder) => (name: string) => imageOf(folder, `${name}.bin`));

  test("newlib's printf, qsort, malloc, longjmp and exit", () => {
    const { output, exitCode } = run(ours("workout"));
    expect([...output.split("\n"), exitCode]).toEqual([
      "sorted -32700 -4582 32483",
      "integers fffe403a45a94962",
      "floats 272525 1639921546 27",
      "strings ,49  +3,92  +2,  +1,124 +0,16d -1,1b6 -2,1ff -3,248 -4, 0 -2046",
      "tangle 4225",
      "",
      25,
    ]);
  });

  test("one like Tiny BASIC runs in the default RAM, and drops none of its input", () => {
    const rig = run(ours("tiny"), { input: "20000\n10\n\n" });
    expect([rig.output, rig.exitCode]).toEqual([">20000\r\n2262\r\n>10\r\n4\r\n>\r\n", 7]);
  });

  test.each(["six502", "six502-timed"])(
    "%s, like EhBASIC, drops none of its input, and finishes its last line",
    (name) => {
      const rig = run(ours(name), { input: "10 PRINT\nRUN\n" });
      expect([rig.output, rig.errors, rig.exitCode]).toEqual(["10 PRINT\r!\nRUN\r!\n", "", 0]);
    },
  );

  test("the tasks of the comparison", () => {
    expect(["fib", "primes", "poly"].map((name) => run(inRom(name)).output)).toEqual(["6765\n", "168\n", "1709\n"]);
  });

  test("bricks: a player who follows the ball outscores one who does nothing, and Esc quits", () => {
    const scoreOf = ({ screen }) => Number(/Score (\d+)/.exec(screen)[1]);
    const idle = run(inRom("bricks"));
    expect(idle.screen).toContain("GAME OVER");
    const rig = start(inRom("bricks"), { interactive: true });
    for (let frame = 0; frame < 3000; frame++) {
      const rows = rig.machine.screen.rows();
      const ahead = Math.max(...rows.map((row) => row.indexOf("•"))) - rows[33].indexOf("▀") - 3;
      rig.machine.joystick.hold(ahead === 0 ? 0 : ahead < 0 ? Stick.Left : Stick.Right);
      passFrames(rig, 1);
    }
    expect([scoreOf(rig) > scoreOf(idle), rig.screen.includes("Balls 3")]).toEqual([true, true]);
    rig.machine.pressBreakKey(Key.Escape);
    expect(passFrames(rig, 2)).toBe("ended");
  });

  test("ripple mirrors the sky, and a key stops it", () => {
    const rig = start(inRom("ripple"), { interactive: true });
    passFrames(rig, 3);
    expect(rig.machine.screen.lineMap.sourceOf(400)).toBeLessThan(288);
    expect(passFrames(rig.type("x"), 2)).toBe("ended");
  });
}

describe("the committed images", () => check((folder, name) => readFileSync(join(ROOT, folder, name))));

describeWith(["arm-none-eabi-gcc"], "the same, built afresh", () => {
  let built: Record<string, Uint8Array>;
  beforeAll(() => {
    built = makeIn({}, FOLDERS.map((folder) => `sh "$ROOT/${folder}/build.sh" .`).join("\n"));
  });
  check((_, name) => built[name]);

  test("following the manual gives an application", () => {
    const manual = readFileSync(join(ROOT, "docs/applications.md"), "utf8");
    const [source, commands] = ["c", "sh"].map(
      (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(manual)[1],
    );
    const made = makeIn({ "hello.c": source }, `cp "$ROOT"/sdk/monotron.* .\n${commands.replace(/^monotron .*/m, "")}`);
    expect(run(made["hello.bin"], { input: "Adx\x7fa\n" }).screen).toContain("What is your name? Ada\nHello, Ada!");
  });
});

describeWith(["arm-none-eabi-gcc", "Unicorn"], "whole programs against Unicorn", () => {
  const builds = ["-O0", "-O1", "-O2", "-O3", "-Os"].flatMap((level) =>
    ["soft", "hard"].map((abi) => `${level} -mfloat-abi=${abi}`),
  );
  test.each(builds)("%s", (options) => {
    const image = compile(WORKOUT, options, "-lm");
    const [expected] = askUnicorn({ images: [Buffer.from(image).toString("hex")] });
    expect(expected.output).toContain("tangle");
    for (const engine of ["auto", "interpreter"] as const) {
      const { output, exitCode } = run(image, { engine, hotThreshold: 10 });
      expect({ output, exitCode }).toEqual(expected);
    }
  });
});
