// Calls from the host into Forth. Each keeps its state on the return stack, so calls nest and a
// snapshot holds them.

import { saveTrace, throwToCatch } from "./exceptions.ts";
import { Area, CELL, FLOAT, Reg, Shared } from "./layout.ts";
import { type Machine, push, pushReturn } from "./machine.ts";
import { Fault, Throw } from "./throw-codes.ts";

/** What a call saves, in the order of pushing. */
const SAVED = [Reg.Sp, Reg.Fsp, Reg.Ip, Reg.W, Reg.Frame, Reg.Handler, Reg.Reporting, Reg.Base];

/** The room that the kernel needs on each stack to serve a request or to report an error. */
const WORKING_ROOM = 128 * CELL;

/** The system's own memory is damaged, and the machine cannot go on. */
export class Wrecked extends Error {
  constructor() {
    super("the program has overwritten the system's own memory");
  }
}

export function isInCall({ cells }: Machine): boolean {
  return cells[Reg.Base] !== Area.ReturnBase;
}

function saved({ cells }: Machine, register: Reg): number {
  return cells[(cells[Reg.Base] >> 2) + SAVED.length - 1 - SAVED.indexOf(register)];
}

/** Starts the kernel on `request`, with `args` on the stack. A call that is under way waits beneath. */
export function beginCall(m: Machine, request: number, args: readonly number[] = []): void {
  const { cells } = m;
  if (cells[Reg.Rp] - WORKING_ROOM < Area.ReturnLimit) throw new Fault(Throw.ReturnStackOverflow);
  if (cells[Reg.Sp] - (args.length + 1) * CELL < Area.DataLimit) throw new Fault(Throw.StackOverflow);
  for (const register of SAVED) pushReturn(m, cells[register]);
  for (const x of [...args, request]) push(m, x);
  cells[Reg.Base] = cells[Reg.Floor] = cells[Reg.Rp];
  cells[Reg.Handler] = cells[Reg.Reporting] = cells[Reg.Ip] = 0;
  cells[Reg.W] = cells[Shared.Entry] >>> 2;
}

/** Ends the innermost call, and the slice. */
export function endCall(m: Machine): void {
  const { cells } = m;
  const rp = cells[Reg.Base] + SAVED.length * CELL;
  const isOnStack = (address: number): boolean =>
    address >= rp && address <= Area.ReturnBase && address % CELL === 0;
  const base = saved(m, Reg.Base);
  const handler = saved(m, Reg.Handler);
  if (!isOnStack(base) || !isOnStack(saved(m, Reg.Frame)) || (handler !== 0 && !isOnStack(handler))) {
    throw new Wrecked();
  }
  for (const register of SAVED.slice(2)) cells[register] = saved(m, register);
  cells[Reg.Rp] = rp;
  cells[Reg.Floor] = base;
  m.returned = true;
}

/** An error empties the stacks, but for what belongs to an outer call. */
function emptyStacks(m: Machine): void {
  const { cells } = m;
  const isOutermost = saved(m, Reg.Base) === Area.ReturnBase;
  const sp = isOutermost ? Area.DataBase : saved(m, Reg.Sp) & -CELL;
  const fsp = isOutermost ? Area.FloatBase : saved(m, Reg.Fsp) & -FLOAT;
  cells[Reg.Sp] = Math.min(Math.max(sp, cells[Reg.Sp]), Area.DataBase);
  cells[Reg.Fsp] = Math.min(Math.max(fsp, cells[Reg.Fsp]), Area.FloatBase);
}

/** Gives up the innermost call, past any CATCH, and has the kernel report `code`. */
export function abandon(m: Machine, code: number, keepStacks = false): void {
  const { cells } = m;
  if (cells[Reg.Reporting]) throw new Wrecked();
  saveTrace(m);
  if (!keepStacks) emptyStacks(m);
  cells[Reg.Sp] = Math.max(cells[Reg.Sp], Area.DataLimit + WORKING_ROOM);
  cells[Reg.Rp] = cells[Reg.Frame] = cells[Reg.Base];
  cells[Reg.Handler] = cells[Reg.Ip] = cells[Reg.TrapXt] = 0;
  cells[Reg.Reporting] = 1;
  cells[Reg.W] = cells[Shared.Uncaught] >>> 2;
  m.retry = undefined;
  push(m, code);
}

/** THROW, from wherever the machine has stopped. */
export function raise(m: Machine, code: number): void {
  m.retry = undefined;
  if (!throwToCatch(m, code)) abandon(m, code);
}
