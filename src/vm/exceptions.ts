// CATCH and THROW.

import type { Cell } from "./cell.ts";
import { CatchFrame, FLOAT, NO_WORD, Reg, Shared } from "./layout.ts";
import { addressAt, type Memory, setCell, setShared, sharedAddress } from "./memory.ts";
import { isPointer, push, pushReturn, restorePointer } from "./stacks.ts";
import { fail, Throw } from "./throw-codes.ts";

const savedIn = (m: Memory, frame: number, cell: CatchFrame): number =>
  addressAt(m, frame + cell * m.width.size);

/** A THROW will go on at the address `resume`. */
export function pushCatchFrame(m: Memory, resume: number): void {
  const { registers, width } = m;
  if (registers[Reg.Rp] - CatchFrame.Size * width.size < m.layout.returnLimit)
    fail(Throw.ReturnStackOverflow);
  pushReturn(m, resume);
  for (const register of [Reg.Sp, Reg.Fsp, Reg.Frame, Reg.Handler]) pushReturn(m, registers[register]);
  registers[Reg.Handler] = registers[Reg.Rp];
}

/** Whether there is a catch frame within reach, and no stray store has made it unsafe to use. */
export function hasCatchFrame(m: Memory): boolean {
  const { registers, layout } = m;
  const { size } = m.width;
  const frame = registers[Reg.Handler];
  const end = frame + CatchFrame.Size * size;
  if (frame === 0 || end > registers[Reg.Base]) return false;
  const outer = savedIn(m, frame, CatchFrame.Handler);
  return (
    (outer === 0 || isPointer(outer, end, layout.returnBase, size)) &&
    isPointer(savedIn(m, frame, CatchFrame.Frame), end, layout.returnBase, size) &&
    isPointer(savedIn(m, frame, CatchFrame.Fsp), layout.floatLimit, layout.floatBase, FLOAT) &&
    isPointer(savedIn(m, frame, CatchFrame.Sp), layout.dataLimit + size, layout.dataBase, size)
  );
}

/** Pops the innermost catch frame, and returns its address. */
export function popCatchFrame(m: Memory): number {
  const { registers } = m;
  const frame = registers[Reg.Handler];
  registers[Reg.Handler] = savedIn(m, frame, CatchFrame.Handler);
  registers[Reg.Frame] = savedIn(m, frame, CatchFrame.Frame);
  registers[Reg.Rp] = frame + CatchFrame.Size * m.width.size;
  return frame;
}

/** Goes on after the innermost CATCH with `code`. Returns false if there is none. */
export function throwToCatch(m: Memory, code: Cell | number): boolean {
  if (!hasCatchFrame(m)) return false;
  const frame = popCatchFrame(m);
  restorePointer(m, Reg.Sp, savedIn(m, frame, CatchFrame.Sp));
  restorePointer(m, Reg.Fsp, savedIn(m, frame, CatchFrame.Fsp));
  m.registers[Reg.Ip] = savedIn(m, frame, CatchFrame.Resume) & -m.width.size;
  m.registers[Reg.W] = NO_WORD;
  push(m, code);
  return true;
}

/** Keeps the return stack for the kernel to print a backtrace from. */
export function saveTrace(m: Memory): void {
  const { registers, width } = m;
  const rp = registers[Reg.Rp];
  const count = (registers[Reg.Base] - rp) / width.size;
  const kept = Math.min(count, Shared.TraceEnd - Shared.Trace - 1);
  const trace = sharedAddress(m, Shared.Trace);
  setShared(m, Shared.TraceDepth, count + 1);
  setCell(m, trace, registers[Reg.Ip]);
  m.bytes.copyWithin(trace + width.size, rp, rp + kept * width.size);
}
