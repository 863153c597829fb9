// The code for one step of threaded code, with the registers in locals. Most of it comes from the translator,
// so only what moves `Ip` or reads a field of the word is spelled out here.

import { type Access, Field, FLOAT, SLOT_MASK } from "../../vm/layout.ts";
import type { Machine } from "../../vm/machine.ts";
import { Op, type Primitive } from "../../vm/primitives.ts";
import type { Items } from "../../vm/signature.ts";
import { Throw } from "../../vm/throw-codes.ts";
import { BIAS, Exit, Form, onInts, Param } from "../convention.ts";
import { EngineReg } from "../tables.ts";
import { Builder, type Context } from "../translate/builder.ts";
import { convertState } from "../translate/joins.ts";
import { translatePrimitive } from "../translate/primitives.ts";
import type { Stack, State } from "../translate/state.ts";
import { emit as emitValue, inLocal, Kind, type Value } from "../translate/values.ts";
import { type Callee, Label } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
import { Type, W } from "../wasm/opcodes.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, and, call, cellAt, type Expression, emit, goTo, goToIf, increase, isAbove, isGreater, isLess,
  local, lowBitsOf, minus, onStack, plus, register, returnWith, type Statement, shiftLeft, shiftRight, toCell,
  type Variable, when,
} from "./expressions.ts";
import * as registers from "./registers.ts";

export interface EngineContext extends Context {
  /** ( address length access -- flag ) The checking engine imports this, and asks it before it touches memory. */
  readonly isSuspect?: Callee;
}

/** What the checks of the stacks need to know of where their pointers are. */
export interface Pointers {
  readonly sp: Expression;
  readonly rp: Expression;
  readonly floor: Expression;
}

/** Each fault that `checkStacks` in ../../vm/stacks.ts can find for a primitive, with its condition. */
export function stackFaults(
  { layout, width }: Machine,
  { data, returns, floats }: Primitive,
  { sp, rp, floor }: Pointers,
  bias = 0,
): [Throw, Expression][] {
  const { size } = width;
  const faults: [count: number, Throw, Expression][] = [
    [data.needed, Throw.StackUnderflow, isGreater(sp, layout.dataBase - bias - data.needed * size)],
    [data.growth, Throw.StackOverflow, isLess(sp, layout.dataLimit - bias + data.growth * size)],
    [returns.needed, Throw.ReturnStackUnderflow, isGreater(plus(rp, returns.needed * size), floor)],
    [returns.growth, Throw.ReturnStackOverflow, isLess(rp, layout.returnLimit + returns.growth * size)],
    [
      floats.needed,
      Throw.FloatStackUnderflow,
      isGreater(registers.Fsp, layout.floatBase - floats.needed * FLOAT),
    ],
    [
      floats.growth,
      Throw.FloatStackOverflow,
      isLess(registers.Fsp, layout.floatLimit + floats.growth * FLOAT),
    ],
  ];
  return faults.filter(([count]) => count > 0).map(([, code, condition]) => [code, condition]);
}

const cellOf =
  (value: Value): Statement =>
  (code) =>
    emitValue(code, value);

/** A function that takes steps: the inner loop, or one for a single primitive. It returns an `Exit` or a fault. */
export abstract class Steps {
  protected readonly m: Machine;
  protected readonly b: Builder;
  readonly sp = local(Param.Sp);
  readonly rp = local(Param.Room);
  readonly fuel = local(Param.Fuel);
  readonly ip: Variable;
  /** The word of this step. */
  readonly xt: Variable;
  /** What the step has for its own use. */
  readonly number: Variable;
  /** The end of memory, as a cell. */
  abstract readonly end: Statement;
  abstract readonly floor: Expression;

  /** Between steps the top of the data stack is in a local, whether the stack has an item or not. */
  private readonly betweenSteps: State;
  private readonly top: Value;
  private readonly stops = new Map<Exit | Throw, Label>();

  private readonly isSuspect: Callee | undefined;

