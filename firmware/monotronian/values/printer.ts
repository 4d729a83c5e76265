// Values as text, a short piece at a time, so that printing can pause. It keeps its own stack of open collections.

import { floatOf, isCollection, Tag } from "../../memory/cells.ts";
import { characterOf, toText } from "../../text/cp850.ts";
import { formatFloat32 } from "../../text/float32.ts";
import { shorten } from "../../text/wording.ts";
import { DictField } from "../memory/dicts.ts";
import type { Workspace } from "../memory/workspace.ts";
import { escapeText, quoted } from "../syntax/escapes.ts";

const PIECE = 256;

interface OpenCollection {
  readonly object: number;
  readonly isDict: boolean;
  /** Keys and values both count. */
  readonly count: number;
  next: number;
}

function scalarText(space: Workspace, tag: Tag, payload: number, asItem: boolean): string {
  switch (tag) {
    case Tag.Boolean:
      return String(payload !== 0);
    case Tag.Integer:
      return String(payload);
    case Tag.Float:
      return formatFloat32(floatOf(payload));
    case Tag.Char:
      return asItem ? quoted(characterOf(payload & 0xff), "'") : characterOf(payload & 0xff);
    case Tag.Function:
      return `<fn ${space.strings.text(payload)}>`;
    default:
      return "nil";
  }
}

function* stringPieces({ strings, bytes }: Workspace, string: number, asItem: boolean): Generator<string> {
  const start = strings.start(string);
  const end = start + strings.length(string);
  if (asItem) yield '"';
  for (let at = start; at < end; at += PIECE) {
    const text = toText(bytes, at, Math.min(at + PIECE, end));
    yield asItem ? escapeText(text, '"') : text;
  }
  if (asItem) yield '"';
}

/** What `print` shows. `asItem` quotes text, as inside a collection. Nothing may move while this is in use. */
export function* piecesOf(space: Workspace, cell: number, asItem = false): Generator<string> {
  const { arrays } = space;
  const path: OpenCollection[] = [];
  const onPath = new Set<number>();
  let tag: Tag = space.bytes[cell];
  let payload = space.payload(cell);
  for (;;) {
    const isDict: boolean = tag === Tag.Dict;
    if (tag === Tag.String) yield* stringPieces(space, payload, asItem || path.length > 0);
    else if (!isCollection(tag)) yield scalarText(space, tag, payload, asItem || path.length > 0);
    else if (onPath.has(payload)) yield isDict ? "{...}" : "[...]";
    else {
      path.push({ object: payload, isDict, count: arrays.checkedLength(payload) * (isDict ? 2 : 1), next: 0 });
      onPath.add(payload);
      yield isDict ? "{" : "[";
    }
    let open = path.at(-1);
    for (; open && open.next === open.count; open = path.at(-1)) {
      onPath.delete(open.object);
      path.pop();
      yield open.isDict ? "}" : "]";
    }
    if (!open) return;
    const isValue = open.isDict && open.next % 2 === 1;
    if (open.next > 0) yield isValue ? ": " : ", ";
    const array = open.object + (isValue ? DictField.Values : DictField.Keys);
    const index = open.isDict ? open.next >> 1 : open.next;
    open.next++;
    tag = arrays.tagAt(array, index);
    payload = arrays.payloadAt(array, index);
  }
}

/** A value in at most `limit` characters, for messages and the lab. */
export function preview(space: Workspace, cell: number, limit = 40): string {
  let text = "";
  for (const piece of piecesOf(space, cell, true)) {
    text += piece;
    if (text.length > limit) break;
  }
  return shorten(text, limit);
}
