import { expect, test } from "vitest";
import { textIn } from "../../firmware/board/records.ts";
import { Key } from "../../firmware/devices/keys.ts";
import { boot, pipe } from "../support/harness.ts";
import { COUNT, complaints, lastRow, pressBreak, sitDown } from "./support.ts";

const withCount = () => boot().type(`${COUNT}\n`);

test("list gives a heading and numbers, or some lines without their common indentation", () => {
  const rig = withCount();
  expect(rig.ask("list count")).toMatch(/^Listing 7 lines of count\(\)\n01: fn count\(n\)\n02: {5}for .*07: endfn\n$/s);
  expect(rig.ask("list(count, 3, 5)")).toBe("03: if i > 1\n04:     println(i)\n05: endif\n");
  expect(rig.ask("g := count\nlist(g, 6, 99)")).toBe("06:     next\n07: endfn\n");
});

test("list says on a screen when there is no program", () => {
  expect(sitDown().type("list\n")).toMatchObject({ output: "", screen: expect.stringContaining("no program") });
});

test("insert, delete and edit change one line each", () => {
  const rig = withCount().type(
    'insert(count, 1)\nprint("<")\ndelete(count, 4)\ndelete(count, 5)\nedit(4)\nprint(-i)\n',
  );
  expect([rig.ask("count(2)"), rig.errors]).toEqual(["<-1-2", ""]);
});

test("edit(n) is in the function last defined, listed or changed", () => {
  const rig = boot().type("fn f()\nreturn 1\nendfn\nfn g()\nreturn 2\nendfn\n");
  expect(rig.ask("edit(2)\nreturn 3\n[f(), g()]")).toBe("[1, 3]\n");
  expect(rig.ask("list(f, 1, 1)\nedit(2)\nreturn 4\n[f(), g()]")).toContain("[4, 3]\n");
  expect(rig.ask("insert(g, 1)\n# why\ndelete(f)\nedit(3)\nreturn 5\ng()")).toBe("5\n");
});

test("on a screen edit offers the line, offers it again when it is refused, and Break gives up", () => {
  const rig = sitDown().type(`${COUNT}\nedit(4)\n`);
  expect(lastRow(rig)).toBe("> println(i)");
  expect(lastRow(rig.press(Key.Left).type(" *\n"))).toBe("> println(i *)");
  expect(rig.press(Key.Left).type("10\n").ask("count(2)")).toBe("20\n");
  pressBreak(rig.type("edit(4)\n+"));
  expect([rig.ask("count(2)"), rig.diagnostics.length]).toEqual(["20\n", 1]);
});

test("editing the fn line renames the function", () => {
  expect(withCount().ask("edit(1)\nfn tally(n)\ntally(2)\nlist(tally, 1, 1)")).toBe("2\n01: fn tally(n)\n");
});

test.each([
  ["delete(count, 1)", "cannot be deleted"],
  ["delete(count, 7)", "cannot be deleted"],
  ["delete(count, 8)", "no line 8: it has 7"],
  ["insert(count, 7)", "is the endfn"],
  ["insert(count, 2)\nendfn", "its one endfn"],
  ["edit(count, 1)\nx := 1", "its one fn line"],
  ["edit(count, 4)\nprintln(", "expected a value"],
  ["edit(count)", "say which line"],
  ["list(count, 4, 2)", "line 2 comes before line 4"],
  ["list nothing", "no function named nothing"],
  ["delete(1.5)", "expected a function"],
])("%j is refused, and changes nothing", (lines, message) => {
  const rig = withCount();
  const before = rig.ask("list");
  expect(complaints(rig, lines)).toContain(message);
  expect(rig.ask("list")).toBe(before);
});

test("an unbalanced function is listed, saved and loaded, and calling it names the line", () => {
  const rig = withCount().type("delete(count, 6)\n");
  const listing = rig.ask("list");
  expect(complaints(rig, "count(1)")).toMatch(/^error: .*the for on line 2 has no next/);
  expect(complaints(rig, 'save("u")\nnew\nload("u")')).toMatch(/^u\.mon:6: warning: the for on line 2/);
  expect(rig.ask("list")).toBe(listing);
  expect(rig.ask("insert(count, 5)\nnext\ncount(2)")).toBe("2\n");
});

test("loading supplies an endif that was deleted", () => {
  const { output, errors } = pipe(`${COUNT}\ndelete(count, 5)\nsave("u")\nload("u")\ncount(2)`);
  expect([output, errors]).toEqual(["2\n", expect.stringMatching(/^u\.mon:3: warning: .* one was added$/)]);
});

test("new clears the program and the variables, and keeps what it dropped", () => {
  const rig = withCount().type("x := [1]\n");
  expect(rig.ask("new\nlist\nfree()")).toBe("24576\n");
  expect(rig.undo.entries.map(textIn)).toEqual([expect.stringMatching(/^fn count\(n\)\n.*endfn\n$/s)]);
});
