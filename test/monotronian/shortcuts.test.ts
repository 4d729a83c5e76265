// Where translated code takes a shortcut, a program that might catch it out gives what the interpreter gives.
import { expect, test } from "vitest";
import { boot } from "../support/harness.ts";
import { ENGINES, leastRam, run } from "./support.ts";

const looped = (prelude: string, body: string) => `${prelude}\nfor i := 1 to 40\n${body}\nnext\n`;
const SWAP = "fn swap()\nglobal a\na := b\nreturn 0\nendfn\nb := [2]";
const NEXT_KEY = "fn later()\nglobal k\nk := 1 - k\nreturn 0\nendfn\nk := 0\nd := {0: 10, 1: 20}";
const handlers = (count: number) =>
  Array.from({ length: count }, (_, index) => `fn handler_of_kind_${index}(n)\nreturn n + ${index}\nendfn`).join("\n") +
  `\nall := [${Array.from({ length: count }, (_, index) => `handler_of_kind_${index}`).join(", ")}]`;

const CASES = {
  "an inlined function replaces the array being indexed": looped(SWAP, "a := [1]\nprint(a[swap()])"),
  "an inlined function changes a key that was read": looped(NEXT_KEY, "print(d[k], d[k + later()], d[k])"),
  "an inlined function fails late": looped("fn f(n)\nreturn abs(n) / (30 - n)\nendfn", "print(i + f(i))"),
  "an inlined function takes a new branch": looped(
    'fn f(n)\nif n > 30 then return "s" + string(n)\nreturn n\nendfn',
    "print([i, i + 1, f(i)])",
  ),
  "an inlined function reads a local that is not set": looped(
    "x := 7\nfn f(n)\nif n < 30 then x := n\nreturn x\nendfn",
    "print(f(i))",
  ),
  "a call site holds three functions": looped(handlers(3), "print(all[i % 3](i))"),
  "a call site holds nine functions": looped(handlers(9), "f := all[i % 9]\nprint(f(i))"),
  "a key moves between two look-ups": looped(
    'd := {"a": 1, "b": 2}',
    'x := d["b"]\nd["a"] := remove(d, "a") + 1\nd["b"] := remove(d, "b") + x\nprint(d["a"], d["b"])',
  ),
  "a key is added between two look-ups": looped(
    "d := {}",
    "k := i / 2\nif not contains(d, k) then d[k] := i\nprint(d[k])",
  ),
  "records differ in their keys' order and ends": looped(
    'all := [{"length1": 1, "length2": 2}, {"length2": 3, "length1": 4}, {\'x\': 0, "length1": 5}]',
    'print(all[i % 3]["length1"])',
  ),
  "a long inner loop returns": looped(
    "fn f(n)\nfor j := 1 to 99\nif j > n + 20 then return j\nnext\nendfn\nfn g()\nfor j := 1 to 99\nif j > 50 then return j\nnext\nendfn",
    "print(f(i), g())",
  ),
  "records are built a key at a time, and widen": looped(
    'fn f(i)\nd := dict()\nd["a"] := i\nset(d, "b", i * 40)\nd["a"] := -i\nd[string(i % 3)] := [1.5, "x", i][i % 3]\nd["c"] := "text"\nfor k := 1 to i / 3\nd["k" + string(k)] := k\nnext\nreturn d\nendfn',
    "print(f(i))",
  ),
  "array literals hold every mixture": looped(
    "all := [1, -200, 70000, 1.5, \"s\", nil, true, 'c']",
    'v := all[i % 8]\nprint([v, v], [i, i * -i * i], ["s", i, v], [all, i], [1.5, float(i)], [i > 5, true], string(v))',
  ),
  "dict literals hold every mixture": looped(
    'all := [1, -200, 70000, 1.5, "s", nil]\nfn made(n)\nreturn string(n)\nendfn',
    'v := all[i % 6]\nprint({"": i * -i * i}, {"a": i, "a long key": i * 9}, {"k": "text", "l": made(i), "m": v}, {"x": v, 1: v}, {"y": v, "z": v})',
  ),
  "slices reach past both ends, and then start below zero": looped(
    'a := [1, 300, 70000, 4]\ns := "text"',
    "print(a[i % 6..i % 7] + a[..i % 2], s[i % 6..i % 7], s[35 - i..])",
  ),
  "a char is looked for in literals": looped(
    "",
    'for c in "aé z" + char(i * 6)\nprint(contains("éz\\t", c), contains("", c))\nnext',
  ),
  "strings are joined up to and beyond the longest short one": looped(
    's := "ab" * 110',
    "s := s + '.'\nt := s + string(i) + \"\" + 'c' + s[..i % 9]\nprint(len(t), t[215..], 'c' + s[..1], s[..0] + s[..0])",
  ),
  "get and set meet absent keys and wider values late": looped(
    'd := {"a": 1, "b": 2}\nall := ["a", "b", "c", "d"]',
    'k := all[i / 13]\nprint(get(d, k), get(d, "c"))\nset(d, k, i * i)\nprint(get(d, k), set(d, "b", 1.5), get(d, "d"))',
  ),
  "set widens a dict, and then adds to it": looped("d := {0: 0}", "set(d, i / 30, i * i)\nprint(d)"),
  "a record of another shape comes late": looped(
    `all := [{"a": 1, "bb": 2}, {"bb": 3, "a": 4}, {'a': 5, "bb": 6}, {"a": 7, "bc": 8, "bb": 9}, {"a": 0}]`,
    'r := all[max(i - 24, 0) / 4]\nprint(r["a"], get(r, "bb"))',
  ),
  "a record changes through another name, between two look-ups": looped(
    "",
    'r := {"a": 1, "b": 2}\ns := r\nx := r["a"]\ns["a"] := i % 3 * 1000\nprint(r["a"], r["b"])\ns["c"] := i\nprint(r["a"])\nremove(s, "a")\nprint(r["b"], r["c"])',
  ),
  "a record loses its last key": looped('r := {"a": 1, "b": 2}', 'print(get(r, "b"))\nif i == 30 then remove(r, "b")'),
  "main returns from a loop": "fn main()\nfor i := 1 to 99\nif i > 50 then return\nprint(i)\nnext\nendfn",
};

