// Checks a line against the grammar, and turns it into a record. It goes a word at a time, so that it can pause.
import { ProgramError, type Source, shorten, withCommas } from "../../firmware/guest.ts";
import { type Memory, Phase, R } from "./memory.ts";
import { parseNumber } from "./numbers.ts";
import { Kind, MAX_NAME, type Records } from "./records.ts";
import { type Stack, Waiting } from "./stack.ts";
import { emit, emitCall, emitNumber, emitVariable, OPERATORS, Token } from "./tokens.ts";
import { isName, MAX_WORD, skipBlank, wordAt } from "./words.ts";

const MAX_SHOWN = 40;

export class Reader {
  private readonly words: Int32Array;

  constructor(
    private readonly memory: Memory,
    private readonly records: Records,
    private readonly stack: Stack,
    private readonly source: Source,
  ) {
    this.words = memory.ram.words;
  }

  /** Only blank lines are left. */
  get atEnd(): boolean {
    return this.nextLine >= this.source.bytes.length;
  }

  /** Reads the next line as far as its expression. */
  readHeading(): void {
    const { words, records } = this;
    const { bytes } = this.source;
    words[R.position] = words[R.linePosition] = words[R.wordPosition] = this.nextLine;
    const first = wordAt(bytes, words[R.position]);
    const second = wordAt(bytes, first.end).text;
    if (second === "=") {
      const name = this.takeName("the variable's name");
      this.take();
      records.begin(Kind.Variable, name);
    } else if (first.text === "fun" && second !== "") {
      this.take();
      const name = this.takeName("the function's name");
      const parameter = this.takeName(`the name of ${name}'s parameter`);
      const equals = this.take();
      if (equals !== "=") throw expected("= after the function's one parameter", equals);
      records.begin(Kind.Function, name, parameter);
    } else records.begin(Kind.Expression);
    words[R.phase] = Phase.ReadOperand;
  }

  readOperand(): void {
    const { memory, stack, words } = this;
    const word = this.take();
    const site = words[R.wordPosition];
    const operator = OPERATORS.get(word);
    if (operator !== undefined) {
      emit(memory, operator);
      stack.push(Waiting.First, site);
    } else if (word === "(") {
      emitCall(memory, this.takeName("a function's name after ("));
      stack.push(Waiting.Argument, site);
    } else if (word === "" || word === ")") throw this.missingOperand(word);
    else {
      if (isName(word)) this.readName(word);
      else this.readNumber(word);
      words[R.phase] = Phase.ReadAfterOperand;
    }
  }

  /** Gives the operand to what was waiting for it. True when that completes the line. */
  settleOperand(): boolean {
    const { stack } = this;
    const waiting = stack.kind();
    if (waiting === Waiting.Nothing) {
      const extra = this.take();
      if (extra !== "") throw new ProgramError(`${shown(extra)} is left over after a complete expression`);
      return true;
    }
    const site = stack.site();
    stack.pop();
    if (waiting === Waiting.First) {
      stack.push(Waiting.Second, site);
      this.words[R.phase] = Phase.ReadOperand;
    } else if (waiting === Waiting.Argument) {
      const close = this.take();
      if (close !== ")") throw expected(`) after the one argument of ${this.calledAt(site)}`, close);
      emit(this.memory, Token.Close);
    }
    return false;
  }

  private get nextLine(): number {
    return skipBlank(this.source.bytes, Math.max(this.words[R.position], 0));
  }

  private take(): string {
    const { text, start, end } = wordAt(this.source.bytes, Math.max(this.words[R.position], 0));
    this.words[R.wordPosition] = start;
    this.words[R.position] = end;
    if (text.length <= MAX_WORD) return text;
    throw new ProgramError(`${shown(text)} is too long: the limit for a word is ${withCommas(MAX_WORD)} characters`);
  }

  private takeName(what: string): string {
    const word = this.take();
    if (!isName(word)) throw expected(what, word);
    if (word.length <= MAX_NAME) return word;
    throw new ProgramError(`${shown(word)} is too long: the limit for a name is ${MAX_NAME} characters`);
  }

  private readName(name: string): void {
    const { memory, records } = this;
    if (records.kind(memory.line) === Kind.Function) {
      const parameter = records.parameter(memory.line);
      if (name !== parameter) {
        throw new ProgramError(`unknown name ${shown(name)}: a function sees only its parameter, ${parameter}`);
      }
      emit(memory, Token.Parameter);
      return;
    }
    const variable = records.find(Kind.Variable, name);
    if (variable === undefined) {
      const hint = records.find(Kind.Function, name) === undefined ? "" : `: call the function as ( ${name} 1 )`;
      throw new ProgramError(`unknown name ${shown(name)}${hint}`);
    }
    emitVariable(memory, variable);
  }

  private readNumber(word: string): void {
    const value = parseNumber(word);
    if (value === undefined) throw new ProgramError(`${shown(word)} is not a number or a name${spacingHint(word)}`);
    if (!Number.isFinite(value)) throw new ProgramError(`overflow: ${shown(word)} is too large for a number`);
    emitNumber(this.memory, value);
  }

  private missingOperand(found: string): ProgramError {
    const waiting = this.stack.kind();
    if (waiting === Waiting.Nothing) return expected("an expression", found);
    const site = this.stack.site();
    const operator = wordAt(this.source.bytes, site).text;
    const message =
      waiting === Waiting.Argument
        ? `missing operand: ${this.calledAt(site)} needs an argument`
        : `missing operand: ${operator} needs two, and has ${waiting === Waiting.First ? "none" : "one"}`;
    return new ProgramError(message, this.source.placeAt(site));
  }

  private calledAt(bracket: number): string {
    return wordAt(this.source.bytes, bracket + 1).text;
  }
}

function shown(word: string): string {
  return shorten(word, MAX_SHOWN);
}

function spacingHint(word: string): string {
  return word.length > 1 && /[=+*/]|.-|-[a-z]/i.test(word) ? ": put spaces around operators and =" : "";
}

function expected(what: string, found: string): ProgramError {
  const instead = found === "" ? "the line ends" : `found ${shown(found)}${spacingHint(found)}`;
  return new ProgramError(`expected ${what}, but ${instead}`);
}
