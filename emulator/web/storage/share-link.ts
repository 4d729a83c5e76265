// A program in a link's fragment:
//
//   #share=1.BASE64URL        of zlib data that expands to   {"name":…,"ram":…,"seed":…} LF  the file's bytes
import { ProgramError } from "../../../firmware/board/errors.ts";
import { MAX_FILE_BYTES } from "../../../firmware/system/text-file.ts";
import { isRamSize } from "../../machine/ram-size.ts";
import { fromBase64Url, toBase64Url } from "./base64-url.ts";
import { diskName } from "./file-names.ts";
import { isObject } from "./records.ts";

export interface SharedProgram {
  /** A file's name, whose extension tells the language. */
  name: string;
  bytes: Uint8Array;
  ram: number;
  seed: number;
}

const PREFIX = "#share=";
const VERSION = 1;
/** Chromium opens no address over 2 MiB, and the rest of the address needs room too. */
const MAX_FRAGMENT_LENGTH = 2_000_000;
const NEWLINE = 0x0a;
/** Deflate expands by about 1,000 at most, so a piece this small cannot overshoot the limit by much. */
const PIECE_BYTES = 1024;
const DAMAGED = "this link is damaged: part of it may be missing";

export function isShareFragment(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** The fragment, with its `#`. Throws a `ProgramError` when the program is too large. */
export async function encodeShareLink({ name, bytes, ram, seed }: SharedProgram): Promise<string> {
  const content = new Blob([`${JSON.stringify({ name, ram, seed })}\n`, bytes.slice()]);
  const packed = await new Response(content.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = `${PREFIX}${VERSION}.${toBase64Url(new Uint8Array(packed))}`;
  if (content.size > MAX_FILE_BYTES || fragment.length > MAX_FRAGMENT_LENGTH) {
    throw new ProgramError(`${name} is too large for a link: download it and send the file`);
  }
  return fragment;
}

/** Pure, and the same in Node. Whatever the text, it gives a program or rejects with a `ProgramError`. */
export async function decodeShareLink(fragment: string): Promise<SharedProgram> {
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw new ProgramError("this link is too long to be a program");
  const match = isShareFragment(fragment) ? /^(\d{1,6})\.(.*)$/.exec(fragment.slice(PREFIX.length)) : null;
  if (!match) throw new ProgramError(DAMAGED);
  if (Number(match[1]) > VERSION) throw new ProgramError("this link was made by a later Monotron");
  if (Number(match[1]) < VERSION) throw new ProgramError(DAMAGED);
  try {
    return parse(await expand(fromBase64Url(match[2])));
  } catch (error) {
    throw error instanceof ProgramError ? error : new ProgramError(DAMAGED);
  }
}

function parse(content: Uint8Array): SharedProgram {
  const end = content.indexOf(NEWLINE);
  const header: unknown = JSON.parse(new TextDecoder().decode(content.subarray(0, Math.max(end, 0))));
  const { name, ram, seed } = isObject(header) ? header : ({} as Record<string, unknown>);
  if (typeof name !== "string" || typeof ram !== "number" || typeof seed !== "number") throw new ProgramError(DAMAGED);
  if (!isRamSize(ram) || !Number.isSafeInteger(seed)) throw new ProgramError(DAMAGED);
  return { name: diskName(name), bytes: content.slice(end + 1), ram, seed };
}

async function expand(packed: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller): void {
      if (fed >= packed.length) controller.close();
      else controller.enqueue(packed.subarray(fed, fed + PIECE_BYTES));
      fed += PIECE_BYTES;
    },
  });
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      size += chunk.length;
      if (size > MAX_FILE_BYTES) throw new ProgramError("this link expands to more than the limit of 4 MiB");
      controller.enqueue(chunk);
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit).getReader();
  const chunks: BlobPart[] = [];
  for (let read = await reader.read(); !read.done; read = await reader.read()) chunks.push(read.value.slice());
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
