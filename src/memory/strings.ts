// Strings that last for as long as anything points into them: those of an interpreted S", of GETENV, of
// the host, and those that the system makes for itself.

import { KiB, Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { getShared, setShared } from "../vm/memory.ts";
import { chargeFor, requireInterpreter } from "../vm/service.ts";
import { fail, Throw } from "../vm/throw-codes.ts";
import { farStringsOf, findRoom, HEADER, nearStringsOf, sizeAt, sizeFor, writeHeader } from "./blocks.ts";
import { collect } from "./collector.ts";
import { dictionaryOf } from "./ranges.ts";

/** At least so many bytes of strings are made between two collections. */
const MIN_PERIOD = 384 * KiB;

/** A collection searches at most about this many bytes for each byte of the strings made since the last. */
const SEARCH_RATIO = 32;

/** A new string may be on its way to the stack, where the collector cannot see it. */
const NEW_LIVES = 2;

/** JavaScript can keep an address out of sight for much longer. */
const LENT_LIVES = 32;

/** When strings run out of room, this much is left for notes and for the report that says so. */
const MARGIN = 64 * KiB;

function isCollectionDue(m: Machine): boolean {
  const made = getShared(m, Shared.StringsMade);
  if (made < MIN_PERIOD) return false;
  const [start, here] = dictionaryOf(m);
  const searched = here - start + getShared(m, Shared.HeapUsed);
  return made >= searched / SEARCH_RATIO + getShared(m, Shared.FarStrings) / 4;
}

/** The next free place of this size, or 0. Between two collections, the search only goes forwards. */
function takeRoom(m: Machine, size: number): number {
  const next = getShared(m, Shared.StringsNext) & -HEADER;
  const { strings, dictionary } = m.layout;
  const near = findRoom(m, Math.max(strings + HEADER, next), dictionary, size);
  if (near) return near;
  const far = farStringsOf(m);
  const between = findRoom(m, Math.max(far[0], next), far[1], size);
  if (between) return between;
  const notesTop = getShared(m, Shared.DictionaryEnd) + getShared(m, Shared.NotesUsed);
  const lowest = Math.max(notesTop + (m.registers[Reg.Reporting] ? 0 : MARGIN), m.layout.dictionary);
  if (far[0] - size < lowest) return 0;
  setShared(m, Shared.FarStrings, far[1] - far[0] + size);
  return far[0] - size;
}

function roomAfterCollecting(m: Machine, size: number, isUrgent: boolean): number {
  requireInterpreter(m);
  collect(m, isUrgent);
  return takeRoom(m, size);
}

/** Makes a string of zeros, and returns its address. */
export function newString(m: Machine, length: number): number {
  const size = sizeFor(length);
  if (length < 0 || size > getShared(m, Shared.NotesEnd)) fail(Throw.NoStringRoom);
  const usual = isCollectionDue(m) ? roomAfterCollecting(m, size, false) : takeRoom(m, size);
  const block = usual || roomAfterCollecting(m, size, true) || fail(Throw.NoStringRoom);
  m.bytes.fill(0, block, block + size);
  writeHeader(m, block, size, NEW_LIVES);
  // After a string that has made the far ones grow, none of their gaps is sought again.
  const isLowest = block === getShared(m, Shared.NotesEnd) - getShared(m, Shared.FarStrings);
  setShared(m, Shared.StringsNext, isLowest ? getShared(m, Shared.NotesEnd) : block + size);
  setShared(m, Shared.StringsMade, getShared(m, Shared.StringsMade) + size);
  chargeFor(m, size);
  return block + HEADER;
}

/** How many bytes the string that starts at this address has room for, or 0 if none starts there. */
export function roomOfString(m: Machine, address: number): number {
  const block = address - HEADER;
  const isInArea = [nearStringsOf(m), farStringsOf(m)].some(([start, end]) => block >= start && block < end);
  return isInArea ? Math.max(sizeAt(m, block) - HEADER, 0) : 0;
}

/** To be called for a number that JavaScript is given, since it may be the address of a string. */
export function lendString(m: Machine, address: number): void {
  if (address <= m.layout.strings) return;
  const room = roomOfString(m, address);
  if (room > 0) writeHeader(m, address - HEADER, HEADER + room, LENT_LIVES);
}
