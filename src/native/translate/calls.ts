// Calls that are made as calls: of other functions, through the table, of services, and under CATCH.

import { plainEffect, type StackChange } from "../../analysis/effect.ts";
import { doesOf } from "../../analysis/flow.ts";
import { REGISTER, Reg } from "../../vm/layout.ts";
import { Op } from "../../vm/primitives.ts";
import {
  BIAS,
  getRegister,
  lookUp,
  MAX_FUEL,
  openType,
  Param,
  RETURN_ADDRESS,
  Reason,
  setRegister,
  THROWN,
} from "../convention.ts";
import { EngineReg, hashOf, Mask, Table } from "../tables.ts";
import { type Callee, type Code, type Label, TableCall } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import { type Builder, refuse } from "./builder.ts";
import { catchFrame } from "./frames.ts";
import { continueAlong, type Join, jumpOut } from "./joins.ts";
import { type Stack, State } from "./state.ts";
import { addressIn, constant, emit, emitTruth, isConstant, Kind, type Value } from "./values.ts";

const SERVICE_STEPS = 20;

/** The exit for when a callee hands back. `extra` is what the call has put on the return stack. */
function unwindingExit(b: Builder, ip: number, extra: readonly Value[] = []): Label {
  const { data, floats, returns } = b.state;
  const all = ip === RETURN_ADDRESS ? returns : [...returns, ...extra, constant(ip)];
  b.maxCells = Math.max(b.maxCells, all.length);
  return b.exits.unwinding(new State(data, floats, all));
}

function flush(b: Builder, stack: Stack): void {
  stack.flush(b.code);
  stack.forget();
}

/** Gives the first parameters of any call. */
function useCommonArguments(b: Builder, depth = b.state.data.depth): void {
  b.code
    .get(Param.Sp)
    .plus(-depth * b.width.size)
    .get(Param.Room)
    .get(Param.Fuel);
}

/** Takes the fuel that a call has returned, and gives whether frames are unwinding. */
function takeFuel(b: Builder): void {
  b.code.tee(Param.Fuel).with(W.Lt, 0);
}

function useOpenCall(b: Builder, xt: Value, callee: Callee | undefined): void {
  const address = (isConstant(xt) && addressIn(xt)) || undefined;
  if (address === undefined && b.code.isWide) {
    // The call takes only 32 bits, and the fault is to name all.
    b.use(xt).withCell(W.GeU, 2 ** 32);
    b.code.when((code) => emit(code.int(0), xt).storeCell(Reg.Stray * REGISTER));
  }
  useCommonArguments(b);
  const useXt = (): Code => (address === undefined ? b.toAddress(b.use(xt)) : b.code.int(address));
  useXt();
  if (callee) b.code.call(callee);
  else {
    if (address === undefined) lookUp(b.use(xt).narrow());
    else b.code.int(0).access(W.Load16, Table.Words + hashOf(b.width, address, Mask.Bucket));
    b.code.add(new TableCall(openType()));
  }
}

/** Has the top `count` items in memory, and leaves them there. */
function spill(b: Builder, count: number): void {
  b.check(b.state.data, count, true);
  b.state.data.store(b.code, 0, count);
}

/** A callee that worked in memory has had this effect. */
function replaceFromMemory(b: Builder, { takes, leaves }: StackChange): void {
  const { data } = b.state;
  data.drop(takes);
  for (let n = 0; n < leaves; n++) {
    data.load(b.code, -1);
    b.pushResult();
  }
}

export function callDirect(b: Builder, callee: Callee, { takes, leaves }: StackChange, ip: number): void {
  const { data, floats } = b.state;
  b.check(data, takes, true);
  b.fetch(data, takes);
  flush(b, floats);
  useCommonArguments(b);
  for (let n = takes - 1; n >= 0; n--) b.use(data.peek(n));
  data.drop(takes);
  b.code.call(callee);
  b.at(ip);
  const results = Array.from({ length: leaves }, () => b.result());
  takeFuel(b);
  b.code.jumpIf(unwindingExit(b, ip));
  for (const value of results.reverse()) b.push(value);
}

