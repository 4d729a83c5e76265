// What newcomers type, and what released programs may have called their own.
import { describe, expect, test } from "vitest";
import { formatLine } from "../../firmware/monotronian/syntax/lister.ts";
import { parseLine } from "../../firmware/monotronian/syntax/parser.ts";
import { boot, pipe } from "../support/harness.ts";
import { run } from "./support.ts";

test.each([
  ["if a then", "if a"],
  ["IF a: # why", "if a # why"],
  ["elif a then", "elif a"],
  ["else if a:", "elif a"],
  ["ElseIf a > 1 THEN", "elif a > 1"],
  ["elseif (a) then", "elif a"],
  ["else:", "else"],
  ["while a:", "while a"],
  ["for i = 1 to 2:", "for i := 1 to 2"],
  ["for k IN d:", "for k in d"],
  ["fn f():", "fn f()"],
  ["END IF", "endif"],
  ["end while", "endwhile"],
  ["end fn", "endfn"],
  ["next i", "next"],
  ["STRUCT P(a,Next)", "struct P(a, Next)"],
  ["if a then b.c.f(1).x*=2", "if a then b.c.f(1).x *= 2"],
])("%s lists as %s", (typed, listed) => {
  expect(formatLine(parseLine(typed))).toBe(listed);
});

test.each([
  ['print "hi"', 'print("hi")'],
  ['PRINT "a; b"; x;', 'print("a; b", x)'],
  ['10 PRINT "hi"', 'print("hi")'],
  ['if x then print "y"', 'if x then print("y")'],
  ["let x = 1", "x := 1"],
  ['20 LET A$ = "x"', 'A := "x"'],
  ["def area(w, h):", "fn area(w, h)"],
  ["x = a[i] ** 2 + 1", "x = pow(a[i], 2) + 1"],
  ["x = (a + 1) ^ 2", "x = pow((a + 1), 2)"],
  ["x := 1 << n", "x := shift(1, n)"],
  ["x := y >> 2", "x := shift(y, -2)"],
  ['INPUT "Name"; N$', 'N := input("Name")'],
  ["DIM A(10)", "A := array_int(11)"],
  ["REM it's fine", "# it's fine"],
  ["print('hello')", 'print("hello")'],
  ["if x = 1 then y = 2", "if x == 1 then y = 2"],
  ["if n mod 2 = 0 then", "if n % 2 == 0 then"],
  ["if x > 1: return x", "if x > 1 then return x"],
  ["if k not in seen:", "if not contains(seen, k):"],
  ["while a && !b {", "while a and not b"],
  ["if x is None:", "if x == nil:"],
  ["y = a[1:3]", "y = a[1..3]"],
  ["half = n // 2", "half = n / 2"],
  ["i++", "i += 1"],
  ["end for", "next"],
])("%s is refused, with %s to type instead", (typed, cure) => {
  const { errors } = run(`${typed}\n`);
  expect(errors.split("\n")[0].replace(/^p\.mon:1: error: .*?: type /, "")).toBe(cure);
});

test.each([
  ["goto 10", "while true"],
  ["30 IF X THEN GOTO 10", "while true"],
  ["import math", "nothing to import"],
  ["class Ball:", "struct Name(a, b)"],
  ["a, b = b, a", "one variable a line"],
  ['print(f"{x}")', "no f-strings"],
  ["x = [n for n in a]", "append in a for loop"],
  ["a = [1, 2,", "a += [3, 4]"],
  ["d = {", 'd += {"b": 2}'],
  ["fn f()\nif x\nend", "type endif"],
  ["while x\nwend", "p.mon:2: error: wend closes nothing here: type endwhile"],
  ["if true\nstruct P(x)", "outside any function or block"],
  ["if false\nelseif (true)\nendif", "p.mon:2: warning: elseif (...) calls a function of that name: type elif"],
  ["for i in 5\nnext", "for i := 1 to n"],
])("%s is explained", (typed, advice) => {
  expect(run(`${typed}\n`).errors).toContain(advice);
});

describe("at the prompt", () => {
  test.each([
    ["lsit", "did you mean list?"],
    ['laod "guess"', "did you mean load?"],
    ['load("gues")', "did you mean guess.mon?"],
    ["run snak", "did you mean snake.mon?"],
    ["fn main()\nendfn\nlist mian", "did you mean main?"],
    ["score := 1\nScore", "did you mean score?"],
    ["for i := 1 to 2\nend\nnext", "type next to close the for"],
  ])("%s suggests: %s", (lines, advice) => {
    expect(pipe(lines).errors).toContain(advice);
  });

  test("a bare cls clears the screen, unless it is a variable", () => {
    expect(boot({ interactive: true }).type("CLS\n").screen).toBe("$");
    expect(pipe("cls := 3\ncls").output).toBe("3\n");
  });

  test("Tab completes fields and methods after a dot", () => {
    const rig = boot({ interactive: true }).type("struct Ball(speed, spin)\nfn spoil(b)\nendfn\nball := Ball(4, 5)\n");
    const completed = (typed: string) => {
      const line = rig.type(typed).press(9).screen.split("\n").at(-1);
      rig.machine.break();
      return line;
    };
    expect(completed("ball.spe")).toBe("$ ball.speed");
    expect(completed("a[0].spi")).toBe("$ a[0].spin");
    expect(completed("ball.spo")).toBe("$ ball.spoil");
    expect(completed('"a".spl')).toBe('$ "a".split');
    expect(completed("ball.")).toBe("$ ball.sp");
    completed("ball.sp");
    expect(rig.screen).toContain(".speed  .spin  .split  .spoil  .sprite\n");
  });
});

test("no new word is reserved", () => {
  const text = `fn elseif(n)
    return n + 1
endfn
fn split(in, end)
    for struct := in to end
        print(struct)
    next
endfn
end := 2
end
if end > 1 then split(end, elseif(end))
pi := [end]
sum := 1
sum := sum + 1
println(pi, sum, PI)`;
  expect(run(text)).toMatchObject({ output: "23[2]23.1415927\n", errors: "" });
});
