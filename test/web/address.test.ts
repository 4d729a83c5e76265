import { expect, test } from "vitest";
import { readAddress } from "../../emulator/web/page/address.ts";

const read = (suffix: string) => readAddress(new URL(suffix, "http://127.0.0.1/a/"));

test("the address asks for RAM, a ROM program, a shared one and a bare screen", () => {
  expect(read("?ram=2k&run=GUESS&embed")).toEqual({ ram: 2048, run: "guess.mon", embed: true, problems: [] });
  expect(read("?tokens=Plain").tokens).toBe("plain");
  expect(read("#share=1.x").share).toBe("#share=1.x");
  expect(read("#top")).toEqual({ embed: false, problems: [] });
});

test("what cannot be followed is named", () => {
  expect(read("?ram=17M&tokens=tiny&run=nothing").problems).toEqual([
    expect.stringContaining("?ram=17M"),
    expect.stringContaining("?tokens=tiny"),
    expect.stringContaining('"nothing"'),
  ]);
});
