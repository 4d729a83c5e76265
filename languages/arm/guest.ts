// A running application: its processor, and the ROM that it calls.
import { type Pause, type Process, RomFont } from "../../firmware/guest.ts";
import { CORE, LR, PC, SP } from "./core/registers.ts";
import { Processor } from "./engine/processor.ts";
import { IMAGE_ADDRESS } from "./image.ts";
import { Inspector } from "./inspector.ts";
import { WORD } from "./instructions/transfers.ts";
import { Call } from "./rom/call.ts";
import { CALLBACKS } from "./rom/callbacks.ts";
import { EXIT, routineAddress } from "./rom/layout.ts";

export const CYCLES_PER_FRAME = 110_000;
/** A guess at what the real ROM takes to answer. */
const CALLBACK_CYCLES = 40;
const CALLBACK_WORK = 10;
/** What comes between two polls beyond so many cycles is work, not waiting. */
const LONGEST_POLLING_LOOP = 20_000;

export class Application extends Inspector implements Process {
  private readonly processor = new Processor(this.system, this.memory);
  private readonly call = new Call(this.system, this.memory, this.memory.grant);
  /** The cycles that it has spent polling since the host last rested. They only pace it, as the host's own speed does. */
  private idleCycles = 0;

  startFile(): void {
    const { loan, sources, ram } = this.system;
    const { romAddress } = this.memory.grant;
    loan.begin();
    this.memory.load(sources.image(sources.mainFile));
    this.call.watcher.restart();
    ram.words[CORE[0].index] = romAddress;
    ram.words[SP.index] = IMAGE_ADDRESS;
    ram.words[LR.index] = routineAddress(romAddress, EXIT) | 1;
    ram.words[PC.index] = this.memory.read(IMAGE_ADDRESS, WORD) & ~1;
  }

  run(): Pause | "done" {
    const { processor, call } = this;
    const { fuel, board } = this.system;
    this.memory.refresh();
    processor.beginSlice();
    for (;;) {
      const before = fuel.cycles;
      const routine = processor.run();
      if (typeof routine === "string") return routine;
      if (routine === EXIT) return this.exit();
      const pause = this.callBack(routine);
      if (pause === "frame") this.idleCycles = 0;
      if (pause) return pause;
      if (!call.isIdle || !board.settings.interactive) continue;
      // An application that only polls gets no more cycles than on the real machine.
      this.idleCycles += Math.min(before - fuel.cycles, LONGEST_POLLING_LOOP);
      if (this.idleCycles < CYCLES_PER_FRAME) continue;
      this.idleCycles = 0;
      return "frame";
    }
  }

  private callBack(routine: number): Pause | "done" | undefined {
    const { fuel, ram } = this.system;
    this.call.isIdle = false;
    const outcome = CALLBACKS[routine][1](this.call);
    fuel.work(CALLBACK_WORK);
    if (typeof outcome === "string") return outcome;
    fuel.cycles -= CALLBACK_CYCLES;
    if (outcome !== undefined) this.call.setWord(0, outcome);
    const target = ram.words[LR.index];
    this.processor.jumpTo(target, target >>> 0 <= (ram.words[PC.index] | 1));
    return undefined;
  }

  private exit(): "done" {
    const result = this.call.word(0);
    this.system.devices.font.useRom(RomFont.CodePage);
    this.call.console.showResult(result);
    this.system.exitCode = result & 0xff;
    return "done";
  }
}
