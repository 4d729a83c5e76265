import fc from "fast-check";
import { expect, test } from "vitest";
import { InlineView } from "../../emulator/cli/terminal/inline-view.ts";
import { Machine } from "../../emulator/machine/machine.ts";
import { FakeTerminal } from "./fake-terminal.ts";

function setUp(rows: number, { columns = 80, coloured = true } = {}) {
  const machine = new Machine();
  const { console } = machine.firmware.system;
  console.reset();
  const view = new InlineView(machine.screen, { rows, columns }, coloured);
  machine.events.on("scroll", () => view.scrolling());
  const terminal = new FakeTerminal(rows).write("earlier\r\n");
  const show = (text: string, atRest = true) => {
    console.show(text);
    const codes = view.update(atRest);
    terminal.write(codes);
    return codes;
  };
  return { machine, console, view, terminal, show };
}

const numbered = (count: number) => Array.from({ length: count }, (_, index) => `line ${index}\n`).join("");

test("the terminal ends up with every line once, whatever its height and however often it is drawn", () => {
  const bursts = fc.array(fc.tuple(fc.nat(90), fc.boolean()), { maxLength: 8 });
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 60 }), bursts, (height, counts) => {
      const { view, terminal, show } = setUp(height);
      let all = "earlier\n";
      for (const [index, [count, atRest]] of counts.entries()) {
        const text = `${numbered(count)}#${index}`;
        all += text;
        show(text, atRest);
      }
      terminal.write(view.leave()).write("later");
      expect(terminal.text).toBe(`${all.trimEnd()}\nlater`);
    }),
  );
});

test("the cursor follows the machine's, and nothing is sent when nothing has changed", () => {
  const { console, terminal, show } = setUp(24);
  show("one\ntwo\nthree");
  console.moveTo(1, 2);
  show("");
  expect([terminal.row, terminal.column, terminal.modes["?25"]]).toEqual([2, 2, true]);
  expect(show("")).toBe("");
  console.showCursor(false);
  show("");
  expect(terminal.modes["?25"]).toBe(false);
});

test("clearing the screen leaves what was on the terminal before", () => {
  const { terminal, show } = setUp(24);
  show(numbered(10));
  show("\x1bZfresh");
  expect(terminal.text).toBe("earlier\nfresh");
});

test("a cleared screen is drawn whole on a short terminal", () => {
  const { terminal, show } = setUp(10);
  show(numbered(30));
  const second = numbered(30).toUpperCase();
  show(`\x1bZ${second}`);
  expect(terminal.text.endsWith(second.trimEnd())).toBe(true);
});

test("an animation taller than the terminal adds nothing to the scrollback", () => {
  const { terminal, show } = setUp(10);
  for (let frame = 0; frame < 20; frame++) show(`\x1bZ${`frame ${frame}\n`.repeat(30)}`, false);
  expect(terminal.text.split("\n")).toHaveLength(31);
  expect(terminal.text.endsWith("frame 19")).toBe(true);
});

test("colours become the terminal's, unless they are switched off", () => {
  expect(setUp(24).show("a\x1bRb\x1bbc")).toContain("a\x1b[0;31mb\x1b[0;31;44mc\x1b[0m");
  expect(setUp(24, { coloured: false }).show("a\x1bRb\x1bbc")).toContain("abc");
});

test("control bytes on the screen are drawn as glyphs, and rows are cut to a narrow terminal", () => {
  const { machine, terminal, show } = setUp(24, { columns: 6 });
  show("x[2J\x07 and more");
  machine.ram.bytes[0] = 0x1b;
  show("");
  expect(terminal.text).toMatch(/^earlier\n←\[2J•\nWiden/);
});

test("double-height text is shown once", () => {
  const { terminal, show } = setUp(24);
  show(`\x1b^Big\n\x1bvBig\n\x1bvOdd\n${numbered(40)}`);
  expect(terminal.text).toMatch(/^earlier\nBig\n\nOdd\nline 0\n/);
});

test("a narrow terminal is told the width that is needed, and is drawn afresh when its width changes", () => {
  const { view, terminal, show } = setUp(24, { columns: 30 });
  const line = "0123456789".repeat(4);
  show(`${line}\n`);
  expect(terminal.text.replaceAll("\n", " ")).toContain("Widen this to 48 columns");
  view.resize({ rows: 24, columns: 60 });
  show("");
  expect(terminal.text).toBe(line);
});
