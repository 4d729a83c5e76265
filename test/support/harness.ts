// Headless machines for tests to type into.
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Machine, type MachineOptions } from "../../emulator/machine/machine.ts";
import { UndoHistory } from "../../emulator/machine/undo-history.ts";
import type { Diagnostic } from "../../firmware/board/errors.ts";
import { formatDiagnostic } from "../../firmware/console/diagnostics.ts";
import type { Key } from "../../firmware/devices/keys.ts";
import { ExitCode } from "../../firmware/system/system.ts";

export interface RigOptions extends MachineOptions {
  files?: Record<string, string | Uint8Array>;
  /** Steps in a slice. */
  fuel?: number;
  /** Before each slice for which this is true, the machine is copied into a new one, which carries on. */
  moveWhen?: (slice: number) => boolean;
  /** A machine fault fails the test unless this is set: it is how a bug in the firmware shows. */
  allowFaults?: boolean;
}

export class Rig {
  machine: Machine;
  output = "";
  diagnostics: Diagnostic[] = [];
  moves = 0;
  readonly disk;
  readonly undo = new UndoHistory();
  private slices = 0;
  private translatedRunsBeforeMove = 0;

  constructor(private readonly options: RigOptions = {}) {
    this.disk = options.disk ?? new MemoryDisk(options.files);
    this.machine = this.newMachine();
  }

  /** What standard error would hold. */
  get errors() {
    return this.diagnostics.map(formatDiagnostic).join("\n");
  }

  get exitCode() {
    return this.machine.exitCode;
  }

  /** How often translated code was entered. A test that compares engines checks that it was. */
  get translatedRuns() {
    return this.translatedRunsBeforeMove + this.machine.firmware.system.translatedRuns;
  }

  get screen() {
    return this.machine.screen.rows().join("\n").trimEnd();
  }

  /** Runs until the machine waits for a key or a frame, or ends, or has had `slices` slices. */
  settle(slices = Number.POSITIVE_INFINITY) {
    for (let count = 0; ; count++) {
      if (this.options.moveWhen?.(this.slices++)) this.move();
      const stop = this.machine.run(this.options.fuel ?? 100_000);
      const fault = this.diagnostics.find(({ kind }) => kind === "fault");
      if (fault && !this.options.allowFaults) throw fault.cause ?? new Error(fault.message);
      if ((stop !== "fuel" && stop !== "poll") || count + 1 >= slices) return stop;
    }
  }

  type(text: string) {
    this.machine.type(text);
    this.settle();
    return this;
  }

  press(...keys: Key[]) {
    for (const key of keys) this.machine.press(key);
    this.settle();
    return this;
  }

  /** Types lines, and gives what they printed. */
  ask(lines: string) {
    const before = this.output.length;
    return this.type(`${lines}\n`).output.slice(before);
  }

  /** Copies RAM and the device registers into a new machine, and carries on there. */
  move(changes: MachineOptions = {}) {
    const snapshot = structuredClone(this.machine.snapshot());
    this.translatedRunsBeforeMove = this.translatedRuns;
    this.machine = this.newMachine(changes);
    this.machine.restore(snapshot);
    this.moves++;
  }

  finish(input = "") {
    this.machine.type(input);
    this.machine.endInput();
    this.settle();
    return this;
  }

  private newMachine(changes: MachineOptions = {}) {
    const machine = new Machine({ ...this.options, ...changes, disk: this.disk, undo: this.undo });
    machine.events.on("output", (text) => {
      this.output += text;
    });
    machine.events.on("diagnostic", (diagnostic) => this.diagnostics.push(diagnostic));
    return machine;
  }
}

/** As `monotron run NAME`. */
export function runFile(name: string, text: string, options: RigOptions & { input?: string; args?: string[] } = {}) {
  const rig = new Rig({ ...options, files: { ...options.files, [name]: text } });
  rig.machine.bootInto(name, options.args);
  return rig.finish(options.input);
}

/** The least RAM, up to `most`, in which a run does not end as out of memory. */
export function bisectRam(most: number, runIn: (ram: number) => { exitCode: number }) {
  let [low, high] = [1, most];
  while (low < high) {
    const ram = (low + high) >> 1;
    if (runIn(ram).exitCode === ExitCode.OutOfMemory) low = ram + 1;
    else high = ram;
  }
  return low;
}

/** A machine at its prompt. */
export function boot(options: RigOptions = {}) {
  const rig = new Rig(options);
  rig.machine.boot();
  rig.settle();
  return rig;
}

/** As `monotron` with these lines piped in. */
export function pipe(lines: string, options: RigOptions = {}) {
  return boot(options).finish(`${lines}\n`);
}
