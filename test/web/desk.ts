import { Computer, type ComputerOptions, type Dropped } from "../../emulator/web/computer/computer.ts";

/** A computer on a host whose time passes only when it is told to, or a little as it is read. */
export class Desk {
  readonly computer: Computer;
  readonly dropped: Dropped[] = [];
  output = "";
  time = 0;
  refreshes: ((now: number) => void)[] = [];
  tasks: (() => void)[] = [];

  constructor(options: ComputerOptions = {}) {
    const scheduler = {
      now: () => (this.time += 0.5),
      atRefresh: (callback: (now: number) => void) => this.refreshes.push(callback),
      soon: (callback: () => void) => this.tasks.push(callback),
    };
    this.computer = new Computer({ ...options, scheduler });
    this.computer.events.on("dropped", (dropped) => this.dropped.push(dropped));
    this.computer.machineEvents.on("output", (text) => {
      this.output += text;
    });
    this.computer.switchOn();
    this.pass(0.1);
  }

  get screen() {
    return this.computer.machine.screen.rows().join("\n").trimEnd();
  }

  pass(seconds: number, hertz = 60) {
    const start = this.time;
    for (let refresh = 1; refresh <= Math.round(seconds * hertz); refresh++) {
      const now = start + (refresh * 1000) / hertz;
      this.time = now;
      for (const callback of this.refreshes.splice(0)) callback(now);
      for (const task of this.tasks.splice(0)) task();
    }
    return this;
  }

  enter(...lines: string[]) {
    this.computer.type(`${lines.join("\n")}\n`);
    return this.pass(0.2);
  }

  /** What a line prints. */
  ask(line: string) {
    this.output = "";
    return this.enter(line).output.trim();
  }
}