/** Calls an open function whose declared effect is `change`; through the table if there is no `callee`. */
export function callOpenWithEffect(
  b: Builder,
  xt: number,
  callee: Callee | undefined,
  change: StackChange,
  ip: number,
): void {
  const { data, floats } = b.state;
  spill(b, change.takes);
  flush(b, floats);
  useOpenCall(b, constant(xt), callee);
  b.code.op(W.Drop);
  takeFuel(b);
  data.drop(change.takes);
  b.code.jumpIf(unwindingExit(b, ip));
  replaceFromMemory(b, { takes: 0, leaves: change.leaves });
}

/** Calls a word that may do anything to the stacks; through the table if there is no `callee`. */
export function callOpen(b: Builder, xt: Value, callee: Callee | undefined, ip: number): void {
  flush(b, b.state.data);
  flush(b, b.state.floats);
  useOpenCall(b, xt, callee);
  b.code.set(Param.Sp);
  takeFuel(b);
  b.code.jumpIf(unwindingExit(b, ip));
}

/** `(catch) (uncatch)`, whose xt has been popped. The catch frame is written only if the callee hands back. */
export function callCatching(b: Builder, xt: Value, callee: Callee | undefined, after: Join): void {
  flush(b, b.state.data);
  flush(b, b.state.floats);
  b.code.get(Param.Sp).widen();
  const sp = b.result(Kind.Int, BigInt(BIAS));
  getRegister(b.code, Reg.Fsp).widen();
  const fsp = b.result();
  useOpenCall(b, xt, callee);
  b.code.set(Param.Sp);
  takeFuel(b);
  const unwinding = jumpOut(b, true);
  b.push(constant(0));
  after.add(jumpOut(b, false));

  continueAlong(b, unwinding);
  getRegister(b.code.int(0).loadCell(THROWN).cellOp(W.Eqz), EngineReg.HasCatchFrame).op(W.Or);
  b.code.jumpIf(unwindingExit(b, after.ip - b.width.size, catchFrame(after.ip, sp, fsp)));
  b.code.get(Param.Fuel).with(W.And, MAX_FUEL).set(Param.Fuel).get(sp.local).narrow().set(Param.Sp);
  b.use(sp).narrow();
  b.use(fsp).narrow().call(b.context.runtime.restoreStacks);
  // What the frames above have written is not wanted.
  setRegister(b.code, EngineReg.Unwound, b.layout.returnLimit);
  setRegister(b.code, EngineReg.Links, 0).int(0).loadCell(THROWN);
  b.pushResult();
  b.code.int(0).cell(0).storeCell(THROWN);
  after.add(jumpOut(b, false));
}

/** THROW unwinds like any hand-back, until a frame finds that it is a CATCH. */
export function throwIfSet(b: Builder, ip: number): void {
  const code = b.pop();
  if (code.max === 0) return;
  const exit = b.exits.throwing(b.state, code, ip);
  if (isConstant(code)) b.leaveBy(exit);
  else emitTruth(b.code, code).jumpIf(exit);
}

export function callService(b: Builder, xt: number): void {
  const { m, runtime } = b.context;
  const number = doesOf(m, xt);
  const service = m.services[number];
  const { data: change, floats: floatChange } = plainEffect(m, xt, Op.Doservice);
  if (!service || service.needsInterpreter || !change || !floatChange) refuse(Reason.Service);
  const { data, floats } = b.state;
  b.state.steps += SERVICE_STEPS;
  spill(b, change.takes);
  b.fetch(data, change.takes);
  if (floatChange.takes + floatChange.leaves > 0) flush(b, floats);
  setRegister(b.code, Reg.Sp, () => data.top(b.code));
  b.code.int(number).get(Param.Fuel).call(runtime.service).set(Param.Fuel);
  getRegister(b.code, EngineReg.Reason);
  b.handBackIf(Reason.Service);
  replaceFromMemory(b, change);
}
