// Values, operators and built-ins, under every engine.
import { describe, expect, test } from "vitest";
import { ExitCode } from "../../firmware/system/system.ts";
import { ENGINES, run } from "./support.ts";

/** An expression, and what it prints. */
const VALUES = [
  ["[[1, 2, 3][1..], [1, 2, 3][..2], [1, 2, 3][2..1], [1][5..9], [1, 2][..]]", "[[2, 3], [1, 2], [], [], [1, 2]]"],
  [`["monotron"[4..], "ab"[1..1], 'c'[0..]]`, `["tron", "", "c"]`],
  [`[{}, {"a": 1, 2: [], 'a': nil}, {1: 2} + {3: 4, 1: 5}]`, `[{}, {"a": nil, 2: []}, {1: 5, 3: 4}]`],
  [`[[1] + [300], [] + [1.5], ["a"] + [1], [] + [], [-1] + [200]]`, `[[1, 300], [1.5], ["a", 1], [], [-1, 200]]`],
  [
    `["ab" * 3, 2 * 'c', "a" * -1, [1, 300] * 2, 2 * [nil], [] * 2000000000]`,
    `["ababab", "cc", "", [1, 300, 1, 300], [nil, nil], []]`,
  ],
  [`[5.pad(3), 2.5.fixed(2), 1.e2, "a b".split().len(), (-3).abs(), 0xF.hex()]`, `["  5", "2.50", 100.0, 2, 3, "F"]`],
  [
    `[P(1, "b"), P(1, [P(2, 3)]).next[0].x, P(1, 2) == P(1, 2), boolean(P(0, 0)), size(P(1, 2))]`,
    `[P(x: 1, next: "b"), 2, false, true, 19]`,
  ],
  [`[copy(P(1, 2)), copy({"a": [1]}), copy([1, "b"]), copy(7)]`, `[P(x: 1, next: 2), {"a": [1]}, [1, "b"], 7]`],
  ["[sum([]), sum([1, -300]), sum([0.5, 0.25]), sum([2147483647, 1])]", "[0, -299, 0.75, -2147483648]"],
  [
    `join([type_of(nil), type_of(true), type_of(1), type_of(1.0), type_of('c'), type_of(""), type_of(len), type_of([]), type_of({}), type_of(P(1, 2))], " ")`,
    "nil boolean integer float char string function array dict P",
  ],
  [
    String.raw`[split(" a  b\tc\n"), split(""), split(",a,,b,", ","), split("", ","), split("a--b---c", "--")]`,
    `[["a", "b", "c"], [], ["", "a", "", "b", ""], [""], ["a", "b", "-c"]]`,
  ],
  [`[join([], ","), join([-10, 'b', "c"], ""), join([1.5, ["a"], nil], '+')]`, `["", "-10bc", "1.5+[\\"a\\"]+nil"]`],
  [
    `[replace("aaa", "aa", "b"), replace("ab", "", "-"), replace("", "", "x"), replace("ab", 'b', "")]`,
    `["ba", "-a-b-", "x", "a"]`,
  ],
  [
    String.raw`[upper("éßÿa"), lower("ÉÑ1"), trim(" \ta b\n"), trim("  "), upper('x')]`,
    `["ÉSSÿA", "éñ1", "a b", "", "X"]`,
  ],
  [`[pad("ab", 4), pad(7, -3), pad([1], 4), pad("long", 2), pad('c', 0)]`, `["  ab", "7  ", " [1]", "long", "c"]`],
  [
    "[fixed(pi, 2), fixed(2, 1), fixed(-0.5, 0), fixed(1e22, 1), fixed(sqrt(-1), 2)]",
    `["3.14", "2.0", "-1", "9999999778196308361216.0", "nan"]`,
  ],
  [
    `[hex(0), hex(255), hex(-1), int("ff", 16), int(" -0x1F ", 16), int("FFFFFFFF", 16), int("101", 2), int("z", 36)]`,
    `["0", "FF", "FFFFFFFF", 255, -31, -1, 5, 35]`,
  ],
  [
    `[int("2", 2), int("", 16), int("0x", 16), int("100000000", 16), int("4000000000", 10), int(nil, 8)]`,
    "[nil, nil, nil, nil, nil, nil]",
  ],
  ["[PI, atan2(1, 1) * 4.0, atan2(0, -1)]", "[3.1415927, 3.1415927, 3.1415927]"],
  ["1 + 2 * 3 - 4 / 2", "5"],
  ["0xFF & 0x0F | 0x30", "63"],
  ["1 | 2 & 3 + 4", "3"],
  ["not 1 == 2 and 2 <> 3 or false", "true"],
  ["2147483647 + 1", "-2147483648"],
  ["-2147483648 - 1", "2147483647"],
  ["-2147483648 / -1", "-2147483648"],
  ["-2147483648 % -1", "0"],
  ["65537 * 65537", "131073"],
  ["0xFFFFFFFF", "-1"],
  ["[-7 / 2, -7 % 2, 7 / -2, 7 % -2]", "[-3, -1, -3, 1]"],
  ["[0.1 + 0.2, 2e3, 1.0 / 3.0, -5.5 % 2.0]", "[0.3, 2000.0, 0.33333334, -1.5]"],
  ["[16777216.0 + 1.0, 1e16, 1e-5, -0.0]", "[16777216.0, 1e+16, 1e-05, -0.0]"],
  ["[3e38 * 10.0, -3e38 * 10.0, sqrt(-1)]", "[inf, -inf, nan]"],
  ["[sqrt(-1) == sqrt(-1), sqrt(-1) != sqrt(-1), 0.0 == -0.0]", "[false, true, true]"],
  [`"mono" + 't' + "ron"`, "monotron"],
  ["['a' + 'b', \"abc\"[1]]", `["ab", 'b']`],
  [`['a' == "a", "a" < 'b', "ab" < "abc", "b" > "abc", "" == ""]`, "[true, true, true, true, true]"],
  // These bytes, taken as a float, are a signalling NaN.
  [String.raw`"AAAAAA\xF0\x7F" + "b" + 'c' == "AAAAAA\xF0\x7Fbc"`, "true"],
  ["[1 == nil, nil == nil, [] != nil, [] == [], len == len]", "[false, true, true, false, true]"],
  ["[false and 1 / 0 == 1, true or 1 / 0 == 1]", "[false, true]"],
  [String.raw`["\t\n\\\"", '\'', "\x41"]`, String.raw`["\t\n\\\"", '\'', "A"]`],
  ["[[1, [2]], nil, true, 'c', 1.5]", "[[1, [2]], nil, true, 'c', 1.5]"],
  ["[[1, 2], [3, 4]][1][0]", "3"],
  ["[-129, 255]", "[-129, 255]"],
  ["[-1, 200]", "[-1, 200]"],
  ["[-1, 40000, 0]", "[-1, 40000, 0]"],
  ["[abs, len][1]([7])", "1"],
  [`[int(" 42 "), int("2.9"), int(-2.9), int('A'), int(true)]`, "[42, 2, -2, 65, 1]"],
  [`[int("x"), int(""), int("2147483648"), int(3e9), int(nil), float("1e99")]`, "[nil, nil, nil, nil, nil, nil]"],
  [`[float(3), float("2.5"), string(1.5), string([nil]), char(65)]`, `[3.0, 2.5, "1.5", "[nil]", "A"]`],
  ["[string(-2147483648), string(0), string(1000000000)]", `["-2147483648", "0", "1000000000"]`],
  [
    `[boolean(0), boolean(0.0), boolean(""), boolean([]), boolean(dict()), boolean(nil)]`,
    `[${"false, ".repeat(5)}false]`,
  ],
  [`[boolean(-1), boolean("0"), boolean([0]), boolean(len)]`, "[true, true, true, true]"],
  [`[LEN("four"), length([1]), len(dict()), array(), array_int(2)]`, "[4, 1, 0, [], [0, 0]]"],
  ["[array_left([1, 2, 3], 9), array_mid([1, 2, 3], 1, 1), array_right([1, 2, 3], 2)]", "[[1, 2, 3], [2], [2, 3]]"],
  [`[string_left("tron", 1), string_mid("tron", 9, 2), string_right("tron", 9)]`, `["t", "", "tron"]`],
  [`[find("banana", "na"), find("banana", 'x'), find([1, "a", 'b'], "b"), find([1], 1.0)]`, "[2, -1, 2, -1]"],
  [`[contains("abc", ""), contains([nil], nil), contains(dict(), 1)]`, "[true, true, false]"],
  ["[pop([1, 2]), remove([4, 5, 6], 1), get(dict(), 1), set(dict(), 1, 2)]", "[2, 5, nil, nil]"],
  ["[abs(-3), abs(-1.5), abs(-2147483648), min(3, 1, 2), max(1.5, 2.5)]", "[3, 1.5, -2147483648, 1, 2.5]"],
  ["[floor(-0.5), ceil(1.2), round(2.5), round(-2.5), round(7)]", "[-1, 2, 3, -3, 7]"],
  ["[sqrt(16), pow(2, 10), exp(0), log(1.0), sin(0), atan(1) * 4.0]", "[4.0, 1024.0, 1.0, 0.0, 0.0, 3.1415927]"],
  ["[xor(12, 10), xor(-1, 1), shift(3, 31), shift(-1, -28), shift(-5, 0)]", "[6, -2, -2147483648, 15, -5]"],
  ["[random(1), maths_random() < 1.0]", "[1, true]"],
  [`[size(1), size("abc"), size([1, 2]), size([1, 300]), size([1, nil]), size(dict())]`, "[5, 9, 18, 20, 26, 27]"],
];

