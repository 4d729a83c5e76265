// Prints a routine's operations, for whoever works on the engines.
import { Cell, floatOf, pointsToString, Tag } from "../../memory/cells.ts";
import type { Workspace } from "../memory/workspace.ts";
import { quoted } from "../syntax/escapes.ts";
import type { Operation, Routine } from "./operation.ts";
import { isCall, Op } from "./ops.ts";

const WITH_OPERATOR: ReadonlySet<Op> = new Set([Op.Calculate, Op.AddToSum, Op.Compare, Op.LogicTest, Op.LogicEnd]);

function constantText({ ram }: Workspace, { tag, payload }: Operation): string {
  if (pointsToString(tag)) return `${Tag[tag]} ${quoted(ram.countedText(payload), '"')}`;
  return `${Tag[tag]} ${tag === Tag.Float ? floatOf(payload) : payload}`;
}

function fields(space: Workspace, operation: Operation): string[] {
  const { kind, name, local, tag, count, operator, target } = operation;
  const shown = [
    tag !== Tag.Unset && constantText(space, operation),
    WITH_OPERATOR.has(kind) && operator,
    name.name,
    local !== 0 && `local=${local / Cell.Size}`,
    (count > 0 || isCall(kind)) && `count=${count}`,
    target !== operation && `target=${target.number}`,
  ];
  return shown.filter((field): field is string => Boolean(field));
}

/** A row for each operation: its number, the cells in use before it, its kind and its fields. */
export function disassemble(space: Workspace, routine: Routine): string[] {
  return Array.from({ length: routine.size }, (_, number) => {
    const operation = routine.numbered(number);
    const { depth, kind } = operation;
    const place = `${String(number).padStart(4)} ${`[${depth / Cell.Size}]`.padStart(4)}`;
    return [place, Op[kind], ...fields(space, operation)].join(" ");
  });
}
