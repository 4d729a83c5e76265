import fc from "fast-check";
import { expect, test } from "vitest";
import { NameTable } from "../../firmware/system/name-table.ts";

test("it finds the newest thing of each name, as it grows and after they move", () => {
  const name = fc.string({ unit: fc.constantFrom(..."abcdé"), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(name, { maxLength: 300, size: "max" }), fc.nat(300), name, (added, gap, other) => {
      const names = ["(no thing)", ...added];
      const table = new NameTable((thing) => names[thing]);
      for (let thing = 1; thing < names.length; thing++) table.add(thing);
      names.splice(gap + 1, 0, "(a gap)");
      table.shift(gap, 1);
      for (const each of [other, ...added]) expect(table.find(each) ?? -1).toBe(names.lastIndexOf(each));
      expect(table.size).toBe(new Set(added).size);
    }),
    { numRuns: 30 },
  );
});
