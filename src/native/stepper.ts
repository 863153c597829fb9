// The inner interpreter once more, as a WebAssembly function, for the code that is not hot yet.
//
// A JavaScript engine takes some hundred milliseconds to make ../vm/interpreter.ts quick, and until then
// a step costs ten times as much. This is quick at once. The primitives come from the translator, so only
// what moves `Ip` is spelled out here. Where native code would hand back, it declines the step.

import { Stop } from "../vm/interpreter.ts";
import { Area, CELL, Field, Mask, NO_WORD, Reg, Shared } from "../vm/layout.ts";
import { Op, Operand, type Primitive, primitiveOf } from "../vm/primitives.ts";
import { BIAS, functionType, getRegister, openType, Param, Reason, setRegister } from "./convention.ts";
import { Builder, type Context, Form } from "./translate/builder.ts";
import { stepLoop } from "./translate/counting.ts";
import { conform } from "./translate/joins.ts";
import { prepareFor, translatePrimitive } from "./translate/primitives.ts";
import type { State } from "./translate/state.ts";
import { emitTruth, Kind, type Value } from "./translate/values.ts";
import { type Code, Label, Loop, Switch } from "./wasm/code.ts";
import type { Definition } from "./wasm/module.ts";
import { Type, W } from "./wasm/opcodes.ts";

/** In place of a `Stop`: the word in `Reg.W` is for the interpreter itself. */
export const DECLINED = -1;

/** In place of an xt, which is always aligned. */
const NO_XT = 1;

class Stepper {
  private readonly b: Builder;
  private readonly ip: number;
  private readonly xt: number;
  private readonly rp: number;
  private readonly floor: number;
  private readonly stop: number;
  private readonly scratch: number;
  /** Between steps the top item is in a local. */
  private readonly between: State;
  private readonly next = new Label();
  private readonly dispatch = new Loop();

  constructor(context: Context) {
    const b = new Builder(context, Form.Loop, openType());
    const local = (): number => b.locals.reserve(Type.I32);
    [this.ip, this.xt, this.rp] = [local(), local(), local()];
    [this.floor, this.stop, this.scratch] = [local(), local(), local()];
    this.b = b;
    getRegister(b.code, Reg.Sp).plus(-BIAS).set(Param.Sp);
    b.fetch(b.state.data, 1);
    b.state.data.dirty = 1;
    this.between = b.state.copy();
  }

  build(): Definition {
    const { b, ip, xt, rp, dispatch } = this;
    const { code } = b;
    const last = b.context.m.bytes.length - 4 * CELL;
    getRegister(code, Reg.Fuel).set(Param.Fuel);
    getRegister(code, Reg.Rp).set(rp);
    getRegister(code, Reg.Ip).with(W.And, -CELL).set(ip);
    code.get(Param.Room).set(this.floor).int(DECLINED).set(this.stop);
    const fetch = (): void => {
      b.code.int(NO_XT).set(xt).get(Param.Fuel).with(W.Le, 0).get(ip).with(W.GtU, last).op(W.Or);
      b.guard();
      this.operand().with(W.And, -CELL).set(xt);
      this.advance(CELL);
    };
    const pending = new Label();
    getRegister(code, Reg.W).with(W.Shl, 2).set(xt);
    getRegister(code, Reg.W).with(W.Ne, NO_WORD).jumpIf(pending);
    fetch();
    code.place(pending).add(dispatch);

    b.code = dispatch.body;
    b.code
      .get(xt)
      .with(W.GtU, last)
      .get(ip)
      .with(W.GtU, last + CELL)
      .op(W.Or);
    b.guard();
    this.addCases();
    b.code.place(this.next);
    b.resume(this.between.copy());
    fetch();
    b.code.jump(dispatch.head);

    b.exits.write(code);
    setRegister(code, Reg.Ip, () => code.get(ip));
    setRegister(code, Reg.Rp, () => code.get(rp));
    setRegister(code, Reg.Fuel, () => code.get(Param.Fuel));
    setRegister(code, Reg.W, () =>
      code.int(NO_WORD).get(xt).with(W.ShrU, 2).get(xt).with(W.Eq, NO_XT).op(W.Select),
    );
    code.get(this.stop).op(W.Return);
    return { name: "step", type: functionType(2, 1), locals: b.locals.types.slice(2), code };
  }

  private addCases(): void {
    const { b } = this;
    const labels: Label[] = [];
    for (let op = Op.Docol; primitiveOf(op); op++) labels.push(new Label());
    this.field(Field.Code)
      .plus(-Op.Docol)
      .add(new Switch([...labels, b.exit(Reason.Fault)]));
    for (const [index, label] of labels.entries()) {
      const primitive = primitiveOf(Op.Docol + index) as Primitive;
      b.code.place(label);
      b.resume(this.between.copy());
      b.at(0);
      b.attempt(() => this.step(primitive));
      if (b.isReached) this.goOn();
    }
  }

  private field(field: Field): Code {
    return this.b.code.get(this.xt).access(W.Load, field * CELL);
  }

  private operand(): Code {
    return this.b.code.get(this.ip).access(W.Load);
  }

