// Notes what operations meet as the interpreter carries them out, for the translator to guess from.
import { Cell, isCollection, Tag } from "../../memory/cells.ts";
import { holds } from "../../memory/item-kinds.ts";
import { DictField } from "../memory/dicts.ts";
import type { Workspace } from "../memory/workspace.ts";
import { KeyPosition, MOST_DEFINITIONS_NOTED, type Observed, type Operation } from "../plan/operation.ts";

/** Its methods take the operands' cells. All but one come before the operation is carried out. */
export class Observer {
  constructor(private readonly space: Workspace) {}

  noteRead({ observed }: Operation, container: number): void {
    observed.kinds |= this.kindBit(container);
    if (this.space.bytes[container] === Tag.Dict) this.noteKey(observed, container);
  }

  /** `before` is what `kindBit` gave, or 0 if the value was a literal. */
  noteArrayStored({ observed }: Operation, array: number, before: number): void {
    const after = this.kindBit(array);
    observed.kinds |= after;
    if (after !== before) observed.reshapings++;
  }

  noteDictStore({ observed }: Operation, dict: number, value: number): void {
    const { space } = this;
    const kind = space.arrays.kind(space.payload(dict) + DictField.Values);
    this.noteKey(observed, dict);
    if (space.dicts.find(space.payload(dict), dict - Cell.Size) < 0) observed.addsKeys = true;
    else if (holds(kind, space.bytes[value], space.payload(value)) && !space.strings.isLiteral(value))
      observed.kinds |= 1 << kind;
    else observed.reshapings++;
  }

  /** `get` and `set` are a dict's read and store. */
  noteBuiltinCall(call: Operation, name: string | undefined, first: number): void {
    if (call.count < 2 || this.space.bytes[first] !== Tag.Dict) return;
    if (name === "get") this.noteRead(call, first);
    else if (name === "set" && call.count === 3) this.noteDictStore(call, first, first - 2 * Cell.Size);
  }

  noteDefinition({ observed: { definitions } }: Operation, cell: number): void {
    const { space } = this;
    if (space.bytes[cell] !== Tag.Struct || definitions.length === MOST_DEFINITIONS_NOTED) return;
    const definition = space.structs.definitionOf(space.payload(cell));
    if (!definitions.includes(definition)) definitions.push(definition);
  }

  private noteKey(observed: Observed, dict: number): void {
    const { space } = this;
    const key = dict - Cell.Size;
    const { keyPosition: usual } = observed;
    if (usual === KeyPosition.Varies) return;
    const keys = space.payload(dict);
    const position = space.strings.isLiteral(key) ? space.dicts.find(keys, key) : -1;
    // A char is the same key as a string of it, but does not lie as one.
    const isString = position >= 0 && space.arrays.tagAt(keys, position) === Tag.String;
    const isUsual = isString && (usual === KeyPosition.NotSeen || usual === position);
    observed.keyPosition = isUsual ? position : KeyPosition.Varies;
  }

  /** For the `Kind` of an array's items, or of a dict's values. */
  kindBit(container: number): number {
    const { space } = this;
    const tag = space.bytes[container];
    if (!isCollection(tag)) return 0;
    return 1 << space.arrays.kind(space.payload(container) + (tag === Tag.Dict ? DictField.Values : 0));
  }
}
