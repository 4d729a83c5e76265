// An image as a listing. Nothing in the file says what is code, so this follows the branches from the entry, from each
// word that looks like a function's address, and from the places given. The rest is shown as data.
import { type CodeToken, formatAddress, hex, toText } from "../../firmware/guest.ts";
import { everyEffect } from "./core/effects.ts";
import { IMAGE_ADDRESS } from "./image.ts";
import { decode, type Instruction } from "./instructions/decoder.ts";
import type { Memory } from "./memory.ts";

const DATA_PER_LINE = 16;

class Tracer {
  readonly instructions = new Map<number, Instruction>();
  readonly functions = new Set<number>();
  private readonly pending: [address: number, it: number][] = [];
  private readonly end: number;

  constructor(
    private readonly memory: Memory,
    private readonly view: DataView,
  ) {
    this.end = IMAGE_ADDRESS + memory.imageSize;
  }

  /** Pointers to constants are odd as often as not, so a guess counts only if it opens as a function does. */
  traceAll(): void {
    for (let address = IMAGE_ADDRESS; address + 4 <= this.end; address += 4) {
      const word = this.view.getInt32(this.offsetOf(address), true);
      const start = word - 1;
      if ((word & 1) === 0 || !this.holds(start)) continue;
      if (address !== IMAGE_ADDRESS && !decode(start, this.memory.fetch(start) ?? 0, 0).text.startsWith("push {r"))
        continue;
      this.functions.add(start);
      this.trace(start, 0);
    }
  }

  trace(start: number, startIt: number): void {
    this.pending.push([start, startIt]);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const [address, it] = next;
      const bits = this.holds(address) && !this.instructions.has(address) ? this.memory.fetch(address) : undefined;
      if (bits === undefined) continue;
      const instruction = decode(address, bits, it);
      this.instructions.set(address, instruction);
      this.follow(instruction);
    }
  }

  offsetOf(address: number): number {
    return this.memory.grant.start + address - IMAGE_ADDRESS;
  }

  private holds(address: number): boolean {
    return address >= IMAGE_ADDRESS && address + 2 <= this.end;
  }

  private follow({ address, size, nextIt, effects }: Instruction): void {
    const all = everyEffect(effects);
    const jump = all.find((effect) => effect.kind === "jump");
    const isLast = effects.some(({ kind }) => kind === "stop" || kind === "jump");
    if (!isLast || jump?.manner === "call") this.pending.push([address + size, nextIt]);
    if (jump?.manner === "table")
      this.followTable(address + size, all.find((effect) => effect.kind === "load")?.width.bytes ?? 1);
    if (typeof jump?.target !== "number") return;
    this.pending.push([jump.target & ~1, 0]);
    if (jump.manner === "call") this.functions.add(jump.target & ~1);
  }

  /** The table ends where its first case begins. */
  private followTable(table: number, width: number): void {
    for (let at = table, end = this.end; at + width <= end; at += width) {
      const offset = this.offsetOf(at);
      const target = table + 2 * (width === 1 ? this.view.getUint8(offset) : this.view.getUint16(offset, true));
      if (target <= at) return;
      end = Math.min(end, target);
      this.pending.push([target, 0]);
    }
  }
}

/** `running` is the instruction at `pc`, which is code whatever it looks like. */
export function* disassemble(memory: Memory, view: DataView, running?: Instruction): Generator<CodeToken> {
  const tracer = new Tracer(memory, view);
  tracer.traceAll();
  if (running) tracer.trace(running.address, running.it);
  const { instructions, functions } = tracer;
  const bytes = new Uint8Array(view.buffer);
  const end = IMAGE_ADDRESS + memory.imageSize;
  let part = "entry address";
  for (let address = IMAGE_ADDRESS, line = 1; address < end; line++) {
    const instruction = instructions.get(address);
    let size: number = instruction?.size ?? 1;
    while (!instruction && size < DATA_PER_LINE && address + size < end && !instructions.has(address + size)) size++;
    if (functions.has(address)) part = `function at ${formatAddress(address)}`;
    const start = tracer.offsetOf(address);
    const text = instruction?.text ?? `data "${toText(bytes, start, start + size).replace(/[^ -~]/g, ".")}"`;
    const name = text.split(" ")[0];
    yield { start, end: start + size, name, part, line, source: `${hex(address, 8).toUpperCase()}  ${text}` };
    address += size;
  }
}
