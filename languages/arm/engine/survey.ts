// Chooses what goes into one translation: the code that has run and can be reached from a hot place, and small callees.
import { everyEffect } from "../core/effects.ts";
import { IMAGE_ADDRESS } from "../image.ts";
import type { CodeCache, Op } from "./code-cache.ts";

/** The host does not optimise a function that is much longer. */
const MOST_INSTRUCTIONS = 400;
const SMALL_CALLEE = 60;

export interface Survey {
  /** By their addresses. */
  readonly ops: ReadonlyMap<number, Op>;
  /** Where code can come in without a direct jump: the start, the places that calls return to, and a table's cases. */
  readonly entries: ReadonlySet<number>;
  readonly isFull: boolean;
}

export function directTarget({ jump }: Op): number | undefined {
  return typeof jump?.target === "number" ? jump.target & ~1 : undefined;
}

export function nextAddress({ instruction }: Op): number {
  return instruction.address + instruction.size;
}

export function fallsThrough({ instruction }: Op): boolean {
  return !instruction.effects.some(({ kind }) => kind === "jump");
}

function isTranslatable({ instruction }: Op): boolean {
  return instruction.address >= IMAGE_ADDRESS && !everyEffect(instruction.effects).some(({ kind }) => kind === "stop");
}

class Walk implements Survey {
  readonly ops = new Map<number, Op>();
  readonly entries = new Set<number>();
  readonly callees = new Set<Op>();
  isFull = false;

  /** Breadth first, so that what is left out is the furthest away. */
  constructor(
    private readonly cache: CodeCache,
    start: Op,
    limit: number,
  ) {
    const queue = new Set([start]);
    for (const op of queue) {
      // Going on into a translation that is full would only repeat it.
      if (!isTranslatable(op) || (op !== start && op.owner?.code?.isFull)) continue;
      if (this.ops.size === limit) {
        this.isFull = true;
        break;
      }
      this.ops.set(op.instruction.address, op);
      for (const next of this.successors(op)) if (next) queue.add(next);
    }
    this.entries.add(start.instruction.address);
  }

  private successors(op: Op): (Op | undefined)[] {
    const isCall = op.jump?.manner === "call";
    const entered = isCall ? [nextAddress(op)] : [...(op.targets ?? [])];
    for (const address of entered) this.entries.add(address);
    const target = directTarget(op);
    const reached = target === undefined ? undefined : this.cache.known(target, 0);
    if (isCall && reached) this.callees.add(reached);
    return [
      fallsThrough(op) ? this.cache.known(nextAddress(op), op.instruction.nextIt) : undefined,
      isCall ? undefined : reached,
      ...entered.map((address) => this.cache.known(address, 0)),
    ];
  }
}

export function survey(cache: CodeCache, start: Op): Survey {
  const { ops, entries, callees, isFull } = new Walk(cache, start, MOST_INSTRUCTIONS);
  for (const callee of callees) {
    if (ops.has(callee.instruction.address)) continue;
    const walk = new Walk(cache, callee, Math.min(SMALL_CALLEE, MOST_INSTRUCTIONS - ops.size));
    if (walk.isFull) continue;
    walk.entries.delete(callee.instruction.address);
    for (const [address, op] of walk.ops) ops.set(address, op);
    for (const address of walk.entries) entries.add(address);
    for (const further of walk.callees) callees.add(further);
  }
  return { ops, entries: new Set([...entries].filter((address) => ops.get(address)?.instruction.it === 0)), isFull };
}
