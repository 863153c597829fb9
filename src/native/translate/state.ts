// The three stacks at one point of the code being translated.

import { FLOAT, Reg } from "../../vm/layout.ts";
import type { Memory } from "../../vm/memory.ts";
import { BIAS, getRegister, Param, Spare, setRegister } from "../convention.ts";
import type { Code, PatchableConstant } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import { emit, Kind, type Value } from "./values.ts";

/** What differs between the data stack and the float stack. */
export interface StackLayout {
  readonly kind: Kind.Int | Kind.Float;
  readonly size: number;
  /** The range of the stack pointer in which native code runs. */
  readonly lowest: number;
  readonly base: number;
  readonly load: W;
  readonly store: W;
  /** Gives the pointer, less `BIAS`. */
  pointer(code: Code): Code;
  move(code: Code, bytes: number): Code;
}

function dataLayout({ layout, width }: Memory): StackLayout {
  const isWide = width.bits === 64;
  return {
    kind: Kind.Int,
    size: width.size,
    lowest: layout.dataLimit + Spare.Data * width.size,
    base: layout.dataBase,
    load: isWide ? W.I64Load : W.Load,
    store: isWide ? W.I64Store : W.Store,
    pointer: (code) => code.get(Param.Sp),
    move: (code, bytes) => code.get(Param.Sp).plus(bytes).set(Param.Sp),
  };
}

/** Few words use floats, so their pointer stays in its register. */
function floatLayout({ layout }: Memory): StackLayout {
  return {
    kind: Kind.Float,
    size: FLOAT,
    lowest: layout.floatLimit + Spare.Floats * FLOAT,
    base: layout.floatBase,
    load: W.F64Load,
    store: W.F64Store,
    pointer: (code) => getRegister(code, Reg.Fsp).plus(-BIAS),
    move: (code, bytes) => setRegister(code, Reg.Fsp, () => getRegister(code, Reg.Fsp).plus(bytes)),
  };
}

export class Stack {
  /** How many items the top is above where the pointer points. */
  depth = 0;
  /** The top items, the topmost last. Those beneath are in memory. */
  items: Value[] = [];
  /** How many of the top items memory lacks. */
  dirty = 0;
  /** How many items are known to be on the stack. `items` may go deeper, and then holds rubbish. */
  knownDepth = 0;
  /** Whether the stack is known to have room to spare. */
  hasRoom = false;
  /** The bound in the last check of the depth, for as long as no branch has come since. */
  lastBound: PatchableConstant | undefined = undefined;

  constructor(readonly layout: StackLayout) {}

  copy(): Stack {
    const copy = new Stack(this.layout);
    this.lastBound = undefined;
    copy.depth = this.depth;
    copy.items = this.items.slice();
    copy.dirty = this.dirty;
    copy.knownDepth = this.knownDepth;
    copy.hasRoom = this.hasRoom;
    return copy;
  }

  /** Item `n` from the top. */
  peek(n = 0): Value {
    return this.items[this.items.length - 1 - n];
  }

  push(value: Value): void {
    this.items.push(value);
    this.depth++;
    this.dirty++;
    this.knownDepth++;
  }

  drop(count: number): void {
    for (let n = 0; n < count; n++) this.items.pop();
    this.depth -= count;
    this.dirty = Math.max(0, this.dirty - count);
    this.knownDepth -= count;
  }

  /** Where item `n` from the top belongs, as an offset from `layout.pointer`. */
  offsetOf(n: number): number {
    return BIAS + (n - this.depth) * this.layout.size;
  }

  /** Gives the address of the top item. */
  top(code: Code): Code {
    return this.layout.pointer(code).plus(this.offsetOf(0));
  }

  load(code: Code, n: number): Code {
    return this.layout.pointer(code).access(this.layout.load, this.offsetOf(n));
  }

  /** Writes those of the items from `first` to `end` from the top that memory lacks. */
  store(code: Code, first: number, end: number): void {
    for (let n = first; n < Math.min(end, this.dirty); n++) {
      emit(this.layout.pointer(code), this.peek(n)).access(this.layout.store, this.offsetOf(n));
    }
  }

  /** Moves the pointer so that the top is `depth` items above it. */
  rebase(code: Code, depth: number): void {
    if (depth === this.depth) return;
    this.layout.move(code, (depth - this.depth) * this.layout.size);
    this.depth = depth;
    this.hasRoom = false;
    this.lastBound = undefined;
  }

  /** Leaves the stack in memory as the interpreter would have it. */
  flush(code: Code): void {
    this.store(code, 0, this.dirty);
    this.rebase(code, 0);
    this.items = [];
    this.dirty = 0;
  }

  /** Other code may have done anything to the stack, which has been flushed. */
  forget(): void {
    this.knownDepth = 0;
    this.hasRoom = false;
    this.lastBound = undefined;
  }
}

export class State {
  constructor(
    readonly data: Stack,
    readonly floats: Stack,
    /** What this function has put on the return stack. None of it is in memory. */
    public returns: Value[] = [],
    /** Addresses that have been found to lie well inside memory. */
    public checked: readonly Value[] = [],
    /** About how many steps the interpreter would have taken since the function began. */
    public steps = 0,
  ) {}

  copy(): State {
    return new State(this.data.copy(), this.floats.copy(), this.returns.slice(), this.checked, this.steps);
  }
}

export const emptyState = (m: Memory): State =>
  new State(new Stack(dataLayout(m)), new Stack(floatLayout(m)));
