// One run under the debugger, in any language.
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import type { Firmware } from "../../../../firmware/firmware.ts";
import type { Machine } from "../../../machine/machine.ts";
import type { Computer } from "../../computer/computer.ts";
import type { Script } from "../model/survey.ts";

export type Move = "on" | "over" | "into" | "out" | "back" | "reverse";

export function goesBack(move: Move): move is "back" | "reverse" {
  return move === "back" || move === "reverse";
}

export interface Variable {
  readonly name: string;
  readonly value: string;
  readonly bytes?: number;
  /** Of an array, a dict or a string. */
  readonly length?: number;
}

export interface Call {
  readonly title: string;
  /** In the session's text. */
  readonly line?: number;
  variables(): readonly Variable[];
}

/** A program that stands still. */
export interface Scene {
  readonly line?: number;
  /** The place, when it is in another file. */
  readonly elsewhere?: string;
  /** Innermost first. */
  readonly calls: readonly Call[];
  /** How many more there are. */
  readonly deeper: number;
  readonly globals: readonly Variable[];
}

export type Phase = "running" | "waiting" | "paused" | "finished" | "failed";

export abstract class Session {
  /** The moves that this language has. */
  abstract readonly moves: readonly Move[];
  /** What stopped the program, in the phase `failed`. */
  failure?: Diagnostic;
  protected readonly machine: Machine;
  protected firmware: Firmware;
  protected hasEnded = false;
  private readonly program: string;

  /** The script must have just been launched. */
  constructor(
    protected readonly computer: Computer,
    readonly script: Script,
  ) {
    this.machine = computer.machine;
    this.firmware = this.machine.firmware;
    this.program = computer.work.program;
    computer.machineEvents.on("diagnostic", this.onDiagnostic);
  }

  /** The machine has been restarted or rewound, or has another program. */
  get isStale(): boolean {
    return this.computer.machine.firmware !== this.firmware || this.computer.work.program !== this.program;
  }

  get phase(): Phase {
    if (this.hasEnded) return this.failure ? "failed" : "finished";
    return this.computer.paused ? "paused" : this.computer.idle ? "waiting" : "running";
  }

  /** Changes whenever the scene may have. */
  get moment(): string {
    return `${this.phase} ${this.phase === "paused" ? this.machine.steps : ""}`;
  }

  /** Looks whether the program has ended. To be called at each of the computer's frames. */
  follow(): void {
    if (!this.hasEnded && this.computer.idle && this.firmware.isAtPrompt) this.end();
  }

  can(move: Move): boolean {
    return this.phase === "paused" && this.moves.includes(move);
  }

  abstract make(move: Move): void;

  /** Only while it is paused, or has failed. It throws if a poke has wrecked RAM. */
  abstract scene(): Scene;

  /** Leaves the program to carry on by itself. */
  close(): void {
    this.computer.machineEvents.off("diagnostic", this.onDiagnostic);
    if (!this.isStale && this.phase === "paused") this.computer.resume();
  }

  /** After a failure, the state that failed is still in RAM. */
  protected end(failure?: Diagnostic): void {
    this.hasEnded = true;
    this.failure = failure;
  }

  private readonly onDiagnostic = (diagnostic: Diagnostic): void => {
    if (!this.hasEnded && diagnostic.kind !== "warning") this.end(diagnostic);
  };
}
