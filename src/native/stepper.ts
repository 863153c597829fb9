// The inner interpreter once more, in WebAssembly, for the code that is not hot yet.
//
// A JavaScript engine takes some hundred milliseconds to make ../vm/interpreter.ts quick, and until then
// a step costs ten times as much. This is quick at once. The primitives come from the translator, so only
// what moves `Ip` is spelled out here. Where native code would hand back, it declines the step.
//
// Each primitive is a function, which ends with a tail call of `next`. One large function would do as well, but
// V8 takes 30 ms to optimize that, and Node does not exit until it has finished.

import { Area, Field, FLOAT, Mask, NO_WORD, Reg, Shared } from "../vm/layout.ts";
import { type Machine, Stop } from "../vm/machine.ts";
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
import { Code, Label, TailSwitch } from "./wasm/code.ts";
import type { Definition } from "./wasm/module.ts";
import { Type, W } from "./wasm/opcodes.ts";

/** In place of an xt, which is always aligned. */
const NO_XT = 1;

/** The registers are passed from function to function. The translator expects `Sp` and `Fuel` where they are. */
const SP = Param.Sp;
const RP = Param.Room;
const FUEL = Param.Fuel;
const XT = Param.Xt;
const IP = XT + 1;

/** ( sp rp fuel xt ip -- stop ) */
const STEP_TYPE = onInts(5, 1);

/** The functions that go from one primitive to another. All have `STEP_TYPE`. */
interface Links {
  /** Fetches the instruction at `IP`, and runs it. */
  readonly next: Definition;
  /** Runs `XT`, which has not come from the threaded code. */
  readonly pass: Definition;
  /** Stores the registers but for `Reg.Sp`, and returns the stop that it is given in place of `SP`. */
  readonly leave: Definition;
}

const withRegisters = (code: Code): Code => code.get(SP).get(RP).get(FUEL).get(XT).get(IP);

function buildLeave(code: Code, { width }: Machine): void {
  setRegister(code, Reg.Ip, () => code.get(IP));
  setRegister(code, Reg.Rp, () => code.get(RP));
  setRegister(code, Reg.Fuel, () => code.get(FUEL));
  setRegister(code, Reg.W, () =>
    code.int(NO_WORD).get(XT).with(W.ShrU, width.shift).get(XT).with(W.Eq, NO_XT).op(W.Select),
  );
  code.get(SP).op(W.Return);
}

/** ( -- stop ) Takes up the registers. */
function buildStart(code: Code, { width }: Machine, { next, pass }: Links): void {
  setRegister(code, Reg.FuelToPass, () =>
    getRegister(getRegister(code, Reg.Fuel).int(-1), Reg.HasHandedBack).op(W.Select),
  );
  setRegister(code, Reg.HasHandedBack, 0);
  const registers = (to: Code): Code => {
    getRegister(to, Reg.Sp).plus(-BIAS);
    getRegister(getRegister(to, Reg.Rp), Reg.Fuel);
    getRegister(to, Reg.W).with(W.Shl, width.shift);
    return getRegister(to, Reg.Ip).with(W.And, -width.size);
  };
  getRegister(code, Reg.W).with(W.Ne, NO_WORD);
  code.when((passed) => registers(passed).tailCall(pass));
  registers(code).tailCall(next);
}

/** One function of the stepper, while it is made. */
class StepFunction {
  private readonly b: Builder;
  private readonly stop: number;
  private readonly scratch: number;
  private readonly slot: number;
  /** Between steps, all items are in memory. */
  private readonly betweenSteps: State;
  private readonly next = new Label();
  /** The size of a cell. */
  private readonly size: number;

  constructor(
    context: Context,
    private readonly links: Links,
  ) {
    const b = new Builder(context, Form.Loop, STEP_TYPE);
    for (const register of [XT, IP]) b.locals.reserveParameter(register);
    const local = (): number => b.locals.reserve(Type.I32);
    [this.stop, this.scratch, this.slot] = [local(), local(), local()];
    this.b = b;
    this.size = b.width.size;
    b.memorySize = inLocal(b.locals.reserve(b.typeOf(Kind.Int)));
    this.betweenSteps = b.state.copy();
    b.code.int(Exit.FailedCheck).set(this.stop);
    b.at(0);
  }

  buildNext(): void {
    const { b } = this;
    b.code.int(NO_XT).set(XT);
    this.checkFuelAndIp();
    this.narrowUpTo(this.operand(), (to) => to.get(this.slot).widen())
      .with(W.And, -this.size)
      .set(XT);
    this.advance(this.size);
    this.dispatch(this.links.next);
  }