  private advance(bytes: number, code = this.b.code): Code {
    return code.get(this.ip).plus(bytes).set(this.ip);
  }

  /** Ends the step. It leaves the wasm stack as it is. */
  private settle(): Code {
    const { b } = this;
    conform(b.code, b.state, this.between);
    b.resume(this.between.copy());
    return b.code.get(Param.Fuel).plus(-1).set(Param.Fuel);
  }

  private goOn(): void {
    this.settle().jump(this.next);
  }

  /** Goes on with the xt on the wasm stack. */
  private pass(): void {
    this.settle().with(W.And, -CELL).set(this.xt).get(Param.Fuel).with(W.Le, 0);
    this.b.guard();
    this.b.leaveBy(this.dispatch.head);
  }

  private halt(code: Code, stop: Stop): Code {
    return code.int(stop).set(this.stop).jump(this.b.exit(Reason.Fault));
  }

  /** Counts a visit to the address in `local`, and gives whether that is hot. */
  private count(code: Code, local: number): Code {
    const counter = (): Code =>
      code
        .get(local)
        .with(W.ShrU, 1)
        .with(W.And, Mask.Heat << 1);
    counter();
    counter().access(W.Load16Signed, Area.Heat).tee(this.scratch).plus(1).access(W.Store16, Area.Heat);
    return getRegister(code.get(this.scratch), Reg.Threshold).op(W.Ge);
  }

  /** Ends the step, by taking its branch if the wasm stack says so; else `otherwise` is done. */
  private branch(otherwise?: () => unknown): void {
    const { ip, scratch } = this;
    const code = this.settle();
    code.when((taken) => {
      taken.get(ip).set(scratch).get(ip).access(W.Load).with(W.And, -CELL).tee(ip).get(scratch).op(W.GeU);
      taken.jumpIf(this.next);
      this.count(taken, ip).op(W.Eqz).jumpIf(this.next);
      this.halt(taken.int(NO_XT).set(this.xt), Stop.HotLoop);
    });
    otherwise?.();
    this.advance(CELL);
    this.b.leaveBy(this.next);
  }

  private call(hasFrame: boolean): void {
    const { b, ip, xt, rp, scratch } = this;
    const { code } = b;
    const end = (): Code => {
      if (!hasFrame) return code.get(rp).plus(-CELL);
      code.get(rp).plus(-3 * CELL);
      return this.field(Field.Does).with(W.And, Mask.Slot).with(W.Shl, 2).op(W.Sub);
    };
    end().with(W.Lt, Area.ReturnLimit);
    b.guard();
    this.count(code, xt).when((hot) => this.halt(hot, Stop.HotWord));
    end().set(scratch).get(rp).plus(-CELL).tee(rp).get(ip).access(W.Store);
    if (hasFrame) {
      getRegister(code.get(rp).plus(-CELL).tee(rp), Reg.Frame).access(W.Store);
      setRegister(code, Reg.Frame, () => code.get(rp));
      code.loop((zero, again) =>
        zero.get(rp).plus(-CELL).tee(rp).int(0).access(W.Store).get(rp).get(scratch).op(W.Ne).jumpIf(again),
      );
      code
        .get(rp)
        .int(Shared.Unframe * CELL)
        .access(W.Store);
    }
    code
      .get(xt)
      .plus(Field.Body * CELL)
      .set(ip);
  }

  /** The table keeps the xt for as long as it is always the same. */
  private noteTarget(target: Value): void {
    const { b, ip, scratch } = this;
    const entry = (): Code => b.code.get(ip).with(W.And, Mask.Target);
    entry();
    b.use(target).int(NO_XT);
    entry().access(W.Load, Area.Targets).tee(scratch).op(W.Eqz);
    b.use(target).get(scratch).op(W.Eq).op(W.Or).op(W.Select).access(W.Store, Area.Targets);
  }

  private unframe(): void {
    const { b, rp, scratch } = this;
    const outer = (): Code => b.code.get(scratch).access(W.Load);
    getRegister(b.code, Reg.Frame)
      .tee(scratch)
      .get(rp)
      .op(W.Lt)
      .get(scratch)
      .get(this.floor)
      .op(W.Ge)
      .op(W.Or);
    b.code
      .get(scratch)
      .with(W.And, CELL - 1)
      .op(W.Or);
    b.guard();
    outer().get(scratch).plus(CELL).op(W.Lt);
    outer().with(W.Gt, Area.ReturnBase).op(W.Or);
    b.guard();
    setRegister(b.code, Reg.Frame, outer).get(scratch).plus(CELL).set(rp);
  }

  /** The words with a local's slot as their operand. */
  private local({ op, data, floats }: Primitive): void {
    const { b } = this;
    const isFloat = op === Op.FLocalFetch || op === Op.FLocalStore;
    getRegister(b.code, Reg.Frame).with(W.And, -CELL);
    this.operand().with(W.And, Mask.Slot).with(W.Shl, 2).op(W.Sub);
    if (data.takes.length + floats.takes.length > 0) {
      b.use(b.pop(isFloat ? b.state.floats : b.state.data)).access(isFloat ? W.F64Store : W.Store);
    } else {
      if (op !== Op.LocalAddress) b.code.access(isFloat ? W.F64Load : W.Load);
      b.pushResult(isFloat ? Kind.Float : Kind.Int);
    }
    this.advance(CELL);
  }

