import { expect, test } from "vitest";
import { NameList } from "../../firmware/system/name-list.ts";

test("names keep their numbers and spellings, however many there are", () => {
  const names = Array.from({ length: 40_000 }, (_, index) => `${"é_".repeat(index % 5)}n${index}`);
  const list = new NameList();
  for (const name of names) list.add(name);
  expect(list.size).toBe(names.length);
  expect(names.filter((name, index) => list.indexOf(name) !== index || list.nameAt(index) !== name)).toEqual([]);
  expect(list.indexOf("n40000")).toBeUndefined();
});
