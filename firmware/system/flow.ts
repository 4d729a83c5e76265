// Gives JavaScript the `goto` that translated code needs, at as little cost as it can.
//
// Blocks are put in groups, each a `case` of one `switch` in a loop. Within a group a jump is a plain `break` or
// `continue`, which the host makes one instruction. Only a jump to another group goes round by the `switch`.

export interface Jump {
  /** The place of a block. */
  readonly to: number;
  /** A condition; without one the jump is always taken. */
  readonly when?: string;
  /** Statements to run if it is taken. */
  readonly first?: string;
}

/** Statements and jumps. Control must not run off its end. */
export type FlowBlock = readonly (string | Jump)[];

/** A block with no more parts than this is worth copying, to save a trip by the `switch`. */
const SHORT_BLOCK = 12;

const targetsOf = (block: FlowBlock): number[] => block.flatMap((part) => (typeof part === "string" ? [] : [part.to]));

export class Flow {
  /** For each place that starts a group, the value of `label` that leads there. */
  readonly labels = new Map<number, number>();
  /** By a group's first place: all its places, in order. */
  private readonly groups = new Map<number, number[]>();

  /** `blocks` are by their places in the program. `entries` are those that need labels. */
  constructor(
    private readonly blocks: ReadonlyMap<number, FlowBlock>,
    entries: Iterable<number>,
  ) {
    for (const place of entries) this.addLabel(place);
    for (const [place, block] of blocks) for (const to of targetsOf(block)) if (to <= place) this.addLabel(to);
    this.formGroups();
  }

  /** A statement that runs from the variable `label`. After `break groups` it runs `between`, and goes on by `label`. */
  write(between: string): string {
    const cases = [...this.labels].map(([head, label]) => `case ${label}: ${this.writeGroup(head)}`);
    return `dispatch: for (;;) { groups: switch (label) {\n${cases.join("\n")}\n} ${between} }`;
  }

  /** For `between`: the cases of a `switch` that turns these places, plus an offset, into their labels. */
  casesFor(places: Iterable<number>, offset = 0): string {
    return [...places].map((place) => `case ${place + offset}: label = ${this.labels.get(place)}; break;`).join(" ");
  }

  private addLabel(place: number): void {
    if (!this.labels.has(place)) this.labels.set(place, this.labels.size);
  }

  /** All jumps to a block without a label go forward, so one pass in order meets them before the block. */
  private formGroups(): void {
    const reachedFrom = new Map<number, Set<number>>();
    for (const [place, block] of [...this.blocks].sort(([a], [b]) => a - b)) {
      const targets = targetsOf(block);
      const from = reachedFrom.get(place) ?? [];
      const isWorthCopying = block.length <= SHORT_BLOCK && targets.every((to) => this.labels.has(to));
      if ([...from].length > 1 && !isWorthCopying) this.addLabel(place);
      for (const head of this.labels.has(place) ? [place] : from) {
        this.groups.set(head, [...(this.groups.get(head) ?? []), place]);
        for (const to of targets) reachedFrom.set(to, (reachedFrom.get(to) ?? new Set()).add(head));
      }
    }
  }

  private writeGroup(head: number): string {
    const [, ...others] = this.groups.get(head) ?? [];
    let code = this.writeBlock(head, head);
    for (const place of others) code = `before${place}: { ${code} } ${this.writeBlock(place, head)}`;
    return `again: for (;;) { ${code} }`;
  }

  private writeBlock(place: number, head: number): string {
    const parts = (this.blocks.get(place) ?? []).map((part) => {
      if (typeof part === "string") return part;
      const jump = `{ ${part.first ?? ""} ${this.goTo(part.to, head)} }`;
      return part.when === undefined ? jump : `if (${part.when}) ${jump}`;
    });
    return `{ ${parts.join("\n")} }`;
  }

  private goTo(place: number, head: number): string {
    if (place === head) return "continue again;";
    const label = this.labels.get(place);
    return label === undefined ? `break before${place};` : `label = ${label}; continue dispatch;`;
  }
}
