import { expect, test } from "vitest";
import { Rig } from "../support/harness.ts";

test("the texts of files that were used long ago are let go, and read again when wanted", () => {
  const large = "x".repeat(2 ** 21);
  const { sources } = new Rig({ files: { main: "m", a: large, b: large, c: large } }).machine.firmware.system;
  const [main, first] = [sources.get("main"), sources.get("a")];
  for (const name of ["main", "b", "main", "c"]) sources.get(name);
  expect(sources.get("main") === main).toBe(true);
  expect(sources.get("a") === first).toBe(false);
  expect(sources.get("a").text === large).toBe(true);
});
