// A profile in the format of V8's profiler, which Chrome's tools, VS Code and speedscope draw.

import type { Profile } from "./sampler.ts";
import type { Stack, Word } from "./stacks.ts";
import { NO_WORD } from "./table.ts";

interface TreeNode {
  readonly id: number;
  readonly callFrame: object;
  readonly children: number[];
  hitCount: number;
}

const ROOT: Word = { ...NO_WORD, name: "(root)" };

export function cpuProfileOf({ stacks, times }: Profile): string {
  const nodes: TreeNode[] = [];
  function addNode({ name, file, line }: Word, parent?: TreeNode): TreeNode {
    const callFrame = { functionName: name, scriptId: "0", url: file, lineNumber: line - 1, columnNumber: 0 };
    const node = { id: nodes.length + 1, callFrame, children: [], hitCount: 0 };
    nodes.push(node);
    parent?.children.push(node.id);
    return node;
  }

  const root = addNode(ROOT);
  const outside = addNode(NO_WORD, root);
  const known = new Map<Stack, TreeNode>();
  /** A stack may be too deep for recursion. */
  function nodeOf(stack: Stack): TreeNode {
    const missing: [Stack, Word][] = [];
    let outer = stack;
    for (; outer.word && outer.callers && !known.has(outer); outer = outer.callers)
      missing.push([outer, outer.word]);
    let node = known.get(outer) ?? root;
    for (const [inner, word] of missing.reverse()) {
      node = addNode(word, node);
      known.set(inner, node);
    }
    return node === root ? outside : node;
  }

  const sampled = stacks.map(nodeOf);
  for (const node of sampled) node.hitCount++;
  // A viewer takes a sample to last until the next, and a delta is the time since the one before.
  const deltas = [0, ...times.map((ms) => Math.round(1000 * ms))];
  return JSON.stringify({
    nodes,
    startTime: 0,
    endTime: deltas.reduce((sum, delta) => sum + delta),
    samples: sampled.map(({ id }) => id),
    timeDeltas: deltas.slice(0, -1),
  });
}
