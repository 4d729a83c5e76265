// Words that make, find and take back other words.
import { ProgramError } from "../../../firmware/guest.ts";
import { Kind } from "../dictionary.ts";
import { listWords, see } from "../listings.ts";
import { CELL, R, Trace } from "../registers.ts";
import { unknownWord } from "../standard.ts";
import { FIRST_LATER_TOKEN, Token } from "../tokens.ts";
import type { Outcome, Vm } from "../vm.ts";
import { type Builtin, word } from "./builtin.ts";

function tokenAfter({ reader, dictionary }: Vm, asker: string): number {
  const name = reader.nameAfter(asker);
  const token = dictionary.find(name);
  if (token === undefined) throw unknownWord(name);
  return token;
}

function defineConstant({ memory, dictionary, reader, cells }: Vm): void {
  const value = memory.pop();
  cells[dictionary.define(reader.nameAfter("CONSTANT"), Kind.Constant, CELL) / CELL] = value;
}

function nestedDefinition({ compiler }: Vm): never {
  throw new ProgramError(`the definition of ${compiler.name} needs its ; before the next :`);
}

function forget({ dictionary, translator }: Vm): void {
  dictionary.forget();
  translator.drop();
}

export function call({ memory, dictionary, builtins, cells }: Vm, asker: string): Outcome {
  const token = dictionary.tokenAt(memory.pop());
  const builtin = builtins[token];
  if (builtin?.use || builtin?.operand) throw new ProgramError(`${builtin.name} cannot be run by ${asker}`);
  cells[R.chosen] = token;
  return "chosen";
}

function seeNamed(vm: Vm): Outcome {
  const outcome = see(vm, tokenAfter(vm, "SEE"));
  if (outcome !== undefined) vm.reader.unread();
  return outcome;
}

function setTrace({ cells }: Vm, trace: Trace): void {
  cells[R.trace] = trace;
}

const ADDR = word("ADDR ( token -- address )", "The address of a token's header.", "1 ADDR .", {
  run: ({ memory, dictionary }) => memory.push(dictionary.addressOf(memory.pop())),
});

/** A header's address depends on the size of RAM, so its token is compiled, unless that is too large an operand. */
function compileTick(vm: Vm): void {
  const token = tokenAfter(vm, "'");
  if (token >= FIRST_LATER_TOKEN) vm.compiler.literal(vm.dictionary.addressOf(token));
  else {
    vm.compiler.token(Token.ShortLiteral, token);
    vm.compiler.token(vm.builtins.indexOf(ADDR));
  }
}

export const DEFINING: readonly Builtin[] = [
  word(": name ... ;", "Defines a word. Its own name inside it is a recursive call.", ": twice 2 * ; 21 twice .", {
    run: ({ compiler }) => compiler.begin(),
    compile: nestedDefinition,
  }),
  word(";", "Ends a definition.", ": six 6 ; six .", { use: "definition", compile: ({ compiler }) => compiler.end() }),
  word("VARIABLE name", "Defines a word that gives the address of a cell.", "VARIABLE score 3 score ! score @ .", {
    run: ({ dictionary, reader }) => void dictionary.define(reader.nameAfter("VARIABLE"), Kind.Variable, CELL),
  }),
  word("CONSTANT name ( n -- )", "Defines a word that gives n.", "48 CONSTANT width width .", { run: defineConstant }),
  word("CREATE name", "Defines a word that gives the address of what is allotted next.", "CREATE odds 1 , odds @ .", {
    run: ({ dictionary, reader }) => void dictionary.define(reader.nameAfter("CREATE"), Kind.Variable),
  }),
  word("FORGET", "Removes the last word. It takes no name.", ": one 1 ; : one 2 ; FORGET\none .", { run: forget }),
  word("' name ( -- address )", "The address of a word's header.", "' DUP .", {
    run: (vm) => vm.memory.push(vm.dictionary.addressOf(tokenAfter(vm, "'"))),
    compile: compileTick,
  }),
  word("CALL ( address -- )", "Runs the word whose header is there.", "4 ' NEGATE CALL .", {
    run: (vm) => call(vm, "CALL"),
  }),
  word("NTH ( address -- token )", "The token of the word whose header is there.", "' DUP NTH .", {
    run: ({ memory, dictionary }) => memory.push(dictionary.tokenAt(memory.pop())),
  }),
  ADDR,
];

export const TOOLS: readonly Builtin[] = [
  word("SEE name", "Lists a word's header and tokens.", ": twice 2 * ; SEE twice", { run: seeNamed }),
  word("WORDS", "Lists the words, oldest first.", "WORDS", { run: (vm) => listWords(vm, false) }),
  word("ALLWORDS", "As WORDS, with the compiler's own.", "ALLWORDS", { run: (vm) => listWords(vm, true) }),
  word("TRON", "Shows each token before it runs, with the tops of both stacks.", ": twice 2 * ; TRON 4 twice TROFF .", {
    run: (vm) => setTrace(vm, Trace.On),
  }),
  word("TROFF", "Ends tracing.", "TRON TROFF", { run: (vm) => setTrace(vm, Trace.Off) }),
  word("BYE", "Leaves the Forth.", ": leave-if IF BYE ENDIF ; 0 leave-if", { run: () => "exit" }),
];
