// Writes a survey as one JavaScript function, `run`. It takes steps as the interpreter does, and leaves RAM as that would, but
// for flags that nothing reads. Beside the names in `effect-code.ts` it has:
//
//   f, k   the steps and cycles left       p, e   where a jump through a register goes, and whether that is a step
//   x      the index of the exit to take
import { Flow, type FlowBlock, type Jump } from "../../../firmware/guest.ts";
import { type Effect, everyEffect, type Value } from "../core/effects.ts";
import { C, type Cell, N, PC, SCRATCH, V, Z } from "../core/registers.ts";
import { BRANCH_CYCLES, type Exit, type Op } from "./code-cache.ts";
import { cellsIn, type EffectCode, FLAGS } from "./effect-code.ts";
import { directTarget, fallsThrough, nextAddress, type Survey } from "./survey.ts";

function valuesOf(effect: Effect): readonly Value[] {
  if (effect.kind === "set") return [effect.value];
  if (effect.kind === "sum") return [effect.a, effect.b, effect.carry];
  if (effect.kind === "load") return [effect.address];
  return effect.kind === "if" ? [effect.condition] : [];
}

function flagsSetBy(effect: Effect): Cell[] {
  if (effect.kind === "sum") return [N, Z, C, V];
  if (effect.kind !== "set") return [];
  return effect.setsFlags ? [N, Z] : [effect.cell];
}

function liveBefore(effect: Effect, after: ReadonlySet<Cell>): ReadonlySet<Cell> {
  const inside = everyEffect([effect]);
  // A store may change the instructions that follow it.
  if (inside.some(({ kind }) => kind === "store" || kind === "jump")) return FLAGS;
  const dead = flagsSetBy(effect);
  return new Set([...[...after].filter((flag) => !dead.includes(flag)), ...inside.flatMap(valuesOf).flatMap(cellsIn)]);
}

export class Generator {
  readonly exits: Exit[] = [];
  readonly entries: ReadonlySet<number>;
  readonly source: string;
  private readonly starts: Set<number>;

  /** `isKnown` tells whether the code at an address has ever run. */
  constructor(
    private readonly survey: Survey,
    private readonly code: EffectCode,
    private readonly isKnown: (address: number, it: number) => boolean,
  ) {
    const { ops, entries } = survey;
    this.starts = new Set(entries);
    for (const op of ops.values()) {
      const target = directTarget(op);
      if (target !== undefined && this.holds(target, 0)) this.starts.add(target);
      if (op.jump && fallsThrough(op) && this.holds(nextAddress(op), op.instruction.nextIt))
        this.starts.add(nextAddress(op));
    }
    const flow = new Flow(new Map([...this.starts].map((address) => [address, this.block(address)])), entries);
    this.entries = new Set([...flow.labels.keys()].filter((address) => this.holds(address, 0)));
    this.source = this.functionOf(flow);
  }

  private functionOf(flow: Flow): string {
    const { used, changed, operators } = this.code;
    const between = `if(e&&(f<=0||k<=0))break out;switch(p){${flow.casesFor(this.survey.entries, 1)}default:break out}f-=e;`;
    return `
      const [${operators.map((_, index) => `h${index}`)}] = h;
      const run = (address) => {
        const D = memory.dataSize, d = memory.grant.start, S = 0 - memory.stackSize, s = memory.stackTop;
        let f = fuel.left, k = meter.cycles, p = 0, e = 0, x = 0, o = 0, a = 0, b = 0, label = 0;
        ${SCRATCH.map(({ name }) => `let ${name} = 0;`).join("")}
        ${[...used].map(({ name, index }) => `let ${name} = words[${index}];`).join("")}
        switch (address) { ${flow.casesFor(this.entries)} }
        out: { ${flow.write(between)} }
        ${[...changed].map(({ name, index }) => `words[${index}] = ${name};`).join("")}
        words[${PC.index}] = p; fuel.left = f; meter.cycles = k;
        return x;
      };`;
  }

  private holds(address: number, it: number): boolean {
    return this.survey.ops.get(address)?.instruction.it === it;
  }

  private exit(exit: Exit): string {
    return `x=${this.exits.push(exit) - 1};`;
  }

  private expecting(address: number, it: number): Exit["expected"] {
    return this.isKnown(address, it) ? undefined : new Set();
  }

  private targetsOf({ targets }: Op): Exit["expected"] {
    return targets && !this.survey.isFull ? new Set(targets) : undefined;
  }

  private opsFrom(address: number): Op[] {
    const ops: Op[] = [];
    for (let op = this.survey.ops.get(address); op; op = this.survey.ops.get(nextAddress(op))) {
      ops.push(op);
      if (op.jump || this.starts.has(nextAddress(op)) || !this.holds(nextAddress(op), op.instruction.nextIt)) break;
    }
    return ops;
  }

  private block(address: number): FlowBlock {
    const ops = this.opsFrom(address);
    const last = ops[ops.length - 1];
    const statements: string[] = [];
    let live = FLAGS;
    for (const op of ops.toReversed()) {
      const refuse = (): string => `{${this.exit({ at: op, how: "refused", expected: undefined })}break out}`;
      for (const effect of op.instruction.effects.toReversed()) {
        statements.push(
          everyEffect([effect]).some(({ kind }) => kind === "jump") ? "" : this.code.statement(effect, live, refuse),
        );
        live = liveBefore(effect, live);
      }
    }
    const cycles = ops.reduce((sum, { instruction }) => sum + instruction.cycles, 0);
    return [`k-=${cycles};`, ...statements.reverse(), ...this.jumpOf(last), ...this.carryOn(last)];
  }

  /** The instruction's last effect holds its jump, perhaps under conditions and after other effects. */
  private jumpOf(op: Op): FlowBlock {
    if (!op.jump) return [];
    const conditions: string[] = [];
    const refuse = (): string => `{${this.exit({ at: op, how: "refused", expected: undefined })}break out}`;
    let first = "";
    for (let effect = op.instruction.effects.at(-1); effect?.kind === "if"; effect = effect.effects.at(-1)) {
      conditions.push(this.code.value(effect.condition));
      first += effect.effects
        .slice(0, -1)
        .map((each) => this.code.statement(each, FLAGS, refuse))
        .join("");
    }
    const when = conditions.length === 0 ? undefined : conditions.join("&&");
    const taken = this.taken(op, op.jump.target, `${first}k-=${BRANCH_CYCLES};`);
    if (typeof taken !== "string") return [{ ...taken, when }];
    return [when === undefined ? taken : `if(${when}){${taken}}`];
  }

  private taken(op: Op, target: Value, first: string): Jump | string {
    const to = directTarget(op);
    const expected = to === undefined ? this.targetsOf(op) : this.expecting(to, 0);
    const leave = `${this.exit({ at: op, how: "jumped", expected })}p=${this.code.value(target)};`;
    if (to === undefined) {
      const isStep = op.jump?.manner === "call" ? "1" : `p<=${op.address | 1}?1:0`;
      return `${first}${leave}e=${isStep};break groups;`;
    }
    if (!this.holds(to, 0)) return `${first}${leave}break out;`;
    return { to, first: op.isStepTo(to) ? `${first}if(f<=0||k<=0){${leave}break out}f--;` : first };
  }

  private carryOn(op: Op): FlowBlock {
    if (!fallsThrough(op)) return [];
    const [to, { nextIt }] = [nextAddress(op), op.instruction];
    if (this.holds(to, nextIt)) return [{ to }];
    return [`${this.exit({ at: op, how: "passed", expected: this.expecting(to, nextIt) })}break out;`];
  }
}
