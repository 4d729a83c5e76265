// Prints or gathers text of any length in short slices, so that Break stays quick.
import { OutOfMemory } from "../../board/errors.ts";
import type { Workspace } from "../memory/workspace.ts";

const PIECE_WORK = 10;

export class Output {
  /** Caches: without them the pieces are made again from the start. */
  private pieces?: Iterator<string>;
  private gathered = "";

  constructor(private readonly space: Workspace) {}

  /** The `progress` register counts the pieces that have been printed. */
  print(makePieces: () => Iterator<string>): "busy" | undefined {
    const { words, R, fuel, system } = this.space;
    if (!this.pieces) {
      this.pieces = makePieces();
      for (let skipped = 0; skipped < words[R.progress]; skipped++) if (this.pieces.next().done) break;
    }
    for (let piece = this.pieces.next(); !piece.done; piece = this.pieces.next()) {
      system.console.print(piece.value);
      words[R.progress]++;
      fuel.work(PIECE_WORK);
      if (fuel.tired) return "busy";
    }
    words[R.progress] = 0;
    this.reset();
    return undefined;
  }

  /** All the pieces joined, or undefined when the slice is over and it must be asked again. */
  gather(makePieces: () => Iterator<string>): string | undefined {
    const { fuel, start, end } = this.space;
    this.pieces ??= makePieces();
    for (let piece = this.pieces.next(); !piece.done; piece = this.pieces.next()) {
      this.gathered += piece.value;
      if (this.gathered.length > end - start) {
        const free = this.space.compact();
        throw new OutOfMemory("a string", this.gathered.length, free.end - free.start);
      }
      fuel.work(PIECE_WORK);
      if (fuel.tired) return undefined;
    }
    const { gathered } = this;
    this.reset();
    return gathered;
  }

  reset(): void {
    this.pieces = undefined;
    this.gathered = "";
  }
}
