// The keyboard, as the real machine's.
import { END_OF_INPUT, Key, type System } from "../../../firmware/guest.ts";
import { R } from "../state.ts";
import { Waiting, type WaitWatcher } from "./waiting.ts";

const RETURN = 0x0d;
const ARROWS = [Key.Up, Key.Down, Key.Left, Key.Right];
const WITHOUT_CHARACTER = new Set([...ARROWS, Key.Home, Key.End, Key.WordLeft, Key.WordRight, Key.DeleteWord]);

/**
 * - `idle`: there is none, and the application is only waiting, so the host may rest.
 * - `stuck`: there is no sense in going on until one comes.
 * - `ended`: it waits, and none can come.
 */
export type KeyNews = "key" | "none" | "idle" | "stuck" | "ended";

export class RealKeys {
  constructor(
    private readonly system: System,
    private readonly watcher: WaitWatcher,
  ) {}

  /** It can be asked again after a pause. */
  news(): KeyNews {
    const { board, keys, ram } = this.system;
    const { verdict } = this.watcher;
    this.dropSteering();
    if (keys.count > 0) {
      if (ram.words[R.keyOffered]) return "key";
      if (verdict !== Waiting.No) this.watcher.learn();
      else if (board.isTypedAhead()) return "none";
      ram.words[R.keyOffered] = 1;
      return "key";
    }
    if (verdict === Waiting.No) return "none";
    if (board.inputEnded()) return verdict >= Waiting.Sure ? "ended" : "none";
    return verdict >= (board.settings.interactive ? Waiting.Stuck : Waiting.Sure) ? "stuck" : "idle";
  }

  /** The arrows work the joystick here. The real one sends no keys, and `readc` would hang on these. */
  private dropSteering(): void {
    const { board, keys, input } = this.system;
    const isSteered = board.settings.interactive && input.joystick.inUse;
    for (board.refillKeyboard(); isSteered && keys.count > 0 && ARROWS.includes(keys.first()); board.refillKeyboard())
      keys.take();
  }

  read(): number | "key" {
    const { board, input, ram } = this.system;
    for (;;) {
      const key = input.readKey();
      if (key === "key" || key === END_OF_INPUT) return key;
      if (!ram.words[R.keyOffered]) this.watcher.learnThatItBlocks();
      ram.words[R.keyOffered] = 0;
      this.watcher.restart();
      if (key === Key.Enter) return RETURN;
      if (key === Key.Delete) return Key.Backspace;
      if (!board.settings.interactive || !WITHOUT_CHARACTER.has(key)) return key;
    }
  }
}
