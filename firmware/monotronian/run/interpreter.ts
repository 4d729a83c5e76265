// The interpreter, which is the definition of the language. It visits the tokens in RAM in the order of their plan,
// and keeps every value in the frame. Common cases are handled in the loop; the rest go to `general`.
import { MachineFault } from "../../board/errors.ts";
import type { Pause } from "../../board/fuel.ts";
import { Cell, isCollection, Tag } from "../../memory/cells.ts";
import type { Call } from "../builtins/call.ts";
import { DictField } from "../memory/dicts.ts";
import type { Workspace } from "../memory/workspace.ts";
import { T } from "../syntax/tokens.ts";
import { Status } from "../translator/exits.ts";
import type { Translator } from "../translator/translator.ts";
import type { Calls } from "./calls.ts";
import { Node, Pc, RESHAPING } from "./node.ts";
import { compareNumbers, type Operators } from "./operators.ts";
import type { Plans } from "./plans.ts";
import type { Variables } from "./variables.ts";

/** `poked`: a poke may have changed what the caches were made from. The registers stand just after it. */
export type Outcome = Pause | "done" | "poked";

/** What both engines work with. All of it is dropped together. */
export interface Engine {
  readonly space: Workspace;
  readonly plans: Plans;
  readonly calls: Calls;
  readonly variables: Variables;
  readonly operators: Operators;
  readonly call: Call;
}

export class Interpreter {
  /** Where `general` leaves off. Scratch: a pause is recorded in the registers. */
  private node = 0;
  private frame = 0;

  constructor(
    private readonly engine: Engine,
    private readonly translator: Translator | undefined,
  ) {}

  run(): Outcome {
    const { plans, space } = this.engine;
    const pc = space.words[space.R.pc];
    if (pc === Pc.End) return "done";
    this.node = plans.nodeAt(pc);
    this.frame = space.words[space.R.frame];
    for (;;) {
      this.walk();
      plans.standAt(this.node, this.frame);
      const outcome = this.general(this.node, this.frame);
      if (!outcome) continue;
      plans.standAt(this.node, this.frame);
      plans.remember(this.node);
      return outcome;
    }
  }

  /** Runs until a node needs more than the frame: to call, allocate, pause or fail. */
  private walk(): void {
    const { space, plans, operators } = this.engine;
    const { bytes, view, fuel } = space;
    const { nodes, bindings } = plans;
    const { frame, translator } = this;
    let { node } = this;
    walking: for (;;) {
      const pc = nodes[node + Node.Pc];
      if (pc === Pc.End) break;
      const at = pc >> 1;
      const token: T = bytes[at];
      const operand = nodes[node + Node.Operand];
      const top = frame - nodes[node + Node.Depth];
      const under = top + Cell.Size;
      const pushed = top - Cell.Size;
      let next = node + Node.Size;
      switch (token) {
        case T.Integer:
        case T.Hex:
        case T.Float:
          space.set(pushed, token === T.Float ? Tag.Float : Tag.Integer, view.getInt32(at + 1, true));
          break;
        case T.True:
        case T.False:
          space.set(pushed, Tag.Boolean, token === T.True ? 1 : 0);
          break;
        case T.Nil:
        case T.Nothing:
          space.set(pushed, Tag.Nil, 0);
          break;
        case T.Char:
          space.set(pushed, Tag.Char, bytes[at + 1]);
          break;
        case T.Get:
        case T.GetIndex: {
          const cell = operand === 0 ? bindings[nodes[node + Node.Binding]].cell : frame - operand;
          if (pc & 1) break walking;
          const tag = cell === 0 ? Tag.Unset : bytes[cell];
          nodes[node + Node.Seen] |= 1 << tag;
          if (tag === Tag.Unset) break walking;
          space.set(pushed, tag, space.payload(cell));
          break;
        }
        case T.Assign: {
          const cell = operand === 0 ? bindings[nodes[node + Node.Binding]].cell : frame - operand;
          if (cell === 0 || (operand === 0 && bytes[top] >= Tag.String)) break walking;
          space.copy(cell, top);
          break;
        }
        case T.Add:
        case T.Subtract: {
          if (bytes[top] !== Tag.Integer || bytes[under] !== Tag.Integer) break walking;
          const right = token === T.Add ? space.payload(top) : -space.payload(top) | 0;
          space.set(under, Tag.Integer, (space.payload(under) + right) | 0);
          break;
        }
        case T.Equals:
        case T.Different:
        case T.Less:
        case T.LessOrEqual:
        case T.Greater:
        case T.GreaterOrEqual:
          if (bytes[top] !== Tag.Integer || bytes[under] !== Tag.Integer) break walking;
          space.set(under, Tag.Boolean, compareNumbers(token, space.payload(under), space.payload(top)) ? 1 : 0);
          break;
        case T.And:
        case T.Or:
          if (bytes[top] !== Tag.Boolean) break walking;
          if (!(pc & 1) && (space.payload(top) === 0) === (token === T.And)) next = operand;
          break;
        case T.If:
        case T.ShortIf:
        case T.Elif:
        case T.While: {
          // `if` tests on its first visit; `elif` and `while` on their second.
          const tests = (pc & 1) === (token === T.Elif || token === T.While ? 1 : 0);
          if (tests ? !operators.isTrue(bytes[top], space.payload(top)) : token === T.Elif) next = operand;
          break;
        }
        case T.Else:
        case T.Break:
        case T.Continue:
          next = operand;
          break;
        case T.EndIf:
          break;
        case T.For:
        case T.ForStep: {
          const cell = operand === 0 ? bindings[nodes[node + Node.Binding]].cell : frame - operand;
          if (!(pc & 1) || cell === 0) break walking;
          space.copy(cell, token === T.For ? under : under + Cell.Size);
          break;
        }
        case T.EndWhile:
        case T.Next:
          if (fuel.left === 0 || translator?.isHot(node)) break walking;
          next = this.turn(node, frame);
          break;
        default:
          break walking;
      }
      node = next;
    }
    this.node = node;
  }

