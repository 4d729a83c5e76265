// Gathers text from many pieces. Text that was made with `+` keeps all its pieces, at ten times its size, until joined.

const PIECES_AT_A_TIME = 256;

export class TextBuilder {
  private joined = "";
  private pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) === PIECES_AT_A_TIME) this.join();
  }

  get text(): string {
    this.join();
    return this.joined;
  }

  private join(): void {
    this.joined += this.pieces.join("");
    this.pieces = [];
  }
}
