// All that exists only so that the images of earlier releases open. Such an image holds the kernel of its release,
// which goes on calling the services and using the memory as it did then.

import type { Host } from "../host/host.ts";
import { channelOf } from "../host/windows.ts";
import type { Range } from "../memory/ranges.ts";
import { alignUp } from "../vm/cell.ts";
import { Shared, WORKSHOP_SIZE } from "../vm/layout.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { getShared, setShared } from "../vm/memory.ts";
import { pop, push, pushFlag } from "../vm/stacks.ts";
import { fail, Throw } from "../vm/throw-codes.ts";

/** The VM level of Weft 0.2. It and 0.1 gave out the file ids up to this one again and again, and kept no count. */
const LAST_LEVEL_WITHOUT_COUNT = 2;
const LAST_REUSED_FILE_ID = 4096;

/** Whether the kernel is that of Weft 0.1 or 0.2. The image's VM level does not tell, since any Weft can save it again. */
export const isOldKernel = (m: Machine): boolean => getShared(m, Shared.ScratchList) === 0;

const isFirstKernel = (m: Machine): boolean => !getShared(m, Shared.UsesWindows);

/** Fills in the shared cells that the image's own kernel does not know of. */
export function migrate(m: Machine, level: number): void {
  if (level <= LAST_LEVEL_WITHOUT_COUNT) setShared(m, Shared.LastFileId, LAST_REUSED_FILE_ID);
  // The kernel of 0.1 has neither windows nor a stack of locals.
  if (isFirstKernel(m)) setShared(m, Shared.LocalsTop, getShared(m, Shared.HeapStart));
}

/** The kernel of 0.2.0 asks where in a line of source a character was guessed. None is. */
function findNoGuess(m: Machine): void {
  pop(m);
  pop(m);
  push(m, -1);
}

export function oldServices(host: Host): Service[] {
  const isMidLine = (m: Machine): void => pushFlag(m, Boolean(channelOf(host, pop(m))?.column));
  return [
    { number: 50, name: "(next-guess)", effect: "u fileid -- n", run: findNoGuess },
    { number: 130, name: "(mid-line?)", effect: "fileid -- flag", run: isMidLine },
  ];
}

/** The kernel of 0.1 answers `Request.Exit` with this code. */
export const lacksExit = (m: Machine, code: number): boolean =>
  isFirstKernel(m) && code === Throw.Unsupported;

/** The requests that define a host word: ( name flag -- ), and from 0.2 on ( name effect help -- ) too. */
const DEFINE_PLAIN = 16;
const DEFINE_DESCRIBED = 17;

/** What stands for `Request.Define` with these arguments. */
export function oldDefinition(
  m: Machine,
  texts: readonly string[],
  wasBound: number,
): { request: number; args: readonly (string | number)[] } {
  const [name, ...description] = texts;
  return description.some(Boolean) && !isFirstKernel(m)
    ? { request: DEFINE_DESCRIBED, args: texts }
    : { request: DEFINE_PLAIN, args: [name, wasBound] };
}

// Weft 0.1 and 0.2 keep their interpreted strings in a ring, where a new one overwrites the oldest.

/** The shared cell that says how much of the ring has been used. */
const RING_USED = Shared.StringsNext + 1;

/** Does what such an image's own word `transient` does. */
export function newInRing(m: Machine, length: number): number {
  const { strings, dictionary } = m.layout;
  if (strings + length > dictionary) fail(Throw.NoStringRoom);
  const next = getShared(m, Shared.StringsNext) >>> 0;
  const offset = strings + next + length > dictionary ? 0 : next;
  const end = offset + alignUp(length, m.width);
  setShared(m, Shared.StringsNext, end);
  setShared(m, RING_USED, Math.max(getShared(m, RING_USED), end));
  return strings + offset;
}

/** That ring, and for a job the one that its control structures lie in. */
export function ringsOf(m: Machine, isInJob: boolean): Range[] {
  const { strings, dictionary } = m.layout;
  const end = getShared(m, Shared.DictionaryEnd);
  const ring: Range = [strings, Math.min(strings + getShared(m, RING_USED), dictionary)];
  return isInJob ? [ring, [end - WORKSHOP_SIZE, end]] : [ring];
}
