// The block of memory behind a machine, and access to it.

import { type Cell, toCell, type Width } from "./cell.ts";
import { Access, FIRST_VALID, type Field, KiB, type Layout, MiB, type Shared } from "./layout.ts";
import { failAt } from "./throw-codes.ts";

export const PAGE: number = 64 * KiB;

/** So many bytes of zeros lie past the end of memory, so the fields of any xt and any operand can be read. */
export const GUARD: number = PAGE;

export interface Views {
  /** All of memory but the guard. */
  readonly bytes: Uint8Array;
  /** Indexed by `Reg`, though it covers all of memory. */
  readonly registers: Int32Array;
  /** Its items are of the type `Cell`. */
  readonly cells: BigInt64Array;
  readonly floats: Float64Array;
  readonly view: DataView;
}

/** Is asked before each access to valid memory; see ../memcheck. */
export interface AccessMonitor {
  allows(address: number, length: number, access: Access): boolean;
}

/** Memory, and what it takes to find things in it. */
export interface Memory extends Views {
  readonly width: Width;
  readonly layout: Layout;
  /** Set while a service is called by code that keeps the items of the stacks elsewhere. */
  areStacksHidden: boolean;
  monitor: AccessMonitor | undefined;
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
    const message = `cannot get ${Math.round(size / MiB)} MiB: the process is out of memory or address space`;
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
      return new WebAssembly.Memory({
        initial: (size + GUARD) / PAGE,
        maximum: (limit + GUARD) / PAGE,
        shared,
      });
    } catch {
      // It reserves gigabytes of address space, which a limited process may not have.
    }
  }
  const store = {
    buffer: allocate(size + GUARD),
    grow(pages: number): void {
      const larger = new Uint8Array(store.buffer.byteLength + pages * PAGE);
      larger.set(new Uint8Array(store.buffer));
      store.buffer = larger.buffer;
    },
  };
  return store;
}

export function viewsOf({ buffer }: Store, width: Width): Views {
  return {
    bytes: new Uint8Array(buffer, 0, buffer.byteLength - GUARD),
    registers: new Int32Array(buffer),
    cells: width.viewOf(buffer),
    floats: new Float64Array(buffer),
    view: new DataView(buffer),
  };
}

/** Where a cell of the VM holds an address: reads it as `Width.intAt` does. */
export const addressAt = (m: Memory, address: number): number =>
  m.width.intAt(m.registers, address >>> m.width.shift);

/** The aligned cell at `address`, which is known to lie in memory. */
export const cellAt = (m: Memory, address: number): Cell => m.cells[address >> m.width.shift];

export function setCell(m: Memory, address: number, x: Cell | number): void {
  m.cells[address >> m.width.shift] = toCell(x, m.width);
}

export const fieldOf = (m: Memory, xt: number, field: Field): number => xt + field * m.width.size;

export const sharedAddress = (m: Memory, cell: Shared): number => m.layout.shared + cell * m.width.size;

/** Each shared cell holds an address or a size. */
export const getShared = (m: Memory, cell: Shared): number => addressAt(m, sharedAddress(m, cell));

export const setShared = (m: Memory, cell: Shared, n: number): void => setCell(m, sharedAddress(m, cell), n);

/** Throws unless `length` bytes at `address` lie in memory, and gives that as a number. No bytes are valid anywhere. */
export function checkBounds(
  m: Memory,
  address: Cell | number,
  length: Cell | number,
  access: Access,
): number {
  const [start, size] = [Number(address), Number(length)];
  const lowest = m.areStacksHidden ? m.layout.shared : FIRST_VALID;
  if (size !== 0 && (size < 0 || start < lowest || start + size > m.bytes.length))
    failAt(access, address, length);
  return start;
}

/** The same, for bytes that are about to be touched. */
export function checkRange(
  m: Memory,
  address: Cell | number,
  length: Cell | number,
  access: Access = Access.Fetch,
): number {
  const start = checkBounds(m, address, length, access);
  if (length && m.monitor?.allows(start, Number(length), access) === false) failAt(access, address, length);
  return start;
}

/** A live view of checked memory, good until memory grows. */
export function bytesAt(
  m: Memory,
  address: Cell | number,
  length: Cell | number,
  access: Access = Access.Fetch,
): Uint8Array {
  const start = checkRange(m, address, length, access);
  return m.bytes.subarray(start, start + Number(length));
}

/** Copies bytes to the start of a view that `popBuffer` has given, which has room for them. */
export function storeInto(m: Memory, buffer: Uint8Array, bytes: Uint8Array): void {
  bytesAt(m, buffer.byteOffset, bytes.length, Access.Store).set(bytes);
}
