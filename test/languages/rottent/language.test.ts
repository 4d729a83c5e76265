import { describe, expect, test } from "vitest";
import { PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { ExitCode } from "../../../firmware/system/system.ts";
import { rottent } from "../../../languages/rottent/index.ts";
import { guestChecks, romProgram } from "../../support/guest-checks.ts";

const { run, start, view, leastRam } = guestChecks(rottent);

describe("symbols", () => {
  test.each([
    ["digits across spaces, lines and comments", "#4 5\n' 9\n6!", "456"],
    ["letters in either case", '#Cz!" "#cZ!" "#a1!', "122 122 11"],
    ["digits that go on from any number", "#2#3+7! #1a!", "5733"],
    ["wrapping", '#2147483647#1+!" "#65536%*!" "#4294967297!', "-2147483648 0 1"],
    ["division toward zero", '##7-#2/!" "#7##2-/!" "#2147483648##1-/!', "-3 -3 -2147483648"],
    ["signs", "#1>!#0>!##1->! #1<!#0<!##1-<!", "100001"],
    ["characters, by their low byte", "#72}#361}#130}", "Hié"],
    ["strings with anything in them", '"it\'s [a]\n  é;"', "it's [a]\n  é;"],
    ["curly quotes", "“hi” ’ a comment", "hi"],
    ["a #! line, and a comment that ends the file", "#!/usr/bin/env monotron\n#1!' end", "1"],
    ["both parts of nested branches", '#1[#0["a"|"b"]|"c"] #0["d"|#2["e"|"f"]]', "be"],
    ["loops with two exits", '#0( #1+ %#9-^ %#3-^ %! )"."#0:', "12."],
    ["nested loops", '#2(%^ #3(%^"*"#1-)#0: "/" #1-)#0:', "***/***/"],
    ["skipping strings and comments", '#0[ "]" \' ]\n] (#0^ ")" \' )\n) #m@ ";" \' ;\n; #m$', ";"],
    ["a stray character that never runs", "#0[ ~ ] #m@ & ; #1!", "1"],
    ["a macro with a computed name", '#m#1+@ "x" ; #n$ #o#1-$', "xx"],
    ["a macro that is defined again", '#m@"a"; #n@#m$; #n$ #m@"b"; #n$', "ab"],
    ["a macro inside a macro", '#i@"a"; #o@ #i@"b"; #i$ ; #o$ #i$', "ba"],
    ["a macro's address in another variable", '#m@"x"; #m=. #alias_ #alias$', "x"],
    ["a caller's locals, seen by the macros it calls", "#show@ #v=.! ; #m@ #4#v_ #show$ ; #1#v_ #m$ #show$", "41"],
  ])("%s", (_, text, output) => {
    expect(run(text)).toMatchObject({ output, errors: "", exitCode: 0 });
  });
});

describe("storage", () => {
  test.each([
    ["name, link and data from cell 1", '#8#a_ #9#b_ #1( %.!" " #1+ %#7-^ )#0:', "1 0 8 2 1 9 "],
    ["_ with only a name", "#a_ #5, #a=.! #a=#1+.!", "05"],
    ["an untouched cell", "#0.! #99999999.! #5#40: #39.! #40.!", "0005"],
    ["a store past the end, which leaves `here` alone", "#5#40: #a=!", "3"],
    ["a store past the end, which outlasts a macro", "#m@ #x_ #5#40: ; #m$ #40.!", "5"],
    ["appended cells, which do not", "#m@ #1,#2, ; #m$ #x=!", "6"],
    ["a new name that hides another", "#1#a_ #2#b_ #3#c_ #a #b=#2-: #a=.! #c=.! #b=.!", "230"],
    ["a new name that uncovers another", "#1#a_ #2#a_ #b #a=#2-: #a=.! #b=.!", "12"],
    ["a global renamed by a macro", "#1#a_ #m@ #2#a_ #z#1: ; #m$ #z=.! #a=.!", "10"],
    ["a link that passes over a definition", "#1#a_ #2#a_ #3#b_ #1 #b=#1-: #a=.!", "1"],
    ["a local's link that hides the globals", "#1#a_ #m@ #2#b_ #0 #b=#1-: #a=.! ; #m$ #a=.!", "01"],
    ["a thousand computed names", "#1000( %^ %%_ #1- )#0: #1000( %^ %=.#sum=.+#sum=: #1- )#0: #sum=.!", "500500"],
  ])("%s", (_, text, output) => {
    expect(run(text)).toMatchObject({ output, errors: "" });
  });
});

describe("input", () => {
  test.each([
    ["???!!!", "  12\n\t-3 +4", "4-312"],
    ["?! {}", "7x", "7x"],
    ["{!{!{!", "A\n", "65100"],
  ])("%s reads %j", (text, input, output) => {
    expect(run(text, { input })).toMatchObject({ output, errors: "" });
  });

  test.each([
    ["abc", 'the input has "a"'],
    ["- 1", "the input has a sign with no digits"],
    [" \n", "the input has ended"],
  ])("? refuses %j", (input, message) => {
    expect(run("?!", { input }).errors).toContain(`p.rtn:1: error: ? needs a number, but ${message}`);
  });
});

describe("errors", () => {
  test.each([
    ["#1!\n  #2 +", 2, 5, "too few numbers on the stack for +"],
    ["x", 1, 0, "too few numbers on the stack for x"],
    ["#1#0/", 1, 4, "division by zero in /"],
    ["##1-.", 1, 4, "address -1 is negative"],
    ["#0##2-:", 1, 6, "address -2 is negative"],
    ["#1 ~", 1, 3, "~ is not a Rottent symbol"],
    ["\n#no such thing$", 2, 14, "there is no macro named nosuchthing"],
    ["#a#1+$", 1, 5, "there is no macro named b"],
    ["#m@; #1#v_ #v$", 1, 13, "v is a variable, not a macro"],
    ["#a_ #1#2: #b=", 1, 12, "the link in cell 2 does not lead to an earlier definition"],
    ["#1!]", 1, 3, "] has no [ before it"],
    ["|", 1, 0, "| has no [ before it"],
    [";", 1, 0, "; has no @ before it"],
    ["#1[\n)", 2, 0, "found ) where [ needs its ]"],
    ["#1[||]", 1, 4, "found | where | needs its ]"],
    ["#m@ #1[ ; ] ;", 1, 8, "found ; where [ needs its ]"],
    ["( #1[ #0^ ] )", 1, 8, "^ must stand directly inside a loop"],
    ["#1!\n#m@\n ( ' open\n#1[]", 3, 1, "the file ends before this ( has its closing )"],
    ['#1! "abc\n\n', 1, 4, 'the file ends before this " has its closing "'],
    ['"a" \' @\n#a@ "\' " ;\n#1[#2#0:]\n#b@\n  #a$ #0 #0 / ;\n#b$', 5, 12, "division by zero"],
  ])("%j", (text, line, column, message) => {
    const { diagnostics, exitCode } = run(text);
    expect(diagnostics).toMatchObject([{ file: "p.rtn", line, column, message: expect.stringContaining(message) }]);
    expect(exitCode).toBe(ExitCode.Error);
  });

  test("what came before a mistake has run", () => {
    expect(run('"one" ) "two"').output).toBe("one");
  });

  test("an error in a macro names it", () => {
    expect(run("#broken@ + ;\n#broken$").diagnostics).toMatchObject([{ line: 1, within: "macro broken" }]);
  });

  test("numbers left over get a warning", () => {
    const errors = "p.rtn:2: warning: 2 numbers left on the stack: 4 5";
    expect(run("#4\n#5\n\n")).toMatchObject({ errors, exitCode: 0 });
  });
});

describe("memory", () => {
  test.each([
    ["(#1)", "data stack"],
    ["(#1,)", "storage"],
    ["#1#2000000000:", "storage"],
    ["#f@#f$;#f$", "call stack"],
    [`"${"x".repeat(2000)}"`, "code"],
    ["(".repeat(1000), "open constructs"],
  ])("%# fills one thing, and says which", (text, what) => {
    const { errors, exitCode } = run(text, { ram: 1000 });
    expect(errors).toContain(`out of memory for the ${what}`);
    expect(exitCode).toBe(ExitCode.OutOfMemory);
  });

  test("every byte counts, and comments and finished statements cost none", () => {
    expect(leastRam("#7!")).toBe(3 + 4);
    expect(leastRam("' a long comment\n   #7!\n".repeat(200))).toBe(3 + 4);
    // The macro's 4 symbols and the call's 3, the scratch cell and one definition, and one frame.
    expect(leastRam("#m@; #m$")).toBe(4 + 3 + 16 + 12);
  });

  test("what a recursion gave back can hold the data stack", () => {
    const recursion = "#f@ #n_ #n=.[ #n=.#1-#f$ ] ; #900#f$";
    const pile = "#0 #5000( %^ %#1- )#0: (^)";
    expect(run(`${recursion} ${pile} ${recursion}`)).toMatchObject({ errors: "", exitCode: 0 });
  });

  test("nesting and recursion are bounded by RAM alone", () => {
    const depth = 50_000;
    expect(run(`${"#1[".repeat(depth)}"in"${"]".repeat(depth)}`, { ram: 1 << 20 }).output).toBe("in");
    expect(run(`#f@ #n_ #n=.[ #n=.#1-#f$ #1+ | #0 ] ; #${depth}#f$!`, { ram: 1 << 21 }).output).toBe(`${depth}`);
  });
});

describe("slices", () => {
  test("a step is a loop's turn or a call", () => {
    expect(run("#m@; #500( %^ #m$ #1- )#0:").steps).toBe(1000);
    expect(run("()", { maxSteps: 1000 }).exitCode).toBe(ExitCode.StepLimit);
  });

  test.each([
    ["statements", "#1#0:".repeat(50_000), ""],
    ["a long macro", `#m@${"#1#0:".repeat(50_000)}; #m$#m$`, ""],
    ["a long string", `"${"x".repeat(300_000)}"`, "x".repeat(300_000)],
  ])("%s: it pauses without a step, and can move there", (_, text, output) => {
    const rig = run(text, { ram: 1 << 19, moveWhen: () => true });
    expect(rig).toMatchObject({ output, errors: "" });
    expect(rig.moves).toBeGreaterThan(5);
  });

  test("a long macro is the same wherever its reading pauses", () => {
    const piece = '#12#x=:#x=.[#3+|"no"]"" ';
    for (let shift = 0; shift < piece.length; shift++) {
      const text = `#m@ "${" ".repeat(shift)}" #0 ${piece.repeat(2500)} ! ; #m$`;
      expect(run(text, { ram: 1 << 17 }).output.trim()).toBe("7500");
    }
  });

  test("a number that comes in pieces survives a move", () => {
    const rig = start("?! {}", { moveWhen: () => true });
    for (const piece of [" ", "-", "1", "2", "x"]) rig.type(piece);
    expect(rig.output).toBe("-12x");
  });
});

describe("the lab's view", () => {
  const text = "#7#lives_ #8,\n#inner@ #n_\n  #5 {#0: ;\n#outer@ #3#inner$ ;\n#lives=#outer$";
  const rig = () => start(text).type("");

  test("calls, variables and place", () => {
    const process = view(rig());
    expect(process.locate()).toMatchObject({ line: 3, column: 5, within: "macro inner" });
    expect(process.inspect()).toEqual({
      calls: ["macro inner", "macro outer"],
      variables: [
        { name: "data stack", value: "3 5" },
        { name: "n", value: "3" },
        { name: "outer", value: "a macro" },
        { name: "inner", value: "a macro" },
        { name: "lives", value: "7 8" },
      ],
    });
  });

  test("bytes", () => {
    const process = view(rig());
    const at = Object.fromEntries(process.regions().map(({ name, start }) => [name, start]));
    expect(process.describe(PROGRAM_START + 9)).toBe("symbol _ in macro inner on line 2");
    expect([0, 1, 2, 3, 4].map((cell) => process.describe(at.storage + 4 * cell))).toEqual([
      "cell 0: scratch",
      "cell 1: the name of lives",
      "cell 2: the link of lives",
      "cell 3: lives",
      "cell 4: lives + 1",
    ]);
    expect(process.describe(at["data stack"] + 4)).toBe("number 2 on the stack: 5");
    expect(process.describe(at["call stack"])).toBe("call 1, of macro outer");
  });
});

describe("the ROM disk", () => {
  test.each([
    ["fib.rtn", "6765\n"],
    ["primes.rtn", "168\n"],
    ["poly.rtn", "1709\n"],
  ])("%s", (name, output) => {
    expect(run(romProgram(name))).toMatchObject({ output, errors: "" });
  });

  test("hanoi.rtn moves the tower by the rules", () => {
    const { output, errors } = run(romProgram("hanoi.rtn"));
    const pegs: Record<string, number[]> = { A: [4, 3, 2, 1], B: [], C: [] };
    for (const [, disc, from, to] of output.matchAll(/Disc (\d) from (.) to (.)/g)) {
      expect(pegs[from].pop()).toBe(Number(disc));
      expect(pegs[to].at(-1) ?? 5).toBeGreaterThan(Number(disc));
      pegs[to].push(Number(disc));
    }
    expect([pegs.C, errors]).toEqual([[4, 3, 2, 1], ""]);
    expect(output).toContain("Done in 15 moves.");
  });

  test.each([1984, 7, 40000])("maze.rtn with seed %i has one way to every room", (seed) => {
    const { output, errors } = run(romProgram("maze.rtn").replace("#1984", `#${seed}`));
    expect(errors).toBe("");
    expect(output).toMatch(/^([█ ]{47}\n){23}$/);
    const reached = new Set([1]);
    for (const at of reached)
      for (const step of [1, -1, 48, -48]) if (output[at + step] === " ") reached.add(at + step);
    const rooms = 23 * 11;
    expect(reached.size).toBe(rooms + (rooms - 1) + 2);
    expect(output.match(/ /g)).toHaveLength(reached.size);
  });
});
