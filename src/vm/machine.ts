// A machine: its memory, and what a host and a native tier add to it.

import type { Width } from "./cell.ts";
import { layoutOf, MiB, NO_WORD, Reg } from "./layout.ts";
import { type AccessMonitor, createStore, type Memory, type Store, viewsOf } from "./memory.ts";

/** Why the interpreter has stopped. */
export enum Stop {
  /** It can go on at once. */
  Paused,
  /** The word in `Reg.W` is a service; see `runService`. */
  Service,
  /** It stands before a service that has to wait for `Machine.retry`. */
  Waiting,
}

/** A faster way to run threaded code. It works on the registers, as the interpreter does. */
export interface Tier {
  /** Stands in for the interpreter. It may pause at any time. */
  run(): Stop;
  /** Whether any native code depends on the dictionary from `address` up. */
  dependsOn(address: number): boolean;
  /** Drops that code. */
  forget(address: number): void;
  /** A few words, for people, on how `xt` runs and why. */
  statusOf(xt: number): string;
}

/** What the VM asks of a host. A Forth word stands for each; see service.ts. */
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
  /**
   * Does the work, on the stacks. To fail it throws a `Fault`, and to be called again a `Retry`. In both
   * cases the stack pointers are put back.
   */
  readonly run: (m: Machine) => void;
}

/** Work that pauses after each piece, and gives how many bytes that piece went through. */
export type Pieces<Result> = Generator<number, Result>;

/** Thrown by a service that has to wait, or that has done one piece of a large job. */
export class Retry {
  constructor(
    /** What to wait for first. */
    readonly after?: Promise<unknown>,
    /** What `inPieces` has left to do. */
    readonly work?: Pieces<unknown>,
    /** To be called if the wait is interrupted. */
    readonly giveUp?: () => void,
  ) {}
}

export interface Machine extends Memory {
  readonly store: Store;
  /** The size to which memory may grow. */
  readonly limit: number;
  readonly services: (Service | undefined)[];
  tier: Tier | undefined;
  /** While there is one, it runs the code in place of the tier. */
  monitor: (AccessMonitor & Pick<Tier, "run">) | undefined;
  /** Set by a service to end the slice: the call from the host is over. */
  returned: boolean;
  /** Set while the machine stands before a service that has asked to be called again. */
  retry: Retry | undefined;
}

const FIRST_SIZE = 256 * MiB;

/** Memory grows in a few big steps. Untouched pages cost nothing. */
function sizeFor(needed: number, limit: number): number {
  let size = FIRST_SIZE;
  while (size < needed) size *= 2;
  return Math.min(size, limit);
}

/** Makes a machine with empty stacks and zeroed memory. See `createStore` for `isSingleInstance`. */
export function createMachine(width: Width, limit: number, isSingleInstance = false): Machine {
  const store = createStore(sizeFor(0, limit), limit, isSingleInstance);
  const layout = layoutOf(width);
  const views = viewsOf(store, width);
  const { registers } = views;
  registers[Reg.W] = NO_WORD;
  registers[Reg.Sp] = layout.dataBase;
  registers[Reg.Fsp] = layout.floatBase;
  registers[Reg.Rp] = registers[Reg.Frame] = registers[Reg.Base] = layout.returnBase;
  return {
    width,
    layout,
    areStacksHidden: false,
    store,
    limit,
    services: [],
    tier: undefined,
    monitor: undefined,
    returned: false,
    retry: undefined,
    // V8 would give each machine a shape of its own if this came first, and then all would run slowly.
    ...views,
  };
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
  Object.assign(m, viewsOf(m.store, m.width));
  return true;
}
