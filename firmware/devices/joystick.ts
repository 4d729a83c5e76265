// The joystick's registers. The arrow keys and space work it too, and still type as well.
import type { Board } from "../board/board.ts";
import { JOYSTICK_REGISTERS, registersIn } from "../board/memory-map.ts";
import type { KeyRing } from "./key-ring.ts";
import { codeOf, Key } from "./keys.ts";

export enum Stick {
  Fire = 1,
  Right = 2,
  Left = 4,
  Down = 8,
  Up = 16,
}

const EVERY_SWITCH = 31;
/** A terminal never says when a key comes up, and a program must not miss a quick press. */
const TAP_FRAMES = 6;
const KEY_SWITCHES: ReadonlyMap<number, Stick> = new Map([
  [codeOf(" "), Stick.Fire],
  [Key.Right, Stick.Right],
  [Key.Left, Stick.Left],
  [Key.Down, Stick.Down],
  [Key.Up, Stick.Up],
]);

const R = registersIn(JOYSTICK_REGISTERS, ["held", "tapped", "tappedAt", "inUse"]);

export class Joystick {
  private readonly words: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly keys: KeyRing,
  ) {
    this.words = board.ram.words;
  }

  /** A program has read it since the last line was asked for. */
  get inUse(): boolean {
    return this.words[R.inUse] !== 0;
  }

  read(): number {
    const { words } = this;
    const isRecent = (this.board.frames() - words[R.tappedAt]) >>> 0 < TAP_FRAMES;
    words[R.inUse] = 1;
    // They would pile up for ever behind a program that reads no keys.
    this.dropKeysWhile(() => this.keys.isFull);
    return (words[R.held] | (isRecent ? words[R.tapped] : 0)) & EVERY_SWITCH;
  }

  /** For the host: these switches are closed from now on. */
  hold(switches: number): void {
    this.words[R.held] = switches;
  }

  /** For the host: a key was pressed in this frame. It ends the tap before it. */
  tap(code: number, frame: number): void {
    // A key that repeats is held already, and must not outlast its release.
    this.words[R.tapped] = (KEY_SWITCHES.get(code) ?? 0) & ~this.words[R.held];
    this.words[R.tappedAt] = frame;
  }

  /** A line is about to be read: keys that steered a game are not meant for it. */
  putDown(): void {
    if (this.inUse) this.dropKeysWhile(() => this.keys.count > 0);
    this.words[R.inUse] = 0;
  }

  /** Only the joystick's own keys, and only from the front: nothing that was typed as text is lost. */
  private dropKeysWhile(isSurplus: () => boolean): void {
    const { board, keys } = this;
    if (!board.settings.interactive) return;
    for (board.refillKeyboard(); isSurplus() && KEY_SWITCHES.has(keys.first()); board.refillKeyboard()) keys.take();
  }
}
