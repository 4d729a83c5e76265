// The translator is only a cache.
import { afterEach, expect, test, vi } from "vitest";
import { boot, pipe } from "../support/harness.ts";
import { run } from "./support.ts";

const HostFunction = Function;
const SUM = "fn sum()\nt := 0\nfor i := 1 to 1000\nt := t + 3\nnext\nreturn t\nendfn";

function watchTranslations(refuse = false) {
  const sources: string[] = [];
  // biome-ignore lint/complexity/useArrowFunction: it is called with new
  vi.stubGlobal("Function", function (...parts: string[]) {
    sources.push(parts.join());
    if (refuse) throw new EvalError("refused by the content policy");
    return new HostFunction(...parts);
  });
  return sources;
}

afterEach(() => vi.unstubAllGlobals());

test("it is on by default, for functions and for loops at the top level and the prompt", () => {
  const sources = watchTranslations();
  const translations = (action: () => unknown) => {
    sources.length = 0;
    action();
    return sources.length;
  };
  const loop = "for i := 1 to 1000\nx := i\nnext";
  expect(translations(() => run("fn f(n)\nif n > 0 then f(n - 1)\nendfn\nf(500)"))).toBeGreaterThan(0);
  expect(translations(() => run(loop))).toBeGreaterThan(0);
  expect(translations(() => pipe(loop))).toBeGreaterThan(0);
  expect(translations(() => run(loop, { engine: "interpreter" }))).toBe(0);
});

test("no name or string of the user's enters the generated source", () => {
  const sources = watchTranslations();
  const text = `fn secretA(secretB)
secretC := dict()
secretC["secretD\\"});throw 1;//"] := secretB # secretE
return len(keys(secretC)[0] + "secretF\`*/")
endfn
for secretG := 1 to 500
secretH := secretA
secretI := secretH(secretG)
next
println(secretI)`;
  expect(run(text).output).toBe("31\n");
  expect(sources.length).toBeGreaterThan(1);
  expect(sources.join()).not.toMatch(/secret|throw/);
});

test("where new Function is forbidden, the interpreter runs, and it is not asked for again and again", () => {
  const sources = watchTranslations(true);
  expect(run(`${SUM}\nfor k := 1 to 300\nx := sum()\nnext\nprintln(x)`).output).toBe("3000\n");
  expect(sources.length).toBeGreaterThan(0);
  expect(sources.length).toBeLessThanOrEqual(3);
});

test("a new global drops only the code that names it", () => {
  const sources = watchTranslations();
  const start = "fn f(n)\nreturn abs(n)\nendfn\nfn g(n)\nreturn 0\nendfn\nfor i := 1 to 300\nf(i)\nnext\n";
  run(start);
  const needed = sources.length;
  expect(run(`${start}a := f(-1)\nb := f(-2)\nprintln(f(-3))`).output).toBe("3\n");
  expect(sources.length).toBe(needed * 2);
  expect(run(`${start}abs := g\nprintln(f(-3))`).output).toBe("0\n");
});

test("an edit, a new definition and a load each take effect", () => {
  const rig = boot({ files: { "other.mon": SUM.replace("3", "7") } }).type(`${SUM}\n`);
  expect(rig.ask("sum()")).toBe("3000\n");
  expect(rig.ask("edit(sum, 4)\nt := t + 4\nsum()")).toBe("4000\n");
  expect(rig.ask(`${SUM.replace("3", "5")}\nsum()`)).toBe("5000\n");
  expect(rig.ask('f := load("other")\nsum()')).toBe("7000\n");
});

test("a poke into a hot loop's own tokens takes effect at once", () => {
  const text = `t := 0
for i := 1 to 2000
t := t + 0x7A7A7A01 - 0x7A7A7A00
if i == 1000
at := 0x20002000
while peek(at + 1) != 0x7A
at := at + 1
endwhile
poke(at, 2)
endif
next
println(t)`;
  expect(run(text).output).toBe("3000\n");
});

test("restoring RAM drops what was translated from another program", () => {
  const [rig, other] = ["3", "9"].map((amount) => boot().type(`${SUM.replace("3", amount)}\nsum()\n`));
  other.machine.type("sum()\n");
  other.machine.run(500);
  rig.machine.type("sum()\n");
  rig.machine.run(500);
  rig.machine.restore(other.machine.snapshot());
  rig.settle();
  expect(rig.output).toBe("3000\n9000\n");
});

test.each([
  ["long strings", "s := string(array_int(3000))\nwhile true\nt := s + s == s + s\nendwhile"],
  ["searches", "a := array_int(20000)\nwhile true\nfind(a, 1)\nendwhile"],
  ["collections", "while true\nfree()\nendwhile"],
  ["a long body", `x := 0\nwhile true\n${"x := x * 3 + 1\n".repeat(200)}endwhile`],
])("a slice of %s ends early, so that Break is heard", (_, text) => {
  const rig = boot({ ram: 1 << 16 });
  rig.machine.type(`${text}\n`);
  for (let slice = 0; slice < 50; slice++) expect(rig.machine.run(1e9)).toBe("fuel");
  expect(rig.machine.steps).toBeLessThan(50 * 5000);
  rig.machine.break();
  expect(rig.ask("1 + 1")).toBe("2\n");
});
