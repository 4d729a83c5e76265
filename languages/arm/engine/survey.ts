// Chooses what goes into one translation: the code that has run and can be reached from a hot place, and small callees.
import { everyEffect } from "../core/effects.ts";
import { IMAGE_ADDRESS } from "../image.ts";
import type { CodeCache, Op } from "./code-cache.ts";

/** The host does not optimise a function that is much longer. */
const MOST_INSTRUCTIONS = 400;
const SMALL_CALLEE = 60;
const KEPT_FOR_CALLEES = 120;

export interface Survey {
  /** By their addresses. */
  readonly ops: ReadonlyMap<number, Op>;
  /** Where code can come in without a direct jump: the start, the places that calls return to, and computed targets. */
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

/** Going on into a translation that is full would only repeat it. */
const isInFullTranslation = (op: Op): boolean => op.owner?.code?.isFull ?? false;
const isTranslated = (op: Op): boolean => op.owner !== undefined;

/** One function's worth, without its callees. */
class Walk {
  readonly ops = new Map<number, Op>();
  readonly entries = new Set<number>();
  readonly callees = new Set<Op>();
  isFull = false;
  private readonly edges = new Map<Op, Op[]>();

  /** Breadth first, so that what is left out is the furthest away; but a table's cases are taken whole, one by one. */
  constructor(
    private readonly cache: CodeCache,
    start: Op,
    limit: number,
    stopsAt = isInFullTranslation,
  ) {
    const roots = new Set([start]);
    for (const root of roots) {
      const queue = new Set([root]);
      for (const op of queue) {
        if (this.edges.has(op) || !isTranslatable(op) || (op !== start && stopsAt(op))) continue;
        this.isFull = this.ops.size >= limit;
        if (this.isFull) return;
        for (const next of this.take(op)) (op.jump?.manner === "table" ? roots : queue).add(next);
      }
    }
  }

  /** Whatever nothing leads to is struck out, until only loops are left. */
  get hasLoop(): boolean {
    const waysIn = new Map([...this.edges.keys()].map((op) => [op, 0]));
    const count = (op: Op, change: number): void => {
      for (const next of this.edges.get(op) ?? [])
        if (waysIn.has(next)) waysIn.set(next, (waysIn.get(next) ?? 0) + change);
    };
    for (const op of this.edges.keys()) count(op, 1);
    const struck = new Set([...waysIn.keys()].filter((op) => waysIn.get(op) === 0));
    for (const op of struck) {
      count(op, -1);
      for (const next of this.edges.get(op) ?? []) if (waysIn.get(next) === 0) struck.add(next);
    }
    return struck.size < waysIn.size;
  }

  /** Gives the ops that can follow it. */
  private take(op: Op): Op[] {
    const known = (addresses: number[], it = 0): Op[] => addresses.flatMap((at) => this.cache.known(at, it) ?? []);
    const computed = [...(op.targets ?? [])];
    const direct = directTarget(op);
    const targets = known(direct === undefined ? computed : [direct]);
    const isCall = op.jump?.manner === "call";
    const next = isCall || fallsThrough(op) ? known([nextAddress(op)], op.instruction.nextIt) : [];
    for (const address of isCall ? [...computed, nextAddress(op)] : computed) this.entries.add(address);
    if (isCall) for (const callee of targets) this.callees.add(callee);
    const following = isCall ? next : [...next, ...targets];
    this.ops.set(op.address, op);
    this.edges.set(op, following);
    return following;
  }
}

/** Unless it `isLavish`, code without a loop gets no copy of its callees, nor of anything else that is translated. */
export function survey(cache: CodeCache, start: Op, isLavish: boolean): Survey {
  const limit = MOST_INSTRUCTIONS - KEPT_FOR_CALLEES;
  const whole = new Walk(cache, start, limit);
  const takesCopies = isLavish || whole.hasLoop;
  const { ops, entries, callees, isFull } = takesCopies ? whole : new Walk(cache, start, limit, isTranslated);
  entries.add(start.address);
  for (const callee of takesCopies ? callees : []) {
    if (ops.has(callee.address)) continue;
    const walk = new Walk(cache, callee, Math.min(SMALL_CALLEE, MOST_INSTRUCTIONS - ops.size), () => false);
    if (walk.isFull) continue;
    for (const [address, op] of walk.ops) ops.set(address, op);
    for (const address of walk.entries) entries.add(address);
    for (const further of walk.callees) callees.add(further);
  }
  return { ops, entries: new Set([...entries].filter((address) => ops.get(address)?.instruction.it === 0)), isFull };
}
