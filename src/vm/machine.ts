// A machine, and checked access to its stacks and memory.

import { createInterpreter, type Stop } from "./interpreter.ts";
import { Area, CELL, FLOAT, MiB, NO_WORD, Reg } from "./layout.ts";
import { createStore, type Store, type Views, viewsOf } from "./memory.ts";
import type { Retry, Service } from "./service.ts";
import { Fault, Throw } from "./throw-codes.ts";

/** A faster way to run hot code. It works on the registers, as the interpreter does. */
export interface Tier {
  /** How many calls or rounds of a loop make code hot. */
  readonly threshold: number;
  /** Stands in for `Machine.interpret`. It may stop for lack of fuel while there is some left. */
  interpret(): Stop;
  /** Runs the hot code at which the interpreter stopped, or lets it pass. Returns 0 or a throw code. */
  enter(stop: Stop.HotWord | Stop.HotLoop): number;
  /** Whether any native code rests on the dictionary from `address` up. */
  dependsOn(address: number): boolean;
  /** Drops that code. */
  forget(address: number): void;
  /** A few words, for people, on how `xt` runs and why. */
  statusOf(xt: number): string;
}

export interface Machine extends Views {
  readonly store: Store;
  /** The size to which memory may grow. */
  readonly limit: number;
  readonly services: (Service | undefined)[];
  interpret: () => Stop;
  tier?: Tier;
  /** Set by a service to end the slice: the call from the host is over. */
  returned: boolean;
  /** Set while the machine stands before a service that has asked to be called again. */
  retry?: Retry;
}

const FIRST_SIZE = 256 * MiB;

/** Memory grows in a few big steps, since each drops the native code. Untouched pages cost nothing. */
function sizeFor(needed: number, limit: number): number {
  let size = FIRST_SIZE;
  while (size < needed) size *= 2;
  return Math.min(size, limit);
}

/** Makes a machine with empty stacks and at least `needed` bytes of zeroed memory. See `createStore`. */
export function createMachine(needed: number, limit: number, isSole = false): Machine {
  const store = createStore(sizeFor(needed, limit), limit, isSole);
  const views = viewsOf(store);
  const { cells } = views;
  cells[Reg.W] = NO_WORD;
  cells[Reg.Sp] = Area.DataBase;
  cells[Reg.Fsp] = Area.FloatBase;
  cells[Reg.Rp] = cells[Reg.Frame] = cells[Reg.Base] = cells[Reg.Floor] = Area.ReturnBase;
  cells[Reg.Lowest] = Area.FirstValid;
  const interpret = createInterpreter(views);
  return { ...views, store, limit, services: [], interpret, returned: false };
}

/** Makes memory at least `needed` bytes long, if the limit and the host allow. */
export function growMemory(m: Machine, needed: number): boolean {
  if (needed <= m.bytes.length) return true;
  if (needed > m.limit) return false;
  try {
    m.store.grow((sizeFor(needed, m.limit) - m.bytes.length) >>> 16);
  } catch {
    return false;
  }
  Object.assign(m, viewsOf(m.store));
  m.interpret = createInterpreter(m);
  m.tier?.forget(0);
  return true;
}

export function depth({ cells }: Machine): number {
  return (Area.DataBase - cells[Reg.Sp]) / CELL;
}

export function floatDepth({ cells }: Machine): number {
  return (Area.FloatBase - cells[Reg.Fsp]) / FLOAT;
}

export function push({ cells }: Machine, x: number): void {
  const sp = cells[Reg.Sp] - CELL;
  if (sp < Area.DataLimit) throw new Fault(Throw.StackOverflow);
  cells[Reg.Sp] = sp;
  cells[sp >> 2] = x;
}

export function pop({ cells }: Machine): number {
  const sp = cells[Reg.Sp];
  if (sp >= Area.DataBase) throw new Fault(Throw.StackUnderflow);
  cells[Reg.Sp] = sp + CELL;
  return cells[sp >> 2];
}

export function pushFlag(m: Machine, flag: boolean): void {
  push(m, flag ? -1 : 0);
}

/** Pushes a whole number of up to 53 bits as a double cell. */
export function pushDouble(m: Machine, d: number): void {
  push(m, d % 2 ** 32);
  push(m, Math.floor(d / 2 ** 32));
}

export function popDouble(m: Machine): number {
  return pop(m) * 2 ** 32 + (pop(m) >>> 0);
}

export function pushFloat({ cells, floats }: Machine, r: number): void {
  const fsp = cells[Reg.Fsp] - FLOAT;
  if (fsp < Area.FloatLimit) throw new Fault(Throw.FloatStackOverflow);
  cells[Reg.Fsp] = fsp;
  floats[fsp >> 3] = r;
}

export function popFloat({ cells, floats }: Machine): number {
  const fsp = cells[Reg.Fsp];
  if (fsp >= Area.FloatBase) throw new Fault(Throw.FloatStackUnderflow);
  cells[Reg.Fsp] = fsp + FLOAT;
  return floats[fsp >> 3];
}

export function pushReturn({ cells }: Machine, x: number): void {
  const rp = cells[Reg.Rp] - CELL;
  if (rp < Area.ReturnLimit) throw new Fault(Throw.ReturnStackOverflow);
  cells[Reg.Rp] = rp;
  cells[rp >> 2] = x;
}

/** The bound of the return stack: a word cannot reach into a catch frame or an outer call of the host. */
export function returnFloor({ cells }: Machine): number {
  return Math.min(cells[Reg.Floor], cells[Reg.Handler] || Area.ReturnBase);
}

/** Throws unless Forth may touch `length` bytes at `address`. No bytes are valid anywhere. */
export function checkRange(m: Machine, address: number, length: number): void {
  if (length === 0) return;
  if (length < 0 || address < m.cells[Reg.Lowest] || address + length > m.bytes.length) {
    throw new Fault(Throw.InvalidAddress);
  }
}

/** A live view of checked memory, good until memory grows. */
export function bytesAt(m: Machine, address: number, length: number): Uint8Array {
  checkRange(m, address, length);
  return m.bytes.subarray(address, address + length);
}

/** Pops ( c-addr u ) and returns a view of those bytes. */
export function popBytes(m: Machine): Uint8Array {
  const length = pop(m);
  return bytesAt(m, pop(m), length);
}
