// What the VM asks of a host: numbered services, each of which a Forth word stands for.

import { Area, Reg } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { Fault, Throw } from "./throw-codes.ts";

/** Work on memory costs a step for each 2^this bytes, so that limits on steps and slices hold for it. */
export const BULK_SHIFT = 4;

export interface Service {
  /** Numbers are only ever appended. */
  readonly number: number;
  readonly name: string;
  /** In the notation of signature.ts. Absent if it varies. */
  readonly effect?: string;
  /**
   * Set if native code must hand back first: the service touches registers or the return stack,
   * calls Forth, or drops native code. Implied where there is no `effect`.
   */
  readonly needsInterpreter?: boolean;
  /** If all it does is to replace floats by a function of them, that function. Native code calls it. */
  readonly compute?: (...args: number[]) => number;
  /**
   * Does the work, on the stacks. To fail it throws a `Fault`, and to be called again a `Retry`. In both
   * cases the stack pointers are put back.
   */
  readonly run: (m: Machine) => void;
}

/** Thrown by a service that has to wait, or that has done one piece of a large job. */
export class Retry {
  constructor(
    /** What to wait for first. */
    readonly after?: Promise<unknown>,
    /** What `inPieces` has left to do. */
    readonly work?: Pieces<unknown>,
  ) {}
}

/** Work that pauses after each piece, and gives how many bytes that piece went through. */
export type Pieces<Result> = Generator<number, Result>;

export function addServices(m: Machine, services: readonly Service[]): void {
  for (const service of services) m.services[service.number] = service;
}

/** Runs a service. Returns 0, a throw code, or a request to run it again. */
export function callService(m: Machine, number: number): number | Retry {
  const service = m.services[number];
  if (!service) return Throw.Unsupported;
  const sp = m.cells[Reg.Sp];
  const fsp = m.cells[Reg.Fsp];
  try {
    service.run(m);
    m.retry = undefined;
    return 0;
  } catch (error) {
    m.cells[Reg.Sp] = sp;
    m.cells[Reg.Fsp] = fsp;
    m.retry = error instanceof Retry ? error : undefined;
    if (error instanceof Retry) return error;
    if (error instanceof Fault) return error.code;
    // Only the limits of the JavaScript engine are left: a string or an array that is too long.
    if (error instanceof RangeError) return Throw.OutOfRange;
    throw error;
  }
}

/** For a service that only now and then needs the interpreter: has native code hand back and try again. */
export function requireInterpreter(m: Machine): void {
  if (m.cells[Reg.Lowest] !== Area.FirstValid) throw new Fault(Throw.Unsupported);
}

/** Counts work on so many bytes as steps. */
export function chargeFor({ cells }: Machine, byteCount: number): void {
  cells[Reg.Fuel] -= byteCount >>> BULK_SHIFT;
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
