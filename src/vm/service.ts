// What the VM asks of a host: numbered services, each of which a Forth word stands for.

import { Area, Reg } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { Fault, Throw } from "./throw-codes.ts";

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
   * Does the work, on the stacks. To fail it throws a `Fault`. To wait it returns a promise, and is
   * called again when that has settled. In both cases the stack pointers are put back, so it must
   * have changed nothing else.
   */
  readonly run: (m: Machine) => Promise<unknown> | void;
}

export function addServices(m: Machine, services: readonly Service[]): void {
  for (const service of services) m.services[service.number] = service;
}

/** Runs a service. Returns 0, a throw code, or a promise to wait for before trying again. */
export function callService(m: Machine, number: number): number | Promise<unknown> {
  const service = m.services[number];
  if (!service) return Throw.Unsupported;
  const sp = m.cells[Reg.Sp];
  const fsp = m.cells[Reg.Fsp];
  let outcome: number | Promise<unknown>;
  try {
    const waiting = service.run(m);
    if (!waiting) return 0;
    outcome = waiting;
  } catch (error) {
    // Only the limits of the JavaScript engine are left: a string or an array that is too long.
    if (error instanceof RangeError) outcome = Throw.OutOfRange;
    else if (error instanceof Fault) outcome = error.code;
    else throw error;
  }
  m.cells[Reg.Sp] = sp;
  m.cells[Reg.Fsp] = fsp;
  return outcome;
}

/** For a service that only now and then needs the interpreter: has native code hand back and try again. */
export function requireInterpreter(m: Machine): void {
  if (m.cells[Reg.Lowest] !== Area.FirstValid) throw new Fault(Throw.Unsupported);
}