  /** Has `translate` find the items of the return stack that it takes, and stores those that it leaves. */
  private withReturns({ op, returns: { takes, leaves } }: Primitive, translate: () => void): void {
    const { b, rp } = this;
    const growth = (leaves.length - takes.length) * CELL;
    if (takes.length > 0)
      b.code
        .get(rp)
        .plus(takes.length * CELL)
        .get(this.floor)
        .op(W.Gt);
    else if (growth > 0) b.code.get(rp).with(W.Lt, Area.ReturnLimit + growth);
    if (takes.length + leaves.length > 0) b.guard();
    prepareFor(b, op, false);
    const taken = takes.map((_, n): Value => {
      b.code.get(rp).access(W.Load, (takes.length - 1 - n) * CELL);
      return b.result();
    });
    b.state.returns = [...taken];
    translate();
    if (growth !== 0) b.code.get(rp).plus(-growth).set(rp);
    for (const [n, value] of b.state.returns.entries()) {
      if (value === taken[n]) continue;
      b.code.get(rp);
      b.use(value).access(W.Store, (leaves.length - 1 - n) * CELL);
    }
    b.state.returns = [];
  }

  private step(primitive: Primitive): unknown {
    const { b, ip, xt, rp } = this;
    const { op } = primitive;
    const dropLoop = (): Code =>
      b.code
        .get(rp)
        .plus(2 * CELL)
        .set(rp);
    switch (op) {
      case Op.Docol:
      case Op.Doframe:
        return this.call(op === Op.Doframe);
      case Op.Unframe:
        return this.unframe();
      case Op.Doservice:
      case Op.Catch:
      case Op.Uncatch:
      case Op.Move:
      case Op.Fill:
      case Op.Roll:
        b.isReached = false;
        return this.halt(b.code, Stop.Slow);
      case Op.Exit:
        return this.withReturns(primitive, () =>
          b.use(b.state.returns.splice(0)[0]).with(W.And, -CELL).set(ip),
        );
      case Op.Loop:
      case Op.PlusLoop:
      case Op.MinusLoop:
        this.withReturns(primitive, () => stepLoop(b, op));
        return this.branch(dropLoop);
      case Op.QueryDo:
        this.withReturns(primitive, () => {
          b.use(b.peek(), b.peek(1)).op(W.Eq);
          translatePrimitive(b, Op.Do, 0);
        });
        this.settle().when((skip) =>
          skip
            .get(rp)
            .plus(2 * CELL)
            .set(rp)
            .get(ip)
            .access(W.Load)
            .with(W.And, -CELL)
            .plus(-CELL)
            .set(ip),
        );
        this.advance(CELL);
        return b.leaveBy(this.next);
    }
    if (op > Op.Throw && op !== Op.QueryDup && primitive.operand === Operand.None) {
      return this.withReturns(primitive, () => translatePrimitive(b, op, 0));
    }
    prepareFor(b, op);
    switch (op) {
      case Op.Dovar:
      case Op.Dodoes:
        b.code.get(xt);
        b.push(b.result(Kind.Int, Field.Body * CELL));
        return op === Op.Dodoes && this.field(Field.Does) && this.pass();
      case Op.Docon:
      case Op.Dovalue:
        this.field(Field.Body);
        return b.pushResult();
      case Op.Dofield:
        b.use(b.pop());
        this.field(Field.Does).op(W.Add);
        return b.pushResult();
      case Op.Dodefer:
        this.field(Field.Body);
        return this.pass();
      case Op.Execute:
        this.noteTarget(b.peek());
        b.use(b.pop());
        return this.pass();
      case Op.Throw:
        b.use(b.peek()).when((thrown) => this.halt(thrown, Stop.Slow));
        return b.pop();
      case Op.QueryDup:
        b.use(b.peek())
          .op(W.Eqz)
          .when((zero) => zero.get(Param.Fuel).plus(-1).set(Param.Fuel).jump(this.next));
        return b.push(b.peek());
      case Op.Lit:
        this.operand();
        b.pushResult();
        return this.advance(CELL);
      case Op.FLit:
        b.code.get(ip).access(W.F64Load);
        b.pushResult(Kind.Float);
        return this.advance(2 * CELL);
      case Op.String:
        b.code.get(ip);
        b.push(b.result(Kind.Int, CELL));
        this.operand();
        b.pushResult();
        return b
          .use(b.peek(), b.peek(1))
          .op(W.Add)
          .plus(CELL - 1)
          .with(W.And, -CELL)
          .set(ip);
      case Op.Branch:
        b.code.int(1);
        return this.branch();
      case Op.ZeroBranch:
        emitTruth(b.code, b.pop()).op(W.Eqz);
        return this.branch();
      default:
        return this.local(primitive);
    }
  }
}

/** ( 0 floor -- stop ) Runs threaded code from the registers. */
export const buildStepper = (context: Context): Definition => new Stepper(context).build();
