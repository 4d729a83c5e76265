// The gutter of breakpoints. They stay with their lines as the text is edited.
import {
  type ChangeDesc,
  type EditorState,
  type Extension,
  type Line,
  RangeSet,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { EditorView, GutterMarker, gutter } from "@codemirror/view";
import { element } from "../../view/dom.ts";

class Dot extends GutterMarker {
  override toDOM(): Node {
    return element("span", { class: "breakpoint" });
  }
}

const DOT = new Dot();
const toggle = StateEffect.define<number>();

/** With a line break on either side: a line that is only typed over is still there. */
function isRemoved({ from, to }: Line, changes: ChangeDesc): boolean {
  let isCovered = false;
  changes.iterChangedRanges((start, end) => {
    isCovered ||= start <= from && end >= to && end - start > to - from;
  });
  return isCovered;
}

/** Their lines. */
const breakpoints = StateField.define<readonly number[]>({
  create: () => [],
  update(lines, { changes, effects, startState: { doc }, newDoc }): readonly number[] {
    let kept = lines;
    if (!changes.empty && lines.length > 0) {
      const moved = lines.flatMap((line) => {
        const old = doc.line(line);
        if (isRemoved(old, changes)) return [];
        return [newDoc.lineAt(changes.mapPos(old.from + old.text.search(/\S|$/), 1)).number];
      });
      kept = [...new Set(moved)];
    }
    for (const effect of effects) {
      if (!effect.is(toggle)) continue;
      kept = kept.includes(effect.value) ? kept.filter((line) => line !== effect.value) : [...kept, effect.value];
    }
    return kept;
  },
});

export function breakpointsIn(state: EditorState): readonly number[] {
  return state.field(breakpoints, false) ?? [];
}

/** At the cursor's line, unless another position is given. */
export function toggleBreakpoint(view: EditorView, position = view.state.selection.main.head): boolean {
  if (!view.state.field(breakpoints, false)) return false;
  const line = view.state.doc.lineAt(position).number;
  const news = `Breakpoint ${breakpointsIn(view.state).includes(line) ? "cleared" : "set"} on line ${line}`;
  view.dispatch({ effects: [toggle.of(line), EditorView.announce.of(news)] });
  return true;
}

export const breakpointGutter: Extension = [
  breakpoints,
  gutter({
    class: "breakpoint-gutter",
    renderEmptyElements: true,
    markers: ({ state }) =>
      RangeSet.of(
        breakpointsIn(state).map((line) => DOT.range(state.doc.line(line).from)),
        true,
      ),
    domEventHandlers: { mousedown: (view, { from }) => toggleBreakpoint(view, from) },
  }),
];
