// What errors and the lab show of an application.
import {
  APPLICATION_REGISTERS,
  type CodeView,
  formatAddress,
  type Grant,
  type Inspectable,
  type Inspection,
  LENT_AREA,
  LINE_MAP,
  type Place,
  PROCESS_REGISTERS,
  type Region,
  type System,
} from "../../firmware/guest.ts";
import { numberOf } from "./core/float.ts";
import { CORE, FLOAT, FPSCR, GE, IT, LR, PC, REGISTER_NAMES, SP } from "./core/registers.ts";
import { disassemble } from "./disassembly.ts";
import { IMAGE_ADDRESS } from "./image.ts";
import { STATUS_FLAGS } from "./instructions/control.ts";
import { decode, type Instruction } from "./instructions/decoder.ts";
import { Memory } from "./memory.ts";
import { CALLBACKS } from "./rom/callbacks.ts";
import { routineAt } from "./rom/layout.ts";
import { STATE_NAMES } from "./state.ts";

const MOST_CALLS = 100;
const STACK_WORDS_SHOWN = 64;
const STACK_WORDS_SEARCHED = 4096;

export class Inspector implements Inspectable {
  protected readonly memory: Memory;

  constructor(
    protected readonly system: System,
    grant: Grant,
  ) {
    this.memory = new Memory(system, grant);
  }

  locate(): Place {
    const file = this.system.sources.mainFile;
    if (!this.isSound() || this.memory.imageSize === 0) return { file };
    const [pc, lr] = [this.read(PC), this.read(LR)];
    const routine = routineAt(this.memory.grant.romAddress, pc);
    if (routine === undefined) return { file, within: `instruction ${formatAddress(pc)}`, source: this.running?.text };
    const caller = this.callBefore(lr);
    const within = `the ROM's ${CALLBACKS[routine]?.[0] ?? "exit"}`;
    if (!caller) return { file, within: `${within}, with lr at ${formatAddress(lr)}` };
    return { file, within: `${within}, by way of the call at ${formatAddress(caller.address)}`, source: caller.text };
  }

  regions(): Region[] {
    if (!this.isSound()) return [];
    const { data, stack, imageSize } = this.memory;
    const spareStart = this.system.devices.lineMap.isOn ? LINE_MAP.end : LINE_MAP.start;
    const spareEnd = stack.end === LENT_AREA.end ? stack.start : LENT_AREA.end;
    const regions: Region[] = [
      { ...APPLICATION_REGISTERS, kind: "system", name: "application's registers" },
      { start: LINE_MAP.start, end: spareStart, kind: "system", name: "scan-line map" },
      { start: spareStart, end: spareEnd, kind: "system", name: "room lent for a stack" },
      { start: data.start, end: data.start + imageSize, kind: "code", name: "image" },
      { start: data.start + imageSize, end: data.end, kind: "data", name: "data" },
      { ...stack, kind: "stack", name: "stack" },
    ];
    return regions.filter(({ start, end }) => end > start);
  }

  describe(offset: number): string | undefined {
    const register =
      REGISTER_NAMES[(offset - PROCESS_REGISTERS.start) >> 2] ??
      STATE_NAMES[(offset - APPLICATION_REGISTERS.start) >> 2];
    if (register !== undefined) return `the register ${register}`;
    const address = this.isSound() ? this.memory.addressAt(offset) : undefined;
    if (address !== undefined) return `the application's address ${formatAddress(address)}`;
    return this.regions().find(({ start, end }) => offset >= start && offset < end)?.name;
  }

  inspect(): Inspection {
    if (!this.isSound()) return { calls: [], variables: [] };
    const word = (name: string, value: number): Inspection["variables"][number] => ({
      name,
      value: Math.abs(value) < 2 ** 24 ? `${formatAddress(value)}  ${value}` : formatAddress(value),
    });
    const flags = STATUS_FLAGS.map((flag) => `${flag.name.toUpperCase()}=${this.read(flag)}`).join(" ");
    const floats = FLOAT.filter((cell) => this.read(cell) !== 0);
    const variables = [
      ...CORE.map((cell) => word(cell.name, this.read(cell))),
      { name: "flags", value: `${flags} GE=${(this.read(GE) & 15).toString(2).padStart(4, "0")}` },
      ...(this.read(FPSCR) === 0 ? [] : [{ name: FPSCR.name, value: formatAddress(this.read(FPSCR)) }]),
      ...floats.map((cell) => ({ name: cell.name, value: String(Number(numberOf(this.read(cell)).toPrecision(9))) })),
      ...this.stackWords(STACK_WORDS_SHOWN).map((value, index) => word(`[sp, #${index * 4}]`, value)),
    ];
    return { calls: this.calls(), variables };
  }

  code(): CodeView {
    if (!this.isSound()) return { tokens: [], running: 0 };
    const running = this.running ?? this.callBefore(this.read(LR));
    const tokens = disassemble(this.memory, this.system.ram.view, running);
    return { tokens, running: (running && this.memory.find(running.address, 2)) ?? 0 };
  }

  private read({ index }: { index: number }): number {
    return this.system.ram.words[index];
  }

  private isSound(): boolean {
    try {
      this.memory.refresh();
      return this.system.loan.isActive;
    } catch {
      return false;
    }
  }

  private get running(): Instruction | undefined {
    return this.instructionAt(this.read(PC) & ~1, this.read(IT) & 0xff);
  }

  private instructionAt(address: number, it = 0): Instruction | undefined {
    const bits = this.memory.fetch(address);
    return bits === undefined ? undefined : decode(address, bits, it);
  }

  /** The call that would return to this address, if there is one. */
  private callBefore(returnAddress: number): Instruction | undefined {
    if ((returnAddress & 1) === 0 || returnAddress < IMAGE_ADDRESS) return undefined;
    const candidates = [4, 2].map((size) => this.instructionAt(returnAddress - 1 - size));
    return candidates.find(
      (each) => each && each.address + each.size + 1 === returnAddress && /^blx? /.test(each.text),
    );
  }

  private stackWords(most: number): number[] {
    const words: number[] = [];
    for (let address = this.read(SP); address < IMAGE_ADDRESS && words.length < most; address += 4) {
      const offset = this.memory.find(address, 4);
      words.push(offset === undefined ? 0 : this.system.ram.view.getInt32(offset, true));
    }
    return words;
  }

  /** An image does not describe its frames, so these are the words that look like return addresses. Some may be stale. */
  private calls(): string[] {
    const [lr, saved] = [this.read(LR), this.stackWords(STACK_WORDS_SEARCHED)];
    const callers = [...(saved.includes(lr) ? [] : [lr]), ...saved].flatMap((word) => this.callBefore(word) ?? []);
    const lines = callers.map(({ address, text }) => `${formatAddress(address)}  ${text}`);
    return [this.locate().within ?? "", ...lines].slice(0, MOST_CALLS);
  }
}