  buildPass(): void {
    const { b } = this;
    this.checkFuelAndIp();
    b.code.get(XT).get(this.slot).op(W.GtU);
    b.handBackIf();
    this.dispatch(this.links.pass);
  }

  buildPrimitive(primitive: Primitive): Definition {
    const { b } = this;
    const { code } = b;
    code.memorySize().widen().set(b.memorySize.local);
    b.attempt(() => this.step(primitive));
    if (b.isReachable) this.endStep();
    withRegisters(code.place(this.next)).tailCall(this.links.next);
    return this.finish({ name: primitive.name, type: STEP_TYPE, locals: [], code });
  }

  /** Also sets `slot` to the highest address at which a word or an instruction surely lies inside memory. */
  private checkFuelAndIp(): void {
    const { b } = this;
    b.code.get(FUEL).with(W.Le, 0);
    b.handBackIf();
    b.code
      .get(IP)
      .memorySize()
      .plus(-4 * this.size)
      .tee(this.slot)
      .op(W.GtU);
    b.handBackIf();
  }

  /** Goes to the function for the code field of `XT`. */
  private dispatch(definition: Definition): void {
    const number = this.field(Field.Code).plusCell(-Op.First);
    this.narrowUpTo(number, (to) => to.cell(PRIMITIVE_COUNT - 1)).set(this.scratch);
    withRegisters(this.b.code).get(this.scratch).add(new TailSwitch(STEP_TYPE));
    this.finish(definition);
  }

  private finish(definition: Definition): Definition {
    const { code, exits, locals } = this.b;
    exits.write(code);
    code.get(this.stop).get(RP).get(FUEL).get(XT).get(IP).tailCall(this.links.leave);
    return Object.assign(definition, { locals: locals.types.slice(STEP_TYPE.params.length), code });
  }

  /** Turns the cell that `code` gives into an i32, or declines the step if it is above the one that `limit` gives. */
  private narrowUpTo(code: Code, limit: (code: Code) => Code): Code {
    const whole = code.isWide ? this.b.scratch() : this.scratch;
    limit(code.tee(whole)).cellOp(W.GtU);
    this.b.handBackIf();
    return code.get(whole).narrow();
  }

  private field(field: Field): Code {
    return this.b.code.get(XT).loadCell(field * this.size);
  }

  private operand(): Code {
    return this.b.code.get(IP).loadCell();
  }

  /** Gives the address that a branch leads to. */
  private target(code: Code): Code {
    return this.b.toAddress(code.get(IP).loadCell()).with(W.And, -this.size);
  }

  private advance(bytes: number, code = this.b.code): Code {
    return code.get(IP).plus(bytes).set(IP);
  }

  /** Ends the step. It leaves the wasm stack as it is. */
  private endStep(): Code {
    const { b } = this;
    convertState(b.code, b.state, this.betweenSteps);
    b.resume(this.betweenSteps.copy());
    return b.code.get(FUEL).plus(-1).set(FUEL);
  }

  /** Goes on with the xt in the cell on the wasm stack. */
  private pass(): void {
    this.b.toAddress(this.endStep()).with(W.And, -this.size).set(XT);
    withRegisters(this.b.code).tailCall(this.links.pass);
    this.b.isReachable = false;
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
            getRegister(native.get(FUEL), Reg.FuelToPass).op(W.Ne).get(FUEL).with(W.Ge, MIN_FUEL).op(W.And);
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
    const { scratch } = this;
    const code = this.endStep();
    code.when((taken) => {
      this.target(taken.get(IP).set(scratch)).tee(IP).get(scratch).op(W.GeU);
      taken.jumpIf(this.next);
      this.visit(taken.int(NO_XT).set(XT), IP, Stop.HotLoop).jump(this.next);
    });
    otherwise?.();
    this.advance(this.size);
    this.b.leaveBy(this.next);
  }

  private call(hasFrame: boolean): void {
    const { b, scratch } = this;
    const { code } = b;
    const end = (): Code => {
      if (!hasFrame) return code.get(RP).plus(-this.size);
      code.get(RP).plus(-3 * this.size);
      return b.toAddress(this.field(Field.Does)).with(W.And, Mask.Slot).with(W.Shl, b.width.shift).op(W.Sub);
    };
    end().with(W.Lt, b.layout.returnLimit);
    b.handBackIf();
    this.visit(code, XT, Stop.HotWord);
    end().set(scratch).get(RP).plus(-this.size).tee(RP).get(IP).widen().storeCell();
    if (hasFrame) {
      getRegister(code.get(RP).plus(-this.size).tee(RP), Reg.Frame).widen().storeCell();
      setRegister(code, Reg.Frame, () => code.get(RP));
      code.loop((zero, again) =>
        zero.get(RP).plus(-this.size).tee(RP).cell(0).storeCell().get(RP).get(scratch).op(W.Ne).jumpIf(again),
      );
      code.get(RP).cell(sharedAddress(b.context.m, Shared.Unframe)).storeCell();
    }
    code
      .get(XT)
      .plus(Field.Body * this.size)
      .set(IP);
  }

