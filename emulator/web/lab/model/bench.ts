import mitt, { type Emitter, type Handler } from "mitt";
import type { Disk } from "../../../../firmware/board/board.ts";
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import { SYSTEM_SIZE } from "../../../../firmware/board/memory-map.ts";
import { Machine, type Snapshot } from "../../../machine/machine.ts";
import type { Computer } from "../../computer/computer.ts";
import { History, type Plot } from "./history.ts";
import { type Reading, read, snapshotOfFailure } from "./reading.ts";

const SHORTEST_REST_MS = 60;
/** After a look that took long, the bench rests this many times as long, which leaves the machine most of the time. */
const REST_PER_WORK = 9;

/** A moment that is on show in place of the live machine. */
export interface Still {
  readonly machine: Machine;
  readonly caption: string;
  /** Its own run, if it is not from the live machine's. */
  readonly plot?: Plot;
}

/** What the lab is looking at. While it is open, it reads the machine after each change, at a bounded cost. */
export class Bench {
  readonly events: Emitter<{ reading: Reading }> = mitt<{ reading: Reading }>();
  readonly history = new History();
  reading: Reading;
  still?: Still;
  private resting?: ReturnType<typeof setTimeout>;
  private readonly unfollow: (() => void)[] = [];
  private isStale = false;

  constructor(readonly computer: Computer) {
    this.reading = read(computer.machine);
  }

  open(): void {
    const { events, machineEvents } = this.computer;
    this.follow(events, "frame", this.onFrame);
    this.follow(events, "state", this.refresh);
    this.follow(events, "touch", this.onTouch);
    this.follow(events, "machine", this.onMachine);
    this.follow(machineEvents, "collection", () => this.history.collected());
    this.follow(machineEvents, "diagnostic", this.onDiagnostic);
    this.onMachine();
  }

  close(): void {
    for (const stop of this.unfollow.splice(0)) stop();
    clearTimeout(this.resting);
    this.resting = undefined;
    this.still = undefined;
  }

  /** Shows a copy of some machine, whose sources are on `disk`. The live one carries on. */
  showStill(snapshot: Snapshot, caption: string, disk: Disk, plot?: Plot): void {
    const machine = new Machine({ ram: snapshot.ram.length - SYSTEM_SIZE, disk });
    machine.restore(snapshot);
    this.still = { machine, caption, plot };
    this.refresh();
  }

  readonly showLive = (): void => {
    if (!this.still) return;
    this.still = undefined;
    this.refresh();
  };

  /** Looks as soon as can be, for the user has acted. Not at once: the machine may be in the middle of something. */
  readonly refresh = (): void => {
    this.isStale = true;
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.look());
  };

  private readonly onFrame = (): void => {
    this.isStale = true;
    if (this.resting === undefined || this.computer.paused) this.refresh();
  };

  /** If the past was on show, it is now the present. */
  private readonly onTouch = (): void => {
    this.history.forgetAfter(this.computer.machine.steps);
    this.showLive();
  };

  private look(): void {
    this.resting = undefined;
    if (!this.isStale || this.unfollow.length === 0) return;
    this.isStale = false;
    const began = performance.now();
    try {
      const live = read(this.computer.machine);
      const isPast = this.computer.paused && live.steps < this.history.lastSteps;
      if (!isPast) this.history.add(live.steps, live.usage);
      this.reading = this.still ? read(this.still.machine) : live;
      this.events.emit("reading", this.reading);
    } finally {
      const rest = Math.max((performance.now() - began) * REST_PER_WORK, SHORTEST_REST_MS);
      clearTimeout(this.resting);
      this.resting = setTimeout(() => this.look(), rest);
    }
  }

  private follow<Events extends Record<string, unknown>, Name extends keyof Events>(
    emitter: Emitter<Events>,
    name: Name,
    handler: Handler<Events[Name]>,
  ): void {
    emitter.on(name, handler);
    this.unfollow.push(() => emitter.off(name, handler));
  }

  private readonly onMachine = (): void => {
    this.history.clear();
    this.refresh();
  };

  /** What filled RAM is there only until the machine recovers, so it is kept. */
  private readonly onDiagnostic = ({ kind, message }: Diagnostic): void => {
    if (kind !== "memory") return;
    const { machine } = this.computer;
    const snapshot = snapshotOfFailure(machine);
    this.history.add(snapshot.steps, read(machine).usage);
    this.showStill(snapshot, `The moment when it ran ${message}.`, machine.board.disk);
  };
}
