// Just enough of a terminal to tell what the view's codes would show. It refuses any code that it does not know.
const ESC = "\x1b";
const TOKEN = new RegExp(`${ESC}\\[([?\\d;]*)([A-Za-z])|[^]`, "gu");

export class FakeTerminal {
  /** The scrollback, then the screen. */
  private lines: string[] = [""];
  private top = 0;
  row = 0;
  column = 0;
  modes: Record<string, boolean> = { "?25": true, "?2004": false };

  constructor(private readonly height: number) {}

  get text() {
    return this.lines
      .map((line) => line.trimEnd())
      .join("\n")
      .trimEnd();
  }

  write(codes: string) {
    for (const [token, parameter, command] of codes.matchAll(TOKEN)) {
      if (command) this.obey(command, parameter);
      else if (token === "\r") this.column = 0;
      else if (token === "\n") this.lineFeed();
      else if (/\p{Cc}/u.test(token)) throw new Error(`stray control code ${JSON.stringify(token)}`);
      else {
        const line = this.lines[this.row].padEnd(this.column);
        this.lines[this.row] = line.slice(0, this.column) + token + line.slice(++this.column);
      }
    }
    return this;
  }

  private lineFeed() {
    this.lines[++this.row] ??= "";
    this.top = Math.max(this.top, this.row + 1 - this.height);
  }

  private obey(command: string, parameter: string) {
    if (command === "A") this.row = Math.max(this.row - Number(parameter), this.top);
    else if (command === "G") this.column = Number(parameter) - 1;
    else if (command === "H") [this.row, this.column] = [this.top, 0];
    else if (command === "h" || command === "l") this.modes[parameter] = command === "h";
    else if (command === "K" || command === "J") {
      this.lines[this.row] = this.lines[this.row].slice(0, this.column);
      if (command === "J") this.lines.length = this.row + 1;
    } else if (command !== "m") throw new Error(`unknown code ${parameter}${command}`);
  }
}
