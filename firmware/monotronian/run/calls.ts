// Calls and returns. A call's arguments, where the caller worked them out, become the first cells of the new frame,
// and the result takes the first one's place. The return cell holds the call's `pc`; the rest follows from that.

import { MachineFault, ProgramError } from "../../board/errors.ts";
import { LINE_FRAME } from "../../board/memory-map.ts";
import { Cell, Tag, typeName } from "../../memory/cells.ts";
import { plural, shorten } from "../../text/wording.ts";
import { wrongCount } from "../builtins/call.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Binding, Operation, Routine } from "../plan/operation.ts";
import { isCall, Op } from "../plan/ops.ts";
import { offsetOf } from "../plan/pc.ts";
import type { Plans } from "../plan/plans.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { unknownName } from "./unknown-names.ts";

const STACK = "the call stack";
const LONGEST_LIST = 200;
const MOST_HELD_NOTED = 8;
const REMEMBERED_NAMES = 256;

/** How far below the caller's frame the callee's begins. */
export function frameDistance({ depth, count }: Operation): number {
  return depth - count * Cell.Size;
}

/** The cell of a call's first argument, and then of its result. */
export function resultCell(call: Operation, frame: number): number {
  return frame - frameDistance(call) - Cell.Size;
}

/** The cell of the frame where a function would be what a call means; 0 for none. */
export function holderDistance(call: Operation): number {
  return call.kind === Op.Call ? call.local : frameDistance(call);
}

export class Calls {
  private readonly space: Workspace;
  private readonly bytes: Uint8Array;
  /** By the hash of a function value's name: what it meant last. Each use checks it. */
  private readonly byHash: (Binding | undefined)[] = new Array(REMEMBERED_NAMES).fill(undefined);

  constructor(
    private readonly plans: Plans,
    private readonly commands: () => readonly string[],
  ) {
    this.space = plans.space;
    this.bytes = plans.space.bytes;
  }

  /** What a call means now: a function that a local or a global holds, else the one of that name. */
  callee(call: Operation, frame: number): Binding {
    const { bytes } = this;
    const { name: binding, observed } = call;
    const distance = holderDistance(call);
    const local = distance === 0 ? Tag.Unset : bytes[frame - distance];
    if (local === Tag.Function) return this.heldIn(frame - distance, call);
    if (call.kind === Op.CallValue) throw new ProgramError(`${typeName(local)} cannot be called`);
    const global = binding.cell === 0 ? Tag.Unset : bytes[binding.cell];
    if (global === Tag.Function && distance !== 0) observed.calledOthers = true;
    if (global === Tag.Function) return this.heldIn(binding.cell, call);
    observed.calledByName = true;
    if (binding.span || binding.builtin) return binding;
    const held = local || global;
    const hint = held === Tag.Array ? `: an item is ${binding.name}[i]` : "";
    if (held) throw new ProgramError(`${binding.name} is ${typeName(held)}, not a function${hint}`);
    if (binding.constant) throw new ProgramError(`${binding.name} is a constant: write it without brackets`);
    this.refuseField(call, frame);
    throw this.unknown(call);
  }

  unknown(operation: Operation): ProgramError {
    return unknownName(this.space, operation, this.commands());
  }

  /** A call of a structure's name, whose fields those are. */
  construct({ name, start }: FunctionSpan, fields: readonly string[], call: Operation, frame: number): void {
    if (call.count !== fields.length) {
      const listed = fields.length === 0 ? "" : `: ${shorten(fields.join(", "), LONGEST_LIST)}`;
      throw new ProgramError(`${name} has ${plural(fields.length, "field")}, not ${call.count}${listed}`);
    }
    const first = resultCell(call, frame);
    this.space.set(first, Tag.Struct, this.space.structs.fromCells(start, first, call.count));
  }

  /** Makes the callee's frame, and gives its top. The registers stand at the call. */
  enter(routine: Routine, call: Operation, frame: number): number {
    const { space } = this;
    const { count } = call;
    if (count !== routine.parameters) throw wrongCount(routine.name, routine.parameters, routine.parameters, count);
    const first = frame - frameDistance(call);
    const top = frame === LINE_FRAME.end ? space.globalsStart : first;
    this.reserveDownTo(top - routine.frameSize);
    if (top !== first) {
      this.bytes.copyWithin(top - count * Cell.Size, first - count * Cell.Size, first);
      space.words[space.R.lineTop] = first;
    }
    this.clearLocals(routine, top, call.pc);
    return top;
  }

  clearLocals({ parameters, locals, returnCell }: Routine, frame: number, returnPc: number): void {
    this.space.set(frame - returnCell, Tag.Return, returnPc);
    for (let cell = parameters + 2; cell <= locals.length; cell++) this.bytes[frame - cell * Cell.Size] = Tag.Unset;
  }

  /** The call that a return cell's `pc` names. */
  callAt(pc: number): Operation {
    const call = this.plans.operationAt(pc);
    if (!isCall(call.kind)) throw new MachineFault("the call stack is damaged");
    return call;
  }

  callerFrame(call: Operation, frame: number): number {
    const fromPrompt = offsetOf(call.pc) < this.space.start;
    return fromPrompt ? LINE_FRAME.end : frame + frameDistance(call);
  }

  /** Goes back to the caller, once the result is in the first cell of `frame`. Gives the caller's frame. */
  leave(call: Operation, frame: number): number {
    const { space } = this;
    const caller = this.callerFrame(call, frame);
    call.resultTags |= 1 << this.bytes[frame - Cell.Size];
    if (caller === LINE_FRAME.end) space.copy(resultCell(call, caller), frame - Cell.Size);
    else if (space.heap.top > caller - call.routine.frameSize) this.regainFrame(call, caller);
    return caller;
  }

  /** While a callee with a smaller frame ran, the heap grew into the part of the caller's that was not in use. */
  regainFrame(call: Operation, frame: number): void {
    const { words, R } = this.space;
    this.plans.standAt(call, frame);
    const limit = words[R.stackLimit];
    words[R.stackTop] = words[R.stackLimit] = resultCell(call, frame);
    this.reserveDownTo(limit);
  }

  reserveDownTo(limit: number): void {
    const { heap, words, R } = this.space;
    if (limit < heap.top) heap.reserve(words[R.stackLimit] - limit, STACK);
  }

  /** `v.f()`, where f is a field of v. */
  private refuseField(call: Operation, frame: number): void {
    const { structs } = this.space;
    const { name } = call.name;
    const first = resultCell(call, frame);
    if (call.count === 0 || this.bytes[first] !== Tag.Struct) return;
    if (!structs.fields(structs.definitionOf(this.space.payload(first))).includes(name)) return;
    throw new ProgramError(`${name} is a field, not a function: to call what it holds, write (v.${name})(...)`);
  }

  private heldIn(cell: number, { observed }: Operation): Binding {
    const binding = this.named(this.space.payload(cell));
    if (observed.calledOthers || observed.held.includes(binding)) return binding;
    if (observed.held.length < MOST_HELD_NOTED) observed.held.push(binding);
    else observed.calledOthers = true;
    return binding;
  }

  private named(name: number): Binding {
    const { space } = this;
    const slot = space.matching.hashString(name) & (REMEMBERED_NAMES - 1);
    const remembered = this.byHash[slot];
    if (remembered && space.strings.spells(name, remembered.name)) return remembered;
    const binding = this.plans.binding(space.strings.text(name));
    if (!binding.span && !binding.builtin) throw new ProgramError(`the function ${binding.name} no longer exists`);
    this.byHash[slot] = binding;
    return binding;
  }
}
