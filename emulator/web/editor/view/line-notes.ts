// What is shown beside and behind lines: their bytes, their share of the peak, a failure, and where the program is.
// Each stays with its line as the text is edited.
import { type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutter } from "@codemirror/view";
import { plural, withCommas } from "../../../../firmware/text/wording.ts";
import { element } from "../../view/dom.ts";

const SHADES = 4;
/** Smaller shares of the peak are not worth a mark. */
const LEAST_SHARE = 0.02;

export const setLineBytes = StateEffect.define<ReadonlyMap<number, number>>();
export const setPeakLines = StateEffect.define<readonly { line: number; bytes: number }[]>();
export const setFailure = StateEffect.define<{ line: number; message: string } | undefined>();
export const setCurrentLine = StateEffect.define<number | undefined>();

function atLines<Value>(doc: Text, notes: Iterable<readonly [number, Value]>): [number, Value][] {
  return [...notes]
    .filter(([line]) => line >= 1 && line <= doc.lines)
    .map(([line, note]) => [doc.line(line).from, note]);
}

class BytesMarker extends GutterMarker {
  constructor(readonly bytes: number) {
    super();
  }

  override eq(other: BytesMarker): boolean {
    return other.bytes === this.bytes;
  }

  override toDOM(): Node {
    return element("span", { title: plural(this.bytes, "byte") }, String(this.bytes));
  }
}

const lineBytes = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(markers, { changes, effects, newDoc }): RangeSet<GutterMarker> {
    const given = effects.findLast((effect) => effect.is(setLineBytes));
    if (!given) return markers.map(changes);
    const ranges = atLines<number>(newDoc, given.value).map(([at, bytes]) => new BytesMarker(bytes).range(at));
    return RangeSet.of(ranges, true);
  },
});

function decorations<Value>(
  setter: ReturnType<typeof StateEffect.define<Value>>,
  decorate: (value: Value, doc: Text) => DecorationSet,
  isDroppedByEdits = false,
): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(set, { changes, effects, newDoc }): DecorationSet {
      const given = effects.findLast((effect) => effect.is(setter));
      if (given) return decorate(given.value, newDoc);
      return isDroppedByEdits && !changes.empty ? Decoration.none : set.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

function onLines(doc: Text, notes: (readonly [number, Decoration])[]): DecorationSet {
  return Decoration.set(
    atLines(doc, notes).map(([at, decoration]) => decoration.range(at)),
    true,
  );
}

const peakLines = decorations(setPeakLines, (lines, doc) => {
  const total = lines.reduce((sum, { bytes }) => sum + bytes, 0);
  const shaded = lines
    .filter(({ bytes }) => bytes >= total * LEAST_SHARE)
    .map(({ line, bytes }): [number, Decoration] => {
      const attributes = { "data-peak": `${withCommas(bytes)} at the peak` };
      return [line, Decoration.line({ class: `peak peak-${Math.ceil((bytes / total) * SHADES)}`, attributes })];
    });
  return onLines(doc, shaded);
});

const failure = decorations(
  setFailure,
  (failed, doc) => {
    if (!failed) return Decoration.none;
    // No block widget: a key typed at the end of the line before one would take the line break with it.
    const attributes = { "data-failure": failed.message };
    return onLines(doc, [[failed.line, Decoration.line({ class: "failed-line", attributes })]]);
  },
  true,
);

const currentLine = decorations(setCurrentLine, (line, doc) =>
  onLines(doc, line === undefined ? [] : [[line, Decoration.line({ class: "current-line" })]]),
);

export const lineNotes: Extension = [
  lineBytes,
  gutter({ class: "bytes-gutter", markers: ({ state }) => state.field(lineBytes) }),
  peakLines,
  failure,
  currentLine,
];
