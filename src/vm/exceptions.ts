// CATCH and THROW.

import { Area, CatchFrame, CELL, FLOAT, NO_WORD, Reg, Shared } from "./layout.ts";
import { type Machine, pop, push } from "./machine.ts";
import { Fault, Throw } from "./throw-codes.ts";

/** `(catch)`: pushes a catch frame and executes xt. The next cell of threaded code is `(uncatch)`. */
export function enterCatch(m: Machine): void {
  const { cells } = m;
  const rp = cells[Reg.Rp] - CatchFrame.Size * CELL;
  if (rp < Area.ReturnLimit) throw new Fault(Throw.ReturnStackOverflow);
  cells[Reg.W] = pop(m) >>> 2;
  const frame = rp >> 2;
  cells[frame + CatchFrame.Handler] = cells[Reg.Handler];
  cells[frame + CatchFrame.Frame] = cells[Reg.Frame];
  cells[frame + CatchFrame.Fsp] = cells[Reg.Fsp];
  cells[frame + CatchFrame.Sp] = cells[Reg.Sp];
  cells[frame + CatchFrame.Resume] = cells[Reg.Ip] + CELL;
  cells[Reg.Rp] = cells[Reg.Handler] = rp;
}

function isPointer(address: number, low: number, high: number, size: number): boolean {
  return address >= low && address <= high && address % size === 0;
}

/** Whether there is a catch frame within reach, and no stray store has made it unsafe to use. */
export function hasCatchFrame({ cells }: Machine): boolean {
  const handler = cells[Reg.Handler];
  const end = handler + CatchFrame.Size * CELL;
  if (handler === 0 || end > cells[Reg.Floor]) return false;
  const frame = handler >> 2;
  const outer = cells[frame + CatchFrame.Handler];
  return (
    (outer === 0 || isPointer(outer, end, Area.ReturnBase, CELL)) &&
    isPointer(cells[frame + CatchFrame.Frame], end, Area.ReturnBase, CELL) &&
    isPointer(cells[frame + CatchFrame.Fsp], Area.FloatLimit, Area.FloatBase, FLOAT) &&
    isPointer(cells[frame + CatchFrame.Sp], Area.DataLimit + CELL, Area.DataBase, CELL)
  );
}

/** Pops the innermost catch frame, and returns its cell index. */
export function popCatchFrame({ cells }: Machine): number {
  const frame = cells[Reg.Handler] >> 2;
  cells[Reg.Handler] = cells[frame + CatchFrame.Handler];
  cells[Reg.Frame] = cells[frame + CatchFrame.Frame];
  cells[Reg.Rp] = (frame + CatchFrame.Size) * CELL;
  return frame;
}

/** `(uncatch)`: the word has returned without a throw. */
export function leaveCatch(m: Machine): void {
  if (!hasCatchFrame(m)) throw new Fault(Throw.ReturnStackImbalance);
  popCatchFrame(m);
  push(m, 0);
}

/** Moves a stack pointer. Items that this uncovers are zero, so that they are the same in both tiers. */
export function restorePointer(
  { cells }: Machine,
  register: Reg.Sp | Reg.Fsp | Reg.Rp,
  address: number,
): void {
  for (let at = address >> 2; at < cells[register] >> 2; at++) cells[at] = 0;
  cells[register] = address;
}

/** Goes on after the innermost CATCH with `code`. Returns false if there is none. */
export function throwToCatch(m: Machine, code: number): boolean {
  if (!hasCatchFrame(m)) return false;
  const { cells } = m;
  const frame = popCatchFrame(m);
  restorePointer(m, Reg.Sp, cells[frame + CatchFrame.Sp]);
  restorePointer(m, Reg.Fsp, cells[frame + CatchFrame.Fsp]);
  cells[Reg.Ip] = cells[frame + CatchFrame.Resume];
  cells[Reg.W] = NO_WORD;
  push(m, code);
  return true;
}

/** Keeps the return stack for the kernel to print a backtrace from. */
export function saveTrace({ cells }: Machine): void {
  const top = cells[Reg.Rp] >> 2;
  const count = (cells[Reg.Base] >> 2) - top;
  cells[Shared.TraceDepth] = count + 1;
  cells[Shared.Trace] = cells[Reg.Ip];
  cells.copyWithin(Shared.Trace + 1, top, top + Math.min(count, Shared.TraceEnd - Shared.Trace - 1));
}
