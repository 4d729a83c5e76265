import { ProgramError } from "../../firmware/board/errors.ts";
import { assemble } from "../../firmware/monotronian/syntax/assembler.ts";
import { Source } from "../../firmware/system/sources.ts";
import { type Corpus, MONOTRONIAN, shapeOf } from "./corpus.ts";
import type { Dice } from "./dice.ts";

const EDGES = [0, 1, 2, 7, 8, 15, 16, 24, 29, 30, 31, 32, 53, 64].flatMap((bits) =>
  [-1n, 0n, 1n].map((offset) => String(2n ** BigInt(bits) + offset)),
);
const NUMBERS = [...EDGES, "-1", "-2147483648", "0.0", "0.5", "1e38", "1e-45", "1e400", "0xFFFFFFFF", "0x20002000"];
const ODD_TEXT = [..."\t\r\n\u00a0\x1b\x7f\\\"'“”‘—é€😀$`{}", "e\u0301", "\ufeff", "*/", "__proto__", "constructor"];
const MAX_LENGTH = 10_000;

type Mutation = (text: string, dice: Dice, corpus: Corpus) => string;

function changeToken(change: (token: string, next: string, dice: Dice, corpus: Corpus) => string): Mutation {
  return (text, dice, corpus) => {
    const tokens = corpus.tokenise(text);
    const at = dice.pick([...tokens.keys()].filter((index) => /\S/.test(tokens[index])));
    return at === undefined ? text : tokens.with(at, change(tokens[at], tokens[at + 1], dice, corpus)).join("");
  };
}

function changeLines(change: (lines: string[], at: number, dice: Dice, corpus: Corpus) => void): Mutation {
  return (text, dice, corpus) => {
    const lines = text.split("\n");
    change(lines, dice.below(lines.length), dice, corpus);
    return lines.join("\n");
  };
}

function someLines(text: string, dice: Dice) {
  const lines = text.split("\n");
  const from = dice.below(lines.length);
  return lines.slice(from, from + dice.size(12));
}

const swapAlike = changeToken((token, next, dice, { tokensByShape }) =>
  dice.pick(tokensByShape.get(shapeOf(token, next)) ?? [token]),
);

const swapWithin: Mutation = (text, dice, corpus) => {
  const tokens = corpus.tokenise(text);
  const alike = (shape: string) => tokens.filter((token, at) => shapeOf(token, tokens[at + 1]) === shape);
  return changeToken((token, next) => dice.pick(alike(shapeOf(token, next))))(text, dice, corpus);
};

const edgeNumber: Mutation = (text, dice) => {
  const number = dice.pick([...text.matchAll(/\d+/g)]);
  return number ? text.slice(0, number.index) + dice.pick(NUMBERS) + text.slice(number.index + number[0].length) : text;
};

/** These mostly leave a program that runs. */
const GENTLE: Mutation[] = [
  swapAlike,
  swapWithin,
  swapWithin,
  edgeNumber,
  changeLines((lines, at) => lines.splice(at, 1)),
  changeLines((lines, at, dice) => lines.splice(at, 0, dice.pick(lines))),
  (text, dice, corpus) => text + dice.pick(corpus.programs),
];

const ROUGH: Mutation[] = [
  changeToken(() => ""),
  changeToken((_token, _next, dice, corpus) => dice.pick(corpus.tokens)),
  changeToken((token, _next, dice, corpus) => `${token} ${dice.pick(corpus.tokens)}`),
  changeToken((token, _next, dice) => (token + dice.pick(["", " "])).repeat(dice.size(1200))),
  changeToken((token, _next, dice) => token + dice.pick(ODD_TEXT)),
  changeLines((lines, at, dice) => lines.splice(at, 0, ...Array(dice.size(300)).fill(lines[at]))),
  changeLines((lines, at, dice, corpus) => lines.splice(at, 0, ...someLines(dice.pick(corpus.programs), dice))),
  (text, dice) => someLines(text, dice).join("\n"),
  (text, dice) => text.slice(0, dice.below(text.length)),
  (text, dice) => mutateCharacters(text, dice, String.fromCharCode(dice.below(256))),
];

const ALL = [...GENTLE, ...ROUGH];

export function mutatedProgram(dice: Dice, corpus: Corpus, originals = corpus.programs) {
  let text = dice.pick(originals);
  const isRough = dice.oneIn(3);
  // Most changes to Monotronian are syntax errors, which would keep the engines from being tried.
  const mustTokenise = !isRough && corpus === MONOTRONIAN && originals === corpus.programs;
  for (let left = dice.size(4); left > 0; left--) {
    const mutated = dice
      .pick(isRough ? ALL : GENTLE)(text, dice, corpus)
      .slice(0, MAX_LENGTH);
    if (!mustTokenise || tokenises(mutated)) text = mutated;
    else if (!dice.oneIn(4)) left++;
  }
  return text;
}

function tokenises(text: string) {
  try {
    assemble(new Source(text));
    return true;
  } catch (error) {
    if (error instanceof ProgramError) return false;
    throw error;
  }
}

/** Cuts out, puts in or changes a few characters at one place. */
export function mutateCharacters(text: string, dice: Dice, alphabet: string) {
  const at = dice.below(text.length + 1);
  const added = dice.many(dice.below(3), () => dice.pick([...alphabet])).join("");
  const cut = dice.oneIn(8) ? dice.size(text.length) : dice.below(3);
  return text.slice(0, at) + added.repeat(dice.oneIn(8) ? dice.size(500) : 1) + text.slice(at + cut);
}
