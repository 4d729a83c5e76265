// The words of standard Forth that this dialect lacks, each with the nearest thing that it has.
import { ProgramError } from "../../firmware/guest.ts";

// biome-ignore format: a table reads best with a row on each line
const NEAREST: readonly (readonly [words: string, advice: string])[] = [
  ["?DO", "use DO, which includes its limit, and is skipped if it starts above it"],
  ["UNLOOP", "leave it out, as EXIT drops any loops"],
  ["BOUNDS", "use OVER + 1- SWAP, as DO includes its limit"],
  ["CASE OF ENDOF ENDCASE", "use DUP n = IF ... ELSE ... ENDIF for each case"],
  ["AHEAD CS-PICK CS-ROLL [IF] [ELSE] [THEN] [DEFINED] [UNDEFINED]", "use IF ... ELSE ... ENDIF, inside a definition"],
  ["[']", "use ', which reads its name at once inside a definition too"],
  ["FIND >BODY NAME>STRING SEARCH-WORDLIST", "' name gives a header, and ' name @ its body"],
  [":NONAME", "define a word with :, and take its address with '"],
  ["DEFER IS DEFER! DEFER@ ACTION-OF", "keep ' name in a VARIABLE, and run it with @ CALL"],
  ["VALUE TO +TO 2VALUE FVALUE", "use VARIABLE, with @ and !"],
  ["{ {: LOCALS| (LOCAL)", "use the one-letter variables, or >R and R>"],
  ["DOES> <BUILDS", "CREATE makes only data; pass that to a word made with :"],
  ["IMMEDIATE POSTPONE [COMPILE] COMPILE COMPILE, STATE", "the compiler cannot be extended; define a plain word with :"],
  ["[ ] LITERAL 2LITERAL FLITERAL SLITERAL", "work the value out beforehand, and name it with CONSTANT"],
  ["SYNONYM ALIAS", "define a word with : that calls the other"],
  ["MARKER EMPTY", "use FORGET, which removes the last word"],
  ["VOCABULARY WORDLIST FORTH FORTH-WORDLIST ALSO ONLY ORDER PREVIOUS DEFINITIONS GET-ORDER SET-ORDER GET-CURRENT SET-CURRENT", "there is one dictionary, which WORDS lists"],
  ["BEGIN-STRUCTURE END-STRUCTURE +FIELD FIELD: CFIELD:", "name each offset with CONSTANT, and add it with +"],
  ["2CONSTANT", "use CONSTANT twice"],
  ["2VARIABLE BUFFER: ALLOCATE FREE RESIZE", "use CREATE name, then ALLOT"],
  ["2@ 2!", "use @ or ! on each cell, with CELL+"],
  ["CELL", "use 4, or 1 CELLS"],
  ["CHARS", "leave it out, as a character is one byte"],
  ["CHAR+", "use 1+"],
  ["ALIGN ALIGNED FALIGN FALIGNED", "leave it out, as no access needs to be aligned; ALLOT adds bytes"],
  ["CMOVE CMOVE> PLACE", "use MOVE"],
  ["ERASE", "use 0 FILL"],
  ["BLANK", "use BL FILL"],
  ["ON OFF", "store TRUE or FALSE with !"],
  ["UNUSED", "HERE gives the end of the dictionary"],
  ["DUMP", "use SEE, or C@ in a loop"],
  ["ROLL 2ROT 2NIP 2TUCK", "use ROT, -ROT, 2SWAP or PICK"],
  ["2>R N>R", "use >R for each value"],
  ["2R> 2R@ NR>", "use R> or R@ for each value"],
  ["RDROP", "use R> DROP"],
  ["CLEARSTACK", "use DROP, DEPTH times"],
  ["NOT", "use 0= for a flag, or INVERT for bits"],
  ["0<= 0>=", "use 0 <= or 0 >="],
  ["U< U> U<= U>=", "use < or >, after 0x80000000 XOR on each value"],
  ["WITHIN", "use >= and <, joined by AND"],
  ["*/MOD M*/", "use */ or /MOD"],
  ["FM/MOD SM/REM UM/MOD", "use /MOD, as there are no double numbers"],
  ["M* UM*", "use * or */, as there are no double numbers"],
  ["S>D D>S", "leave it out, as there are no double numbers; S>F makes a decimal"],
  ["D+ D- M+ D2* D2/ DABS DNEGATE DMAX DMIN D< D> D= D0< D0= DU<", "there are no double numbers; use + - < = and their kin on cells"],
  ["D. D.R UD.", "use ., as there are no double numbers"],
  [".R U.R", "use SPACES, then . or U."],
  ["<# # #S #> HOLD HOLDS SIGN", "print with . or with 10 /MOD and EMIT"],
  ["BASE HEX DECIMAL OCTAL BINARY", "numbers print in decimal; write hexadecimal as 0x1F"],
  [".(", 'use ." text"'],
  ['C" S\\" COUNT', 'use S" text", which gives an address and a count'],
  ["COMPARE SEARCH -TRAILING /STRING", 'S" gives an address and a count; go through them with C@'],
  ["ACCEPT EXPECT QUERY REFILL KEY? EKEY EKEY? >NUMBER NUMBER", "read each character with KEY, which waits for it"],
  ["WORD PARSE PARSE-NAME SOURCE SOURCE-ID >IN TIB #TIB SAVE-INPUT RESTORE-INPUT", "CHAR, S\" and ' read the text that follows them"],
  ["EVALUATE", "use CALL, on an address from '"],
  ["AT-XY", "use PAGE, CR and SPACES, or C! into the screen at 0x20000000"],
  ['ABORT ABORT" QUIT CATCH THROW', 'print with ." and leave with EXIT or BYE'],
  ["ENVIRONMENT?", "use VERSION"],
  ["MS TIME&DATE UTIME", "there is no clock; KEY waits for a key"],
  ["INCLUDE INCLUDED INCLUDE-FILE REQUIRE REQUIRED LOAD THRU LIST BLOCK BUFFER UPDATE FLUSH", "a program is one .fth file; define its words there with :"],
  ["OPEN-FILE CREATE-FILE CLOSE-FILE READ-FILE READ-LINE WRITE-FILE WRITE-LINE DELETE-FILE R/O W/O R/W", "there are no files; KEY reads the input, and TYPE prints"],
  ["FDUP FDROP FSWAP FOVER FROT FDEPTH", "decimals are on the same stack, so use DUP DROP SWAP OVER ROT DEPTH"],
  ["F@ F! FVARIABLE FCONSTANT FLOATS FLOAT+", "a decimal is one cell, so use @ ! VARIABLE CONSTANT CELLS CELL+"],
  ["F< F> F= F0< F0= F~ FMAX FMIN FABS", "use F-, then 0< or 0="],
  ["FNEGATE", "use -1.0 F*"],
  ["D>F F>D FLOOR FROUND FTRUNC", "use S>F or F>S"],
  ["FE. FS. PRECISION SET-PRECISION", "use F."],
  ["FSQRT F** FEXP FLN FLOG FSIN FCOS FTAN FASIN FACOS FATAN FATAN2", "decimals have only F+ F- F* and F/"],
];

export const MISSING: ReadonlyMap<string, string> = new Map(
  NEAREST.flatMap(([words, advice]) => words.split(" ").map((name): [string, string] => [name, advice])),
);

/** Numbers as standard Forth may write them. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^\$-?[\da-f]+$/i, "write hexadecimal as 0x1F"],
  [/^(#-?\d+|%-?[01]+)$/, "write numbers as 31 or 0x1F"],
  [/^'.'$/, "use CHAR, or [CHAR] inside a definition"],
  [/^[-+]?\d+\.?\d*e$/i, "write a decimal as 1.0 or 1e0"],
];

export function unknownWord(word: string): ProgramError {
  const advice = MISSING.get(word.toUpperCase()) ?? SPELLINGS.find(([spelling]) => spelling.test(word))?.[1];
  return new ProgramError(`unknown word ${word}${advice ? `: ${advice}` : ""}`);
}
