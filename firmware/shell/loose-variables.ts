// Variables that the program reads and never sets: they were set at the prompt, and a saved file will lack them.
import { Tag } from "../memory/cells.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import type { Tree } from "../monotronian/syntax/encoding.ts";
import { T } from "../monotronian/syntax/tokens.ts";
import { partsIn } from "./revisions.ts";

const READS = [T.Get, T.GetIndex, T.Call];
const SETS = [T.Assign, T.For, T.ForStep, T.ForIn];

function* treesIn(tree: Tree): Generator<Tree> {
  yield tree;
  for (const operand of tree.operands) yield* treesIn(operand);
}

export function looseVariables(space: Workspace): string[] {
  const { globals, code } = space;
  const read = new Set<string>();
  const set = new Set<string>();
  for (const { name: owner, lines } of partsIn(space)) {
    const trees = lines.flatMap(({ statement }) => [...treesIn(statement)]);
    const listedBy = (token: T): string[] => trees.flatMap((tree) => (tree.token === token ? tree.names : []));
    const shared = listedBy(T.Global);
    const locals = new Set(listedBy(T.Fn));
    for (const { token, text, operands } of trees) {
      // `score := score + 1` needs a first value from somewhere else.
      const needsItself = (): boolean =>
        operands.flatMap((each) => [...treesIn(each)]).some((each) => reads(each, text));
      if (!SETS.includes(token) || needsItself()) continue;
      (owner === undefined || shared.includes(text) ? set : locals).add(text);
    }
    for (const tree of trees) {
      const isCallOfOther = tree.token === T.Call && globals.tagOf(tree.text) !== Tag.Function;
      if (READS.includes(tree.token) && !isCallOfOther && !locals.has(tree.text)) read.add(tree.text);
    }
  }
  return [...read].filter((name) => !set.has(name) && !code.functions.has(name) && globals.tagOf(name) !== Tag.Unset);
}

function reads({ token, text }: Tree, name: string): boolean {
  return READS.includes(token) && text === name;
}
