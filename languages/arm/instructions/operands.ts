// The operands that the table's syntax names. Each gives its text and its meaning, from an instruction's fields.
import { formatAddress } from "../../../firmware/guest.ts";
import { type Effect, set, type Value } from "../core/effects.ts";
import { numberOf } from "../core/float.ts";
import { left, or, plus, right, SHIFTS, shift } from "../core/operators.ts";
import { C, type Cell, CORE, FLOAT, LR, PC, SP } from "../core/registers.ts";

/** The bits under each letter of a pattern, joined from left to right. A letter that it lacks is 0. */
export type Fields = Readonly<Record<string, number>>;

export interface Context {
  readonly fields: Fields;
  readonly address: number;
  /** The address after the instruction. */
  readonly next: number;
  readonly setsFlags: boolean;
}

export interface Operand {
  readonly text: string;
  /** For memory, the address. */
  readonly value: Value;
  /** The registers that it names. */
  readonly cells: readonly Cell[];
  /** What the shifter leaves in the carry flag. */
  readonly carry?: Value;
  /** For memory: the change to the base register. */
  readonly writeBack?: Effect;
}

/** Thrown for fields that the architecture leaves undefined or unpredictable. */
export class Unpredictable extends Error {}

type Reader = (fields: Fields, address: number) => Operand;

/** An instruction reads `pc` as its own address plus this. */
const PIPELINE = 4;
const alignedPc = (address: number): number => (address + PIPELINE) & ~3;
const signed = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);
const numeral = (value: number): string => (Math.abs(value) < 4096 ? `#${value}` : `#0x${(value >>> 0).toString(16)}`);
const word = (text: string, value: Value = 0): Operand => ({ text, value, cells: [] });
const constant = (value: number): Operand => word(numeral(value), value);
const place = (address: number): Operand => word(formatAddress(address), address | 0);

function core(number: number, address: number): Operand {
  const cell = CORE[number];
  return { text: cell.name, value: cell === PC ? address + PIPELINE : cell, cells: [cell] };
}

function floats(first: number, count: number, text: string): Operand {
  if (count === 0 || first + count > FLOAT.length) throw new Unpredictable();
  return { text, value: FLOAT[first], cells: FLOAT.slice(first, first + count) };
}

const single = (number: number): Operand => floats(number, 1, `s${number}`);
const double = (number: number): Operand => floats(number * 2, 2, `d${number}`);

function list(bits: number, ...others: Cell[]): Operand {
  const cells = [...CORE.filter((_, number) => (bits >> number) & 1), ...others];
  if (cells.length === 0) throw new Unpredictable();
  return { text: `{${cells.map(({ name }) => name).join(", ")}}`, value: 0, cells };
}

function range(letter: string, first: number, count: number): string {
  return count === 1 ? `{${letter}${first}}` : `{${letter}${first}-${letter}${first + count - 1}}`;
}

/** A byte that is repeated or rotated. */
function modifiedConstant({ i }: Fields): Operand {
  const byte = i & 0xff;
  if (i < 0x400) return constant(Math.imul(byte, [1, 0x00010001, 0x01000100, 0x01010101][i >> 8]));
  const value = (byte | 0x80) << (32 - (i >> 7));
  return { ...constant(value), carry: value >>> 31 };
}

function shiftedRegister(number: number, type: number, amount: number, address: number): Operand {
  const { text, value, cells } = core(number, address);
  const kind = SHIFTS[type];
  if (kind === "ror" && amount === 0) {
    return {
      text: `${text}, rrx`,
      cells,
      value: or(right(value, 1), left(C, 31)),
      carry: shift("lsr", value, 1).carry,
    };
  }
  const by = kind === "lsl" ? amount : amount || 32;
  return { text: by === 0 ? text : `${text}, ${kind} #${by}`, cells, ...shift(kind, value, by) };
}

function memory(base: number, offset: number, address: number, indexing = "offset"): Operand {
  const cell = CORE[base];
  const inside = offset === 0 ? `[${cell.name}]` : `[${cell.name}, #${offset}]`;
  const start = cell === PC ? alignedPc(address) : cell;
  const moved = offset === 0 ? start : plus(start, offset);
  if (indexing === "offset") return word(inside, moved);
  const operand = indexing === "before" ? word(`${inside}!`, moved) : word(`[${cell.name}], #${offset}`, start);
  return { ...operand, cells: [cell], writeBack: set(cell, moved) };
}

/** `p` adds the offset before the access, `u` makes it positive, and `w` writes the sum back. */
function indexed({ n, i, p, u, w }: Fields, scale: number, address: number): Operand {
  if (!p && !w) throw new Unpredictable();
  return memory(n, (u ? i : 0 - i) * scale, address, !w ? "offset" : p ? "before" : "after");
}

function registerOffset(n: number, m: number, by: number, address: number): Operand {
  const index = shiftedRegister(m, 0, by, address);
  return word(`[${CORE[n].name}, ${index.text}]`, plus(core(n, address).value, index.value));
}

function floatConstant({ i }: Fields): Operand {
  const bits = ((i & 0x80) << 24) | (i & 0x40 ? 0x3e000000 : 0x40000000) | ((i & 0x3f) << 19);
  const value = numberOf(bits);
  return word(`#${Number.isInteger(value) ? value.toFixed(1) : value}`, bits);
}

/** The two `j` bits are the offset's highest, each inverted unless the sign is set. */
function farLabel({ S, j, i }: Fields, address: number): Operand {
  return place(address + PIPELINE + signed((S << 24) | ((S ? j : j ^ 3) << 22) | (i << 1), 25));
}

