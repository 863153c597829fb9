// One function under construction: its code so far, the state that this leaves, and checks on that.
//
// A translation pops `Value`s off the state, has `use` put them on the WebAssembly stack, adds an instruction,
// and has `result` take what that leaves into a local. So `xor` is, in essence:
//
//   b.use(b.pop(), b.pop()).cellOp(W.Xor);
//   b.pushResult();

import type { StackChange } from "../../analysis/effect.ts";
import type { Word, Words } from "../../analysis/words.ts";
import type { Width } from "../../vm/cell.ts";
import { type Access, type Layout, NO_WORD } from "../../vm/layout.ts";
import type { Machine } from "../../vm/machine.ts";
import type { Throw } from "../../vm/throw-codes.ts";
import { type Form, Reason, type Warmth } from "../convention.ts";
import {
  type Callee,
  Code,
  cellType,
  type FunctionType,
  type Label,
  PatchableConstant,
} from "../wasm/code.ts";
import { Type, W } from "../wasm/opcodes.ts";
import { Exits } from "./exits.ts";
import { Locals } from "./locals.ts";
import { emptyState, type Stack, type State } from "./state.ts";
import { emit, inLocal, Kind, type Value } from "./values.ts";

/** The functions that all native code may call. */
export interface SharedFunctions {
  /** ( sp fsp -- ) Puts back the pointers that a CATCH began with. */
  readonly restoreStacks: Callee;
  /** MOVE and FILL, of checked memory. */
  readonly move: Callee;
  readonly fill: Callee;
  /** ( number fuel -- fuel ) Runs a service, or sets `EngineReg.Reason`. */
  readonly service: Callee;
}

/** What a function needs of the module that it is built for. */
export interface Context {
  readonly m: Machine;
  readonly words: Words;
  readonly runtime: SharedFunctions;
  /** Whether the code counts its steps, and so can stop at the end of a slice. That of a built program does not. */
  readonly isMetered: boolean;
  /** How much the interpreter has called the colon definition `xt`. */
  warmthOf(xt: number): Warmth;
  /** How many instructions a word has, with all that it calls but for what is cold. */
  sizeOf(word: Word): number;
  /** The function for a word, unless that is to be compiled when it is first needed. */
  functionFor(word: Word, form: Form.Direct | Form.Open): Callee | undefined;
  hasDirectFunction(xt: number): boolean;
  /** The code depends on the dictionary below `address`. */
  dependOn(address: number): void;
}

/** The engine has the last word on each check, so its checks are exact, and say which fault it is. */
export interface EngineChecks {
  /** Gives the end of memory, as a cell. */
  end(code: Code): unknown;
  fault(code: Throw): Label;
  /** Ends the check of an access, which has left on the stack of WebAssembly whether it has failed. */
  endCheck(access: Access, address: Value, length: Value): void;
}

/** Thrown where native code cannot go on. The state must be that of the builder's `ip` and `xt`. */
export class Refusal {
  constructor(readonly reason: Reason) {}
}

export function refuse(reason: Reason): never {
  throw new Refusal(reason);
}

export class Builder {
  readonly width: Width;
  readonly layout: Layout;
  /** Present if the code is for the engine, and not for a word. */
  engine: EngineChecks | undefined = undefined;
  code: Code;
  state: State;
  /** False where the end of `code` is not reached, and `state` means nothing. */
  isReachable = true;
  /** Where the interpreter would go on from `state`, after it has run `xt`. */
  ip = 0;
  xt = NO_WORD;
  readonly locals: Locals;
  readonly exits: Exits;

  /** How many instructions have been translated, and how deep in loops the next one is. */
  size = 0;
  loops = 0;
  /** How many loops have been begun. */
  loopCount = 0;
  /** The limits and indices of the open loops whose rounds are known. Inner loops leave them as they are. */
  readonly counters: Value[] = [];
  /** The words whose calls are being translated in place, outermost first. */
  readonly inlining: number[] = [];
  /** Every word whose code has been translated here. */
  readonly words = new Set<number>();
  /** The most cells that the function puts on the data or the return stack. */
  maxCells = 0;
  /** The steps on each path to a return. */
  readonly pathSteps: number[] = [];
  /** Why it first had to hand back for certain. */
  firstRefusal: Reason | undefined = undefined;

  private knowsFreeLocals = false;
  private readonly scratches: number[] = [];

  constructor(
    readonly context: Context,
    readonly form: Form,
    readonly type: FunctionType,
    /** What callers count on it to do to the data stack. It hands back rather than do otherwise. */
    readonly declaredEffect?: StackChange,
    /** Callers count on that too, and have no code after the call. */
    readonly neverReturns = false,
  ) {
    this.width = context.m.width;
    this.layout = context.m.layout;
    this.code = new Code(this.width);
    this.state = emptyState(context.m);
    this.locals = new Locals(type.params);
    this.exits = new Exits(this.locals.reserve(Type.I32), this.state);
  }

  /** The type of the local that holds a value of this kind. */
  typeOf(kind: Kind): Type {
    return kind === Kind.Float ? Type.F64 : kind === Kind.Flag ? Type.I32 : cellType(this.width);
  }

