// The frames that CATCH keeps on the return stack.

import { CatchFrame, FLOAT, Reg } from "./layout.ts";
import { addressAt, type Memory } from "./memory.ts";
import { isPointer, pushReturn } from "./stacks.ts";
import { fail, Throw } from "./throw-codes.ts";

export const savedIn = (m: Memory, frame: number, cell: CatchFrame): number =>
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