  constructor(context: EngineContext) {
    this.isSuspect = context.isSuspect;
    this.m = context.m;
    this.b = new Builder(context, Form.Loop, onInts(Param.FirstItem, 1));
    this.b.engine = {
      end: (code) => this.end(code),
      fault: (code) => this.stop(code),
      endCheck: (...args) => this.endCheck(...args),
    };
    [this.ip, this.xt, this.number] = [this.newInt(), this.newInt(), this.newInt()];
    this.top = inLocal(this.b.locals.reserve(this.b.typeOf(Kind.Int)));
    this.b.state.data.items = [this.top];
    this.b.state.data.dirty = 1;
    this.betweenSteps = this.b.state.copy();
  }

  /** Goes on with the instruction at `Ip`, which has only moved on by one. */
  protected abstract next(): Statement;
  /** Goes on with the word whose xt is the cell on the stack of WebAssembly. */
  protected abstract pass(): Statement;

  protected newInt(): Variable {
    return local(this.b.locals.reserve(Type.I32));
  }

  protected newCell(): Variable {
    return local(this.b.locals.reserve(this.b.typeOf(Kind.Int)));
  }

  protected add(...statements: Statement[]): void {
    emit(this.b.code, ...statements);
  }

  /** The way out of the function, from the state between steps. */
  protected stop(exit: Exit | Throw): Label {
    const label = this.stops.get(exit) ?? new Label();
    this.stops.set(exit, label);
    return label;
  }

  protected stopIf(condition: Expression, exit: Exit | Throw): Statement {
    return goToIf(condition, this.stop(exit));
  }

  /** See `EngineChecks`. */
  private endCheck(access: Access, address: Value, length: Value): void {
    const note = registers.noteBadAccess(this.m, access, cellOf(address), cellOf(length));
    this.add(when(onStack, note, goTo(this.stop(Throw.InvalidAddress))));
    if (this.isSuspect)
      this.add(this.ask(this.isSuspect, access, lowBitsOf(cellOf(address)), lowBitsOf(cellOf(length))));
  }

  /** The answer may depend on which words are running. */
  private ask(isSuspect: Callee, access: Access, address: Statement, length: Statement): Statement {
    return when(
      isAbove(plus(address, length), register(EngineReg.Unchecked)),
      registers.Ip.set(this.ip),
      registers.Rp.set(this.rp),
      when(
        call(isSuspect, address, length, access),
        registers.Word.set(shiftRight(this.xt, this.m.width.shift)),
        goTo(this.stop(Exit.Suspect)),
      ),
    );
  }

  protected loadRegisters(): void {
    this.add(
      this.sp.set(minus(registers.Sp, BIAS)),
      local(this.top.local).set(cellAt(registers.Sp)),
      this.rp.set(registers.Rp),
      this.ip.set(registers.Ip),
      this.fuel.set(registers.Fuel),
    );
  }

  /** Adds the ways out. */
  protected finish(name: string): Definition {
    const { number } = this;
    const { code } = this.b;
    const leave = new Label();
    for (const [exit, label] of this.stops) emit(code.place(label), number.set(exit), goTo(leave));
    emit(
      code.place(leave),
      cellAt(this.sp, BIAS).set(local(this.top.local)),
      registers.Sp.set(plus(this.sp, BIAS)),
      registers.Rp.set(this.rp),
      registers.Ip.set(this.ip),
      registers.Fuel.set(this.fuel),
      returnWith(number),
    );
    return { name, type: onInts(0, 1), locals: this.b.locals.types, code };
  }

  /** Adds the code of a primitive, whose end is not reached. */
  protected step(primitive: Primitive): void {
    this.b.resume(this.betweenSteps.copy());
    this.b.at(0);
    for (const [code, condition] of stackFaults(this.m, primitive, this, BIAS))
      this.add(this.stopIf(condition, code));
    const { data, floats } = this.b.state;
    this.vouchFor(data, primitive.data);
    this.vouchFor(floats, primitive.floats);
    this.act(primitive);
  }

