// Images of Weft 0.1 and 0.2 keep their interpreted strings in a ring, where a new one overwrites the oldest.

import type { Range } from "../memory/ranges.ts";
import { alignUp } from "../vm/cell.ts";
import { Shared, WORKSHOP_SIZE } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { getShared, setShared } from "../vm/memory.ts";
import { fail, Throw } from "../vm/throw-codes.ts";

/** Does what such an image's own word `transient` does. */
export function newInRing(m: Machine, length: number): number {
  const { strings, dictionary } = m.layout;
  if (strings + length > dictionary) fail(Throw.NoStringRoom);
  const next = getShared(m, Shared.StringsNext) >>> 0;
  const offset = strings + next + length > dictionary ? 0 : next;
  const end = offset + alignUp(length, m.width);
  setShared(m, Shared.StringsNext, end);
  setShared(m, Shared.RingUsed, Math.max(getShared(m, Shared.RingUsed), end));
  return strings + offset;
}

/** That ring, and for a job the one that its control structures lie in. */
export function ringsOf(m: Machine, isInJob: boolean): Range[] {
  const { strings, dictionary } = m.layout;
  const end = getShared(m, Shared.DictionaryEnd);
  const ring: Range = [strings, Math.min(strings + getShared(m, Shared.RingUsed), dictionary)];
  return isInJob ? [ring, [end - WORKSHOP_SIZE, end]] : [ring];
}