export const SPECIAL_REGISTERS: Readonly<Record<number, string>> = {
  ...["apsr", "iapsr", "eapsr", "xpsr"],
  ...{ 5: "ipsr", 6: "epsr", 7: "iepsr", 8: "msp", 9: "psp" },
  ...{ 16: "primask", 17: "basepri", 18: "basepri_max", 19: "faultmask", 20: "control" },
};

function special({ y, k }: Fields): Operand {
  if (!(y in SPECIAL_REGISTERS)) throw new Unpredictable();
  return word(SPECIAL_REGISTERS[y] + (y < 4 ? ["", "_g", "_nzcvq", "_nzcvqg"][k] : ""), y);
}

export const OPERANDS: Readonly<Record<string, Reader>> = {
  Rd: ({ d }, at) => core(d, at),
  Rn: ({ n }, at) => core(n, at),
  Rm: ({ m }, at) => core(m, at),
  Ra: ({ a }, at) => core(a, at),
  Rt: ({ t }, at) => core(t, at),
  sp: (_, at) => core(CORE.indexOf(SP), at),
  "Rn!": ({ n }, at) => ({ ...core(n, at), text: `${CORE[n].name}!` }),
  "Rn{!}": ({ n, w }, at) => ({ ...core(n, at), text: CORE[n].name + (w ? "!" : "") }),
  "Rn{!unlisted}": ({ n, r }, at) => ({ ...core(n, at), text: CORE[n].name + ((r >> n) & 1 ? "" : "!") }),
  "Rm{shift}": ({ m, y, i }, at) => shiftedRegister(m, y, i, at),
  "Rm{lsl|asr}": ({ m, y, i }, at) => shiftedRegister(m, y * 2, i, at),
  "Rm{ror}": ({ m, i }, at) => (i === 0 ? core(m, at) : shiftedRegister(m, SHIFTS.indexOf("ror"), i * 8, at)),

  "#0": () => constant(0),
  "#i": ({ i }) => constant(i),
  "#i*4": ({ i }) => constant(i * 4),
  "#i|32": ({ i }) => constant(i || 32),
  "#h:i": ({ h, i }) => constant((h << 12) | i),
  "#k": ({ k }) => constant(k),
  "#k+1": ({ k }) => constant(k + 1),
  "#k+1-i": ({ k, i }) => constant(k + 1 - i),
  "#const": modifiedConstant,

  "[Rn]": ({ n }, at) => memory(n, 0, at),
  "[Rn,#i]": ({ n, i }, at) => memory(n, i, at),
  "[Rn,#i*2]": ({ n, i }, at) => memory(n, i * 2, at),
  "[Rn,#i*4]": ({ n, i }, at) => memory(n, i * 4, at),
  "[Rn,#-i]": ({ n, i }, at) => memory(n, 0 - i, at),
  "[Rn,#±i*4]": ({ n, u, i }, at) => memory(n, u ? i * 4 : 0 - i * 4, at),
  "[Rn,#±i]{!}": (fields, at) => indexed(fields, 1, at),
  "[Rn,#±i*4]{!}": (fields, at) => indexed(fields, 4, at),
  "[sp,#i*4]": ({ i }, at) => memory(CORE.indexOf(SP), i * 4, at),
  "[pc,#i*4]": ({ i }, at) => memory(CORE.indexOf(PC), i * 4, at),
  "[pc,#±i]": ({ u, i }, at) => memory(CORE.indexOf(PC), u ? i : 0 - i, at),
  "[Rn,Rm]": ({ n, m }, at) => registerOffset(n, m, 0, at),
  "[Rn,Rm*2]": ({ n, m }, at) => registerOffset(n, m, 1, at),
  "[Rn,Rm<<i]": ({ n, m, i }, at) => registerOffset(n, m, i, at),
  "{list}": ({ r }) => list(r),
  "{list,lr}": ({ r, x }) => (x ? list(r, LR) : list(r)),
  "{list,pc}": ({ r, x }) => (x ? list(r, PC) : list(r)),

  "pc+i*4": ({ i }, at) => place(alignedPc(at) + i * 4),
  "pc+i": ({ i }, at) => place(alignedPc(at) + i),
  "pc-i": ({ i }, at) => place(alignedPc(at) - i),
  forward: ({ i }, at) => place(at + PIPELINE + i * 2),
  label8: ({ i }, at) => place(at + PIPELINE + signed(i, 8) * 2),
  label11: ({ i }, at) => place(at + PIPELINE + signed(i, 11) * 2),
  label20: ({ S, J, j, i }, at) => place(at + PIPELINE + signed((S << 19) | (J << 18) | (j << 17) | i, 20) * 2),
  label24: farLabel,

  special,
  masks: ({ i, f }) => word((i ? "i" : "") + (f ? "f" : "")),
  sy: () => word("sy"),
  fpscr: () => word("fpscr"),
  apsr_nzcv: () => word("apsr_nzcv"),

  Sd: ({ d, D }) => single(d * 2 + D),
  Sn: ({ n, N }) => single(n * 2 + N),
  Sm: ({ m, M }) => single(m * 2 + M),
  "Sm:Sm+1": ({ m, M }) => floats(m * 2 + M, 2, `s${m * 2 + M}, s${m * 2 + M + 1}`),
  Dd: ({ d }) => double(d),
  Dm: ({ m }) => double(m),
  "Dn[x]": ({ n, x }) => floats(n * 2 + x, 1, `d${n}[${x}]`),
  "{singles}": ({ d, D, i }) => floats(d * 2 + D, i, range("s", d * 2 + D, i)),
  "{doubles}": ({ d, i }) => floats(d * 2, i * 2, range("d", d, i)),
  "#0.0": () => word("#0.0"),
  "#float": floatConstant,
  "#16-i:j": ({ i, j }) => constant(16 - i * 2 - j),
  "#32-i:j": ({ i, j }) => constant(32 - i * 2 - j),
};