test.each(Object.entries(CASES))("%s", (_, text) => {
  const expected = run(text, { engine: "interpreter" });
  expect(expected.output).not.toBe("");
  for (const fuel of [1, 2, 3, 100_000])
    expect(run(text, { hotThreshold: 3, fuel, mustTranslate: true })).toEqual(expected);
  expect(leastRam(text, { hotThreshold: 3 })).toBe(leastRam(text, { engine: "interpreter" }));
});

test.each([
  ["[]", "append(a[n], n)"],
  ["{}", 'a[n]["k"] := n'],
])("a deep call that gives %s its first item leaves the stack alone", (empty, store) => {
  const text = `a := []\nfor i := 0 to 200\nappend(a, ${empty})\nnext
fn f(n)\nif n < 0 then return 0\n${store}\nreturn f(n - 1) + n\nendfn\nprint(f(200))`;
  const least = leastRam(text, { engine: "interpreter" });
  for (let ram = least; ram < least + 3000; ram += 331) {
    expect(run(text, { ram, hotThreshold: 3, mustTranslate: true })).toMatchObject({ output: "20100", errors: "" });
  }
});

test("strings of every length that differ in any one place are different keys", () => {
  const text = `d := {}
for length := 1 to 20
    for place := 0 to length
        key := ("a" * place + "b" + "a" * length)[..length]
        if contains(d, key) or find(keys(d), key) >= 0 then fail(key)
        d[key] := true
        if not contains(d, key + "") then fail(key)
    next
next
print(len(d), d['b'])`;
  expect(run(text, { hotThreshold: 2, mustTranslate: true })).toMatchObject({ output: "230true", errors: "" });
});

test.each(ENGINES)("a packed item is not taken for a value with the same low bits, %s", (_, options) => {
  const text = `for a in [[7, -1], [7, 255], [7, -300], [7, 65236], [7, 65791], ['a', 'b'], [false, true], [7, "b"]]
    for v in [-1, 255, -300, 65236, 65791, 98, 'b', 1]
        print(find(a, v) + 1)
    next
    print(" ")
next`;
  expect(run(text, options).output).toBe("20000000 02000000 00200000 00020000 00002000 00000020 00000000 00000020 ");
});

test("a string in the last bytes of RAM can be compared", () => {
  expect(boot({ ram: 3 }).ask('"a" + "b" == "ab"')).toBe("true\n");
});

test("many dicts with indexes, past the cap on those, find every key", () => {
  const text = `all := []
for i := 0 to 5999
    d := {}
    for k := 0 to 19
        d[k * 3] := i % 100
    next
    append(all, d)
next
total := 0
for d in all
    remove(d, 0)
    total += d[57] + int(contains(d, 0))
next
print(total)`;
  expect(run(text, { ram: 600_000 }).output).toBe(String(60 * 4950));
});
