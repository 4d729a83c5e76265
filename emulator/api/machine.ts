import { peek } from "../../firmware/board/bus.ts";
import type { Diagnostic } from "../../firmware/board/errors.ts";
import { Machine as Hardware } from "../machine/machine.ts";
import { libraryOptions } from "./library.ts";
import { commonOptions, type MachineOptions } from "./options.ts";

const SLICE_STEPS = 50_000;

export interface MachineEvents {
  /** What programs and commands print: no prompts, echo, colours or wrapping. */
  output: string;
  /** An error, a warning or Break. */
  diagnostic: Diagnostic;
  /** The machine has switched off, with this exit code. */
  end: number;
}

/** `waiting` is for input; `running` means that the time ran out first. */
export type MachineState = "waiting" | "running" | "ended";

type Listeners = { [Name in keyof MachineEvents]: Set<(value: MachineEvents[Name]) => void> };

/** A Monotron with no screen attached, so its clock is virtual. It does nothing until it is told to `run`. */
export class Machine {
  private readonly hardware: Hardware;
  private readonly listeners: Listeners = { output: new Set(), diagnostic: new Set(), end: new Set() };
  /** Listeners are called between slices, where they may use the machine, and throw, without harming it. */
  private readonly undelivered: (() => void)[] = [];

  constructor(options: MachineOptions = {}) {
    const hardware = new Hardware({ ...commonOptions(options), ...libraryOptions(options), ram: options.ram });
    this.hardware = hardware;
    hardware.events.on("output", (text) => this.post("output", text));
    hardware.events.on("diagnostic", (diagnostic) => this.post("diagnostic", diagnostic));
    hardware.events.on("end", (code) => this.post("end", code));
    if (options.file === undefined) hardware.boot();
    else hardware.bootInto(options.file, options.args);
  }

  /** The 36 rows, without the spaces at their ends. */
  get screen(): string[] {
    return this.hardware.screen.rows();
  }

  /** Loop turns and calls so far. */
  get steps(): number {
    return this.hardware.steps;
  }

  /** As the command's. Undefined until the machine has ended. */
  get exitCode(): number | undefined {
    return this.hardware.firmware.isOff ? this.hardware.exitCode : undefined;
  }

  /** Listeners are called from within `run`. Gives a function that unsubscribes. */
  on<Name extends keyof MachineEvents>(name: Name, listener: (value: MachineEvents[Name]) => void): () => void {
    if (!Object.hasOwn(this.listeners, name)) throw new RangeError(`there is no event named ${name}`);
    this.listeners[name].add(listener);
    return () => void this.listeners[name].delete(listener);
  }

  /** `\n` is Enter. The keys wait until a prompt or a program reads them. */
  type(text: string): void {
    for (const { line, message } of this.hardware.type(text))
      this.post("diagnostic", { kind: "warning", message, line });
  }

  /** No more will be typed: the prompt then switches the machine off, and `input()` is an error. */
  endInput(): void {
    this.hardware.endInput();
  }

  /** Stops what is running, and drops the keys that wait. */
  break(): void {
    this.hardware.break();
  }

  /** Runs until the machine wants input or has ended, or for about that long. */
  run(milliseconds: number = Number.POSITIVE_INFINITY): MachineState {
    const deadline = performance.now() + milliseconds;
    for (;;) {
      const stop = this.hardware.run(SLICE_STEPS);
      // A listener may have typed an answer.
      const hadEvents = this.deliver();
      if (stop === "ended") return stop;
      if (stop !== "fuel" && !(hadEvents && this.hasInput)) return "waiting";
      if (performance.now() >= deadline) return "running";
    }
  }

  /** A copy of some of ROM or RAM, by the addresses that `peek` takes in Monotronian. */
  peek(address: number, count = 1): Uint8Array {
    const { board } = this.hardware;
    if (
      !Number.isInteger(address) ||
      !Number.isInteger(count) ||
      count < 0 ||
      count > board.ram.end + board.rom.length
    ) {
      throw new RangeError(`cannot read ${count} bytes at ${address}`);
    }
    return new Uint8Array(count).map((_, index) => peek(board, address + index));
  }

  /** A copy of a file on the disk or in ROM. Undefined when there is none. */
  readFile(name: string): Uint8Array | undefined {
    return this.hardware.board.disk.read(name.normalize("NFC"))?.slice();
  }

  private get hasInput(): boolean {
    const { keyboard } = this.hardware.board;
    return keyboard.heldCount > 0 || keyboard.ended;
  }

  private post<Name extends keyof MachineEvents>(name: Name, value: MachineEvents[Name]): void {
    this.undelivered.push(() => {
      for (const listener of [...this.listeners[name]]) listener(value);
    });
  }

  private deliver(): boolean {
    const hadEvents = this.undelivered.length > 0;
    while (this.undelivered.length > 0) this.undelivered.shift()?.();
    return hadEvents;
  }
}
