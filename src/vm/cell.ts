// Cells of 32 and of 64 bits, and the few operations that JavaScript spells differently for the two.

/**
 * A signed cell: a bigint at 64 bits, and a number at 32. JavaScript's `+ - & | ^ ~ << >> < ===` work on
 * either, so one piece of code serves both widths. It is typed as a bigint because the type checker then
 * refuses to mix it with a plain number, which would work at only one width. Storing it in memory wraps it.
 */
export type Cell = bigint;

export type CellBits = 32 | 64;

export interface Width {
  readonly bits: CellBits;
  /** The size of a cell in bytes, which is 2 to the power `shift`. */
  readonly size: number;
  readonly shift: number;
  /** The cell with the low bits of a whole number. */
  cellOf(n: number): Cell;
  cellOfBigInt(n: bigint): Cell;
  /** Drops the bits that a sum or a difference has gained. */
  wrap(x: Cell): Cell;
  multiply(a: Cell, b: Cell): Cell;
  /** Compares without sign. */
  isBelow(a: Cell, b: Cell): boolean;
  /** Shifts zeros in, by less than `bits`. */
  shiftRight(x: Cell, count: Cell): Cell;
  viewOf(buffer: ArrayBuffer): BigInt64Array;
  /** These two take any address. */
  load(view: DataView, address: number): Cell;
  store(view: DataView, address: number, x: Cell): void;
  /** The cell with this index, read as an address. If it needs more than 32 bits it gives 0, which is never valid. */
  intAt(halves: Int32Array, index: number): number;
}

const CELLS_64: Width = {
  bits: 64,
  size: 8,
  shift: 3,
  cellOf: (n) => BigInt.asIntN(64, BigInt(n)),
  cellOfBigInt: (n) => BigInt.asIntN(64, n),
  wrap: (x) => BigInt.asIntN(64, x),
  multiply: (a, b) => BigInt.asIntN(64, a * b),
  isBelow: (a, b) => BigInt.asUintN(64, a) < BigInt.asUintN(64, b),
  shiftRight: (x, count) => BigInt.asUintN(64, x) >> count,
  viewOf: (buffer) => new BigInt64Array(buffer),
  load: (view, address) => view.getBigInt64(address, true),
  store: (view, address, x) => view.setBigInt64(address, x, true),
  intAt: (halves, index) => (halves[2 * index + 1] === 0 ? halves[2 * index] : 0),
};

/** This is the one place that knows a 32-bit `Cell` for a number. */
const CELLS_32 = {
  bits: 32,
  size: 4,
  shift: 2,
  cellOf: (n: number) => n | 0,
  cellOfBigInt: (n: bigint) => Number(BigInt.asIntN(32, n)),
  wrap: (x: number) => x | 0,
  multiply: Math.imul,
  isBelow: (a: number, b: number) => a >>> 0 < b >>> 0,
  shiftRight: (x: number, count: number) => x >>> count,
  viewOf: (buffer: ArrayBuffer) => new Int32Array(buffer),
  load: (view: DataView, address: number) => view.getInt32(address, true),
  store: (view: DataView, address: number, x: number) => view.setInt32(address, x, true),
  intAt: (halves: Int32Array, index: number) => halves[index] | 0,
} satisfies Record<keyof Width, unknown> as unknown as Width;

export const WIDTHS: Readonly<Record<CellBits, Width>> = { 32: CELLS_32, 64: CELLS_64 };

/** The cell with the low bits of a cell, a number or a bigint. */
export const toCell = (n: number | bigint, width: Width): Cell =>
  typeof n === "number" ? width.cellOf(n) : width.cellOfBigInt(n);

/** A whole number rounded up to a multiple of the size of a cell. */
export const alignUp = (n: number, { size }: Width): number => Math.ceil(n / size) * size;
