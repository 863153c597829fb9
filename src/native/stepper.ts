// The inner interpreter once more, as a WebAssembly function, for the code that is not hot yet.
//
// A JavaScript engine takes some hundred milliseconds to make ../vm/interpreter.ts quick, and until then
// a step costs ten times as much. This is quick at once. The primitives come from the translator, so only
// what moves `Ip` is spelled out here. Where native code would hand back, it declines the step.

import { Area, Field, FLOAT, Mask, NO_WORD, Reg, Shared } from "../vm/layout.ts";
import { Stop } from "../vm/machine.ts";
import { sharedAddress } from "../vm/memory.ts";
import { Op, Operand, PRIMITIVE_COUNT, type Primitive, primitiveOf } from "../vm/primitives.ts";
import {
  BIAS,
  Dispatch,
  Exit,
  Form,
  followChain,
  getRegister,
  getReturnFloor,
  lookUp,
  MIN_FUEL,
  onInts,
  openType,
  Param,
  Reason,
  setRegister,
} from "./convention.ts";
import { Builder, type Context } from "./translate/builder.ts";
import { stepLoop } from "./translate/counting.ts";
import { convertState } from "./translate/joins.ts";
import { isPlain, prepareFor, translatePrimitive } from "./translate/primitives.ts";
import type { State } from "./translate/state.ts";
import { emitTruth, inLocal, Kind, type Value } from "./translate/values.ts";
import { type Code, Label, Loop, Switch } from "./wasm/code.ts";
import type { Definition } from "./wasm/module.ts";
import { Type, W } from "./wasm/opcodes.ts";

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
  private readonly slot: number;
  /** Between steps the top item is in a local. */
  private readonly betweenSteps: State;
  private readonly next = new Label();
  private readonly dispatch: Loop;
  /** The size of a cell. */
  private readonly size: number;
  /** A local: the highest address at which a word or an instruction surely lies inside memory. */
  private readonly last: number;
  /** The fuel at which no native code is entered, since that has just handed this step back. */
  private readonly fuelToPass: number;

  constructor(context: Context) {
    const b = new Builder(context, Form.Loop, openType());
    const local = (): number => b.locals.reserve(Type.I32);
    [this.ip, this.xt, this.rp] = [local(), local(), local()];
    [this.floor, this.stop, this.scratch, this.slot] = [local(), local(), local(), local()];
    this.b = b;
    this.size = b.width.size;
    this.last = local();
    b.memorySize = inLocal(b.locals.reserve(b.typeOf(Kind.Int)));
    b.code
      .memorySize()
      .tee(this.last)
      .widen()
      .set(b.memorySize.local)
      .get(this.last)
      .plus(-4 * this.size)
      .set(this.last);
    this.dispatch = new Loop(b.code.another());
    this.fuelToPass = local();
    getRegister(getRegister(b.code, Reg.Fuel).int(-1), Reg.HasHandedBack).op(W.Select).set(this.fuelToPass);
    setRegister(b.code, Reg.HasHandedBack, 0);
    getRegister(b.code, Reg.Sp).plus(-BIAS).set(Param.Sp);
    b.fetch(b.state.data, 1);
    b.state.data.dirty = 1;
    this.betweenSteps = b.state.copy();
  }

  build(): Definition {
    const { b, ip, xt, rp, dispatch } = this;
    const { code } = b;
    getRegister(code, Reg.Fuel).set(Param.Fuel);
    getRegister(code, Reg.Rp).set(rp);
    getRegister(code, Reg.Ip).with(W.And, -this.size).set(ip);
    getReturnFloor(code).set(this.floor);
    code.int(Exit.FailedCheck).set(this.stop);
    const fetch = (): void => {
      b.code.int(NO_XT).set(xt).get(Param.Fuel).with(W.Le, 0);
      b.handBackIf();
      b.code.get(ip).get(this.last).op(W.GtU);
      b.handBackIf();
      this.narrowUpTo(this.operand(), (to) => to.get(this.last).widen())
        .with(W.And, -this.size)
        .set(xt);
      this.advance(this.size);
    };
    const pending = new Label();
    getRegister(code, Reg.W).with(W.Shl, b.width.shift).set(xt);
    getRegister(code, Reg.W)
      .with(W.Ne, NO_WORD)
      .when((passed) => {
        b.code = passed;
        this.checkPassed().jump(pending);
      });
    b.code = code;
    fetch();
    code.place(pending).add(dispatch);

    b.code = dispatch.body;
    this.addCases();
    b.code.place(this.next);
    b.resume(this.betweenSteps.copy());
    fetch();
    b.code.jump(dispatch.head);

    b.exits.write(code);
    setRegister(code, Reg.Ip, () => code.get(ip));
    setRegister(code, Reg.Rp, () => code.get(rp));
    setRegister(code, Reg.Fuel, () => code.get(Param.Fuel));
    setRegister(code, Reg.W, () =>
      code.int(NO_WORD).get(xt).with(W.ShrU, b.width.shift).get(xt).with(W.Eq, NO_XT).op(W.Select),
    );
    code.get(this.stop).op(W.Return);
    return { name: "step", type: onInts(0, 1), locals: b.locals.types, code };
  }

  private addCases(): void {
    const { b } = this;
    const labels = Array.from({ length: PRIMITIVE_COUNT }, () => new Label());
    const number = this.field(Field.Code).plusCell(-Op.First);
    (number.isWide ? this.narrowUpTo(number, (to) => to.cell(PRIMITIVE_COUNT)) : number).add(
      new Switch([...labels, b.exit(Reason.FailedCheck)]),
    );
    for (const [index, label] of labels.entries()) {
      const primitive = primitiveOf(Op.First + index) as Primitive;
      b.code.place(label);
      b.resume(this.betweenSteps.copy());
      b.at(0);
      b.attempt(() => this.step(primitive));
      if (b.isReachable) this.goOn();
    }
  }

  /** Turns the cell that `code` gives into an i32, or declines the step if it is above the one that `limit` gives. */
  private narrowUpTo(code: Code, limit: (code: Code) => Code): Code {
    const whole = code.isWide ? this.b.scratch() : this.scratch;
    limit(code.tee(whole)).cellOp(W.GtU);
    this.b.handBackIf();
    return code.get(whole).narrow();
  }

  /** Declines a word that has not come from the threaded code, unless it may be run. */
  private checkPassed(): Code {
    const { b, last } = this;
    b.code.get(Param.Fuel).with(W.Le, 0).get(this.xt).get(last).op(W.GtU).op(W.Or);
    b.code.get(this.ip).get(last).op(W.GtU).op(W.Or);
    b.handBackIf();
    return b.code;
  }

  private field(field: Field): Code {
    return this.b.code.get(this.xt).loadCell(field * this.size);
  }

  private operand(): Code {
    return this.b.code.get(this.ip).loadCell();
  }

  /** Gives the address that a branch leads to. */
  private target(code: Code): Code {
    return this.b.toAddress(code.get(this.ip).loadCell()).with(W.And, -this.size);
  }

  private advance(bytes: number, code = this.b.code): Code {
    return code.get(this.ip).plus(bytes).set(this.ip);
  }

  /** Ends the step. It leaves the wasm stack as it is. */
  private endStep(): Code {
    const { b } = this;
    convertState(b.code, b.state, this.betweenSteps);
    b.resume(this.betweenSteps.copy());
    return b.code.get(Param.Fuel).plus(-1).set(Param.Fuel);
  }

  private goOn(): void {
    this.endStep().jump(this.next);
  }

  /** Goes on with the xt in the cell on the wasm stack. */
  private pass(): void {
    this.b.toAddress(this.endStep()).with(W.And, -this.size).set(this.xt);
    this.checkPassed();
    this.b.leaveBy(this.dispatch.head);
  }

  private halt(code: Code, stop: Stop | Exit): Code {
    return this.haltWith(code.int(stop));
  }

  private haltWith(code: Code): Code {
    return code.set(this.stop).jump(this.b.exit(Reason.FailedCheck));
  }

  /** Counts a visit to the word or the loop at the address in `local`. Stops if it has native code, or is hot. */
  private visit(code: Code, local: number, stop: Stop.HotWord | Stop.HotLoop): Code {
    const { scratch, slot } = this;
    const counter = (): Code =>
      code
        .get(local)
        .with(W.ShrU, this.b.width.shift - 1)
        .with(W.And, Mask.Heat << 1);
    const isHot = (to: Code): Code => getRegister(to.get(scratch), Reg.Threshold).op(W.Ge);
    counter();
    counter().access(W.Load16Signed, Area.Heat).tee(scratch).plus(1).access(W.Store16, Area.Heat);
    lookUp(code.get(local), stop === Stop.HotWord ? Dispatch.Words : Dispatch.Loops).tee(slot);
    return isHot(code)
      .op(W.Or)
      .when((notable) => {
        followChain(notable, slot, local)
          .get(slot)
          .when((native) => {
            native
              .get(Param.Fuel)
              .get(this.fuelToPass)
              .op(W.Ne)
              .get(Param.Fuel)
              .with(W.Ge, MIN_FUEL)
              .op(W.And);
            native.when((entered) => this.haltWith(entered.get(slot).plus(Exit.Native)));
          });
        isHot(notable)
          .get(slot)
          .op(W.Eqz)
          .op(W.And)
          .when((hot) => this.halt(hot, stop));
      });
  }

  /** Ends the step, by taking its branch if the wasm stack says so; else `otherwise` is done. */
  private branch(otherwise?: () => unknown): void {
    const { ip, scratch } = this;
    const code = this.endStep();
    code.when((taken) => {
      this.target(taken.get(ip).set(scratch)).tee(ip).get(scratch).op(W.GeU);
      taken.jumpIf(this.next);
      this.visit(taken.int(NO_XT).set(this.xt), ip, Stop.HotLoop).jump(this.next);
    });
    otherwise?.();
    this.advance(this.size);
    this.b.leaveBy(this.next);
  }

  private call(hasFrame: boolean): void {
    const { b, ip, xt, rp, scratch } = this;
    const { code } = b;
    const end = (): Code => {
      if (!hasFrame) return code.get(rp).plus(-this.size);
      code.get(rp).plus(-3 * this.size);
      return b.toAddress(this.field(Field.Does)).with(W.And, Mask.Slot).with(W.Shl, b.width.shift).op(W.Sub);
    };
    end().with(W.Lt, b.layout.returnLimit);
    b.handBackIf();
    this.visit(code, xt, Stop.HotWord);
    end().set(scratch).get(rp).plus(-this.size).tee(rp).get(ip).widen().storeCell();
    if (hasFrame) {
      getRegister(code.get(rp).plus(-this.size).tee(rp), Reg.Frame).widen().storeCell();
      setRegister(code, Reg.Frame, () => code.get(rp));
      code.loop((zero, again) =>
        zero.get(rp).plus(-this.size).tee(rp).cell(0).storeCell().get(rp).get(scratch).op(W.Ne).jumpIf(again),
      );
      code.get(rp).cell(sharedAddress(b.context.m, Shared.Unframe)).storeCell();
    }
    code
      .get(xt)
      .plus(Field.Body * this.size)
      .set(ip);
  }

  /** The table keeps the xt for as long as it is always the same. */
  private noteTarget(target: Value): void {
    const { b, ip, scratch } = this;
    const entry = (): Code => b.code.get(ip).with(W.And, Mask.Target);
    entry();
    b.use(target).narrow().int(NO_XT);
    entry().access(W.Load, Area.Targets).tee(scratch).op(W.Eqz);
    b.use(target).narrow().get(scratch).op(W.Eq).op(W.Or).op(W.Select).access(W.Store, Area.Targets);
  }

  private unframe(): void {
    const { b, rp, scratch } = this;
    const outer = (): Code => b.toAddress(b.code.get(scratch).loadCell());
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
      .with(W.And, this.size - 1)
      .op(W.Or);
    b.handBackIf();
    outer().get(scratch).plus(this.size).op(W.Lt);
    outer().with(W.Gt, b.layout.returnBase).op(W.Or);
    outer()
      .with(W.And, this.size - 1)
      .op(W.Or);
    b.handBackIf();
    setRegister(b.code, Reg.Frame, outer).get(scratch).plus(this.size).set(rp);
  }

  /** The words with a local's slot as their operand. */
  private local({ op, data, floats }: Primitive): void {
    const { b } = this;
    const stack = op === Op.FLocalFetch || op === Op.FLocalStore ? b.state.floats : b.state.data;
    getRegister(b.code, Reg.Frame).with(W.And, -this.size);
    b.toAddress(this.operand()).with(W.And, Mask.Slot).with(W.Shl, b.width.shift).op(W.Sub);
    if (data.takes.length + floats.takes.length > 0) b.use(b.pop(stack)).access(stack.layout.store);
    else {
      if (op === Op.LocalAddress) b.code.widen();
      else b.code.access(stack.layout.load);
      b.pushResult(stack.layout.kind);
    }
    this.advance(this.size);
  }

  /** Has `translate` find the items of the return stack that it takes, and stores those that it leaves. */
  private withReturns({ op, returns: { takes, leaves } }: Primitive, translate: () => void): void {
    const { b, rp } = this;
    const growth = (leaves.length - takes.length) * this.size;
    if (takes.length > 0)
      b.code
        .get(rp)
        .plus(takes.length * this.size)
        .get(this.floor)
        .op(W.Gt);
    else if (growth > 0) b.code.get(rp).with(W.Lt, b.layout.returnLimit + growth);
    if (takes.length + leaves.length > 0) b.handBackIf();
    prepareFor(b, op, false);
    const taken = takes.map((_, n): Value => {
      b.code.get(rp).loadCell((takes.length - 1 - n) * this.size);
      return b.result();
    });
    b.state.returns = [...taken];
    translate();
    if (growth !== 0) b.code.get(rp).plus(-growth).set(rp);
    for (const [n, value] of b.state.returns.entries()) {
      if (value === taken[n]) continue;
      b.code.get(rp);
      b.use(value).storeCell((leaves.length - 1 - n) * this.size);
    }
    b.state.returns = [];
  }

  private step(primitive: Primitive): unknown {
    const { b, ip, xt, rp } = this;
    const { op } = primitive;
    const dropLoop = (): Code =>
      b.code
        .get(rp)
        .plus(2 * this.size)
        .set(rp);
    switch (op) {
      case Op.Docol:
      case Op.Doframe:
        return this.call(op === Op.Doframe);
      case Op.Unframe:
        return this.unframe();
      case Op.Doservice:
        b.isReachable = false;
        return this.halt(b.code, Stop.Service);
      case Op.Exit:
        return this.withReturns(primitive, () =>
          b
            .toAddress(b.use(b.state.returns.splice(0)[0]))
            .with(W.And, -this.size)
            .set(ip),
        );
      case Op.Loop:
      case Op.PlusLoop:
      case Op.MinusLoop:
        this.withReturns(primitive, () => stepLoop(b, op));
        return this.branch(dropLoop);
      case Op.QueryDo:
        this.withReturns(primitive, () => {
          b.use(b.peek(), b.peek(1)).cellOp(W.Eq);
          translatePrimitive(b, Op.Do, 0);
        });
        this.endStep().when((skip) =>
          this.target(
            skip
              .get(rp)
              .plus(2 * this.size)
              .set(rp),
          )
            .plus(-this.size)
            .set(ip),
        );
        this.advance(this.size);
        return b.leaveBy(this.next);
    }
    if (primitive.usesReturns) {
      b.isReachable = false;
      return this.halt(b.code, Exit.Declined);
    }
    if (isPlain(primitive) && primitive.operand === Operand.None) {
      return this.withReturns(primitive, () => translatePrimitive(b, op, 0));
    }
    prepareFor(b, op);
    switch (op) {
      case Op.Dovar:
      case Op.Dodoes:
        b.code
          .get(xt)
          .plus(Field.Body * this.size)
          .widen();
        b.pushResult();
        return op === Op.Dodoes && this.field(Field.Does) && this.pass();
      case Op.Docon:
      case Op.Dovalue:
        this.field(Field.Body);
        return b.pushResult();
      case Op.Dofield:
        b.use(b.pop());
        this.field(Field.Does).cellOp(W.Add);
        return b.pushResult();
      case Op.Dodefer:
        this.field(Field.Body);
        return this.pass();
      case Op.Execute:
        this.noteTarget(b.peek());
        b.use(b.pop());
        return this.pass();
      case Op.Throw:
        emitTruth(b.code, b.peek()).when((thrown) => this.halt(thrown, Exit.Declined));
        return b.pop();
      case Op.QueryDup:
        b.use(b.peek())
          .cellOp(W.Eqz)
          .when((zero) => zero.get(Param.Fuel).plus(-1).set(Param.Fuel).jump(this.next));
        return b.push(b.peek());
      case Op.Lit:
        this.operand();
        b.pushResult();
        return this.advance(this.size);
      case Op.FLit:
        b.code.get(ip).access(W.F64Load);
        b.pushResult(Kind.Float);
        return this.advance(FLOAT);
      case Op.String:
        b.code.get(ip).plus(this.size).widen();
        b.pushResult();
        this.operand();
        b.pushResult();
        return b
          .toAddress(b.use(b.peek()))
          .get(ip)
          .op(W.Add)
          .plus(2 * this.size - 1)
          .with(W.And, -this.size)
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

/** ( -- stop ) Runs threaded code from the registers. */
export const buildStepper = (context: Context): Definition => new Stepper(context).build();
