// Values as text, a short piece at a time, so that printing can pause. It keeps its own stack of open collections.
import { floatOf, hasIdentity, Tag } from "../../memory/cells.ts";
import { characterOf, toText } from "../../text/cp850.ts";
import { formatFloat32 } from "../../text/float32.ts";
import { decimal, shorten } from "../../text/wording.ts";
import { DictField } from "../memory/dicts.ts";
import type { Workspace } from "../memory/workspace.ts";
import { escapeText, quoted } from "../syntax/escapes.ts";

const PIECE = 256;
const PREVIEW = 40;

/** An array, a dict or a structure that is being printed. */
interface Open {
  readonly object: number;
  readonly tag: Tag;
  readonly opener: string;
  readonly closer: string;
  readonly fields: readonly string[];
  /** A dict's keys and values both count. */
  readonly count: number;
  next: number;
}

function opened({ arrays, structs }: Workspace, tag: Tag, object: number): Open {
  if (tag === Tag.Struct) {
    const definition = structs.definitionOf(object);
    const fields = structs.fields(definition);
    return { object, tag, opener: `${structs.name(definition)}(`, closer: ")", fields, count: fields.length, next: 0 };
  }
  const length = arrays.checkedLength(object);
  if (tag === Tag.Dict) return { object, tag, opener: "{", closer: "}", fields: [], count: length * 2, next: 0 };
  return { object, tag, opener: "[", closer: "]", fields: [], count: length, next: 0 };
}

function scalarText(space: Workspace, tag: Tag, payload: number, asItem: boolean): string {
  switch (tag) {
    case Tag.Boolean:
      return String(payload !== 0);
    case Tag.Integer:
      return decimal(payload);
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
export function piecesOf(space: Workspace, cell: number, asItem = false): IterableIterator<string> {
  return piecesOfValue(space, space.bytes[cell], space.payload(cell), asItem);
}

export function piecesOfValue(space: Workspace, tag: Tag, payload: number, asItem = false): IterableIterator<string> {
  if (tag === Tag.String) return stringPieces(space, payload, asItem);
  return hasIdentity(tag) ? collectionPieces(space, tag, payload) : [scalarText(space, tag, payload, asItem)].values();
}

function* collectionPieces(space: Workspace, firstTag: Tag, firstPayload: number): Generator<string> {
  const { arrays, structs } = space;
  const path: Open[] = [];
  const onPath = new Set<number>();
  for (let tag = firstTag, payload = firstPayload; ; ) {
    if (tag === Tag.String) yield* stringPieces(space, payload, true);
    else if (!hasIdentity(tag)) yield scalarText(space, tag, payload, true);
    else {
      const inner = opened(space, tag, payload);
      const isCycle = onPath.has(payload);
      if (!isCycle) path.push(inner);
      onPath.add(payload);
      yield isCycle ? `${inner.opener}...${inner.closer}` : inner.opener;
    }
    let open = path.at(-1);
    for (; open && open.next === open.count; open = path.at(-1)) {
      onPath.delete(open.object);
      path.pop();
      yield open.closer;
    }
    if (!open) return;
    const position = open.next++;
    const isValue = open.tag === Tag.Dict && position % 2 === 1;
    if (position > 0) yield isValue ? ": " : ", ";
    if (open.tag === Tag.Struct) {
      yield `${open.fields[position]}: `;
      tag = space.bytes[structs.cellOf(open.object, position)];
      payload = space.payload(structs.cellOf(open.object, position));
    } else {
      const array = open.object + (isValue ? DictField.Values : DictField.Keys);
      const index = open.tag === Tag.Dict ? position >> 1 : position;
      tag = arrays.tagAt(array, index);
      payload = arrays.payloadAt(array, index);
    }
  }
}

/** A value in a few characters, for messages and the lab. */
export function preview(space: Workspace, cell: number): string {
  return beginningOf(space, cell, PREVIEW, true);
}

/** At most `limit` characters of what `piecesOf` gives. */
export function beginningOf(space: Workspace, cell: number, limit: number, asItem = false): string {
  let text = "";
  for (const piece of piecesOf(space, cell, asItem)) {
    text += piece;
    if (text.length > limit) break;
  }
  return shorten(text, limit);
}
