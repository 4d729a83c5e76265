// One line as a tree, and its bytes. Trees are scratch: they last while a line is tokenised, listed or planned.
import { MachineFault } from "../../board/errors.ts";
import { byteOf, toText } from "../../text/cp850.ts";
import { Data, SHAPES, type Shape, T } from "./tokens.ts";

export interface Tree {
  token: T;
  /** Where the token is, for a tree that was read from bytes. */
  at: number;
  /** A name, a string or a comment. */
  text: string;
  /** Where the length byte of that name or string is, for a tree that was read from bytes. */
  textAt: number;
  value: number;
  /** Of a hex literal. */
  digits: number;
  names: readonly string[];
  operands: readonly Tree[];
}

export interface Line {
  statement: Tree;
  /** A comment after the statement, without its `#`. */
  comment?: string;
}

const NEWLINE = 0x0a;
const NONE: readonly never[] = [];
const FIXED_SIZES = { [Data.None]: 0, [Data.Byte]: 1, [Data.Integer]: 4, [Data.Float]: 4, [Data.Hex]: 5 };
const numberBytes = new Uint8Array(4);
const numberView = new DataView(numberBytes.buffer);

export function tree(token: T, operands: readonly Tree[] = NONE, text = "", value = 0): Tree {
  return { token, at: 0, text, textAt: 0, value, digits: 0, names: NONE, operands };
}

export function encodeLine({ statement, comment }: Line): number[] {
  const bytes: number[] = [];
  encode(statement, bytes);
  if (comment !== undefined) encode(tree(T.TrailingComment, NONE, comment), bytes);
  return bytes;
}

function encodeText(text: string, bytes: number[]): void {
  for (let index = 0; index < text.length; index++) bytes.push(byteOf(text.charCodeAt(index)));
}

function encodeName(name: string, bytes: number[]): void {
  bytes.push(name.length);
  encodeText(name, bytes);
}

function encode({ token, text, value, digits, names, operands }: Tree, bytes: number[]): void {
  const shape = shapeOf(token);
  bytes.push(token);
  if (shape.data === Data.Text) encodeName(text, bytes);
  else if (shape.data === Data.Comment) encodeText(`${text}\n`, bytes);
  else if (shape.data === Data.Byte) bytes.push(value);
  else if (shape.data !== Data.None) {
    if (shape.data === Data.Float) numberView.setFloat32(0, value, true);
    else numberView.setInt32(0, value, true);
    bytes.push(numberBytes[0], numberBytes[1], numberBytes[2], numberBytes[3]);
    if (shape.data === Data.Hex) bytes.push(digits);
  }
  if (shape.counted) bytes.push(names.length + operands.length - shape.operands);
  for (const name of names) encodeName(name, bytes);
  for (const operand of operands) encode(operand, bytes);
}

function shapeOf(token: number): Shape {
  const shape = SHAPES[token];
  if (!shape) throw damaged();
  return shape;
}

function damaged(): MachineFault {
  return new MachineFault("the program's tokens are damaged");
}

/** Reads the lines between two offsets, one after another. */
export class LineReader {
  constructor(
    private readonly bytes: Uint8Array,
    public at: number,
    private readonly end: number,
  ) {}

  get hasMore(): boolean {
    return this.at < this.end;
  }

  read(): Line {
    const statement = this.readTree();
    return { statement, comment: this.hasComment ? this.readTree().text : undefined };
  }

  /** Passes over a line, and gives its first token. */
  skip(): T {
    const first = this.bytes[this.at];
    this.skipTree();
    if (this.hasComment) this.skipTree();
    return first;
  }

  private get hasComment(): boolean {
    return this.hasMore && this.bytes[this.at] === T.TrailingComment;
  }

  private skipData(data: Data): void {
    if (data === Data.Text) this.at += 1 + this.bytes[this.at];
    else if (data === Data.Comment) this.at = this.bytes.indexOf(NEWLINE, this.at) + 1 || this.end + 1;
    else this.at += FIXED_SIZES[data];
    if (!(this.at <= this.end)) throw damaged();
  }

  private skipTree(): void {
    for (let pending = 1; pending > 0; pending--) {
      const { data, counted, operands } = shapeOf(this.bytes[this.at++]);
      this.skipData(data);
      const count = counted ? this.bytes[this.at++] : 0;
      pending += operands;
      if (counted === "operands") pending += count;
      else for (let name = 0; name < count; name++) this.skipData(Data.Text);
    }
  }

  private readName(): string {
    const start = this.at + 1;
    this.skipData(Data.Text);
    return toText(this.bytes, start, this.at);
  }

  private readTree(): Tree {
    const read = tree(this.bytes[this.at]);
    read.at = this.at++;
    const shape = shapeOf(read.token);
    this.readData(shape.data, read);
    const count = shape.counted ? this.bytes[this.at++] : 0;
    if (shape.counted === "names") read.names = Array.from({ length: count }, () => this.readName());
    else if (count + shape.operands > 0) {
      const operands: Tree[] = [];
      while (operands.length < count + shape.operands) operands.push(this.readTree());
      read.operands = operands;
    }
    return read;
  }

  private readData(data: Data, read: Tree): void {
    const { bytes, at } = this;
    this.skipData(data);
    read.textAt = at;
    if (data === Data.Text) read.text = toText(bytes, at + 1, this.at);
    else if (data === Data.Comment) read.text = toText(bytes, at, this.at - 1);
    else if (data === Data.Byte) read.value = bytes[at];
    else if (data !== Data.None) {
      for (let index = 0; index < numberBytes.length; index++) numberBytes[index] = bytes[at + index];
      read.value = data === Data.Float ? numberView.getFloat32(0, true) : numberView.getUint32(0, true);
      if (data === Data.Hex) read.digits = bytes[this.at - 1];
    }
  }
}
