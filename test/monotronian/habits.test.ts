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
  ['10 PRINT "hi"', 'println("hi")'],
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
  ["10 CLS", "cls()"],
  ["30 PRINT", "println()"],
  ["IF A = 1 THEN END", "IF A == 1 THEN exit()"],
  ['? "a" "b"', 'println("a", "b")'],
  ["COLOR 2, 0", "colour(2, 0)"],
  ['INPUT "Age"; A', 'A := int(input("Age"))'],
  ["LINE INPUT A$", "A := input()"],
  ["DIM A$(N)", 'A := [""] * (N + 1)'],
  ["DIM A(1 TO 5) AS INTEGER", "A := array_int(6)"],
  ["G(I, 2) = 5", "G[I][2] := 5"],
  ["IF A =< 1 THEN X = 1", "IF A <= 1 THEN X = 1"],
  ["IF A >< 1 THEN EXIT FOR", "IF A != 1 THEN break"],
  ["EXIT SUB", "return"],
  ["exit 1", "exit(1)"],
  ["NEXT I, J", "next"],
  ["FOR I = 9 DOWNTO 1", "FOR I = 9 to 1 step -1"],
  ["FOR EACH X IN A", "for X IN A"],
  ["CALL Hello", "Hello()"],
  ["FUNCTION Square(X AS INTEGER)", "fn Square(X)"],
  ["LINE (0, 0)-(50, 9)", "line(0, 0, 50, 9)"],
  ["CIRCLE (5, 6), 20", "circle(5, 6, 20)"],
  ["X = &HFF XOR B", "X = xor(0xFF, B)"],
  ["X = 5 ' five", "X = 5 # five"],
  ["def f(a: int, b: str) -> int:", "fn f(a, b)"],
  ["x: int = 1_000", "x := 1000"],
  ["x **= 2", "x := pow(x, 2)"],
  ["x |= a & 1", "x := x | (a & 1)"],
  ["x = ~0b101", 'x = xor(int("101", 2), -1)'],
  ["if x is not y:", "if x != y:"],
  ["if x === 1:", "if x == 1:"],
  ["del x", "x := nil"],
  ["assert x > 1", 'if not (x > 1) then fail("check failed")'],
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
  ["ON X GOTO 1, 2", "while true"],
  ["again:", "no goto"],
  ['IF A THEN PRINT "x" ELSE PRINT "y"', "each part on its own line"],
  ["IF A THEN X = 1: Y = 2", "then takes one statement"],
  ["DIM G(3, 3)", "an array of rows"],
  ["DIM X AS INTEGER", "needs no declaring"],
  ["DEF FNA(X) = X * 2", "then return"],
  ["TYPE Point", "struct Name(a, b)"],
  ['PRINT USING "#.#"; X', "fixed(x, digits)"],
  ["INPUT A, B", "split(input())"],
  ["SCREEN 1", "bitmap(288)"],
  ["LOCATE 1, 2", "cursor_move(row, column)"],
  ["SLEEP 1", "wait(frames)"],
  ["SOUND 440, 9", "play(0, 440"],
  ["SWAP A, B", "keep one in a third"],
  ["GET K$", "wait_key()"],
  ["DO UNTIL X = 3", "while true"],
  ["DO", "while true"],
  ["END SELECT", "if, elif and else"],
  ['Greet "Bob"', "as in Greet(...)"],
  ["PSET (1, 1)", "plot(x, y)"],
  ["RANDOMIZE", "no seeding"],
  ["x = TAB(5)", "pad(v, width)"],
  ['x = LEFT("ab", 1)', "s[..n]"],
  ['x = VAL("1")', "int(text) or float(text)"],
  ['"""Adds two."""', "comment with #"],
  ["def f(a, b=2):", "no default values"],
  ["def f(*args):", "pass an array"],
  ["x = s[::-1]", "reverse(a)"],
  ["s = {1, 2}", "no sets"],
  ["x = y = 0", "one variable a line"],
  ['with open("f") as f:', "read_file(name)"],
  ["yield x", "append to an array"],
  ["nonlocal x", "by global"],
  ["for k, v in d.items():", "for k in d and read d[k]"],
  ['if __name__ == "__main__":\nendif', "main is called by itself"],
  ['x = "1".isdigit()', "int(text) gives nil"],
  ["sys.exit()", "exit() ends"],
  ["for i := 1 to 3\n    print(i)\nprint(0)", "has no next: indentation alone does not end a block"],
  ["CLS\nPRINT", "p.mon:2: warning: PRINT alone does nothing: type println()"],
  ["hello\nfn hello()\nendfn", "p.mon:1: warning: hello alone does nothing: type hello()"],
  ["fn Square(X)\nSquare = X * X\nendfn", "p.mon:2: warning: this sets a variable named Square"],
  ["for x := 0 to 1 step 0.25\nnext", "count in whole steps"],
  ['d = {}\nd.get("a", 0)', "nil for an absent key"],
  ["a = [1]\na.pop(0)", "remove(a, i)"],
  ["x = round(1.25, 1)", "fixed(x, digits)"],
  ["x = random()", "maths_random()"],
  ["s = set()", "no sets"],
  ['x = "a" & "b"', "+ joins text"],
  ['x = "%.2f" % 1.5', "fixed"],
  ["counts = 1\nprint(count)", "did you mean counts?"],
])("%s is explained", (typed, advice) => {
  expect(run(`${typed}\n`).errors).toContain(advice);
});

/** Puts each line that a message offers in the place of the one refused, until the program runs or none is offered. */
function follow(lines: string[]) {
  const result = run(`${lines.join("\n")}\n`, { input: "20\n" });
  const [, number, cure] = /^p\.mon:(\d+): error: .*?: type (.*)/.exec(result.errors) ?? [];
  return cure && cure !== lines[Number(number) - 1] ? follow(lines.with(Number(number) - 1, cure)) : result;
}

test.each([
  [['10 PRINT "A";', '20 PRINT "B"', "30 PRINT", "40 END", '50 PRINT "C"'], "AB\n\n"],
  [['INPUT "Celsius? "; C', "LET F = C * 9 / 5 + 32", 'PRINT F; "F"'], "Celsius? 68F\n"],
  [["DIM A(3)", "FOR I = 1 TO 9", "IF I = 4 THEN EXIT FOR", "A(I) = I * I", "NEXT I", "PRINT A"], "[0, 1, 4, 9]\n"],
  [["SUB Hello(N$ AS STRING)", 'PRINT "Hi, "; N$', "END SUB", 'CALL Hello("Al")'], "Hi, Al\n"],
  [["def half(n: int) -> int:", "assert n > 0", "return n // 2", "end def", "print(half(1_001))"], "500"],
])("a program means what it did once its messages are followed: %j", (lines, output) => {
  expect(follow(lines)).toMatchObject({ output, errors: "" });
});

describe("at the prompt", () => {
  test.each([
    ["DIM X AS INTEGER", "needs no declaring"],
    ["FILES", "dir lists the files"],
    ["RENUM", "lines have no numbers"],
    ["CONT", "run starts it again"],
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

test("a variable that shares a function's or a statement's name gets no warning", () => {
  const text = "fn total(n)\ntotal := n * 2\nreturn total\nendfn\ncls := 1\ncls\nprint(total(cls))";
  expect(run(text)).toMatchObject({ output: "2", errors: "" });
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
