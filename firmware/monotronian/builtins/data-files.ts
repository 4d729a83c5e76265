// A program's own files. They are UTF-8 text, in which a control code is its picture, so that every string comes back.
import { OutOfMemory } from "../../board/errors.ts";
import { Tag } from "../../memory/cells.ts";
import { checkFileSize, decodeFile } from "../../system/text-file.ts";
import { fitText, straighten, unicodeOf } from "../../text/decoder.ts";
import { shorten } from "../../text/wording.ts";
import { declare } from "./builtin.ts";
import type { Call } from "./call.ts";

const EXTENSION = ".dat";
const LONGEST_NAME = 255;
const FIRST_PICTURE = 0x2400;
const DELETE = "\x7f";
const DELETE_PICTURE = "\u2421";
const CONTROL_CODE = /(?![\t\n])\p{Cc}/gu;
const PICTURE = /([\u2400-\u241f\u2421])/;
const DISK_WORK = 20_000;

function textIn(call: Call, index: number, most: number): string {
  const { strings, ram } = call.space;
  const cell = call.textCell(index);
  return ram.text(strings.startIn(cell), Math.min(strings.lengthIn(cell), most));
}

function fileName(call: Call): string {
  const name = textIn(call, 0, LONGEST_NAME + 1);
  if (name.trim() === "" || name.endsWith("/")) throw call.error("needs a file's name");
  const extension = /\.[^./]*$/.exec(name)?.[0];
  if (extension === undefined) return name + EXTENSION;
  if (extension.toLowerCase() === EXTENSION) return name;
  throw call.error(`works only on ${EXTENSION} files, not on ${shorten(name, 40)}: leave out the extension`);
}

function pictureOf(code: string): string {
  return code === DELETE ? DELETE_PICTURE : String.fromCharCode(FIRST_PICTURE + code.charCodeAt(0));
}

function codeOf(picture: string): string {
  return picture === DELETE_PICTURE ? DELETE : String.fromCharCode(picture.charCodeAt(0) - FIRST_PICTURE);
}

function writeFile(call: Call): void {
  const name = fileName(call);
  const length = call.space.strings.lengthIn(call.textCell(1));
  checkFileSize(name, length);
  const text = textIn(call, 1, length).replace(CONTROL_CODE, pictureOf);
  call.system.board.disk.write(name, new TextEncoder().encode(text));
  call.space.fuel.work(DISK_WORK + length);
}

function readFile(call: Call): void {
  const { space, system } = call;
  const name = fileName(call);
  const bytes = system.board.disk.read(name);
  space.fuel.work(DISK_WORK);
  if (!bytes) return;
  // For its refusals, of a file that is huge or binary.
  decodeFile(name, bytes);
  const parts = unicodeOf(bytes).split(PICTURE);
  const text = parts.map((part, index) => (index % 2 === 1 ? codeOf(part) : straighten(fitText(part).text))).join("");
  try {
    call.give(Tag.String, space.strings.fromText(text));
  } catch (error) {
    throw error instanceof OutOfMemory ? new OutOfMemory(`the file ${name}`, error.wanted, error.free) : error;
  }
}

export const DATA_FILES = declare("Files", [
  {
    usage: "write_file(name, text)",
    summary: "Keeps text on the disk, such as a score. The name gets .dat, and can have no other extension.",
    example: 'write_file("best", string(120))',
    body: writeFile,
  },
  {
    usage: "read_file(name)",
    summary: "The text of a .dat file, or nil if there is none.",
    example: 'write_file("best", "120")\nint(read_file("best"))',
    body: readFile,
  },
]);