  /** Takes a loop's step at its last node, and gives the node that comes next. */
  private turn(node: number, frame: number): number {
    const { space, plans } = this.engine;
    const { nodes } = plans;
    const head = nodes[node + Node.Operand];
    space.fuel.left--;
    space.fuel.work((node - head) >> 2);
    if (space.bytes[nodes[node + Node.Pc] >> 1] === T.EndWhile) return head;
    const top = frame - nodes[node + Node.Depth];
    const hasStep = space.bytes[nodes[head + Node.Pc] >> 1] === T.ForStep;
    const limitCell = hasStep ? top + Cell.Size : top;
    const step = hasStep ? space.payload(top) : 1;
    const counter = space.payload(limitCell + Cell.Size) + step;
    if (step > 0 ? counter > space.payload(limitCell) : counter < space.payload(limitCell)) return node + Node.Size;
    space.set(limitCell + Cell.Size, Tag.Integer, counter);
    return head;
  }

  /** Runs any one node that `walk` stops at. */
  private general(node: number, frame: number): Outcome | undefined {
    const { space, plans, operators, variables } = this.engine;
    const { bytes } = space;
    const pc = plans.nodes[node + Node.Pc];
    if (pc === Pc.End) return "done";
    if (space.fuel.tired) return "busy";
    const at = pc >> 1;
    const token: T = bytes[at];
    const depth = plans.nodes[node + Node.Depth];
    const top = frame - depth;
    this.node = node + Node.Size;
    switch (token) {
      case T.String:
      case T.FunctionName:
        space.set(top - Cell.Size, token === T.String ? Tag.String : Tag.Function, space.strings.literal(at + 1));
        break;
      case T.Array: {
        const first = top + (bytes[at + 1] - 1) * Cell.Size;
        space.set(first, Tag.Array, space.arrays.fromCells(first, bytes[at + 1]));
        break;
      }
      case T.Get:
      case T.GetIndex:
      case T.Index:
        if (token !== T.Index && !(pc & 1)) variables.read(node, frame);
        else this.index(node, top + Cell.Size);
        break;
      case T.Assign:
        this.frame = variables.assignGlobal(node, frame, depth);
        break;
      case T.AssignIndex:
        this.assignIndex(node, top + Cell.Size);
        break;
      case T.Negate:
        operators.negate(top);
        break;
      case T.Not:
      case T.And:
      case T.Or:
        if (bytes[top] !== Tag.Boolean) throw operators.notBoolean(token, top);
        space.set(top, Tag.Boolean, space.payload(top) === 0 ? 1 : 0);
        break;
      case T.For:
      case T.ForStep: {
        const counter = depth - (token === T.For ? 1 : 2) * Cell.Size;
        if (pc & 1) this.frame = variables.assignGlobal(node, frame, counter);
        else if (!operators.startsLoop(frame - counter, token === T.ForStep))
          this.node = plans.nodes[node + Node.Operand];
        break;
      }
      case T.EndWhile:
      case T.Next:
        return this.turnHotLoop(node, frame);
      case T.Call:
      case T.CallValue:
        if (!(pc & 1)) return this.call(node, frame);
        space.copy(top + Cell.Size, top);
        break;
      case T.Return:
      case T.EndFn:
        return this.return(node, frame, token === T.Return);
      default:
        operators.binary(at, top + Cell.Size);
    }
    return undefined;
  }

