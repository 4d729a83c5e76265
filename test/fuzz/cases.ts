// The kinds of case. Each makes its input from the dice, tells `note` what that is, and gives the outcome or throws.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { decodeShareLink } from "../../emulator/web/storage/share-link.ts";
import { ProgramError } from "../../firmware/board/errors.ts";
import {
  APPLICATION_REGISTERS,
  DEFAULT_PROGRAM_RAM,
  PROCESS_REGISTERS,
  PROGRAM_START,
  SYSTEM_BLOCKS,
} from "../../firmware/board/memory-map.ts";
import { Key } from "../../firmware/devices/keys.ts";
import { isLive } from "../../firmware/memory/regions.ts";
import type { RigOptions } from "../support/harness.ts";
import { CORPORA, type Corpus, corpusOf, MONOTRONIAN } from "./corpus.ts";
import type { Dice } from "./dice.ts";
import { someImage } from "./images.ts";
import { mutateCharacters, mutatedProgram } from "./mutate.ts";
import { type Outcome, Subject } from "./subject.ts";

export type Note = (details: object) => void;
export type Case = (dice: Dice, note: Note) => Outcome | Promise<Outcome>;

const INPUT = "12\n-7 abc\n50\n";
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const KEYS = Object.values(Key).filter((key) => typeof key === "number");
/** The words with which a program can write to any address. */
const POKES: Record<string, RegExp> = { monotronian: /poke/gi, forth: /(?<!\S)(?:(?:C|HW|\+)?!|FILL|MOVE)(?!\S)/gi };
/** Garbage and dead frames may differ between the engines, and these words can see them. */
const PEEKS: Record<string, RegExp> = { monotronian: /peek|dump|mem/i, forth: /@|(?<!\S)\?(?!\S)|TYPE/i };

/** The languages whose translated code has run in a comparison of the engines. */
export const comparedWithTranslation = new Set<string>();

function canPoke(language: string, text: string) {
  return language in POKES && text.search(POKES[language]) >= 0;
}

function someMachine(dice: Dice) {
  return {
    ram: dice.oneIn(3) ? dice.size(8000) : DEFAULT_PROGRAM_RAM,
    seed: dice.below(100),
    maxSteps: 200 + dice.size(3000),
    hotThreshold: dice.size(30),
  };
}

/** Runs the same input under both engines, in slices of different sizes, and now and then in a moving machine. */
function compareEngines(dice: Dice, note: Note, language: string, text: string, start: (subject: Subject) => void) {
  const options = someMachine(dice);
  const moveEvery = dice.oneIn(3) ? 3 + dice.below(8) : 0;
  const twinOptions = { engine: "interpreter", fuel: 20 + dice.size(2000), stressCollector: dice.oneIn(2) } as const;
  note({ text, options, twinOptions, moveEvery });
  const moveWhen = (slice: number) => slice % moveEvery === 1;
  const run = (settings: RigOptions) => {
    const subject = new Subject(settings, text);
    subject.mayBeWrecked = canPoke(language, text);
    start(subject);
    subject.machine.endInput();
    subject.settle(1);
    if (dice.oneIn(6)) subject.lookInside(PROGRAM_START + dice.size(DEFAULT_PROGRAM_RAM));
    subject.runOn();
    if (dice.oneIn(4)) subject.autosave();
    return subject;
  };
  const subject = run(options);
  const outcome = subject.verdict();
  // The guests' engines share most of their code, so they are compared less often.
  if (language !== MONOTRONIAN.name && !dice.oneIn(3)) return outcome;
  const twin = run({ ...options, ...twinOptions, moveWhen });
  twin.verdict();
  if (subject.mayBeWrecked || PEEKS[language]?.test(text)) return outcome;
  assert.deepEqual(twin.observed, subject.observed, "the engines disagree");
  if (subject.translatedRuns > 0) comparedWithTranslation.add(language);
  if (options.ram < DEFAULT_PROGRAM_RAM && !subject.ranOut && !/free/i.test(text)) {
    assert(!run({ ...options, ram: options.ram + dice.size(8) }).ranOut, "it does not fit in more RAM");
  }
  return outcome;
}

function startFile(subject: Subject, name: string, content: string | Uint8Array) {
  subject.disk.write(name, Buffer.from(content));
  subject.machine.bootInto(name, ["one", "2"]);
  subject.machine.type(INPUT);
}

function startTyping({ machine }: Subject, corpus: Corpus, text: string) {
  machine.boot();
  machine.type(corpus === MONOTRONIAN ? text : `${corpus.name}\n${text}`);
}

/** Most often without its pokes, so that a fault has no excuse. */
function programFor(dice: Dice, corpus: Corpus, originals = corpus.programs) {
  const text = mutatedProgram(dice, corpus, originals);
  if (!(corpus.name in POKES) || dice.oneIn(3)) return text;
  return text.replace(POKES[corpus.name], corpus === MONOTRONIAN ? "max" : "DROP DROP");
}