  /** The table keeps the xt for as long as it is always the same. */
  private noteTarget(target: Value): void {
    const { b, scratch } = this;
    const entry = (): Code => b.code.get(IP).with(W.And, Mask.Target);
    entry();
    b.use(target).narrow().int(NO_XT);
    entry().access(W.Load, Area.Targets).tee(scratch).op(W.Eqz);
    b.use(target).narrow().get(scratch).op(W.Eq).op(W.Or).op(W.Select).access(W.Store, Area.Targets);
  }

  private unframe(): void {
    const { b, scratch } = this;
    const outer = (): Code => b.toAddress(b.code.get(scratch).loadCell());
    getRegister(b.code, Reg.Frame).tee(scratch).get(RP).op(W.Lt);
    getReturnFloor(b.code.get(scratch)).op(W.Ge).op(W.Or);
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
    setRegister(b.code, Reg.Frame, outer).get(scratch).plus(this.size).set(RP);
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
    const { b } = this;
    const growth = (leaves.length - takes.length) * this.size;
    if (takes.length > 0) getReturnFloor(b.code.get(RP).plus(takes.length * this.size)).op(W.Gt);
    else if (growth > 0) b.code.get(RP).with(W.Lt, b.layout.returnLimit + growth);
    if (takes.length + leaves.length > 0) b.handBackIf();
    prepareFor(b, op, false);
    const taken = takes.map((_, n): Value => {
      b.code.get(RP).loadCell((takes.length - 1 - n) * this.size);
      return b.result();
    });
    b.state.returns = [...taken];
    translate();
    if (growth !== 0) b.code.get(RP).plus(-growth).set(RP);
    for (const [n, value] of b.state.returns.entries()) {
      if (value === taken[n]) continue;
      b.code.get(RP);
      b.use(value).storeCell((leaves.length - 1 - n) * this.size);
    }
    b.state.returns = [];
  }

  private step(primitive: Primitive): unknown {
    const { b } = this;
    const { op } = primitive;
    const dropLoop = (code = b.code): Code =>
      code
        .get(RP)
        .plus(2 * this.size)
        .set(RP);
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
            .set(IP),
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
        this.endStep().when((skip) => this.target(dropLoop(skip)).plus(-this.size).set(IP));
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
          .get(XT)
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
          .when((zero) => zero.get(FUEL).plus(-1).set(FUEL).jump(this.next));
        return b.push(b.peek());
      case Op.Lit:
        this.operand();
        b.pushResult();
        return this.advance(this.size);
      case Op.FLit:
        b.code.get(IP).access(W.F64Load);
        b.pushResult(Kind.Float);
        return this.advance(FLOAT);
      case Op.String:
        b.code.get(IP).plus(this.size).widen();
        b.pushResult();
        this.operand();
        b.pushResult();
        return b
          .toAddress(b.use(b.peek()))
          .get(IP)
          .op(W.Add)
          .plus(2 * this.size - 1)
          .with(W.And, -this.size)
          .set(IP);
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

export interface Stepper {
  /** ( -- stop ) Runs threaded code from the registers. */
  readonly start: Definition;
  readonly links: readonly Definition[];
  /** In the order of their opcodes. */
  readonly primitives: readonly Definition[];
}

export function buildStepper(context: Context): Stepper {
  const { m } = context;
  const declare = (name: string, type = STEP_TYPE): Definition => ({
    name,
    type,
    locals: [],
    code: new Code(m.width),
  });
  const start = declare("step", onInts(0, 1));
  const links = { next: declare("next"), pass: declare("pass"), leave: declare("leave") };
  buildStart(start.code, m, links);
  buildLeave(links.leave.code, m);
  new StepFunction(context, links).buildNext();
  new StepFunction(context, links).buildPass();
  const primitives = Array.from({ length: PRIMITIVE_COUNT }, (_, number) =>
    new StepFunction(context, links).buildPrimitive(primitiveOf(Op.First + number) as Primitive),
  );
  return { start, links: Object.values(links), primitives };
}
