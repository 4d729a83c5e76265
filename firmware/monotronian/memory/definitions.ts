// Keeps structures' values with their definitions while the code is replaced. A definition that is in use and is not in
// the new code goes just after it, where it becomes the start of the heap. So removing one needs no room.
import type { Span } from "../../board/memory-map.ts";
import { Lexicon, type Signature } from "../syntax/lexicon.ts";
import { Outline } from "../syntax/outline.ts";
import type { Packed } from "../syntax/packer.ts";
import { Census } from "./census.ts";
import { StructField } from "./structs.ts";
import type { WithRoots } from "./tracer.ts";

export class DefinitionMove {
  /** The definitions that leave the code. */
  readonly retired: number[] = [];
  /** For each definition in use, its new offset by its old. */
  private readonly places = new Map<number, number>();

  /** Plans the move, and changes nothing. */
  constructor(
    private readonly space: WithRoots,
    { bytes, namesEnd, programEnd }: Packed,
    builtins: readonly Signature[],
  ) {
    const { structs, start } = space;
    const lexicon = Lexicon.read(builtins, bytes, { start: 0, end: namesEnd });
    const outline = new Outline(bytes, lexicon).read({ start: namesEnd, end: programEnd });
    const defined = [...outline.values()].filter(({ fields }) => fields);
    const describe = (name: string, fields: readonly string[]): string => [name, ...fields].join();
    const surviving = new Map(defined.map((span): [string, Span] => [describe(span.name, span.fields ?? []), span]));
    for (const old of new Set(this.values().map((struct) => structs.definitionOf(struct)))) {
      const survivor = surviving.get(describe(structs.name(old), structs.fields(old)));
      this.places.set(old, start + (survivor?.start ?? bytes.length + this.retired.length));
      if (!survivor)
        for (const byte of space.bytes.subarray(old, old + structs.definitionSize(old))) this.retired.push(byte);
    }
  }

  /** After any collection, and just before the new code is written. */
  redirect(): void {
    const { structs, view } = this.space;
    for (const struct of this.values()) {
      view.setInt32(struct + StructField.Definition, this.places.get(structs.definitionOf(struct)) ?? 0, true);
    }
  }

  /** The live values whose definitions are in the code. */
  private values(): number[] {
    const { space } = this;
    const census = new Census(space);
    census.countRoots();
    return census.structs.filter((struct) => space.structs.definitionOf(struct) < space.heap.start);
  }
}
