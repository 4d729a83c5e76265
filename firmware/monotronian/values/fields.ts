// Reading and assigning the fields of structures. A field's name is given as where it is spelt, with a length byte.
import { ProgramError } from "../../board/errors.ts";
import { Tag } from "../../memory/cells.ts";
import { didYouMean } from "../../text/nearest.ts";
import { shorten } from "../../text/wording.ts";
import type { Workspace } from "../memory/workspace.ts";

const LONGEST_LIST = 200;

export function noSuchField({ structs }: Workspace, definition: number, field: string): ProgramError {
  const fields = structs.fields(definition);
  const list = fields.length === 0 ? "nor any other" : `only ${shorten(fields.join(", "), LONGEST_LIST)}`;
  const near = fields.length > 1 ? didYouMean(field, fields) : "";
  return new ProgramError(`${structs.name(definition)} has no field ${field}, ${list}${near}`);
}

export class Fields {
  constructor(private readonly space: Workspace) {}

  /** The position of a field in the structure that a cell holds. */
  positionIn(cell: number, spelling: number): number {
    const { space } = this;
    const { structs, bytes } = space;
    if (bytes[cell] !== Tag.Struct) throw this.notStructure(cell, space.ram.countedText(spelling));
    const definition = structs.definitionOf(space.payload(cell));
    const position = structs.positionOf(definition, spelling + 1, bytes[spelling]);
    if (position < 0) throw noSuchField(space, definition, space.ram.countedText(spelling));
    return position;
  }

  /** The field's value replaces the structure. */
  read(cell: number, spelling: number): void {
    const { space } = this;
    space.copy(cell, space.structs.cellOf(space.payload(cell), this.positionIn(cell, spelling)));
  }

  assign(cell: number, spelling: number, value: number): void {
    const { space } = this;
    const position = this.positionIn(cell, spelling);
    space.strings.own(value);
    space.copy(space.structs.cellOf(space.payload(cell), position), value);
  }

  private notStructure(cell: number, field: string): ProgramError {
    const { bytes, structs, code } = this.space;
    const problem = `${structs.typeIn(cell)} has no field ${field}`;
    if (bytes[cell] === Tag.Dict) return new ProgramError(`${problem}: for a key, write d["${field}"]`);
    const isFunction =
      code.functions.has(field) || code.lexicon.builtins.some(({ name }) => name === field.toLowerCase());
    return new ProgramError(isFunction ? `${problem}: to call the function, write .${field}()` : problem);
  }
}
