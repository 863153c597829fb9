// Calling the numbered services of a host, and what a service needs to share the machine fairly.

import { Reg } from "./layout.ts";
import { type Machine, type Pieces, Retry, type Service } from "./machine.ts";
import { Fault, fail, Throw } from "./throw-codes.ts";

/** Work on memory costs a step for each 2^this bytes, so that limits on steps and slices hold for it. */
export const BULK_SHIFT = 4;

export function addServices(m: Machine, services: readonly Service[]): void {
  for (const service of services) m.services[service.number] = service;
}

/** Runs a service. Returns 0, a fault, or a request to run it again. */
export function callService(m: Machine, number: number): 0 | Fault | Retry {
  const service = m.services[number];
  if (!service) return new Fault(Throw.Unsupported);
  const sp = m.registers[Reg.Sp];
  const fsp = m.registers[Reg.Fsp];
  try {
    service.run(m);
    m.retry = undefined;
    return 0;
  } catch (error) {
    m.registers[Reg.Sp] = sp;
    m.registers[Reg.Fsp] = fsp;
    m.retry = error instanceof Retry ? error : undefined;
    if (error instanceof Retry || error instanceof Fault) return error;
    // Only the limits of the JavaScript engine are left: a string or an array that is too long.
    if (error instanceof RangeError) return new Fault(Throw.OutOfRange);
    throw error;
  }
}

/** For a service that only now and then needs the interpreter: has native code hand back and try again. */
export function requireInterpreter(m: Machine): void {
  if (m.areStacksHidden) fail(Throw.Unsupported);
}

/** Counts work on so many bytes as steps. */
export function chargeFor({ registers }: Machine, byteCount: number): void {
  registers[Reg.Fuel] -= byteCount >>> BULK_SHIFT;
}

/**
 * For a service: does one piece of the work that `start` makes at each call, and returns its result
 * after the last. No snapshot holds the work, so it must be able to start over.
 */
export function inPieces<Result>(m: Machine, start: () => Pieces<Result>): Result {
  const work = (m.retry?.work as Pieces<Result> | undefined) ?? start();
  const piece = work.next();
  if (piece.done) return piece.value;
  chargeFor(m, piece.value);
  throw new Retry(undefined, work);
}

/** Does all the pieces of `work` now. */
export function atOnce<Result>(work: Pieces<Result>): Result {
  for (;;) {
    const piece = work.next();
    if (piece.done) return piece.value;
  }
}
