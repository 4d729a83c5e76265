// Accounts for the grant, byte by byte, for the memory lab. It writes nothing.
import {
  type CodeToken,
  type CodeView,
  type Inspection,
  type Place,
  plural,
  type Region,
  shorten,
  withCommas,
} from "../../firmware/guest.ts";
import type { Engine } from "./engine.ts";
import type { Files } from "./files.ts";
import { fileAndLine, type Locator } from "./locator.ts";
import { ALL_AREAS, AREAS, type Memory } from "./memory.ts";
import { CELL_SIZE, largeBits, offsetOf, readLarge, type Value } from "./numbers.ts";
import { Op } from "./opcodes.ts";
import { Area } from "./registers.ts";
import type { Stack } from "./stack.ts";
import type { Vocabulary } from "./vocabulary.ts";

const MAX_SHOWN_BITS = 128;
const MAX_SHOWN_VALUES = 48;
const MAX_SHOWN_LENGTH = 60;

function showNumber(bits: number, read: () => Value): string {
  return bits <= MAX_SHOWN_BITS ? String(read()) : `a number of ${withCommas(bits)} bits`;
}

function showValue(stack: Stack, back: number): string {
  return showNumber(stack.bits(back), () => stack.peek(back));
}

function showInstruction(vocabulary: Vocabulary, offset: number): string {
  const { code } = vocabulary;
  switch (code.opAt(offset)) {
    case Op.PushByte:
    case Op.PushSmall:
    case Op.PushLarge:
      return `push ${showNumber((code.sizeAt(offset) - 1 - CELL_SIZE) * 8, () => code.literalAt(offset))}`;
    case Op.Word:
      return "its heading";
    case Op.Quote:
    case Op.Consed:
      return "the heading of a quote";
    case Op.Return:
      return "return";
    default:
      return `call ${vocabulary.nameOf(code.operandAt(offset))}`;
  }
}

export class Inspector {
  constructor(
    private readonly memory: Memory,
    private readonly files: Files,
    private readonly locator: Locator,
    private readonly program: Engine,
    private readonly macros: Engine,
  ) {}

  locate(): Place {
    return this.locator.locate();
  }

  regions(): Region[] {
    const { memory } = this;
    const others = ALL_AREAS.filter((area) => area !== Area.Heap).map((area): Region => {
      const { kind, name } = AREAS[area];
      return { start: memory.start(area), end: memory.top(area), kind, name };
    });
    return this.heapRegions().concat(others);
  }

  describe(at: number): string | undefined {
    const { memory } = this;
    const area = ALL_AREAS.find((area) => at >= memory.start(area) && at < memory.top(area));
    if (area === undefined) return undefined;
    const offset = at - memory.start(area);
    if (area === Area.Heap) return this.describeNumber(at);
    if (area === Area.Calls) {
      const next = memory.ram.words[Math.floor(at / CELL_SIZE)];
      return `a call that returns to ${this.describeWord(this.locator.vocabulary, next - 1)}`;
    }
    if (area === Area.Files) {
      return `the record of ${this.files.nameOf(this.files.numbers.findLast((file) => file <= offset + 1) ?? 1)}`;
    }
    return this.describeInBank(this.program, area, offset) ?? this.describeInBank(this.macros, area, offset);
  }

  inspect(): Inspection {
    const { locator, program, macros } = this;
    const stacks: [Area, Stack][] = [program, macros].flatMap(({ bank, stack, queue }): [Area, Stack][] => [
      [bank.stack, stack],
      [bank.queue, queue],
    ]);
    return {
      calls: locator.activeOffsets.map((offset) => this.describeWord(locator.vocabulary, offset)),
      variables: stacks
        .filter(([area, { depth }]) => depth > 0 || area <= Area.Stack)
        .flatMap(([area, stack]) => [
          { name: AREAS[area].name, value: plural(stack.depth, "value") },
          ...Array.from({ length: Math.min(stack.depth, MAX_SHOWN_VALUES) }, (_, back) => ({
            name: `${AREAS[area].name} ${stack.depth - back}`,
            value: showValue(stack, back),
          })),
        ]),
    };
  }

  code(): CodeView {
    const { bank, vocabulary } = this.program;
    const [at] = this.locator.vocabulary === vocabulary ? this.locator.activeOffsets : [];
    const base = this.memory.start(bank.code);
    return { tokens: this.tokens(vocabulary, base), running: at === undefined ? 0 : base + at };
  }

  private *tokens(vocabulary: Vocabulary, base: number): Generator<CodeToken> {
    for (let at = 0, end = 0; at < vocabulary.code.size; at = end) {
      const { file = vocabulary.ownerOf(at), line, source } = this.locator.placeOf(vocabulary, at) ?? {};
      const name = showInstruction(vocabulary, at).replace(/^(call|push|its|the heading of a) /, "");
      end = at + vocabulary.code.sizeAt(at);
      yield { start: base + at, end: base + end, name, part: file, line, source };
    }
  }

  /** Runs of live numbers, and of garbage. */
  private heapRegions(): Region[] {
    const { memory } = this;
    const start = memory.start(Area.Heap);
    const isLive = new Uint8Array(memory.used(Area.Heap) / CELL_SIZE);
    memory.forEachLargeCell((index) => {
      isLive[(offsetOf(memory.ram.words[index]) - start) >> 2] = 1;
    });
    const regions: (Region & { end: number })[] = [];
    for (let at = start; at < memory.top(Area.Heap); ) {
      const end = at + memory.heapObjectSize(at);
      const { kind, name } = isLive[(at - start) >> 2]
        ? AREAS[Area.Heap]
        : ({ kind: "garbage", name: "garbage" } as const);
      const last = regions.at(-1);
      if (last?.kind === kind) last.end = end;
      else regions.push({ start: at, end, kind, name });
      at = end;
    }
    return regions;
  }

  private describeNumber(offset: number): string {
    const { memory } = this;
    let at = memory.start(Area.Heap);
    while (at + memory.heapObjectSize(at) <= offset) at += memory.heapObjectSize(at);
    const size = memory.heapObjectSize(at);
    return showNumber(largeBits(memory.ram, at, size), () => readLarge(memory.ram, at, size));
  }

  private describeInBank({ bank, stack, queue, vocabulary }: Engine, area: Area, offset: number): string | undefined {
    if (area === bank.stack || area === bank.queue) {
      const cells = area === bank.stack ? stack : queue;
      const place = Math.floor(offset / CELL_SIZE) + 1;
      return `value ${withCommas(place)} of the ${AREAS[area].name}: ${showValue(cells, cells.depth - place)}`;
    }
    if (area === bank.names) return `the name ${shorten(vocabulary.names.nameAt(offset) ?? "", MAX_SHOWN_LENGTH)}`;
    if (area === bank.lines) {
      const place = this.locator.placeAt(vocabulary.lines.originAt(offset));
      return `where the code of ${place ? fileAndLine(place) : "a typed line"} starts`;
    }
    if (area !== bank.code) return undefined;
    let start = vocabulary.entries.ownerOf(offset);
    while (start + vocabulary.code.sizeAt(start) <= offset) start += vocabulary.code.sizeAt(start);
    return `${this.describeWord(vocabulary, offset)}: ${showInstruction(vocabulary, start)}`;
  }

  private describeWord(vocabulary: Vocabulary, offset: number): string {
    const place = this.locator.placeOf(vocabulary, offset);
    const name = shorten(vocabulary.ownerOf(offset), MAX_SHOWN_LENGTH);
    return place ? `${name} (${fileAndLine(place)})` : name;
  }
}
