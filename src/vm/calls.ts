// Calls from the host into Forth. Each keeps its state on the return stack, so calls nest and a
// snapshot holds them.

import type { Cell } from "./cell.ts";
import { FLOAT, Reg, Shared } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { cellAt, getShared } from "./memory.ts";
import { isPointer, push, pushReturn } from "./stacks.ts";
import { fail, Throw } from "./throw-codes.ts";
import { saveTrace } from "./trace.ts";

/** What a call saves, in the order of pushing. */
export const SAVED = [Reg.Sp, Reg.Fsp, Reg.Ip, Reg.W, Reg.Frame, Reg.Handler, Reg.Reporting, Reg.Base];

/** The cells that the kernel needs on each stack to serve a request or to report an error. */
export const WORKING_ROOM = 128;

/** The system's own memory is damaged, and the machine cannot go on. */
export class Wrecked extends Error {
  constructor() {
    super("the program has overwritten the system's own memory");
  }
}

export function isInCall({ registers, layout }: Machine): boolean {
  return registers[Reg.Base] !== layout.returnBase;
}

function saved(m: Machine, register: Reg): number {
  const cellsAbove = SAVED.length - 1 - SAVED.indexOf(register);
  return Number(cellAt(m, m.registers[Reg.Base] + cellsAbove * m.width.size));
}

/** Starts the kernel on `request`, with `args` on the stack. A call that is under way waits beneath. */
export function beginCall(m: Machine, request: number, args: readonly (Cell | number)[] = []): void {
  const { registers, layout, width } = m;
  if (registers[Reg.Rp] - WORKING_ROOM * width.size < layout.returnLimit) fail(Throw.ReturnStackOverflow);
  if (registers[Reg.Sp] - (args.length + 1) * width.size < layout.dataLimit) fail(Throw.StackOverflow);
  for (const register of SAVED) pushReturn(m, registers[register]);
  for (const x of [...args, request]) push(m, x);
  registers[Reg.Base] = registers[Reg.Rp];
  registers[Reg.Handler] = registers[Reg.Reporting] = registers[Reg.Ip] = 0;
  registers[Reg.W] = getShared(m, Shared.RequestServer) >>> width.shift;
}

/** Ends the innermost call, and the slice. */
export function endCall(m: Machine): void {
  const { registers, layout, width } = m;
  const rp = registers[Reg.Base] + SAVED.length * width.size;
  const isOnStack = (register: Reg): boolean =>
    isPointer(saved(m, register), rp, layout.returnBase, width.size);
  const isHandlerSound = saved(m, Reg.Handler) === 0 || isOnStack(Reg.Handler);
  if (!isOnStack(Reg.Base) || !isOnStack(Reg.Frame) || !isHandlerSound) throw new Wrecked();
  for (const register of SAVED.slice(2)) registers[register] = saved(m, register);
  registers[Reg.Ip] &= -width.size;
  registers[Reg.Rp] = rp;
  m.returned = true;
}

/** An error empties the stacks, but for what belongs to an outer call. */
function emptyStacks(m: Machine): void {
  const { registers, layout } = m;
  const isOutermost = saved(m, Reg.Base) === layout.returnBase;
  const sp = isOutermost ? layout.dataBase : saved(m, Reg.Sp) & -m.width.size;
  const fsp = isOutermost ? layout.floatBase : saved(m, Reg.Fsp) & -FLOAT;
  registers[Reg.Sp] = Math.min(Math.max(sp, registers[Reg.Sp]), layout.dataBase);
  registers[Reg.Fsp] = Math.min(Math.max(fsp, registers[Reg.Fsp]), layout.floatBase);
}

/** Gives up the innermost call, past any CATCH, and has the kernel report `code`. */
export function abandon(m: Machine, code: Cell | number, keepStacks = false): void {
  const { registers, layout, width } = m;
  if (registers[Reg.Reporting]) throw new Wrecked();
  saveTrace(m, code, registers[Reg.Base]);
  if (!keepStacks) emptyStacks(m);
  registers[Reg.Sp] = Math.max(registers[Reg.Sp], layout.dataLimit + WORKING_ROOM * width.size);
  registers[Reg.Rp] = registers[Reg.Frame] = registers[Reg.Base];
  registers[Reg.Handler] = registers[Reg.Ip] = registers[Reg.TrapXt] = 0;
  registers[Reg.Reporting] = 1;
  registers[Reg.W] = getShared(m, Shared.ErrorReporter) >>> width.shift;
  m.retry = undefined;
  push(m, code);
}
