// WebAssembly code under construction. Branches name labels; module.ts makes blocks out of those.

import type { Width } from "../../vm/cell.ts";
import { PAGE } from "../../vm/memory.ts";
import { onI64, Prefixed, Type, W } from "./opcodes.ts";

export interface FunctionType {
  readonly params: readonly Type[];
  readonly results: readonly Type[];
}

/** A function that is in the module being built, or else has been made already and is imported. */
export interface Callee {
  readonly type: FunctionType;
  made?: (...args: number[]) => unknown;
}

/** A place that can be reached from before it in the same `Code`, however deeply nested. */
export class Label {
  /** How many blocks are open inside its own; set while the code is written out. */
  depth = 0;
}

export class Jump {
  /** What is done on the way, if the jump is taken. */
  before: Code | undefined = undefined;
  /** Set if the label comes next, so that only `before` is needed. */
  falls = false;

  constructor(
    public label: Label,
    /** It takes an i32, and jumps if that is not zero. */
    readonly isConditional: boolean,
  ) {}
}

/** An i32 constant that can change until the code is written out. */
export class PatchableConstant {
  constructor(public value: number) {}
}

/** Takes an i32, and jumps to the label with that index. */
export class Switch {
  constructor(
    readonly labels: readonly Label[],
    readonly otherwise: Label,
  ) {}
}

export class Call {
  constructor(readonly callee: Callee) {}
}

export class TableCall {
  constructor(readonly type: FunctionType) {}
}

export class Loop {
  readonly head = new Label();

  constructor(readonly body: Code) {}
}

export type Piece = number | Label | Jump | Switch | PatchableConstant | Call | TableCall | Loop;

export const cellType = ({ bits }: Width): Type => (bits === 64 ? Type.I64 : Type.I32);

const floatBytes = new DataView(new ArrayBuffer(8));

/**
 * Registers, addresses that have been checked, and truth values are i32. A Forth cell is an i32 or an i64,
 * and the methods with "cell" in their names, `narrow` and `widen` hide which.
 */
export class Code {
  readonly pieces: Piece[] = [];
  readonly labels: Label[] = [];
  readonly isWide: boolean;

  constructor(readonly width: Width) {
    this.isWide = width.bits === 64;
  }

  /** More code for the same machine. */
  another(): Code {
    return new Code(this.width);
  }

  add(piece: Piece): this {
    this.pieces.push(piece);
    return this;
  }

  op(opcode: W): this {
    this.pieces.push(opcode);
    return this;
  }

  get(local: number): this {
    return this.unsigned(W.LocalGet, local);
  }

  set(local: number): this {
    return this.unsigned(W.LocalSet, local);
  }

  tee(local: number): this {
    return this.unsigned(W.LocalTee, local);
  }

  int(value: number): this {
    return this.signed(W.Const, value | 0);
  }

  long(value: bigint): this {
    const small = Number(value);
    if (small === (small | 0)) return this.signed(W.I64Const, small);
    const { pieces } = this;
    let rest = BigInt.asIntN(64, value);
    pieces.push(W.I64Const);
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7n) pieces.push(Number(rest & 0x7fn) | 0x80);
    pieces.push(Number(rest & 0x7fn));
    return this;
  }

  /** The float that has these bits. */
  float(bits: bigint): this {
    floatBytes.setBigInt64(0, bits, true);
    this.pieces.push(W.F64Const, ...new Uint8Array(floatBytes.buffer));
    return this;
  }

  /** Applies `opcode` with a constant as its second operand. */
  with(opcode: W, value: number): this {
    return this.int(value).op(opcode);
  }

  plus(value: number): this {
    return value === 0 ? this : this.with(W.Add, value);
  }

  /** A load or a store, at `offset` from the address on the stack. */
  access(opcode: W, offset = 0): this {
    this.pieces.push(opcode);
    return this.unsigned(0, offset);
  }

  /** The cell with the low bits of `value`. */
  cell(value: bigint | number): this {
    return this.isWide ? this.long(BigInt(value)) : this.int(Number(value));
  }

  /** Applies an i32 instruction to cells. A comparison gives an i32 at either width. */
  cellOp(opcode: W): this {
    return this.op(this.isWide ? onI64(opcode) : opcode);
  }

  withCell(opcode: W, value: bigint | number): this {
    return this.cell(value).cellOp(opcode);
  }

  plusCell(value: bigint | number): this {
    return value ? this.withCell(W.Add, value) : this;
  }

  loadCell(offset = 0): this {
    return this.access(this.isWide ? W.I64Load : W.Load, offset);
  }

  storeCell(offset = 0): this {
    return this.access(this.isWide ? W.I64Store : W.Store, offset);
  }

  /** Turns a cell into an i32 that is zero only if the cell is. */
  cellToTruth(): this {
    return this.isWide ? this.withCell(W.Ne, 0) : this;
  }

  /** Turns a cell into an address as `Width.intAt` does, with the help of a local for a cell. */
  cellToAddress(scratch: number): this {
    if (!this.isWide) return this;
    return this.tee(scratch)
      .narrow()
      .int(0)
      .get(scratch)
      .withCell(W.LtU, 2 ** 32)
      .op(W.Select);
  }

  cellToFloat(): this {
    return this.op(this.isWide ? W.F64ConvertI64 : W.F64Convert);
  }

  floatToCell(): this {
    return this.op(W.Prefix).add(this.isWide ? Prefixed.I64TruncateSaturating : Prefixed.TruncateSaturating);
  }

  /** Turns a cell into an i32 with its low bits. */
  narrow(): this {
    return this.isWide ? this.op(W.Wrap) : this;
  }

  /** Turns an i32 without a sign into a cell. */
  widen(): this {
    return this.isWide ? this.op(W.I64ExtendU) : this;
  }

  /** Gives the size of memory in bytes. */
  memorySize(): this {
    this.pieces.push(W.MemorySize, 0);
    return this.with(W.Shl, Math.log2(PAGE));
  }

  /** Takes a number of pages, and gives how many there were, or -1. */
  growMemory(): this {
    this.pieces.push(W.MemoryGrow, 0);
    return this;
  }

  copyMemory(): this {
    this.pieces.push(W.Prefix, Prefixed.MemoryCopy, 0, 0);
    return this;
  }

  fillMemory(): this {
    this.pieces.push(W.Prefix, Prefixed.MemoryFill, 0);
    return this;
  }

  call(callee: Callee): this {
    return this.add(new Call(callee));
  }

  place(label: Label): this {
    this.labels.push(label);
    return this.add(label);
  }

  jump(label: Label): this {
    return this.add(new Jump(label, false));
  }

  jumpIf(label: Label): this {
    return this.add(new Jump(label, true));
  }

  /** Takes an i32, and runs what `build` adds if that is not zero. */
  when(build: (code: Code) => unknown): this {
    const jump = new Jump(new Label(), true);
    jump.falls = true;
    jump.before = this.another();
    build(jump.before);
    return this.add(jump);
  }

  loop(build: (code: Code, head: Label) => unknown): this {
    const loop = new Loop(this.another());
    build(loop.body, loop.head);
    return this.add(loop);
  }

  private signed(first: number, value: number): this {
    const { pieces } = this;
    let rest = value;
    pieces.push(first);
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) pieces.push((rest & 0x7f) | 0x80);
    pieces.push(rest & 0x7f);
    return this;
  }

  private unsigned(first: number, value: number): this {
    const { pieces } = this;
    let rest = value;
    pieces.push(first);
    for (; rest >= 0x80; rest >>>= 7) pieces.push((rest & 0x7f) | 0x80);
    pieces.push(rest);
    return this;
  }
}
