import { expect, test } from "vitest";
import { Op } from "../../firmware/monotronian/plan/ops.ts";
import { offsetOf, pcOf } from "../../firmware/monotronian/plan/pc.ts";
import { operationsOf } from "./operations.ts";

test("a function's operations can be printed", () => {
  const text = 'fn f(n)\nfor i := 1 to n\nif i > 2 then g("a", 0.5)\nnext\nendfn';
  expect(operationsOf(text, "f").map((row) => row.trim().replace(/ +/g, " "))).toEqual([
    "0 [3] Constant Integer 1",
    "1 [4] Read n local=1",
    "2 [5] ForInit count=2 target=14",
    "3 [5] ForAssign i local=3 count=2",
    "4 [5] Read i local=3",
    "5 [6] Constant Integer 2",
    "6 [7] Compare >",
    "7 [6] IfTest target=13",
    '8 [5] Constant String "a"',
    "9 [6] Constant Float 0.5",
    "10 [7] Call g count=2",
    "11 [6] Discard",
    "12 [5] EndIf",
    "13 [5] ForNext count=2 target=3",
    "14 [3] Return",
    "15 [3] End",
  ]);
});

test("every kind of operation leaves its token's offset in a pc", () => {
  for (const kind of Object.values(Op).filter((value) => typeof value === "number")) {
    expect(offsetOf(pcOf(1 << 24, kind) | 0)).toBe(1 << 24);
  }
});