  /** The signed cell with the low bits of `n`. */
  wrap(n: bigint): bigint {
    return BigInt.asIntN(this.width.bits, n);
  }

  /** Until the next call of this, no local of the present state is given out, even if its item is popped. */
  at(ip: number, xt = NO_WORD): void {
    this.ip = ip;
    this.xt = xt;
    this.knowsFreeLocals = false;
  }

  /** Goes on from `state`, which `at` must follow. */
  resume(state: State): void {
    this.state = state;
    this.isReachable = true;
  }

  /** Pops the top of the wasm stack into a free local. */
  result(kind = Kind.Int, offset = 0n, min = 0, max = Infinity): Value {
    this.findFreeLocals();
    const local = this.locals.take(this.typeOf(kind));
    const { state } = this;
    if (state.checked.length > 0) state.checked = state.checked.filter((value) => value.local !== local);
    this.code.set(local);
    return inLocal(local, kind, offset, min, max);
  }

  /** One of the locals for an i64 that is needed only within an instruction. */
  scratch(index = 0): number {
    this.scratches[index] ??= this.locals.reserve(Type.I64);
    return this.scratches[index];
  }

  /** Turns the cell that `code` gives into an i32, which is 0 if the cell needs more bits. */
  toAddress(code: Code): Code {
    return code.isWide ? code.cellToAddress(this.scratch()) : code;
  }

  use(a: Value, b?: Value): Code {
    emit(this.code, a);
    return b ? emit(this.code, b) : this.code;
  }

  peek(n = 0): Value {
    return this.state.data.peek(n);
  }

  pop(stack = this.state.data): Value {
    const value = stack.peek();
    this.findFreeLocals();
    stack.drop(1);
    return value;
  }

  push(value: Value): void {
    const { data, floats } = this.state;
    (value.kind === Kind.Float ? floats : data).push(value);
    if (data.depth > this.maxCells) this.maxCells = data.depth;
  }

  pushResult(kind = Kind.Int): void {
    this.push(this.result(kind));
  }

  pushReturn(value: Value): void {
    this.maxCells = Math.max(this.maxCells, this.state.returns.push(value));
  }

  exit(reason: Reason): Label {
    return this.exits.handBack(this.state, reason, this.ip, this.xt);
  }

  /** Hands back if the top of the wasm stack is not zero. */
  handBackIf(reason: Reason): void {
    this.code.jumpIf(this.exit(reason));
  }

  /** Where a failed check leads. Native code hands back, and the engine then takes the step and raises the fault. */
  fault(code: Throw): Label {
    return this.engine?.fault(code) ?? this.exit(Reason.FailedCheck);
  }

  faultIf(code: Throw): void {
    this.code.jumpIf(this.fault(code));
  }

  /** Leaves the code here, for good. */
  leaveBy(label: Label): void {
    this.code.jump(label);
    this.isReachable = false;
  }

  /** Runs `translate`, and hands back where that refuses. */
  attempt(translate: () => void): void {
    try {
      translate();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.firstRefusal ??= error.reason;
      this.leaveBy(this.exit(error.reason));
    }
  }

  /** Makes sure that a stack holds `count` items, and has room to spare if `grows`. */
  check(stack: Stack, count: number, grows: boolean): void {
    if (stack.knownDepth >= count && (stack.hasRoom || !grows)) return;
    const { layout } = stack;
    if (stack === this.state.data && this.declaredEffect && count > stack.depth + this.declaredEffect.takes)
      refuse(Reason.Varies);
    if (!stack.lastBound) {
      stack.lastBound = new PatchableConstant(layout.base - layout.lowest - stack.knownDepth * layout.size);
      layout.pointer(this.code).plus(stack.offsetOf(0) - layout.lowest);
      this.code.add(stack.lastBound).op(W.GtU);
      this.handBackIf(Reason.Stack);
    }
    stack.lastBound.value -= Math.max(0, count - stack.knownDepth) * layout.size;
    stack.knownDepth = Math.max(count, stack.knownDepth);
    stack.hasRoom = true;
  }

  /** Has the top `count` items of a stack in locals, whether it holds so many or not. */
  fetch(stack: Stack, count: number): void {
    while (stack.items.length < count) {
      stack.load(this.code, stack.items.length);
      stack.items.unshift(this.result(stack.layout.kind));
    }
  }

  /** Prepares a stack for code that has this effect on it. */
  prepare(stack: Stack, takes: number, leaves: number): void {
    this.check(stack, takes, leaves > takes);
    this.fetch(stack, takes);
  }

  /** Must come before an item leaves the state whose value is still to be used. */
  findFreeLocals(): void {
    if (this.knowsFreeLocals) return;
    const { locals, state } = this;
    locals.release();
    locals.keep(state.data.items);
    locals.keep(state.floats.items);
    locals.keep(state.returns);
    this.knowsFreeLocals = true;
  }
}

/**
 * Adds the code of one primitive, whose items are in locals by then. Any check that it makes must come before
 * it changes the state, since a failed check hands that state back.
 */
export type Translation = (b: Builder, operand: number) => unknown;

/** By the name of the primitive. */
export type Translations = Readonly<Record<string, Translation>>;
