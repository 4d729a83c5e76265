import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { GuestSession } from "../../emulator/web/editor/debug/guest-session.ts";
import { LineSession } from "../../emulator/web/editor/debug/line-session.ts";
import type { Move } from "../../emulator/web/editor/debug/session.ts";
import { launch, scriptOf } from "../../emulator/web/editor/model/launch.ts";
import { Shelf } from "../../emulator/web/editor/model/shelf.ts";
import { Preferences } from "../../emulator/web/page/preferences.ts";
import { StoredDisk } from "../../emulator/web/storage/stored-disk.ts";
import { LINE_WATCHERS } from "../../firmware/monotronian/debugger/watcher.ts";
import { bisectRam, Rig, runFile } from "../support/harness.ts";
import { Desk } from "./desk.ts";

function debug(text: string, file?: string, files: Record<string, string> = {}) {
  const disk = new StoredDisk();
  for (const [name, content] of Object.entries(files)) disk.write(name, new TextEncoder().encode(content));
  const desk = new Desk({ disk });
  const { computer } = desk;
  const shelf = new Shelf(computer, disk, new Preferences());
  if (file) shelf.create(file);
  shelf.edited(text);
  shelf.save();
  launch(computer, shelf, 0);
  const script = scriptOf(computer, shelf.current);
  const readFiles = () => Object.fromEntries(disk.list().map(({ name }) => [name, disk.read(name)]));
  const session = /\.mon$|^$/.test(file ?? "")
    ? new LineSession(computer, script, readFiles)
    : new GuestSession(computer, script);
  const settle = () => {
    do {
      desk.pass(0.05);
      session.follow();
    } while (session.phase === "running");
    return session.phase === "finished" ? 0 : session.scene().line;
  };
  /** The line after each move; 0 at the end. */
  const go = (...moves: Move[]) =>
    moves.map((move) => {
      expect(session.can(move)).toBe(true);
      session.make(move);
      return settle();
    });
  const trace = () => {
    const lines = [session.scene().line];
    while (session.phase === "paused") lines.push(...go("into"));
    return lines;
  };
  return { desk, session, first: settle(), go, trace, settle };
}

const CALLS = `# Sums
fn double(n)
  twice := [n, n]
  return sum(twice)
endfn

fn quadruple(n)
  half := double(n)
  return double(half)
endfn
name := "four"
double(0)
println(quadruple(1))
`;

describe.each([undefined, "a.mon"])("Monotronian in %s", (file) => {
  test("steps into every line that runs, by the text's own numbers", () => {
    const text = `i := 0\nwhile i < 2\ni += 1\nif i == 1\ncontinue\nelif i == 5\nelse\nprint(i)\nendif\nendwhile
# Then\nfor c in "ab"\nif c == 'b' then break\nnext\nfn main()\nglobal i\nendfn`;
    expect(debug(text, file).trace()).toEqual([1, 2, 3, 4, 5, 10, 2, 3, 4, 6, 8, 10, 2, 12, 13, 14, 13, 17, 0]);
  });

  test("steps over and out", () => {
    expect(debug(CALLS, file).go("over", "over", "over")).toEqual([12, 13, 0]);
    expect(debug(CALLS, file).go("over", "into", "out", "into", "over", "into", "out")).toEqual([
      12, 3, 13, 8, 9, 3, 0,
    ]);
    expect(debug("x := 1\nfn main()\nx := 2\nendfn", file).go("over")).toEqual([3]);
  });

  test("stops at breakpoints, and shows each frame's variables", () => {
    const { session, go } = debug(CALLS, file);
    session.setBreakpoints([4, 6]);
    expect(go("on", "on", "on")).toEqual([4, 8, 4]);
    const { calls, globals } = session.scene();
    expect(calls.map(({ title, line }) => `${title} ${line}`)).toEqual([
      "double() 4",
      "quadruple() 8",
      "the top level 13",
    ]);
    expect(calls[0].variables()).toEqual([
      { name: "n", value: "1", bytes: 5 },
      { name: "twice", value: "[1, 1]", bytes: 18, length: 2 },
    ]);
    expect(calls[1].variables()).toEqual([{ name: "n", value: "1", bytes: 5 }]);
    expect(globals).toEqual([{ name: "name", value: '"four"', bytes: 10, length: 4 }]);
  });

  test("goes back from the end through every line, to the same RAM, and forward again", () => {
    const stepped = debug(CALLS, file);
    const states = [];
    while (stepped.session.phase === "paused") {
      states.push([stepped.session.scene().line, stepped.desk.computer.machine.snapshot()]);
      stepped.go("into");
    }
    const { session, go, desk } = debug(CALLS, file);
    go("on");
    for (const [line, { ram, steps }] of states.reverse()) {
      expect(go("back")).toEqual([line]);
      expect(Buffer.from(desk.computer.machine.ram.bytes).equals(ram)).toBe(true);
      expect(desk.computer.machine.steps).toBe(steps);
    }
    expect(session.can("back")).toBe(false);
    expect(go("over", "on")).toEqual([12, 0]);
    expect(desk.screen.match(/^4$/gm)).toHaveLength(1);
  });

  test("keeps the frames of an error, and goes back from it", () => {
    const { session, go } = debug("fn down(n)\nx := 10 / n\ndown(n - 1)\nendfn\ndown(150)", file);
    expect(go("on")).toEqual([2]);
    const { calls, deeper } = session.scene();
    expect([session.phase, calls.length + deeper, calls[2].variables()[0].value]).toEqual(["failed", 152, "2"]);
    expect(go("back", "back", "back", "on")).toEqual([2, 3, 2, 2]);
  });
});