  private index(node: number, container: number): void {
    const { space, plans, operators } = this.engine;
    plans.nodes[node + Node.Met] |= this.kindBit(container);
    operators.index(container);
    plans.nodes[node + Node.Seen] |= 1 << space.bytes[container];
  }

  private assignIndex(node: number, container: number): void {
    const { space, plans, operators } = this.engine;
    const value = container + Cell.Size;
    const before = space.strings.isLiteral(value) ? 0 : this.kindBit(container);
    operators.assignIndex(value);
    const after = this.kindBit(container);
    plans.nodes[node + Node.Met] = (plans.nodes[node + Node.Met] | after) + (before === after ? 0 : RESHAPING);
  }

  private kindBit(container: number): number {
    const { space } = this.engine;
    const tag = space.bytes[container];
    if (!isCollection(tag)) return 0;
    return 1 << space.arrays.kind(space.payload(container) + (tag === Tag.Dict ? DictField.Values : 0));
  }

  private pauseAt(node: number, pause: Pause): Pause {
    this.node = node;
    return pause;
  }

  private turnHotLoop(node: number, frame: number): Outcome | undefined {
    if (this.engine.space.fuel.left === 0) return this.pauseAt(node, "fuel");
    this.node = this.turn(node, frame);
    return this.node <= node && this.translator?.runLoop(node, frame) ? this.takeOver() : undefined;
  }

  /** Carries on from where translated code stopped. */
  private takeOver(): Outcome | undefined {
    const { node, frame, outcome } = (this.translator as Translator).handOver();
    this.node = node;
    this.frame = frame;
    return outcome;
  }

  private call(node: number, frame: number): Outcome | undefined {
    const { space, plans, calls, call } = this.engine;
    const { fuel } = space;
    if (fuel.left === 0) return this.pauseAt(node, "fuel");
    const callee = calls.callee(node, frame);
    fuel.left--;
    if (callee.builtin) {
      const first = frame - calls.frameDistance(node) - Cell.Size;
      const outcome = call.run(callee.builtin, first, calls.argumentCount(node));
      if (outcome && outcome !== "poked") return this.pauseAt(node, outcome);
      plans.nodes[node + Node.Seen] |= 1 << space.bytes[first];
      return outcome;
    }
    const routine = plans.routineOf(callee);
    this.frame = calls.enter(routine, node, frame);
    this.node = routine.entry;
    const ran = this.translator?.runFunction(routine, this.frame);
    if (ran === Status.Stopped) return this.takeOver();
    if (ran === Status.Returned) this.resumeAfter(node, this.frame);
    else fuel.work((routine.end - routine.entry) >> 2);
    return undefined;
  }

  private return(node: number, frame: number, hasValue: boolean): Outcome | undefined {
    const { space, plans, calls } = this.engine;
    const returnCell = frame - plans.nodes[node + Node.Operand];
    if (space.bytes[returnCell] !== Tag.Return) throw new MachineFault("the call stack is damaged");
    const pc = space.payload(returnCell);
    if (pc === Pc.Nowhere) {
      this.node = node;
      return "done";
    }
    if (hasValue) space.copy(frame - Cell.Size, frame - plans.nodes[node + Node.Depth]);
    else space.set(frame - Cell.Size, Tag.Nil, 0);
    space.fuel.work(1);
    this.resumeAfter(calls.callAt(pc), frame);
    return undefined;
  }

  private resumeAfter(call: number, frame: number): void {
    this.frame = this.engine.calls.leave(call, frame);
    this.node = call + Node.Size;
  }
}
