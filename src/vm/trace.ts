// What a throw keeps for the backtrace, which kernel/backtrace.fs prints.

import { type Cell, toCell } from "./cell.ts";
import { Reg, Shared } from "./layout.ts";
import { cellAt, getShared, type Memory, setCell, setShared, sharedAddress } from "./memory.ts";
import type { BadAccess } from "./throw-codes.ts";

export const MAX_TRACE = Shared.TraceEnd - Shared.Trace;

/** Keeps `Ip`, and the return stack up to `end`. Those items are about to be dropped, so each is copied only once. */
export function saveTrace(m: Memory, code: Cell | number, end: number): void {
  const { registers, width } = m;
  if (registers[Reg.Reporting]) return;
  const isThrownAgain = cellAt(m, sharedAddress(m, Shared.CaughtCode)) === toCell(code, width);
  if (!isThrownAgain) setShared(m, Shared.BadAccess, 0);
  const used = isThrownAgain ? getShared(m, Shared.TraceDepth) >>> 0 : 0;
  if (used >= MAX_TRACE) return;
  const rp = registers[Reg.Rp];
  const count = Math.max(0, end - rp) >> width.shift;
  const next = sharedAddress(m, Shared.Trace + used);
  setShared(m, Shared.TraceDepth, used + 1 + count);
  setCell(m, next, registers[Reg.Ip]);
  m.bytes.copyWithin(next + width.size, rp, rp + Math.min(count, MAX_TRACE - used - 1) * width.size);
}

export function saveBadAccess(m: Memory, badAccess: BadAccess): void {
  for (const [n, x] of badAccess.entries()) setCell(m, sharedAddress(m, Shared.BadAccess + n), x);
}
