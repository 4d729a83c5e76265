import fc from "fast-check";
import { expect } from "vitest";
import { forth } from "../../../languages/forth/index.ts";
import { BUILTINS } from "../../../languages/forth/words/index.ts";
import { boot, type Rig, type RigOptions, runFile } from "../../support/harness.ts";

export type Options = RigOptions & { input?: string };

export const run = (text: string, options: Options = {}) => runFile("p.fth", text, { languages: [forth], ...options });

/** What a program prints, which must run without an error. */
export function printed(text: string, options: Options = {}) {
  const rig = run(text, options);
  expect(rig.errors).toBe("");
  return rig.output;
}

export const atPrompt = (options: RigOptions = {}) => boot({ languages: [forth], ...options }).type("forth\n");

/** All that can be seen of a finished run. */
export const outcome = ({ output, errors, exitCode, machine }: Rig) => ({
  output,
  errors,
  exitCode,
  steps: machine.steps,
  ram: Buffer.from(machine.ram.bytes).toString("base64"),
});

const number = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -2, max: 9 }) },
  fc.constantFrom(32767, 32768, -32769, 2147483647, -2147483648, "1.5", "-0.25", "3.0e38"),
);
const oneOf = (words: string) => fc.constantFrom(...words.split(" "));
const address = fc.constantFrom("a", "PAD", "Z", "cell", "table", "table 5 +", "table 13 +", "0x20000010");

const { phrase, value } = fc.letrec((tie) => {
  const [phrase, value] = [tie("phrase"), tie("value")];
  const join = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(" "));
  const small = fc.integer({ min: 1, max: 3 });
  const limits = { maxDepth: 3, depthIdentifier: "forth" };
  return {
    /** Leaves one more value on the stack. */
    value: fc.oneof(
      limits,
      fc.oneof(number, oneOf("I I J seven BL TRUE FALSE PAD DUP OVER DEPTH R@")),
      join(value, value, oneOf("+ - * MIN MAX AND OR XOR = <> < > NIP F+ F- F* <= >= & | LSHIFT RSHIFT")),
      join(value, value, fc.constantFrom("2DUP + + XOR", "TUCK - *", "7 -ROT 2DROP", "1 OR %", "seven */")),
      join(value, value, "3 4", fc.constantFrom("2SWAP - - -", "2OVER - - - - -")),
      join(value, oneOf("2+ 4+ 8+ 16+ 24+ 2- 8- 16- 24- 4* 16* 4/ 8/ 16/ CELL+ 0> 0<>")),
      fc.constantFrom('S" odd" + 1- C@', "[CHAR] z"),
      join(value, value, "1 OR", fc.constantFrom("/", "MOD", "/MOD +")),
      join(value, oneOf("ABS NEGATE 1+ 1- 2* 2/ 8* CELLS 0= 0< INVERT S>F shrink mix under")),
      join(address, oneOf("@ C@ HW@")),
      join(small, "PICK"),
    ),
    /** Leaves the stack as deep as it was. */
    phrase: fc.oneof(
      limits,
      fc.oneof(join(value, "+"), oneOf("SWAP ROT"), join(value, address, oneOf("! +! C! HW!"))),
      join(phrase, phrase, phrase),
      join(value, "IF", phrase, "ELSE", phrase, "ENDIF"),
      join(small, "1 DO", phrase, fc.constantFrom("LOOP", "2 +LOOP", "I 2 = IF LEAVE ENDIF LOOP")),
      join("2", small, "DOWNDO", phrase, fc.constantFrom("LOOP", "2 -LOOP")),
      join(value, ">R", phrase, "R> XOR"),
      join(value, "?DUP IF + ENDIF"),
      join(small, "BEGIN >R", phrase, "R> 1- DUP 0= UNTIL DROP"),
      join(value, fc.constantFrom(".", "S>F 3.0 F/ F>S +", "' 1+ CALL +", "' 2+ EXECUTE +", "a ! a table 3 MOVE")),
    ),
  };
});

/** Things that go wrong, or rewrite the program, once it has been running for a while. */
const upset = fc.constantFrom(
  "",
  "",
  "DROP",
  "I",
  "5 >R",
  "R> DROP",
  "0 /",
  "0 @ +",
  "-1 @",
  "1 0 C!",
  "99 PICK",
  "EXIT",
  "3 1 DO 0 +LOOP",
  "9 ' seven @ !",
  "' 2* NTH ' shrink @ HW!",
  "' 2* NTH ' mix @ HW!",
  "70000 LITBASE !",
  "7 HERE 4 + !",
  "HERE 40 + @ +",
  "5 ,",
  "FORGET",
  "work",
);

/** Programs that loop for long enough to be translated. */
export const programs = fc.tuple(phrase, phrase, value, upset).map(
  ([inner, outer, last, late]) => `
    7 CONSTANT seven  VARIABLE cell  CREATE table 20 ALLOT
    : under >R seven R> + ;  : mix DUP cell +! under cell @ XOR ;
    : shrink 2/ DUP 3 MOD 1 = IF shrink ENDIF ;
    : inner ${inner} ;
    : work ${outer} inner I 230 > IF ${late} ENDIF ;
    : main 1 1 DO 260 1 DO work LOOP ${last} LOOP ;
    1 2 3 4 5 main .S`,
);

const anyWord = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.constantFrom(
      ...BUILTINS.flatMap((builtin) => builtin?.name ?? []).filter((name) => !/^[a-z]$/i.test(name)),
    ),
  },
  { weight: 5, arbitrary: number },
  { weight: 3, arbitrary: oneOf("w w v a HERE 0x20002000 0x20000F00 \n") },
  fc.string({ maxLength: 3 }),
);

/** Words in no sensible order, after enough set-up for many of them to run. */
export const soups = fc
  .tuple(fc.array(anyWord, { maxLength: 6 }), fc.array(anyWord, { maxLength: 8 }))
  .map(([body, line]) => `VARIABLE v 1 2 3 v v 4 : w ${body.join(" ")} ; w ${line.join(" ")}`);
