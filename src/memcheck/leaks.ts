// The blocks that nothing points to. Any bytes that look like an address in a block, or just past it, count as a pointer.

import { clip, dictionaryOf, pastHereOf, type Range, stacksOf } from "../memory/ranges.ts";
import type { Machine } from "../vm/machine.ts";
import type { Callers } from "./callers.ts";
import type { Block, Heap } from "./heap.ts";
import { bytes, counted, type Piece } from "./wording.ts";

function unreachedBlocks(m: Machine, heap: Heap): Block[] {
  const { view, width, layout } = m;
  const byEnd = new Map(heap.live().map((block) => [block.end, block]));
  const waiting: Range[] = [
    dictionaryOf(m),
    pastHereOf(m),
    [layout.strings, layout.dictionary],
    ...stacksOf(m),
  ];
  for (let range = waiting.pop(); range && byEnd.size > 0; range = waiting.pop()) {
    const [first, last] = clip(m, range);
    for (let at = first; at + width.size <= last; at++) {
      const address = view.getInt32(at, true);
      if (address <= heap.start || (width.bits === 64 && view.getInt32(at + 4, true) !== 0)) continue;
      const block = byEnd.get(heap.endAt(address) || address);
      if (!block || address > block.end) continue;
      byEnd.delete(block.end);
      waiting.push([block.start, block.end]);
    }
  }
  return [...byEnd.values()];
}

const sizeOf = (blocks: readonly Block[]): number =>
  blocks.reduce((sum, { start, end }) => sum + end - start, 0);

const amountOf = (blocks: readonly Block[]): string =>
  `${bytes(sizeOf(blocks))} in ${counted(blocks.length, "block")}`;

/** One entry for each place that has allocated any, the largest first. Empty if there are none. */
export function describeLeaks(m: Machine, heap: Heap, callers: Callers): Piece[] {
  const leaked = unreachedBlocks(m, heap);
  if (leaked.length === 0) return [];
  const byPlace = new Map<string, Block[]>();
  for (const block of leaked) {
    const place = `${block.allocated.place}`;
    const blocks = byPlace.get(place) ?? [];
    blocks.push(block);
    byPlace.set(place, blocks);
  }
  const entries = [...byPlace.values()]
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .flatMap((blocks) => callers.describe(`${amountOf(blocks)}, allocated`, blocks[0].allocated));
  return [`error: memory has leaked: nothing points to ${amountOf(leaked)}\n`, ...entries];
}