function fromFile(corpus: Corpus): Case {
  return (dice, note) => {
    const text = programFor(dice, corpus);
    const bytes = dice.oneIn(20) ? Buffer.from(`\ufeff${text}`, dice.pick(["utf16le", "latin1", "utf8"])) : text;
    return compareEngines(dice, note, corpus.name, text, (subject) =>
      startFile(subject, `p${corpus.extension}`, bytes),
    );
  };
}

function piped(corpus: Corpus): Case {
  return (dice, note) => {
    const text = programFor(dice, corpus, corpus.sessions);
    return compareEngines(dice, note, corpus.name, text, (subject) => startTyping(subject, corpus, text));
  };
}

/** At a screen, with editing keys and Break among the text. */
const edited: Case = (dice, note) => {
  const corpus = dice.oneIn(2) ? MONOTRONIAN : dice.pick(CORPORA);
  const text = programFor(dice, corpus, corpus.sessions).slice(0, 100 + dice.size(2000));
  const options = { ...someMachine(dice), interactive: true, fuel: dice.size(1000) };
  note({ text, options });
  const subject = new Subject(options, text);
  subject.mayBeWrecked = canPoke(corpus.name, text);
  startTyping(subject, corpus, "");
  for (let at = 0, next = 0; at < text.length; at = next) {
    next = at + 1 + dice.below(200);
    subject.machine.type(text.slice(at, next));
    for (const key of dice.many(dice.below(4), () => dice.pick(KEYS))) subject.machine.press(key);
    subject.settle(dice.size(8));
    if (dice.oneIn(6)) subject.pressBreak();
    if (dice.oneIn(12)) subject.move();
    if (dice.oneIn(6)) subject.lookInside(PROGRAM_START + dice.size(2000));
  }
  subject.runOn();
  return subject.verdict();
};

const bytecode: Case = (dice, note) => {
  const source = dice.pick(corpusOf("fflat").programs);
  const files = { "p.ff": dice.oneIn(2) ? source : mutatedProgram(dice, corpusOf("fflat")) };
  note(files);
  const compiler = new Subject({ files, maxSteps: 2000 }, files["p.ff"]);
  let text = compiler.machine.compile("p.ff");
  if (text === undefined) return compiler.verdict();
  for (let left = dice.size(4); left > 0; left--) text = mutateCharacters(text, dice, `${BASE64} \n=é`);
  return compareEngines(dice, note, "fflat", text, (subject) => startFile(subject, "p.ffb", text));
};

const shareLink: Case = async (dice, note) => {
  const corpus = dice.pick(CORPORA);
  const text = programFor(dice, corpus);
  const odd = [null, -1, 0, 1.5, 2 ** 53, 2 ** 24 + 1, "", "../p.mon", "/", "a\\b", "é😀.ff", "x".repeat(300), [], {}];
  const field = (good: unknown) => (dice.oneIn(8) ? dice.pick(odd) : good);
  const sometimes = (whole: string, alphabet: string) =>
    dice.oneIn(4) ? mutateCharacters(whole, dice, alphabet) : whole;
  const header = {
    name: field(`p${corpus.extension}`),
    ram: field(dice.size(40_000)),
    seed: field(dice.below(2 ** 32)),
  };
  const packed = deflateSync(`${sometimes(JSON.stringify(header), '{}[]":,\\e0\n')}\n${text}`);
  const fragment = sometimes(`#share=1.${packed.toString("base64url")}`, `${BASE64}-_.%=# \né`);
  note({ fragment });
  const program = await decodeShareLink(fragment).catch((error) => assert(error instanceof ProgramError, error));
  if (!program) return "error";
  const subject = new Subject({ ram: program.ram, seed: program.seed, maxSteps: 500 }, text + JSON.stringify(header));
  subject.mayBeWrecked = canPoke(corpus.name, text);
  startFile(subject, program.name, program.bytes);
  subject.runOn();
  return subject.verdict();
};

/** Aims at what is in use, block by block: most of RAM is free, and a poke there shows nothing. */
function pokeSomewhere(subject: Subject, dice: Dice, targets: readonly { start: number; end: number }[]) {
  const { bytes } = subject.machine.ram;
  const { start, end } = dice.pick(targets);
  const at = start + (dice.oneIn(2) ? dice.below(end - start) : dice.size(end - start) - 1);
  const byte = dice.pick([0, 0x7f, 0x80, 0xff, bytes[at] + 1, bytes[at] - 1, bytes[at] ^ 4, dice.below(256)]);
  bytes.fill(byte, at, at + (dice.oneIn(10) ? dice.size(64) : 1));
}

