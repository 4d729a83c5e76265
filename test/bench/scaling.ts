// Ten times the work should take about ten times as long.
import { withCommas } from "../../firmware/text/wording.ts";
import { ms, printTable, times } from "./tables.ts";
import { checkAgreement, time } from "./timing.ts";

const RAM = 16 * 1024 * 1024;

interface Task {
  name: string;
  size: number;
  /** It prints the size that it was made for. */
  program(size: number): string;
  ram?(size: number): number;
}

function functions(count: number) {
  const lines = Array.from(
    { length: count },
    (_, index) => `fn f${index}(n)\n    m := n + ${index}\n    return m\nendfn`,
  );
  return `${lines.join("\n")}\nprintln(f${count - 1}(1))\n`;
}

const TASKS: Task[] = [
  {
    name: "append, items",
    size: 150_000,
    program: (size) =>
      `a := []\nb := []\nfor i := 1 to ${size}\nappend(a, i)\nappend(b, i & 63)\nnext\nprintln(len(a))`,
  },
  {
    name: "dict insertion, keys",
    size: 50_000,
    program: (size) => `d := dict()\nfor i := 1 to ${size}\nd[i * 7] := i\nnext\nprintln(len(d))`,
  },
  {
    name: "20 collections, live objects",
    size: 30_000,
    program: (size) =>
      `a := []\nfor i := 1 to ${size}\nappend(a, [i])\nnext\nfor i := 1 to 20\na[i] := "x"\nfree()\nnext\nprintln(len(a))`,
  },
  {
    name: "garbage in a half-full RAM, objects",
    size: 20_000,
    ram: (size) => size * 30,
    program: (size) =>
      `a := array_int(${size})\nfor i := 1 to ${size * 10}\na[i % len(a)] := string(1000000 + i)\nnext\nprintln(len(a))`,
  },
  { name: "loading, four-line functions", size: 2000, program: functions },
];

export function scaling() {
  const rows = TASKS.map(({ name, size, program, ram }) => {
    const [small, large] = [size, size * 10].map((count) => {
      const timing = time({ runner: "Monotron", file: "task.mon", text: program(count), ram: ram?.(count) ?? RAM });
      checkAgreement(name, [timing, { milliseconds: 0, answer: String(count) }]);
      return timing;
    });
    return [name, withCommas(size), ms(small), ms(large), times(large.milliseconds / small.milliseconds)];
  });
  printTable("Scaling: milliseconds", [["Work", "Size", "At that size", "At ten times it", "Ratio"], ...rows]);
}
