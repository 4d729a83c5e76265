// The grant is five segments, each growing upwards into the gap after it.
//
//   | code ->    | open constructs ->    | storage ->    | data stack ->    | call stack ->    |
//
// When one reaches its neighbour they are slid apart, so memory runs out only when no byte is free anywhere.
// The code never moves.
import {
  type Fuel,
  OutOfMemory,
  PROCESS_REGISTERS,
  RAM_ADDRESS,
  type Ram,
  type RegionKind,
  registersIn,
  type Span,
} from "../../firmware/guest.ts";

export const CELL = 4;
const BYTES_PER_WORK = 32;
/** A segment with less than this share of the grant is not what filled it. */
const SMALL_SHARE = 1 / 16;

export const R = registersIn(PROCESS_REGISTERS, [
  "atPrompt",
  /** 1 while a statement runs, 0 while one is read. */
  "running",
  /** The reader's place in the text. */
  "position",
  /** Where the statement begins in the text, and in the code. */
  "statementPosition",
  "statementStart",
  "statementHasMacro",
  /** The instruction that is running, counted from the start of the code. */
  "pc",
  /** How far an instruction has got with a string or a number, when it had to pause. */
  "progress",
  "numberSoFar",
  /** The cell that `,` fills next. */
  "here",
  /** The cell of the newest definition, or 0. */
  "latest",
  /** One more than the highest cell that was stored into beyond `here`. */
  "reach",
  "hereBeforeStatement",
  "latestBeforeStatement",
  "reachBeforeStatement",
  /** The first of a start and an end for each segment, and then the end of the grant. */
  "bounds",
]);

export class Segment {
  readonly endRegister: number;
  /** The next segment's start register. */
  readonly limitRegister: number;
  private readonly words: Int32Array;

  constructor(
    private readonly memory: Memory,
    readonly startRegister: number,
    readonly kind: RegionKind,
    readonly name: string,
  ) {
    this.endRegister = startRegister + 1;
    this.limitRegister = startRegister + 2;
    this.words = memory.ram.words;
  }

  get start(): number {
    return this.words[this.startRegister];
  }

  get end(): number {
    return this.words[this.endRegister];
  }

  get limit(): number {
    return this.words[this.limitRegister];
  }

  get length(): number {
    return this.end - this.start;
  }

  /** Adds bytes at the end, and gives their offset. Any segment but the code may move. */
  grow(size: number): number {
    if (this.end + size > this.limit) this.memory.makeRoom(this, size);
    const at = this.end;
    this.words[this.endRegister] = at + size;
    return at;
  }

  /** Takes bytes off the end, and gives their offset. */
  shrink(size: number): number {
    this.words[this.endRegister] -= size;
    return this.end;
  }

  truncate(length: number): void {
    if (length >= 0 && length < this.length) this.shrink(this.length - length);
  }

  place(start: number, length: number): void {
    this.words[this.startRegister] = start;
    this.words[this.endRegister] = start + length;
  }
}

export class Memory {
  readonly code: Segment;
  /** For each, the place in the code of the symbol that opened it. */
  readonly open: Segment;
  readonly storage: Segment;
  readonly stack: Segment;
  readonly calls: Segment;
  /** A macro's data cell holds the machine address of its body. */
  readonly codeAddress: number;
  readonly segments: Segment[] = [];

  constructor(
    readonly ram: Ram,
    readonly grant: Span,
    private readonly fuel: Fuel,
  ) {
    this.codeAddress = RAM_ADDRESS + grant.start;
    this.code = this.addSegment("code", "code");
    this.open = this.addSegment("stack", "open constructs");
    this.storage = this.addSegment("variables", "storage");
    this.stack = this.addSegment("stack", "data stack");
    this.calls = this.addSegment("stack", "call stack");
  }

  reset(): void {
    for (const segment of this.segments) segment.place(this.grant.start, 0);
    this.ram.words[R.bounds + 2 * this.segments.length] = this.grant.end;
  }

  /** False when a stray poke has left the segments out of order or outside the grant. */
  get isSound(): boolean {
    const { code, calls, grant } = this;
    const inOrder = this.segments.every(({ start, end, limit }) => start <= end && end <= limit);
    return inOrder && code.start === grant.start && calls.limit === grant.end;
  }

  /** The code as it is now, indexed as the `pc` is. */
  codeBytes(): Uint8Array {
    return this.ram.bytes.subarray(this.code.start, this.code.end);
  }

  /** Half of what is free goes to the segment that asked, and the rest is shared, so that moves are rare. */
  makeRoom(needy: Segment, wanted: number): void {
    const { segments, grant } = this;
    const used = segments.reduce((sum, { length }) => sum + length, 0);
    const free = grant.end - grant.start - used;
    if (wanted > free) throw new OutOfMemory(`the ${this.culprit(needy, wanted).name}`, wanted, free);
    const share = Math.floor((free - wanted) / (2 * segments.length));
    let next = grant.start;
    const moves = segments.map((segment) => {
      const to = next;
      next += segment.length + (segment === needy ? free - share * (segments.length - 1) : share);
      return { segment, to };
    });
    const down = moves.filter(({ segment, to }) => to < segment.start);
    const up = moves.filter(({ segment, to }) => to > segment.start).reverse();
    for (const { segment, to } of [...down, ...up]) {
      this.ram.bytes.copyWithin(to, segment.start, segment.end);
      segment.place(to, segment.length);
    }
    this.chargeFor(used);
  }

  /** Counts the work of moving or clearing so many bytes. */
  chargeFor(bytes: number): void {
    this.fuel.work(Math.ceil(bytes / BYTES_PER_WORK));
  }

  private culprit(needy: Segment, wanted: number): Segment {
    const size = (segment: Segment): number => segment.length + (segment === needy ? wanted : 0);
    if (size(needy) >= (this.grant.end - this.grant.start) * SMALL_SHARE) return needy;
    return this.segments.reduce((largest, segment) => (size(segment) > size(largest) ? segment : largest));
  }

  private addSegment(kind: RegionKind, name: string): Segment {
    const segment = new Segment(this, R.bounds + 2 * this.segments.length, kind, name);
    this.segments.push(segment);
    return segment;
  }
}
