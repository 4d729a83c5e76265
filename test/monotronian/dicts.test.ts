import fc from "fast-check";
import { expect, test } from "vitest";
import { Serials } from "../../firmware/monotronian/memory/serials.ts";
import { ENGINES, run } from "./support.ts";

const [FIRST, LAST] = [-1, -2];
/** A key to add, or to remove if it is there; or an end to remove from. */
const change = fc.oneof({ weight: 5, arbitrary: fc.nat(47) }, fc.constant(FIRST), fc.constant(LAST));

function program(changes: number[], keyOf: string) {
  return `fn key_of(n)
    return ${keyOf}
endfn
d := {}
for n in [${changes.join(", ")}]
    if n < 0
        if len(d) > 0 then print(remove(d, keys(d)[(-n - 1) * (len(d) - 1)]), " ")
    elif contains(d, key_of(n))
        remove(d, key_of(n))
    else
        d[key_of(n)] := n
    endif
    wrong := len(d)
    for k := 0 to 47
        if get(d, key_of(k)) == k then wrong -= 1
    next
    if wrong != 0 then fail("a key was lost")
next
for k in d
    print(d[k], " ")
next`;
}

function expectedOutput(changes: number[]) {
  const held = new Set<number>();
  const printed: number[] = [];
  for (const each of changes) {
    const key = each < 0 ? [...held].at(each === FIRST ? 0 : -1) : each;
    if (key === undefined) continue;
    if (each < 0) printed.push(key);
    if (!held.delete(key)) held.add(key);
  }
  return [...printed, ...held].map((key) => `${key} `).join("");
}

test.each(ENGINES.slice(0, 2))("a dict keeps its keys in order as they come and go, %s", (_, options) => {
  const keys = fc.constantFrom("n * 64", '"key" + string(n)', "[n, string(n), float(n)][n % 3]");
  const property = fc.property(fc.array(change, { minLength: 150, maxLength: 240 }), keys, (changes, keyOf) => {
    expect(run(program(changes, keyOf), options)).toMatchObject({ errors: "", output: expectedOutput(changes) });
  });
  fc.assert(property, { numRuns: 12, endOnFailure: true });
});

test("serial numbers give positions, wherever entries are removed", () => {
  const property = fc.property(fc.array(fc.option(fc.nat(), { freq: 2 }), { minLength: 60 }), (removals) => {
    const serials = new Serials();
    const held = Array.from({ length: 6 }, () => serials.add());
    for (const removal of removals) {
      if (removal === null || held.length === 0) held.push(serials.add());
      else expect([serials.remove(removal % held.length)]).toEqual(held.splice(removal % held.length, 1));
      expect(held.map((serial) => serials.positionOf(serial))).toEqual([...held.keys()]);
    }
  });
  fc.assert(property, { numRuns: 40 });
});
