// The block of memory behind a machine, and its views.

import { Area, KiB, Mask, MiB } from "./layout.ts";

export const PAGE = 64 * KiB;

export interface Views {
  readonly bytes: Uint8Array;
  readonly cells: Int32Array;
  readonly floats: Float64Array;
  readonly view: DataView;
  /** Counts of calls and loop rounds, by cell index. */
  readonly heat: Int16Array;
}

/** What `WebAssembly.Memory` offers; an ArrayBuffer stands in where there is no WebAssembly. */
export interface Store {
  readonly buffer: ArrayBuffer;
  grow(pages: number): unknown;
}

/** The host cannot give a machine the memory that it starts with. */
export class NoMemoryError extends RangeError {}

function allocate(size: number): ArrayBuffer {
  try {
    return new ArrayBuffer(size);
  } catch (cause) {
    const message = `cannot get ${Math.ceil(size / MiB)} MiB: the process is out of memory or address space`;
    throw new NoMemoryError(message, { cause });
  }
}

/**
 * V8 counts memory that is not shared, touched or not, as a reason to collect garbage: at once, and
 * then again and again. That frees dropped machines, but a process with only one has no use for it.
 */
export function createStore(size: number, limit: number, shared: boolean): Store {
  if (typeof WebAssembly === "object") {
    try {
      return new WebAssembly.Memory({ initial: size / PAGE, maximum: limit / PAGE, shared });
    } catch {
      // It reserves gigabytes of address space, which a limited process may not have.
    }
  }
  const store = {
    buffer: allocate(size),
    grow(pages: number): void {
      const larger = new Uint8Array(store.buffer.byteLength + pages * PAGE);
      larger.set(new Uint8Array(store.buffer));
      store.buffer = larger.buffer;
    },
  };
  return store;
}

export function viewsOf({ buffer }: Store): Views {
  return {
    bytes: new Uint8Array(buffer),
    cells: new Int32Array(buffer),
    floats: new Float64Array(buffer),
    view: new DataView(buffer),
    heat: new Int16Array(buffer, Area.Heat, Mask.Heat + 1),
  };
}