function poked(corpus: Corpus): Case {
  return (dice, note) => {
    const isTyped = dice.oneIn(2);
    const originals = isTyped ? corpus.sessions : corpus.programs;
    const text = dice.oneIn(4) ? programFor(dice, corpus, originals) : dice.pick(originals);
    const options = { ...someMachine(dice), fuel: dice.size(200), interactive: isTyped && dice.oneIn(2) };
    note({ text, options, isTyped });
    const subject = new Subject(options, text);
    subject.mayBeWrecked = true;
    if (isTyped) startTyping(subject, corpus, `${text}${corpus === MONOTRONIAN ? "main()\n" : ""}`);
    else startFile(subject, `p${corpus.extension}`, text);
    const registers = SYSTEM_BLOCKS.filter(({ name }) => /Monotronian|loaded program/.test(name));
    subject.settle(dice.size(12));
    const inUse = regionsInUse(subject);
    for (let left = dice.size(6); left > 0; left--) {
      pokeSomewhere(subject, dice, dice.pick([SYSTEM_BLOCKS, registers, inUse, inUse]));
      // A program's own poke drops the caches, and so does a move.
      if (dice.oneIn(3)) subject.move();
      if (dice.oneIn(2)) subject.settle(1);
    }
    if (dice.oneIn(2)) subject.lookInside(dice.pick(inUse).start + dice.below(40));
    subject.runOn();
    if (dice.oneIn(4)) subject.autosave();
    subject.machine.type(`\t\n${dice.pick(corpus.programs).slice(0, dice.size(300))}\nbye\nlist\nmem\nfree()\n`);
    subject.runOn();
    subject.pressBreak();
    if (dice.oneIn(4)) expectResetToWork(subject);
    return subject.verdict();
  };
}

const image: Case = (dice, note) => {
  const bytes = someImage(dice);
  const isTyped = dice.oneIn(3);
  return compareEngines(dice, note, "arm", imageText(bytes), (subject) => {
    subject.disk.write("p.bin", bytes);
    if (!isTyped) subject.machine.bootInto("p.bin");
    else startTyping(subject, MONOTRONIAN, 'run("p.bin")\n');
    if (!isTyped) subject.machine.type(INPUT);
    subject.machine.events.on("disk", (name) => assert.fail(`an application changed ${name}`));
    subject.disk.read = new Proxy(subject.disk.read, {
      apply(read, disk, [name]) {
        assert(name === "p.bin" || !subject.machine.firmware.machineCode, `an application read ${name}`);
        return read.call(disk, name);
      },
    });
  });
};

function imageText(bytes: Uint8Array) {
  return Buffer.from(bytes).toString("base64");
}

const pokedImage: Case = (dice, note) => {
  const bytes = someImage(dice);
  const options = { ...someMachine(dice), fuel: dice.size(200), interactive: dice.oneIn(2) };
  note({ image: imageText(bytes), options });
  const subject = new Subject({ ...options, files: { "p.bin": bytes } }, "");
  subject.mayBeWrecked = true;
  startTyping(subject, MONOTRONIAN, `run("p.bin")\n${INPUT}`);
  subject.settle(dice.size(12));
  const inUse = regionsInUse(subject);
  for (let left = dice.size(6); left > 0; left--) {
    pokeSomewhere(subject, dice, dice.pick([SYSTEM_BLOCKS, [PROCESS_REGISTERS, APPLICATION_REGISTERS], inUse]));
    if (dice.oneIn(3)) subject.move();
    if (dice.oneIn(2)) subject.settle(1);
  }
  subject.lookInside(dice.pick(inUse).start + dice.below(40));
  subject.runOn();
  subject.pressBreak();
  expectResetToWork(subject);
  return subject.verdict();
};

function regionsInUse({ machine }: Subject) {
  const wholeRam = [{ start: PROGRAM_START, end: machine.ram.end }];
  try {
    const live = machine.firmware.regions().filter((region) => isLive(region) && region.start >= PROGRAM_START);
    return live.length > 0 ? live : wholeRam;
  } catch {
    // The program's own pokes came first.
    return wholeRam;
  }
}

function expectResetToWork(subject: Subject) {
  subject.machine.break();
  subject.machine.boot();
  assert.equal(subject.ask("6 * 7"), "42\n", "a reset does not mend the machine");
}

export const CASES: [name: string, run: Case][] = [
  ...CORPORA.flatMap((corpus): [string, Case][] => [
    [`${corpus.name} file`, fromFile(corpus)],
    [`${corpus.name} prompt`, piped(corpus)],
    [`${corpus.name} pokes`, poked(corpus)],
  ]),
  // It has the most code by far.
  ["monotronian file, again", fromFile(MONOTRONIAN)],
  ["editing keys", edited],
  ["bytecode", bytecode],
  ["share link", shareLink],
  ["image", image],
  ["image pokes", pokedImage],
];
