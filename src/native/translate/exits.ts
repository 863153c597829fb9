// The ways out of a function for the interpreter. Each writes down the state that it starts from.
//
// A function has many, and most of what they write is the same. So an exit is a path of steps, from
// a leaf of a tree to its root, and exits share the steps that they end with.
//
// A function does not know where its part of the return stack lies. It appends the items, topmost
// first, to those that its callees have written at `EngineReg.Unwound`; ../engine/hand-back.ts moves them into place.

import { NO_WORD, Reg } from "../../vm/layout.ts";
import { BIAS, CATCH_LINK, getRegister, Reason, setRegister, THROWN } from "../convention.ts";
import { EngineReg } from "../tables.ts";
import { type Code, Label } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import type { Stack, State } from "./state.ts";
import { constant, emit, isSame, Kind, type Value } from "./values.ts";

enum Action {
  Leave,
  /** Writes `value` as item `n` of the return stack. */
  ReturnItem,
  /** Makes room for `n` of those. */
  Reserve,
  /** Writes `value` at offset `n` from a stack's pointer. */
  DataItem,
  FloatItem,
  /** Sets a pointer to its offset `n`. */
  Sp,
  Fsp,
  /** Sets register `n` to `value`. */
  Register,
  /** Sets `EngineReg.Thrown` to `value`. */
  Thrown,
}

interface Step {
  readonly action: Action;
  readonly n: number;
  readonly value: Value;
  /** The steps that lead here. */
  readonly from: Step[];
  label: Label | undefined;
}

const ZERO = constant(0);

/** An exit shares its steps only with so many of the latest, which keeps the work in proportion to the code. */
const MAX_SEARCH = 16;

function before(step: Step, action: Action, n: number, value = ZERO): Step {
  const { from } = step;
  for (let i = from.length - 1; i >= Math.max(0, from.length - MAX_SEARCH); i--) {
    const known = from[i];
    if (known.action === action && known.n === n && isSame(known.value, value)) return known;
  }
  const added = { action, n, value, from: [], label: undefined };
  from.push(added);
  return added;
}

function beforeItems(last: Step, action: Action, stack: Stack): Step {
  let step = last;
  for (let n = stack.dirty - 1; n >= 0; n--) step = before(step, action, stack.offsetOf(n), stack.peek(n));
  return step;
}

function labelOf(step: Step): Label {
  step.label ??= new Label();
  return step.label;
}

export class Exits {
  private readonly root: Step = { action: Action.Leave, n: 0, value: ZERO, from: [], label: undefined };

  constructor(
    /** A local that only exits use. */
    private readonly pointer: number,
    /** Any state, for the layouts of its stacks. */
    private readonly model: State,
  ) {}

  /** The exit for when a callee has handed back, and has set the registers. */
  unwinding(state: State): Label {
    return labelOf(this.beforeStacks(state));
  }

  /** The exit after which the interpreter runs `xt`, if that is not `NO_WORD`, and goes on at `ip`. */
  handBack(state: State, reason: Reason, ip: number, xt: number): Label {
    let step = this.beforePointers(state);
    if (reason !== Reason.FailedCheck)
      step = before(step, Action.Register, EngineReg.Reason, constant(reason));
    if (xt !== NO_WORD)
      step = before(step, Action.Register, Reg.W, constant(xt >>> Math.log2(state.data.layout.size)));
    return labelOf(before(step, Action.Register, Reg.Ip, constant(ip)));
  }

  throwing(state: State, code: Value, ip: number): Label {
    const step = before(this.beforePointers(state), Action.Thrown, 0, code);
    return labelOf(before(step, Action.Register, Reg.Ip, constant(ip)));
  }

  /** Adds all the exits to `code`, whose end is not reached. They end where it then does. */
  write(code: Code, step = this.root): void {
    const { from } = step;
    for (let i = 0; i < from.length; i++) {
      this.write(code, from[i]);
      if (i < from.length - 1) code.jump(labelOf(step));
    }
    if (step.label) code.place(step.label);
    this.writeStep(code, step);
  }

  private beforeStacks({ returns, data }: State): Step {
    let step = this.root;
    for (let n = 0; n < returns.length; n++) {
      if (returns[n].kind !== Kind.Hidden) step = before(step, Action.ReturnItem, n, returns[n]);
    }
    if (returns.length > 0) step = before(step, Action.Reserve, returns.length);
    return beforeItems(step, Action.DataItem, data);
  }

  private beforePointers(state: State): Step {
    const { data, floats } = state;
    let step = before(this.beforeStacks(state), Action.Sp, data.offsetOf(0));
    if (floats.depth !== 0) step = before(step, Action.Fsp, floats.offsetOf(0));
    return beforeItems(step, Action.FloatItem, floats);
  }

  private writeReturnItem(code: Code, n: number, value: Value): void {
    const offset = BIAS - (n + 1) * code.width.size;
    code.get(this.pointer);
    if (value.kind === Kind.Locals || value.kind === Kind.Catch) {
      getRegister(code, EngineReg.Links).widen().storeCell(offset);
      const link = value.kind === Kind.Catch ? offset + CATCH_LINK : offset;
      setRegister(code, EngineReg.Links, () => code.get(this.pointer).plus(link));
      if (value.kind === Kind.Catch) setRegister(code, EngineReg.HasCatchFrame, 1);
    } else if (value.kind === Kind.Float) emit(code, value).access(W.F64Store, offset);
    else emit(code, value).storeCell(offset);
  }

  private writeStep(code: Code, { action, n, value }: Step): unknown {
    const [data, floats] = [this.model.data.layout, this.model.floats.layout];
    switch (action) {
      case Action.ReturnItem:
        return this.writeReturnItem(code, n, value);
      case Action.Reserve:
        getRegister(code, EngineReg.Unwound)
          .plus(n * code.width.size - BIAS)
          .set(this.pointer);
        return setRegister(code, EngineReg.Unwound, () => code.get(this.pointer).plus(BIAS));
      case Action.DataItem:
        return emit(data.pointer(code), value).storeCell(n);
      case Action.FloatItem:
        return emit(floats.pointer(code), value).access(W.F64Store, n);
      case Action.Sp:
        return setRegister(code, Reg.Sp, () => data.pointer(code).plus(n));
      case Action.Fsp:
        return floats.move(code, n - BIAS);
      case Action.Register:
        return setRegister(code, n, Number(value.offset));
      case Action.Thrown:
        return emit(code.int(0), value).storeCell(THROWN);
      case Action.Leave:
        return code;
    }
  }
}