test("going back repeats what came from outside: keys, the clock, random numbers and files", () => {
  const text =
    'a := input()\nwait(9)\nb := [a, ticks(), random(999), read_file("s")]\nwrite_file("s", "new")\nc := 1\nd := 2';
  const { session, desk, go, settle } = debug(text, undefined, { "s.dat": "old" });
  session.setBreakpoints([6]);
  go("on");
  expect(session.phase).toBe("waiting");
  desk.computer.type("typed\n");
  settle();
  const b = () => session.scene().globals.find(({ name }) => name === "b")?.value;
  const seen = b();
  expect(seen).toMatch(/"typed".*"old"/);
  expect([go("back", "back"), b()]).toEqual([[5, 4], seen]);
  expect(go("back", "back", "back", "over")).toEqual([3, 2, 1, 1]);
  expect(session.phase).toBe("waiting");
});

test("a long run is gone back through, and is translated again when the debugger lets go", () => {
  const { session, desk, go } = debug(
    "t := 0\nfor i := 1 to 90000\nt += 1\nif i == 45000\nx := 0\nendif\nnext\nprintln(t)",
  );
  session.setBreakpoints([5]);
  expect(go("on", "back", "back")).toEqual([5, 4, 3]);
  expect(session.scene().globals.map(({ value }) => value)).toEqual(["44999", "45000"]);
  expect(desk.computer.machine.firmware.system.translatedRuns).toBe(0);
  session.close();
  expect(desk.pass(1).output).toBe("90000\n");
  expect(desk.computer.machine.firmware.system.translatedRuns).toBeGreaterThan(0);
});

test("reverses to breakpoints that were set afterwards, through many slices, and then to the start", () => {
  const { session, go } = debug("t := 0\nfor i := 1 to 70000\nif i % 30000 < 2\nt += 1\nendif\nnext\nt := t / 0");
  expect(go("on")).toEqual([7]);
  session.setBreakpoints([4]);
  const turns = [1, 2, 3, 4, 5].map(() => `${go("reverse")} ${session.scene().globals[1].value}`);
  expect(turns).toEqual(["4 60001", "4 60000", "4 30001", "4 30000", "4 1"]);
  expect([go("reverse"), session.can("reverse"), go("on")]).toEqual([[1], false, [4]]);
});

test("a session is stale after a reset, or a change at the prompt", () => {
  const [reset, edited] = [debug(CALLS), debug(CALLS)];
  reset.desk.computer.reset();
  edited.go("on");
  expect(edited.session.isStale).toBe(false);
  edited.desk.enter("fn more()", "endfn");
  expect([reset.session.isStale, edited.session.isStale]).toEqual([true, true]);
});

test.each(["arrays", "dicts", "functions", "loops", "main", "records", "scopes", "strings"])(
  "watching changes nothing in %s: its output, its steps or its least RAM",
  (name) => {
    const text = readFileSync(`test/monotronian/programs/${name}.mon`, "utf8");
    const least = bisectRam(8192, (ram) => runFile("a.mon", text, { ram }));
    for (const ram of [least - 1, least]) {
      const rig = new Rig({ ram, files: { "a.mon": text } });
      let lines = 0;
      LINE_WATCHERS.set(rig.machine.board, { sliceStarts() {}, stopsAt: () => ++lines % 3 === 0 });
      rig.machine.bootInto("a.mon");
      const facts = ({ output, exitCode, machine }: Rig) => [output, exitCode, machine.steps];
      expect(facts(rig.finish())).toEqual(facts(runFile("a.mon", text, { ram })));
      if (ram === least) expect(lines).toBeGreaterThan(0);
    }
  },
);

test("a machine with no debugger carries on from any stop, even from before the first", () => {
  for (let slices = 0; slices < 12; slices++) {
    const rig = new Rig({ files: { "a.mon": CALLS } });
    LINE_WATCHERS.set(rig.machine.board, { sliceStarts() {}, stopsAt: () => true });
    rig.machine.bootInto("a.mon");
    if (slices > 0) rig.settle(slices);
    rig.move();
    expect(rig.finish().output).toBe("4\n");
  }
});

test.each([
  ["a.fth", "\\ Two\n: show\n  2 1 DO I . LOOP ;\n1 .\nshow", [5, 3]],
  ["a.rtn", "#show@\n#1!\n#2( #1- %^\n) ;\n#show$", [5, 4]],
  ["a.ff", "one: 1 ;\ntwo:\n one one + ;\ntwo .", [4, 3]],
  ["a.scotty", "fun one n = 1\nfun two n = + 1 ( one n )\n( two 0 )", [3, 2]],
])("%s marks its lines as it is stepped", (file, text, lines) => {
  expect([...new Set(debug(text, file).trace())]).toEqual([...lines, 0]);
});

test("a guest that is stepped into another file says where it is", () => {
  const { session, go } = debug(".load b.ff\ntwo", "a.ff", { "b.ff": "one: 1 ;\ntwo: one one ;" });
  const places = [1, 2].map(() => go("into") && session.scene().elsewhere);
  expect(places).toContain("b.ff:2");
});

test("a machine with no debugger carries on from a slice that grew tired between lines", () => {
  const rig = new Rig({ files: { "a.mon": "fn main()\na := 1\nb := 2\nprint(a)\nprint(b)\nendfn" } });
  const stopsAt = () => {
    rig.machine.firmware.system.fuel.endSlice();
    return false;
  };
  LINE_WATCHERS.set(rig.machine.board, { sliceStarts() {}, stopsAt });
  rig.machine.bootInto("a.mon");
  const outputs = [];
  while (rig.settle(1) !== "ended") {
    const copy = new Rig();
    copy.machine.restore(rig.machine.snapshot());
    outputs.push(rig.output + copy.finish().output);
  }
  expect([...new Set(outputs)]).toEqual(["12"]);
});
