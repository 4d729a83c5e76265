import { ProgramError, plural } from "../../../firmware/guest.ts";
import { type Compiler, Construct } from "../compiler.ts";
import { checkLoop } from "../habits.ts";
import { Direction } from "../loops.ts";
import { Token } from "../tokens.ts";
import type { Vm } from "../vm.ts";
import { type Builtin, word } from "./builtin.ts";

type Compile = (compiler: Compiler, vm: Vm) => void;

/** `source` is the body of the example's word. */
function control(usage: string, summary: string, source: string, compile: Compile): Builtin {
  return word(usage, summary, `: demo ${source} ; demo`, {
    use: "definition",
    compile: (vm) => compile(vm.compiler, vm),
  });
}

function opens(construct: Construct, token: Token): Compile {
  return (compiler) => compiler.open(construct, compiler.jumpForward(token));
}

function endsIf(name: string): Compile {
  return (compiler) => compiler.resolve(compiler.close(name, Construct.IF, Construct.ELSE));
}

function endsBegin(name: string, token: Token): Compile {
  return (compiler) => compiler.jumpBack(token, compiler.close(name, Construct.BEGIN));
}

function endsLoop(name: string, token: Token, direction?: Direction): Compile {
  return (compiler, vm) => checkLoop(vm, compiler.closeLoop(name, token, direction));
}

function compileElse(compiler: Compiler): void {
  const test = compiler.close("ELSE", Construct.IF);
  compiler.open(Construct.ELSE, compiler.jumpForward(Token.Branch));
  compiler.resolve(test);
}

function compileWhile(compiler: Compiler): void {
  compiler.open(Construct.BEGIN, compiler.close("WHILE", Construct.BEGIN));
  compiler.open(Construct.WHILE, compiler.jumpForward(Token.BranchIfZero));
}

function compileRepeat(compiler: Compiler): void {
  const test = compiler.close("REPEAT", Construct.WHILE);
  compiler.jumpBack(Token.Branch, compiler.close("REPEAT", Construct.BEGIN));
  compiler.resolve(test);
}

function compileLeave(compiler: Compiler): void {
  if (!compiler.isInside(Construct.DO, Construct.DOWNDO)) throw new ProgramError("LEAVE is outside any DO loop");
  compiler.jumpForward(Token.Leave);
}

function loopIndex(name: string, level: number, summary: string, source: string): Builtin {
  const run = ({ loops, memory }: Vm): void => {
    const index = loops.index(level);
    if (index === undefined) throw new ProgramError(`${name} needs ${plural(level + 1, "running loop")}`);
    memory.push(index);
  };
  return word(`${name} ( -- n )`, summary, `: demo ${source} ; demo`, { shape: { kind: "index", level }, run });
}

export const CONTROL: readonly Builtin[] = [
  control(
    "IF ( flag -- )",
    "Runs what follows, up to ELSE or ENDIF, unless the flag is 0.",
    "1 IF 7 . ENDIF",
    opens(Construct.IF, Token.BranchIfZero),
  ),
  control("ELSE", "Starts what runs when IF's flag is 0.", "0 IF 7 . ELSE 8 . ENDIF", compileElse),
  control("ENDIF", "Ends an IF. It leaves no token.", "0 IF 7 . ENDIF 8 .", endsIf("ENDIF")),
  control("THEN", "The same as ENDIF.", "0 IF 7 . THEN 8 .", endsIf("THEN")),
  control("BEGIN", "Starts a loop that UNTIL, AGAIN or REPEAT ends.", "3 BEGIN DUP . 1- DUP 0= UNTIL DROP", (c, vm) =>
    c.open(Construct.BEGIN, vm.memory.here),
  ),
  control(
    "UNTIL ( flag -- )",
    "Goes back to BEGIN if the flag is 0.",
    "1 BEGIN 2* DUP 99 > UNTIL .",
    endsBegin("UNTIL", Token.BranchIfZero),
  ),
  control(
    "AGAIN",
    "Goes back to BEGIN.",
    "1 BEGIN 2* DUP 99 > IF . EXIT ENDIF AGAIN",
    endsBegin("AGAIN", Token.Branch),
  ),
  control("WHILE ( flag -- )", "Goes past REPEAT if the flag is 0.", "9 BEGIN DUP WHILE 2/ REPEAT .", compileWhile),
  control("REPEAT", "Goes back to the BEGIN before WHILE.", "9 BEGIN DUP WHILE 2/ REPEAT .", compileRepeat),
  control(
    "DO ( limit start -- )",
    "Counts up from start to limit, both included. It is skipped if start is above limit.",
    "5 1 DO I . LOOP",
    opens(Construct.DO, Token.Do),
  ),
  control(
    "DOWNDO ( limit start -- )",
    "Counts down from start to limit, both included. It is skipped if start is below limit.",
    "1 5 DOWNDO I . LOOP",
    opens(Construct.DOWNDO, Token.DownDo),
  ),
  control("LOOP", "Ends a DO or DOWNDO that counts in ones.", "3 0 DO I . LOOP", endsLoop("LOOP", Token.Loop)),
  control(
    "+LOOP ( step -- )",
    "Ends a DO with a positive step.",
    "9 0 DO I . 3 +LOOP",
    endsLoop("+LOOP", Token.PlusLoop, Direction.Up),
  ),
  control(
    "-LOOP ( step -- )",
    "Ends a DOWNDO with a positive step.",
    "0 9 DOWNDO I . 3 -LOOP",
    endsLoop("-LOOP", Token.MinusLoop, Direction.Down),
  ),
  loopIndex("I", 0, "The index of the innermost loop.", "3 1 DO I . LOOP"),
  loopIndex("J", 1, "The index of the loop around that.", "2 1 DO 2 1 DO J . LOOP LOOP"),
  loopIndex("K", 2, "The index of the third loop out.", "2 1 DO 1 1 DO 1 1 DO K . LOOP LOOP LOOP"),
  control("LEAVE", "Ends the innermost DO loop at once.", "9 1 DO I . I 3 = IF LEAVE ENDIF LOOP", compileLeave),
  word("EXIT", "Returns from the word, out of any loops.", ": demo 9 1 DO I . EXIT LOOP ; demo", {
    use: "definition",
    shape: { kind: "exit" },
    run: (vm) => vm.exit(),
  }),
];
