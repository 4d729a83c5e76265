// Prints or gathers text of any length in short slices, so that Break stays quick.
import { OutOfMemory } from "../../board/errors.ts";
import { PIECES_PER_STEP } from "../../board/fuel.ts";
import type { Workspace } from "../memory/workspace.ts";

const PIECE_WORK = 10;

type MakePieces = () => Iterator<string>;

/** The `progress` register counts the pieces that are done. */
export class Output {
  /** Caches: without them the pieces are made again from the start. */
  private pieces?: Iterator<string>;
  private made = 0;
  /** Gathered text. Pieces are joined in batches, as the host keeps a node for each one that `+` adds. */
  private batches: string[] = [];
  private batch: string[] = [];
  private length = 0;

  constructor(private readonly space: Workspace) {}

  print(makePieces: MakePieces): "busy" | undefined {
    return this.consume(makePieces, this.printPiece);
  }

  /** All the pieces joined, or undefined when the built-in must pause and ask again. */
  gather(makePieces: MakePieces): string | undefined {
    if (this.consume(makePieces, this.keepPiece)) return undefined;
    const text = this.batches.join("") + this.batch.join("");
    this.reset();
    return text;
  }

  reset(): void {
    this.pieces = undefined;
    this.batches = [];
    this.batch = [];
    this.length = 0;
  }

  private consume(makePieces: MakePieces, take: (piece: string, isNew: boolean) => void): "busy" | undefined {
    const { words, R, fuel } = this.space;
    if (!this.pieces) {
      this.pieces = makePieces();
      this.made = 0;
    }
    for (let piece = this.pieces.next(); !piece.done; piece = this.pieces.next()) {
      const isNew = this.made >= words[R.progress] >>> 0;
      if (isNew && this.made % PIECES_PER_STEP === PIECES_PER_STEP - 1) fuel.left--;
      // The built-in's own step is given back when it pauses, so that one can be borrowed.
      const hasBorrowed = fuel.left < 0;
      take(piece.value, isNew);
      this.made++;
      if (isNew) words[R.progress] = this.made;
      fuel.work(isNew ? PIECE_WORK : 1);
      if (fuel.tired || hasBorrowed) return "busy";
    }
    words[R.progress] = 0;
    this.pieces = undefined;
    return undefined;
  }

  private readonly printPiece = (piece: string, isNew: boolean): void => {
    if (isNew) this.space.system.console.print(piece);
  };

  private readonly keepPiece = (piece: string): void => {
    const { space } = this;
    this.length += piece.length;
    if (this.length > space.end - space.start) {
      // A step that was borrowed will not be given back now.
      space.fuel.left = Math.max(space.fuel.left, 0);
      const free = space.compact();
      throw new OutOfMemory("a string", this.length, free.end - free.start);
    }
    if (this.batch.push(piece) < PIECES_PER_STEP) return;
    this.batches.push(this.batch.join(""));
    this.batch = [];
  };
}
