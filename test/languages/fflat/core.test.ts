import { expect, test } from "vitest";
import { CORE_HELP } from "../../../languages/fflat/core-help.ts";
import { ROM_FILES } from "../../../roms/disk.generated.ts";
import { CORE, leastRam, output, stack } from "./support.ts";

/** What each word's example in the help prints, without the brackets around a stack. */
const EXAMPLES: Record<string, string> = {
  true: "1",
  false: "0",
  space: "32",
  newline: "10",
  drop2: "1",
  dup2: "1 2 1 2",
  over: "1 2 1",
  nip: "2",
  tuck: "2 1 2",
  swapd: "2 1 3",
  dupd: "1 1 2",
  dig: "2 3 1",
  bury: "3 1 2",
  rot: "3 2 1",
  slip: "4 9",
  dip: "4 9",
  run: "16",
  sip: "9 3",
  bi: "9 4",
  bi2: "5 3",
  choose: "5",
  branch: "6",
  if: "16",
  times: "1024",
  seq: "1024",
  not: "0",
  "zero?": "1",
  "falsey?": "1",
  "truthy?": "1",
  "nz?": "1",
  "even?": "1",
  "odd?": "1",
  "positive?": "0",
  "negative?": "1",
  "negitive?": "0",
  "!=": "1",
  "<=": "1",
  ">=": "0",
  "divisor?": "1",
  "between?": "1",
  and: "1",
  or: "1",
  nand: "0",
  nor: "1",
  "++": "6",
  "--": "4",
  succ: "5 6",
  pred: "5 4",
  bxor: "6",
  min: "3",
  max: "5",
  sort2: "3 5",
  clamp: "9",
  abs: "5",
  sgn: "-1",
  sqr: "144",
  lg: "9",
  "!": "3628800",
  nck: "120",
  divrem: "3 2",
  range: "3 4 5 6",
  count: "0 1 2 3",
  "empty?": "1",
  pushtop: "3 1 2",
  "tail!": "3",
  "head!": "1",
  "sum!": "9",
  "product!": "24",
  "reverse!": "3 2 1",
  "map!": "1 4 9",
  "filter!": "1 3",
  "reduce!": "9",
  sp: "1 2",
  cr: "1\n",
  prints: "Hi",
  println: "Hi\n",
  ucase: "65",
  lcase: "97",
};

test.each(CORE_HELP)("$name does what its help shows", ({ name, example }) => {
  expect(output(example).replace(/^\[ (.*) \]\n$/, "$1")).toBe(EXAMPLES[name]);
});

test("every word has help, but for the file's own", () => {
  const text = new Map(ROM_FILES).get("core.ff") ?? "";
  const defined = [...text.matchAll(/^(?:\.only-2022 )?(\S+):\s/gm)]
    .map(([, name]) => name)
    .filter((name) => !name.startsWith("core/"));
  expect(defined.sort()).toEqual(CORE_HELP.map(({ name }) => name).sort());
});

test.each([
  ["0 5 6 choose 7 [ 5 ] [ 6 ] branch 3 [ 0 ] [sqr] if", "6 5 3"],
  ["9 [drop] 0 times [drop] -1 times", "9"],
  ["0 [ [++] 3 times ] 4 times", "12"],
  ["0 not 1 zero? 2 falsey? 0 truthy? 0 nz? -3 even? 4 odd? 1 positive? 0 negative?", "1 0 0 0 0 0 0 1 0"],
  ["3 3 != 4 3 <= 3 3 >= 4 12 divisor? 1 1 9 between? 9 1 9 between?", "0 0 1 0 0 0"],
  ["0 4 and 4 0 and 0 0 or 0 4 nand 0 4 nor", "0 0 0 1 0"],
  ["-5 3 bxor 3 5 min 3 5 max 0 1 9 clamp 5 1 9 clamp 5 abs 0 sgn 1e30 sgn", "-8 3 5 1 5 5 0 1"],
  ["1 lg 2 lg 1023 lg 1024 lg 0 lg 2 9999 ^ dup lg swap -- lg", "0 1 9 10 0 9999 9998"],
  ["0 ! 1 ! 5 0 nck 5 5 nck 5 6 nck 5 -1 nck 100 50 nck", "1 1 1 1 0 0 100891344545564193334812497256"],
  ["3 3 range 3 1 range 0 count empty?", "3 3 2 1 0 0"],
  ["reverse! tail! head! [sqr] map! [odd?] filter! [+] reduce!", ""],
  ["sum! ( product! )", "0 1"],
  ["1 2 [ dup 10 * ] map!", "1 10 2 20"],
  ["2 3 [ ( q> q> swap -- q< count [sqr] map! sum! ) ] map!", "5 14"],
  ["'z{`A' [ucase] map! ( 'Z[@a' [lcase] map! )", "65 96 123 90 97 64 91 122"],
])("%s", (text, expected) => expect(stack(CORE + text)).toBe(expected));

test("it leaves at least 16 KiB of the default RAM free", () => {
  expect(leastRam(CORE)).toBeLessThanOrEqual(8 * 1024);
});

test.each([
  ["1 999 range [ [ 3 divisor? ] [ 5 divisor? ] bi or ] filter! sum!", "233168"],
  ["f: dup2 sqr < [drop] [ dup2 divisor? [ tuck / swap ] [++] branch f ] branch ; 600851475143 2 f", "6857"],
  ["gcd: dup [ tuck % gcd ] [drop] branch ; 1 20 range [ dup2 gcd / * ] reduce!", "232792560"],
  ["digits: dup 9 > [ 10 divrem swap digits ] ? ; 2 1000 ^ digits sum!", "1366"],
  ["1 1000 range [ dup ^ 1e10 % ] map! sum! 1e10 %", "9110846700"],
  ["1 5000 range reverse! [pushtop] 5000 times head!", "5000"],
  ["0 [ 3 + ] 50000 times", "150000"],
])("a puzzle runs in the default RAM: %s", (text, expected) => expect(stack(CORE + text)).toBe(expected));
