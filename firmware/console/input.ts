// What running programs read: lines, characters and single keys.
import type { Board } from "../board/board.ts";
import { INPUT_REGISTERS, registersIn } from "../board/memory-map.ts";
import { Joystick } from "../devices/joystick.ts";
import type { KeyRing } from "../devices/key-ring.ts";
import { Key, plainByte } from "../devices/keys.ts";
import type { Console } from "./console.ts";
import type { LineEditor } from "./line-editor.ts";

const R = registersIn(INPUT_REGISTERS, [
  /** How many characters of the last line, its Enter included, a program has yet to read. */
  "unread",
  "polled",
]);

/** In place of a character: there are no more. */
export const END_OF_INPUT = -1;

/** In place of a result: pause with this, and ask again in the next slice. */
export type InputPause = "key" | "busy";

export class Input {
  readonly joystick: Joystick;
  private readonly words: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly console: Console,
    private readonly ring: KeyRing,
    private readonly editor: LineEditor,
  ) {
    this.words = board.ram.words;
    this.joystick = new Joystick(board, ring);
  }

  /** A line has been asked for and has not come yet. */
  get awaitingLine(): boolean {
    return this.editor.active;
  }

  /** A line's bytes, without its end. */
  readLine(): Uint8Array | typeof END_OF_INPUT | InputPause {
    this.joystick.putDown();
    if (!this.editor.active) this.editor.begin();
    const status = this.editor.read();
    if (status === "line") return this.editor.codes.map(plainByte);
    return status === "end" ? END_OF_INPUT : status;
  }

  /** The next character, left in place. On a screen, characters come a line at a time, after editing. */
  peekCharacter(): number | InputPause {
    if (!this.board.settings.interactive) return this.peekKey();
    if (this.words[R.unread] <= 0) {
      const line = this.readLine();
      if (!(line instanceof Uint8Array)) return line;
      this.words[R.unread] = line.length + 1;
    }
    const { codes } = this.editor;
    return plainByte(codes[codes.length + 1 - this.words[R.unread]] ?? Key.Enter);
  }

  readCharacter(): number | InputPause {
    const character = this.peekCharacter();
    if (typeof character === "string" || character === END_OF_INPUT) return character;
    if (this.board.settings.interactive) this.words[R.unread]--;
    else this.console.showByte(plainByte(this.ring.take()));
    return character;
  }

  /** The next key, without echo or editing. */
  readKey(): number | "key" {
    const key = this.peekKey();
    if (key !== "key" && key !== END_OF_INPUT) this.ring.take();
    return key;
  }

  /** The next key if one has come. With piped input the host gets one chance to supply it first. */
  pollKey(): number | undefined | "poll" {
    const key = this.readKey();
    const askHost = key === "key" && !this.board.settings.interactive && this.words[R.polled] === 0;
    this.words[R.polled] = Number(askHost);
    if (askHost) return "poll";
    return key === "key" || key === END_OF_INPUT ? undefined : key;
  }

  /** Forgets what a program left unread of its last line, and the keys that steered it. */
  discard(): void {
    this.words[R.unread] = 0;
    this.joystick.putDown();
  }

  private peekKey(): number | "key" {
    if (this.ring.count === 0) this.board.refillKeyboard();
    if (this.ring.count > 0) return plainByte(this.ring.first());
    return this.board.inputEnded() ? END_OF_INPUT : "key";
  }
}
