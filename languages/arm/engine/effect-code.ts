// Effects as JavaScript. The core registers and the flags are variables with their own names, and these are in scope:
//
//   words, view   RAM                               watched   not 0 at and just before each byte of translated code
//   D, d          the data's size, and its offset   S, s      minus the stack's size, and the offset of its top
//   o, a, b       scratch                           h         the operators that are called
//   floats, bits  three words of scratch, seen in both ways
import type { Effect, Operator, Value, Width } from "../core/effects.ts";
import { C, type Cell, CORE, N, SP, V, Z } from "../core/registers.ts";
import { IMAGE_ADDRESS } from "../image.ts";
import type { Memory } from "../memory.ts";

export const FLAGS: ReadonlySet<Cell> = new Set([N, Z, C, V]);
const IN_VARIABLES: ReadonlySet<Cell> = new Set([...CORE, ...FLAGS]);

export function cellsIn(value: Value): Cell[] {
  if (typeof value === "number") return [];
  return value.kind === "calculation" ? value.operands.flatMap(cellsIn) : [value];
}

function accessor({ bytes, isSigned }: Width): string {
  return `${isSigned || bytes === 4 ? "Int" : "Uint"}${bytes * 8}`;
}

export class EffectCode {
  readonly used = new Set<Cell>();
  readonly changed = new Set<Cell>();
  readonly operators: Operator["run"][] = [];

  /** `hasOwnStack` is false if the application has moved `sp` into its data. */
  constructor(
    private readonly memory: Memory,
    private readonly hasOwnStack: boolean,
  ) {}

  value(value: Value): string {
    if (typeof value === "number") return value < 0 ? `(${value})` : String(value);
    if (value.kind !== "calculation") return this.cell(value);
    const { run, inline } = value.operator;
    const operands = value.operands.map((operand) => this.value(operand));
    const code = inline ?? `$run(${operands.map((_, index) => `$${index}`)})`;
    return `(${code.replace(/\$(\d|run)/g, (_, name) => (name === "run" ? this.nameOf(run) : operands[name]))})`;
  }

  /** `live` are the flags that anything reads afterwards. `refuse` gives a statement that hands the instruction back. */
  statement(effect: Effect, live: ReadonlySet<Cell>, refuse: () => string): string {
    switch (effect.kind) {
      case "set": {
        if (FLAGS.has(effect.cell) && !live.has(effect.cell)) return "";
        const cell = this.target(effect.cell);
        return `${cell}=${this.value(effect.value)};${effect.setsFlags ? this.flags(live, cell) : ""}`;
      }
      case "sum": {
        const [cell, a, b, carry] = [
          this.target(effect.cell),
          ...[effect.a, effect.b, effect.carry].map((term) => this.value(term)),
        ];
        const carried =
          effect.carry === 0
            ? `${cell}>>>0<a>>>0?1:0`
            : effect.carry === 1
              ? "a>>>0>=~b>>>0?1:0"
              : `(a&b|(a|b)&~${cell})>>>31`;
        const more = this.flag(live, C, carried) + this.flag(live, V, `((a^${cell})&(b^${cell}))>>>31`);
        return `a=${a};b=${b};${cell}=a+b+${carry}|0;${this.flags(live, cell)}${more}`;
      }
      case "load": {
        const { address, width, cells } = effect;
        const loads = cells.map((cell, at) => `${this.target(cell)}=view.get${accessor(width)}(${offset(at)},true);`);
        return this.locate(address, width, cells.length, false, refuse) + loads.join("");
      }
      case "store": {
        const { address, width, values } = effect;
        const stores = values.map(
          (value, at) => `view.set${accessor(width)}(${offset(at)},${this.value(value)},true);`,
        );
        return this.locate(address, width, values.length, true, refuse) + stores.join("");
      }
      case "if": {
        // What is skipped leaves the flags as they were, so each that is set inside may be read.
        const inside = effect.effects.map((each) => this.statement(each, FLAGS, refuse));
        return `if(${this.value(effect.condition)}){${inside.join("")}}`;
      }
      default:
        return "";
    }
  }

  private nameOf(run: Operator["run"]): string {
    if (!this.operators.includes(run)) this.operators.push(run);
    return `h${this.operators.indexOf(run)}`;
  }

  private cell(cell: Cell): string {
    if (cell.kind === "scratch") return cell.name;
    if (!IN_VARIABLES.has(cell)) return `words[${cell.index}]`;
    this.used.add(cell);
    return cell.name;
  }

  private target(cell: Cell): string {
    if (IN_VARIABLES.has(cell)) this.changed.add(cell);
    return this.cell(cell);
  }

  private flag(live: ReadonlySet<Cell>, flag: Cell, value: string): string {
    return live.has(flag) ? `${this.target(flag)}=${value};` : "";
  }

  private flags(live: ReadonlySet<Cell>, result: string): string {
    return this.flag(live, N, `${result}>>>31`) + this.flag(live, Z, `${result}===0?1:0`);
  }

  /** Leaves the offset in `o`. Only bytes that have been touched before, and are not translated code, will do. */
  private locate(address: Value, width: Width, count: number, isStore: boolean, refuse: () => string): string {
    const size = width.bytes * count;
    const { memory } = this;
    if (typeof address === "number" && address >= IMAGE_ADDRESS && !isStore && (address & 3) === 0) {
      const fixed = memory.find(address, size);
      if (fixed !== undefined) return `o=${fixed};`;
    }
    const distance = `o=${this.value(address)}-${IMAGE_ADDRESS}|0;`;
    const aligned = width.isAligned ? `&&!(o&${width.bytes - 1})` : "";
    const inStack = `if(o>=S&&o<=${-size}${aligned})o+=s;else ${refuse()}`;
    if (this.hasOwnStack && cellsIn(address).includes(SP)) return distance + inStack;
    const unwatched = isStore ? Array.from({ length: count }, (_, at) => `&&!watched[${offset(at)}]`).join("") : "";
    return `${distance}if(o>=0&&o<=D-${size}${aligned}${unwatched})o+=d;else ${inStack}`;
  }
}

function offset(word: number): string {
  return word === 0 ? "o" : `o+${word * 4}`;
}