/** An expression, and part of its error. */
const ERRORS = [
  ["P(1, 2).nxet", "P has no field nxet, only x, next: did you mean next?"],
  ["P(1)", "P has 2 fields, not 1: x, next"],
  ["P(1, 2)[0]", "a P cannot be indexed"],
  ["P(len, 2).x(1)", "write (v.x)(...)"],
  ['{"x": 1}.x', 'write d["x"]'],
  ["[1].len", "write .len()"],
  ["nil.x", "nil has no field x"],
  ["5[1..2]", "an integer cannot be sliced"],
  ['"ab"[-1..]', "cannot be negative"],
  ['"ab"[..1.0]', "must be integers"],
  ['"ab" * 1.0', "cannot use * on a string and a float"],
  ["[1] + 2", "append(a, v)"],
  ["sum + 1", "assign a variable of that name first"],
  ['sort([P(1, 2)], "y")', "P has no field y"],
  ['sort([{"a": 1}], "b")', 'by "b": an item has no such key'],
  ["sort([[1]], 1)", "no such index"],
  ["sort([1], 0)", "has no parts"],
  ["sort([1, 2], len)", "by a function"],
  ["sort([P(1, 2)])", "say which field"],
  ["sort([1, 2.0])", "an integer, at item 0, with a float, at item 1"],
  ["sum([1, 2.0])", "cannot add item 1"],
  ["array_insert([1], 2, 0)", "from 0 to 1"],
  ['split("a", "")', "empty separator"],
  ['",".join([1])', "join(array, separator)"],
  ['int("1", 37)', "from 2 to 36"],
  ['fail("no " + string(7))', "error: no 7"],
  ["exit(256)", "from 0 to 255"],
  ["pi()", "without brackets"],
  ["sqrt(pie)", "did you mean pi?"],
  ["valeu()", "did you mean value?"],
  ["range(3)", "for i := 0 to n - 1"],
  ["None", "no value is nil"],
  ["1 + 1.0", "float()"],
  ['"a" + 1', "string()"],
  ["1 / 0", "division by zero"],
  ["1.0 % 0.0", "division by zero"],
  ['1 == "1"', "cannot use == on an integer and a string"],
  ["[] < []", "cannot use < on an array and an array"],
  ["1.0 & 1.0", "it takes integers"],
  ["1 and true", "and takes booleans"],
  ["true and 1", "and takes booleans"],
  ["not nil", "not takes a boolean"],
  ['-"a"', "- takes an integer or a float"],
  ["[1][1]", "index 1 is out of range: the array has 1 item"],
  ['"ab"[-1]', "index -1 is out of range"],
  ["[1][0.0]", "an index must be an integer"],
  ['dict()["k"]', 'the dict has no key "k"'],
  ["missing", "missing is not defined"],
  ["missing()", "there is no function named missing"],
  ["len(1, 2)", "len() takes 1 argument, not 2"],
  ["pop([])", "empty array"],
  ["shift(1, 32)", "from -31 to 31"],
  ["wait_key()", "end of input"],
  ["random(0)", "of 1 or more"],
  ["round(3e38)", "cannot make an integer"],
  ["peek(0x10000000)", "0x10000000"],
  ["poke(0, 1)", "ROM"],
  ["input()", "end of input"],
  ['save("x")', "save is a command"],
];

/** In a function that is called three times, so that the translator gets it. */
function thrice(expression: string) {
  return `fn value()\nreturn ${expression}\nendfn\nfor i := 1 to 3\nprintln(value())\nnext\nstruct P(x, next)`;
}

describe.each(ENGINES)("%s", (_, options) => {
  test.each(VALUES)("%s", (expression, printed) => {
    expect(run(thrice(expression), options)).toMatchObject({ output: `${printed}\n`.repeat(3), errors: "" });
  });

  test.each(ERRORS)("%s fails", (expression, message) => {
    const { errors, exitCode } = run(thrice(expression), options);
    expect(errors).toContain(message);
    expect(errors).toMatch(/^p\.mon:2: error: /);
    expect(exitCode).toBe(ExitCode.Error);
  });
});