  private vouchFor(stack: Stack, { takes }: Items): void {
    stack.knownDepth = takes.length;
    stack.hasRoom = true;
    this.b.fetch(stack, takes.length);
  }

  /** Puts the stacks in the state between steps. What is on the stack of WebAssembly stays there. */
  protected settle(): void {
    convertState(this.b.code, this.b.state, this.betweenSteps);
  }

  protected goOn(operandSize = 0): void {
    this.settle();
    if (operandSize > 0) this.add(increase(this.ip, operandSize));
    this.add(this.next());
  }

  protected field(field: Field): Variable {
    return cellAt(this.xt, field * this.m.width.size);
  }

  protected fieldAddress(field: Field): Statement {
    return plus(this.xt, field * this.m.width.size);
  }

  protected pushCell(cell: Statement): void {
    this.add(cell);
    this.b.pushResult();
  }

  protected passTo(xt: Statement): void {
    this.add(xt);
    this.settle();
    this.add(this.pass());
  }

  protected popped(): Statement {
    return cellOf(this.b.pop());
  }

  /** Has `translate` find the items of the return stack that it takes, and stores those that it leaves. */
  protected withReturns({ returns: { takes, leaves, growth } }: Primitive, translate: () => void): void {
    const { rp } = this;
    const { state } = this.b;
    const { size } = this.m.width;
    const taken = takes.map((_, n): Value => {
      this.add(cellAt(rp, (takes.length - 1 - n) * size));
      return this.b.result();
    });
    state.returns = [...taken];
    translate();
    if (growth !== 0) this.add(increase(rp, -growth * size));
    for (const [n, value] of state.returns.splice(0).entries()) {
      if (value !== taken[n]) this.add(cellAt(rp, (leaves.length - 1 - n) * size).set(cellOf(value)));
    }
  }

  /** The primitives whose operand is the slot of a local. */
  private useLocal({ op, data, floats }: Primitive): void {
    const stack = floats.takes.length + floats.leaves.length > 0 ? this.b.state.floats : this.b.state.data;
    this.add(minus(registers.Frame, shiftLeft(and(addressAt(this.ip), SLOT_MASK), this.m.width.shift)));
    if (data.takes.length + floats.takes.length > 0) this.b.use(this.b.pop(stack)).access(stack.layout.store);
    else {
      if (op === Op.LocalAddress) this.b.code.widen();
      else this.b.code.access(stack.layout.load);
      this.b.pushResult(stack.layout.kind);
    }
    this.goOn(this.m.width.size);
  }

  /** The primitives that never jump. */
  protected act(primitive: Primitive): void {
    const { size } = this.m.width;
    switch (primitive.op) {
      case Op.Dovar:
        this.pushCell(toCell(this.fieldAddress(Field.Body)));
        this.goOn();
        break;
      case Op.Docon:
      case Op.Dovalue:
        this.pushCell(this.field(Field.Body));
        this.goOn();
        break;
      case Op.Dofield:
        this.add(this.popped(), this.field(Field.Does));
        this.pushCell((code) => code.cellOp(W.Add));
        this.goOn();
        break;
      case Op.Dodoes:
        this.pushCell(toCell(this.fieldAddress(Field.Body)));
        this.passTo(this.field(Field.Does));
        break;
      case Op.Dodefer:
        this.passTo(this.field(Field.Body));
        break;
      case Op.Lit:
        this.pushCell(cellAt(this.ip));
        this.goOn(size);
        break;
      case Op.FLit:
        emit(this.b.code, this.ip).access(W.F64Load);
        this.b.pushResult(Kind.Float);
        this.goOn(FLOAT);
        break;
      case Op.LocalFetch:
      case Op.LocalStore:
      case Op.LocalAddress:
      case Op.FLocalFetch:
      case Op.FLocalStore:
        this.useLocal(primitive);
        break;
      default:
        this.withReturns(primitive, () => translatePrimitive(this.b, primitive.op, 0));
        this.goOn();
    }
  }
}
