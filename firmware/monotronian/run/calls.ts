// Calls and returns. A call's arguments, where the caller worked them out, become the first cells of the new frame,
// and the result takes the first one's place. The return cell holds the call's `pc`; the rest follows from the plan.
import { MachineFault, ProgramError } from "../../board/errors.ts";
import { LINE_FRAME } from "../../board/memory-map.ts";
import { Cell, Tag, typeName } from "../../memory/cells.ts";
import { plural } from "../../text/wording.ts";
import type { Workspace } from "../memory/workspace.ts";
import { isCall, T } from "../syntax/tokens.ts";
import { Callee, Node } from "./node.ts";
import type { Binding, Plans, Routine } from "./plans.ts";

const STACK = "the call stack";

export function wrongCount(name: string, least: number, most: number, given: number): ProgramError {
  let wanted = `${least} ${most === least + 1 ? "or" : "to"} ${most} arguments`;
  if (least === most) wanted = plural(least, "argument");
  else if (most === Number.POSITIVE_INFINITY) wanted = `at least ${plural(least, "argument")}`;
  return new ProgramError(`${name} takes ${wanted}, not ${given}`);
}

export class Calls {
  private readonly space: Workspace;
  private readonly bytes: Uint8Array;
  /** Function values that point into the program, where names don't move. */
  private readonly byPlace = new Map<number, Binding>();

  constructor(
    private readonly plans: Plans,
    private readonly isCommand: (name: string) => boolean,
  ) {
    this.space = plans.space;
    this.bytes = plans.space.bytes;
  }

  argumentCount(node: number): number {
    const at = this.plans.nodes[node + Node.Pc] >> 1;
    return this.bytes[at] === T.Call ? this.bytes[at + 2 + this.bytes[at + 1]] : this.bytes[at + 1];
  }

  /** How far below the caller's frame the callee's begins. */
  frameDistance(node: number): number {
    return this.plans.nodes[node + Node.Depth] - this.argumentCount(node) * Cell.Size;
  }

  /** What a call means now: a function that a local or a global holds, else the one of that name. */
  callee(node: number, frame: number): Binding {
    const { bytes, plans } = this;
    const byName = bytes[plans.nodes[node + Node.Pc] >> 1] === T.Call;
    const distance = byName ? plans.nodes[node + Node.Operand] : this.frameDistance(node);
    const local = distance === 0 ? Tag.Unset : bytes[frame - distance];
    if (local === Tag.Function) return this.heldIn(frame - distance, node);
    if (!byName) throw new ProgramError(`${typeName(local)} cannot be called`);
    const binding = plans.bindingAt(node);
    const global = binding.cell === 0 ? Tag.Unset : bytes[binding.cell];
    if (global === Tag.Function && distance !== 0) this.note(node, Callee.Several);
    if (global === Tag.Function) return this.heldIn(binding.cell, node);
    this.note(node, Callee.ByName);
    if (binding.span || binding.builtin) return binding;
    const held = local || global;
    if (held) throw new ProgramError(`${binding.name} is ${typeName(held)}, not a function`);
    throw this.unknown(binding.name, `there is no function named ${binding.name}`);
  }

  unknown(name: string, message: string): ProgramError {
    return new ProgramError(
      this.isCommand(name) ? `${name} is a command, and works only alone at the prompt` : message,
    );
  }

  /** Makes the callee's frame, and gives its top. The registers stand at the call. */
  enter(routine: Routine, node: number, frame: number): number {
    const { space } = this;
    const count = this.argumentCount(node);
    if (count !== routine.parameters) throw wrongCount(routine.name, routine.parameters, routine.parameters, count);
    const first = frame - this.frameDistance(node);
    const top = frame === LINE_FRAME.end ? space.globalsStart : first;
    this.reserveDownTo(top - routine.frameSize);
    if (top !== first) {
      this.bytes.copyWithin(top - count * Cell.Size, first - count * Cell.Size, first);
      space.words[space.R.lineTop] = first;
    }
    this.clearLocals(routine, top, this.plans.nodes[node + Node.Pc]);
    return top;
  }

  clearLocals({ parameters, locals }: Routine, frame: number, returnPc: number): void {
    this.space.set(frame - (parameters + 1) * Cell.Size, Tag.Return, returnPc);
    for (let cell = parameters + 2; cell <= locals.length; cell++) this.bytes[frame - cell * Cell.Size] = Tag.Unset;
  }

  /** The call that a return cell's `pc` names. */
  callAt(pc: number): number {
    if (!isCall(this.bytes[pc >> 1]) || pc & 1) throw new MachineFault("the call stack is damaged");
    return this.plans.nodeAt(pc);
  }

  callerFrame(call: number, frame: number): number {
    const fromPrompt = this.plans.nodes[call + Node.Pc] >> 1 < this.space.start;
    return fromPrompt ? LINE_FRAME.end : frame + this.frameDistance(call);
  }

  /** Goes back to the caller, once the result is in the first cell of `frame`. Gives the caller's frame. */
  leave(call: number, frame: number): number {
    const { space } = this;
    const caller = this.callerFrame(call, frame);
    const { nodes } = this.plans;
    nodes[call + Node.Seen] |= 1 << this.bytes[frame - Cell.Size];
    if (caller === LINE_FRAME.end) space.copy(caller - this.frameDistance(call) - Cell.Size, frame - Cell.Size);
    else if (space.heap.top > caller - nodes[call + Node.Frame]) this.regainFrame(call, caller);
    return caller;
  }

  /** While a callee with a smaller frame ran, the heap grew into the part of the caller's that was not in use. */
  regainFrame(call: number, frame: number): void {
    const { words, R } = this.space;
    this.plans.standAt(call, frame);
    const limit = words[R.stackLimit];
    words[R.stackTop] = words[R.stackLimit] = frame - this.frameDistance(call) - Cell.Size;
    this.reserveDownTo(limit);
  }

  reserveDownTo(limit: number): void {
    const { heap, words, R } = this.space;
    if (limit < heap.top) heap.reserve(words[R.stackLimit] - limit, STACK);
  }

  private note(node: number, callee: number): void {
    const { nodes } = this.plans;
    const before = nodes[node + Node.Met];
    nodes[node + Node.Met] = before === Callee.None || before === callee ? callee : Callee.Several;
  }

  private heldIn(cell: number, node: number): Binding {
    const name = this.space.payload(cell);
    const binding = this.byPlace.get(name) ?? this.named(name);
    this.note(node, Callee.Held + binding.id);
    return binding;
  }

  private named(name: number): Binding {
    const { space } = this;
    const binding = this.plans.binding(space.strings.text(name));
    if (!binding.span && !binding.builtin) throw new ProgramError(`the function ${binding.name} no longer exists`);
    if (name < space.heap.start) this.byPlace.set(name, binding);
    return binding;
  }
}
