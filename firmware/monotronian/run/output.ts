// Prints or gathers text of any length in short slices, so that Break stays quick.
// A few shared arrays can stand for text without end, so long text takes steps too, and meets the step limit.
import { OutOfMemory } from "../../board/errors.ts";
import type { Workspace } from "../memory/workspace.ts";

const PIECE_WORK = 10;
const PIECES_PER_STEP = 1024;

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

  /** For a built-in. Its own step is given back when it pauses, so that one can be borrowed. */
  print(makePieces: MakePieces): "busy" | undefined {
    return this.consume(makePieces, this.printPiece, 1) && "busy";
  }

  /** For the prompt, where there is no step to borrow. */
  echo(makePieces: MakePieces): "busy" | "fuel" | undefined {
    return this.consume(makePieces, this.printPiece, 0);
  }

  /** For a built-in: all the pieces joined, or undefined when it must pause and ask again. */
  gather(makePieces: MakePieces): string | undefined {
    if (this.consume(makePieces, this.keepPiece, 1)) return undefined;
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

  private consume(
    makePieces: MakePieces,
    take: (piece: string, isNew: boolean) => void,
    borrowable: number,
  ): "busy" | "fuel" | undefined {
    const { words, R, fuel } = this.space;
    if (!this.pieces) {
      this.pieces = makePieces();
      this.made = 0;
    }
    for (;;) {
      const isNew = this.made >= words[R.progress] >>> 0;
      const isStep = isNew && this.made > 0 && this.made % PIECES_PER_STEP === 0;
      if (isStep && fuel.left + borrowable === 0) return "fuel";
      const piece = this.pieces.next();
      if (piece.done) break;
      if (isStep) fuel.left--;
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
