// Chooses what goes into one translation: a loop's or a macro's body, and as many of the macros that it calls as fit.
import { type Instructions, Op } from "./instructions.ts";
import { Sym } from "./symbols.ts";

/** The host does not optimise a function much longer than this. */
const MAX_INSTRUCTIONS = 400;
/** Macros are taken in up to this size: beyond it the host takes longer to optimise the whole than the calls cost. */
const MAX_WITH_MACROS = 80;

const JUMPS: ReadonlySet<number> = new Set([Sym.If, Sym.While, Sym.Else, Sym.Repeat]);
const CALLS: ReadonlySet<number> = new Set([Sym.Call, Op.CallNamed]);
/** After these, names and segments may have moved. */
const ALLOCATING: ReadonlySet<number> = new Set([Sym.Append, Sym.Address]);

export class Survey {
  readonly pcs = new Set<number>();
  readonly blockStarts = new Set<number>();
  /** Where calls and returns may arrive. */
  readonly arrivals = new Set<number>();
  /** By name: the bodies that were taken in. */
  readonly macros = new Map<number, number>();
  /** The translation is stale once the code before this place has gone. */
  end = 0;

  /** `bodyOf` gives the body of the macro that has a name just now. */
  constructor(
    private readonly instructions: Instructions,
    bodyOf: (name: number) => number | undefined,
    readonly bareDefinitions: ReadonlySet<number>,
    start: number,
    end: number,
  ) {
    const { ops, operands } = instructions;
    this.takeIn(start, this.between(start, end).slice(0, MAX_INSTRUCTIONS));
    // Taking a macro in adds instructions, which this loop then reaches.
    for (const pc of this.pcs) {
      const body = ops[pc] === Op.CallNamed ? bodyOf(operands[pc]) : undefined;
      if (body === undefined) continue;
      const fresh = this.between(body, operands[body - 1]).filter((each) => !this.pcs.has(each));
      if (fresh.length > 0 && this.pcs.size + fresh.length > MAX_WITH_MACROS) continue;
      this.takeIn(body, fresh);
      this.macros.set(operands[pc], body);
    }
  }

  /** Of a body that is too long, it gives only enough to show that. */
  private between(start: number, end: number): number[] {
    const pcs: number[] = [];
    for (let pc = start; pc < end && pcs.length <= MAX_INSTRUCTIONS; pc = this.instructions.nexts[pc]) pcs.push(pc);
    return pcs;
  }

  private takeIn(start: number, pcs: readonly number[]): void {
    const { ops, operands, nexts } = this.instructions;
    this.blockStarts.add(start);
    this.arrivals.add(start);
    for (const pc of pcs) {
      const [op, next] = [ops[pc], nexts[pc]];
      this.pcs.add(pc);
      this.end = Math.max(this.end, next);
      if (JUMPS.has(op)) this.blockStarts.add(operands[pc]);
      if (CALLS.has(op)) this.arrivals.add(next);
      if (JUMPS.has(op) || CALLS.has(op) || ALLOCATING.has(op) || this.bareDefinitions.has(pc))
        this.blockStarts.add(next);
    }
  }
}
