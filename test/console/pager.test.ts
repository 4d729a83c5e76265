import { expect, test } from "vitest";
import { Key } from "../../firmware/devices/keys.ts";
import { lastRow, sitDown } from "../shell/support.ts";
import { pipe } from "../support/harness.ts";

const QUESTION = /^-- Space/;
const NUMBERS = Array.from({ length: 100 }, (_, index) => `${index + 1}\n`).join("");
const files = { "n.txt": NUMBERS, "wide.txt": "0123456789".repeat(500) };
const paging = () => sitDown({ files }).type('type("n.txt")\n');

test("Space gives a page and Enter a line, and no row leaves the screen unseen", () => {
  const rig = paging();
  expect(rig.screen).toMatch(/^\$ type.*\n34\n-- Space[^\n]*$/s);
  expect(rig.press(Key.Enter).screen).toMatch(/\n34\n35\n-- Space[^\n]*$/);
  expect(rig.type(" ").screen).toMatch(/^35\n36\n.*\n69\n-- Space[^\n]*$/s);
  expect(rig.type(" ")).toMatchObject({ output: NUMBERS, screen: expect.stringMatching(/\n69\n70\n.*100\n\$$/s) });
});

test("Q stops, and any other key begins the next line", () => {
  expect(paging().type("q").screen).toMatch(/\n34\n\$$/);
  expect(paging().type("6 * 7\n").screen).toMatch(/\n34\n\$ 6 \* 7\n42\n\$$/);
});

test.each(['type("wide.txt")', "array_int(1500)"])("%s is paged within its one long line", (line) => {
  const rig = sitDown({ files }).type(`${line}\n`);
  expect([rig.output.length, lastRow(rig)]).toEqual([34 * 48, expect.stringMatching(QUESTION)]);
  expect(rig.type(" ").type(" ").type(" ").output).toBe(pipe(line, { files }).output);
});

test("an escape at the end of a row stays an escape", () => {
  const row = "x".repeat(48);
  expect(pipe(`"${row}\\eGy"`).output).toBe(`${row}y\n`);
});

test("a page is as tall as the terminal", () => {
  const rig = sitDown({ files });
  rig.machine.board.settings.visibleRows = 10;
  expect(rig.ask('type("n.txt")')).toBe("1\n2\n3\n4\n5\n6\n7\n8\n");
});

test("a pasted script and a program's own output are never held up", () => {
  expect(sitDown({ files }).ask('type("n.txt")\nfor i := 1 to 100\nprintln(i)\nnext')).toBe(NUMBERS + NUMBERS);
});
