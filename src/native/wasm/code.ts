// WebAssembly code under construction. Branches name labels; module.ts makes blocks out of those.

import { Prefixed, type Type, W } from "./opcodes.ts";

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
  before?: Code;
  /** Set if the label comes next, so that only `before` is needed. */
  falls = false;

  constructor(
    public label: Label,
    /** It takes an i32, and jumps if that is not zero. */
    readonly isConditional: boolean,
  ) {}
}

/** An i32 constant that can change until the code is written out. */
export class Later {
  constructor(public value: number) {}
}

/** Takes an index into `labels`, and jumps there; past the end, to the last. */
export class Switch {
  constructor(readonly labels: readonly Label[]) {}
}

export class Call {
  constructor(readonly callee: Callee) {}
}

export class TableCall {
  constructor(readonly type: FunctionType) {}
}

export class Loop {
  readonly head = new Label();
  readonly body = new Code();
}

export type Piece = number | Uint8Array | Label | Jump | Switch | Later | Call | TableCall | Loop;

const floatBytes = new DataView(new ArrayBuffer(8));

export class Code {
  readonly pieces: Piece[] = [];
  readonly labels: Label[] = [];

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

  int(value: number, opcode: W.Const | W.I64Const = W.Const): this {
    const { pieces } = this;
    let rest = value | 0;
    pieces.push(opcode);
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) pieces.push((rest & 0x7f) | 0x80);
    pieces.push(rest & 0x7f);
    return this;
  }

  float(value: number): this {
    floatBytes.setFloat64(0, value, true);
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
    jump.before = new Code();
    build(jump.before);
    return this.add(jump);
  }

  loop(build: (code: Code, head: Label) => unknown): this {
    const loop = new Loop();
    build(loop.body, loop.head);
    return this.add(loop);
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
