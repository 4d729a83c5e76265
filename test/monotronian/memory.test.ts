// RAM bounds everything, and holds everything.
import { describe, expect, test } from "vitest";
import { ExitCode } from "../../firmware/system/system.ts";
import { DATA, measuringMonotronian } from "../bench/data.ts";
import { boot } from "../support/harness.ts";
import { ENGINES, leastRam, run } from "./support.ts";

const MEGABYTE = 1 << 20;
const DEPTH = "fn depth(n)\nif n == 0 then return 0\nreturn depth(n - 1) + 1\nendfn\n";

test.each(DATA)("$name: at most $atMost bytes", ({ mon, atMost }) => {
  const used = Number(run(measuringMonotronian(mon)).output);
  expect(used).toBeGreaterThan(atMost / 2);
  expect(used).toBeLessThanOrEqual(atMost);
});

describe.each(ENGINES.slice(0, 2))("%s", (_, options) => {
  test("recursion is as deep as RAM allows", () => {
    expect(run(`${DEPTH}println(depth(300000))`, { ...options, ram: 8 * MEGABYTE }).output).toBe("300000\n");
  });

  test("a runaway recursion is out of memory", () => {
    const { errors, exitCode } = run(`${DEPTH}depth(-1)`, { ...options, ram: MEGABYTE });
    expect(errors).toMatch(/out of memory.*call stack/s);
    expect(exitCode).toBe(ExitCode.OutOfMemory);
  });

  test("deep data is collected, measured and printed", () => {
    const text = "a := []\nfor i := 1 to 50000\na := [a]\nnext\nfree()\nprintln(size(a))\nprintln(a)";
    const { output } = run(text, { ...options, ram: MEGABYTE });
    expect(output).toBe(`${5 + 11 + 50_000 * 16}\n${"[".repeat(50_001)}${"]".repeat(50_001)}\n`);
  });

  test("garbage, cycles too, is given back", () => {
    const text = "for i := 1 to 5000\na := [nil]\nb := dict()\nb[a] := a\na[0] := b\nnext\nprintln(i)";
    expect(run(text, { ...options, ram: 400 }).output).toBe("5000\n");
  });

  test("an item can be removed from anywhere, and a queue needs room only for what is in it", () => {
    const removals =
      "for i := 0 to 4\na := [1000, 1, 2, 3, 4]\nremove(a, i)\nappend(a, 5)\nprint(a[0] + a[2], a[4], ' ')\nnext";
    expect(run(removals, options).output).toBe("45 10035 10035 10025 10025 ");
    const queue = "q := [0, 0, 0]\nfor i := 1 to 5000\nappend(q, string(i))\nremove(q, 0)\nnext\nprintln(q)";
    expect(run(queue, { ...options, ram: 200 }).output).toBe('["4998", "4999", "5000"]\n');
  });

  test("arrays grow and widen where there is no room for a second copy", () => {
    const text = "a := []\nb := []\nfor i := 1 to 3000\nappend(a, 1)\nappend(b, 1)\nnext\na[0] := 300\nprintln(free())";
    const least = leastRam(text, options);
    expect(run(text, { ...options, ram: least }).output).toBe("0\n");
    expect(least).toBeLessThan(9000 + 200);
  });
});

describe("a new machine carries on from a copy of RAM", () => {
  test("with a function half typed, and a line half typed", () => {
    const rig = boot({ interactive: true }).type("fn double(n)\nm := n * 2\nretu");
    rig.move();
    rig.type("rn m\nendfn\ndouble(21)\n");
    expect(rig.screen).toMatch(/\n42\n\$$/);
  });

  test("with wait_key() waiting", () => {
    const rig = boot({ interactive: true }).type("wait_key() + 1000\n");
    rig.move();
    expect(rig.type("A").screen).toMatch(/\n1065\n\$$/);
  });

  test("with an input() waiting, deep in a recursion", () => {
    const rig = boot({ interactive: true });
    rig.type('fn ask(n)\nif n == 0 then return input("Name? ")\nreturn ask(n - 1) + string(n)\nendfn\nask(5)\nAd');
    rig.move();
    expect(rig.type("a\n").screen).toMatch(/Name\? Ada\nAda12345\n\$$/);
  });
});

test("a variable's bytes are in RAM, where a poke changes it", () => {
  const rig = boot({ ram: 1000 }).type("x := 0x11223344\n");
  const payload = 0x2000_2000 + 1000 - 4;
  expect(rig.ask(`peek(${payload})\npoke(${payload}, 0x45)\nx == 0x11223345`)).toBe("68\ntrue\n");
});
