import { describe, expect, test } from "vitest";
import * as api from "../../emulator/index.ts";
import { findBudget, type Language, Machine } from "../../emulator/index.ts";

function watch(options: api.MachineOptions = {}) {
  const machine = new Machine(options);
  const seen = { output: "", diagnostics: [] as api.Diagnostic[], ends: [] as number[] };
  machine.on("output", (text) => {
    seen.output += text;
  });
  machine.on("diagnostic", (diagnostic) => seen.diagnostics.push(diagnostic));
  machine.on("end", (code) => seen.ends.push(code));
  return { machine, seen };
}

test("the API is no larger than was promised", () => {
  expect(Object.keys(api).sort()).toEqual(["Machine", "findBudget"]);
});

test("an endless loop gives the host its turn, and Break stops it", () => {
  const { machine, seen } = watch();
  machine.type("while true\nendwhile\n");
  expect([machine.run(1), machine.run(0), machine.exitCode]).toEqual(["running", "running", undefined]);
  machine.break();
  expect([machine.run(), seen.diagnostics.map(({ kind }) => kind)]).toEqual(["waiting", ["break"]]);
});

test("the end comes once, with the exit code", () => {
  const { machine, seen } = watch({ maxSteps: 10 });
  machine.type("while true\nendwhile\n");
  expect([machine.run(), machine.run(), machine.steps, machine.exitCode]).toEqual(["ended", "ended", 10, 4]);
  expect(seen.ends).toEqual([4]);
});

test("a missing file is reported to listeners that came after it was looked for", () => {
  const { machine, seen } = watch({ file: "none.mon" });
  expect([machine.run(), seen.ends, seen.diagnostics[0].message]).toEqual([
    "ended",
    [2],
    expect.stringMatching(/none/),
  ]);
});

test("a program that looks for a key is waiting, and goes on without one", () => {
  const { machine, seen } = watch({ file: "k.mon", files: { "k.mon": "println(key())\nprintln(key())\n" } });
  expect([machine.run(), machine.run()]).toEqual(["waiting", "waiting"]);
  machine.type("A");
  expect([machine.run(), seen.output]).toEqual(["ended", "nil\n65\n"]);
});

test("a listener may answer, unsubscribe or throw, and the machine is unharmed", () => {
  const { machine, seen } = watch();
  const stop = machine.on("output", () => {
    stop();
    machine.type("21\n");
  });
  machine.on("diagnostic", () => {
    throw new Error("mine");
  });
  machine.type('x := int(input("? ")) * 2\n');
  expect(machine.run()).toBe("waiting");
  machine.type("1 / 0\nx\n");
  expect(() => machine.run()).toThrow("mine");
  expect([machine.run(), seen.output, seen.diagnostics.length]).toEqual(["waiting", "? 42\n", 1]);
});

test("typed text goes through the decoder, and files and RAM come as copies", () => {
  const given = new TextEncoder().encode("# mine\n");
  const { machine, seen } = watch({ files: { "e\u0301.mon": given } });
  given.fill(0);
  machine.type('load("é")\r\nsave("b") # €\r\n');
  machine.run();
  machine.readFile("b.mon")?.fill(0);
  machine.peek(0x2000_2000, 9).fill(0);
  expect([new TextDecoder().decode(machine.readFile("b.mon")), machine.readFile("c")]).toEqual(["# mine\n", undefined]);
  expect(new TextDecoder().decode(machine.peek(0x2000_2000, 9))).toContain("mine");
  expect(seen.diagnostics).toMatchObject([{ kind: "warning", line: 2 }]);
});

test.each([
  [() => new Machine({ ram: 0 }), "from 1 byte to 16M"],
  [() => new Machine({ seed: 0.5 }), "seed"],
  [() => new Machine({ maxSteps: Number.NaN }), "maxSteps"],
  [() => new Machine({ files: { "../a": "" } }), "outside the disk"],
  [() => new Machine({ files: { a: 1 } }), "string or a Uint8Array"],
  [() => new Machine({ languages: [{ name: "a", extensions: ["a"], run: () => "done" }] }), '".abc"'],
  [() => new Machine({ languages: [{ name: "a", extensions: [".ff"], run: () => "done" }] }), "another language"],
  [() => new Machine().on("ouput", () => {}), "no event named ouput"],
  [() => new Machine().peek(0x2000_7fff, 2), "outside ROM and RAM"],
  [() => new Machine().peek(0, 2 ** 31), "cannot read"],
  [() => findBudget({}), "name of a file"],
])("%s is refused", (misuse, message) => {
  expect(misuse).toThrow(message);
});

describe("a language from outside", () => {
  /** Prints its input backwards. */
  const mirror: Language = {
    name: "mirror",
    extensions: [".mir"],
    run({ registers, memory, reserve, step, read, print }) {
      while (step()) {
        const character = read();
        if (character === undefined) break;
        if (character < 0) {
          while (registers[0] > 0) print(String.fromCharCode(memory.getUint8(--registers[0])));
          return "done";
        }
        reserve(registers[0] + 1);
        memory.setUint8(registers[0]++, character);
      }
      return "paused";
    },
  };
  const program = { languages: [mirror], file: "a.mir", files: { "a.mir": "" } };

  test("waits for input", () => {
    const { machine, seen } = watch(program);
    machine.type("ab");
    expect(machine.run()).toBe("waiting");
    machine.type("c");
    machine.endInput();
    expect([machine.run(), seen.output]).toEqual(["ended", "cba"]);
  });

  test("has an exact budget, and meets the step limit", () => {
    const input = "x".repeat(700);
    const peak = { usage: [{ bytes: 699 }], wanted: { bytes: 1 } };
    expect(findBudget({ ...program, input })).toMatchObject({ language: "mirror", minRam: 700, peak });
    expect(findBudget({ ...program, input, maxSteps: 99 })).toMatchObject({ outcome: "step limit", steps: 99 });
  });

  test("gets zeroed memory beside the user's program, and has no command of its own", () => {
    const first: Language = {
      ...mirror,
      run({ reserve, memory, print }) {
        reserve(4);
        print(`${memory.getInt32(0)}\n`);
        memory.setInt32(0, -1);
        return "done";
      },
    };
    const { machine, seen } = watch({ languages: [first], files: program.files });
    machine.type('x := [7]\nrun("a")\nrun("a")\nx\nmirror\n');
    machine.run();
    expect(seen).toMatchObject({ output: "0\n0\n[7]\n", diagnostics: [{ message: "mirror is not defined" }] });
  });

  test("that throws is a machine fault, with the cause", () => {
    const { machine, seen } = watch({ ...program, languages: [{ ...mirror, run: () => JSON.parse("{") }] });
    machine.run();
    expect(seen).toMatchObject({ diagnostics: [{ kind: "fault", cause: expect.any(SyntaxError) }], ends: [1] });
  });
});
