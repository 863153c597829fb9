// The functions that all native code shares. `SharedFunctions` in translate/builder.ts describes them, and
// `FIND_SLOT` in convention.ts describes `find`.

import { Field, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import {
  BIAS,
  followChain,
  getRegister,
  lookUp,
  openType,
  Param,
  RETURN_ADDRESS,
  Reason,
  Spare,
  setRegister,
  THROWN,
  UNWINDING,
} from "./convention.ts";
import { type Code, Label, TableCall } from "./wasm/code.ts";
import { onI64, W } from "./wasm/opcodes.ts";

const FIND_ROOM = 4;
/** A prime, so that it keeps step with no loop. */
const SAMPLING = 1021;

/** Words that hold only data are run here, since a program may execute thousands of them. */
export function buildFind(code: Code, { layout, width }: Machine): void {
  const [slot, op, scratch] = [Param.Xt + 1, Param.Xt + 2, Param.Xt + 3];
  const { size } = width;
  const missed = new Label();
  const field = (to: Code, index: Field): Code => to.get(Param.Xt).loadCell(index * size);
  const addressIn = (to: Code, index: Field): Code => field(to, index).cellToAddress(scratch);
  const finish = (to: Code): Code => to.get(Param.Fuel).get(Param.Sp).op(W.Return);
  const push = (to: Code): Code => to.get(Param.Sp).plus(-size).tee(Param.Sp);
  const pushBody = (to: Code): Code =>
    push(to)
      .get(Param.Xt)
      .plus(Field.Body * size)
      .widen()
      .storeCell(BIAS);
  const onOp = (to: Code, opcode: Op, build: (code: Code) => unknown): Code =>
    to.get(op).with(W.Eq, opcode).when(build);

  code.loop((next, again) => {
    lookUp(next.get(Param.Xt)).set(slot);
    followChain(next, slot, Param.Xt)
      .get(slot)
      .when((found) => {
        found.get(Param.Sp).get(Param.Room).plus(-FIND_ROOM).get(Param.Fuel).get(Param.Xt).get(slot);
        found.add(new TableCall(openType())).op(W.Return);
      });
    next
      .get(Param.Xt)
      .plus(-layout.dictionary)
      .memorySize()
      .plus(-layout.dictionary - 4 * size)
      .op(W.GtU);
    next
      .get(Param.Xt)
      .with(W.And, size - 1)
      .op(W.Or);
    next
      .get(Param.Sp)
      .with(W.Lt, layout.dataLimit + Spare.Data * size - BIAS)
      .op(W.Or)
      .jumpIf(missed);
    next.get(Param.Fuel).plus(-1).tee(Param.Fuel).with(W.Lt, 0).jumpIf(missed);
    // Now and then one counts as missed, so that those which are executed most get functions of their own.
    setRegister(next, Reg.Executed, () => getRegister(next, Reg.Executed).plus(1).tee(op));
    next.get(op).with(W.RemU, SAMPLING).op(W.Eqz).jumpIf(missed);
    addressIn(next, Field.Code).set(op);
    onOp(next, Op.Dodoes, (to) => addressIn(pushBody(to), Field.Does).set(Param.Xt).jump(again));
    onOp(next, Op.Dodefer, (to) => addressIn(to, Field.Body).set(Param.Xt).jump(again));
    onOp(next, Op.Dovar, (to) => finish(pushBody(to)));
    for (const opcode of [Op.Docon, Op.Dovalue]) {
      onOp(next, opcode, (to) => finish(field(push(to), Field.Body).storeCell(BIAS)));
    }
    onOp(next, Op.Dofield, (to) => {
      to.get(Param.Sp)
        .with(W.Ge, layout.dataBase - BIAS)
        .jumpIf(missed);
      field(to.get(Param.Sp).get(Param.Sp).loadCell(BIAS), Field.Does);
      finish(to.cellOp(W.Add).storeCell(BIAS));
    });
  });
  code.place(missed);
  setRegister(code, Reg.Sp, () => code.get(Param.Sp).plus(BIAS));
  setRegister(code, Reg.W, () => code.get(Param.Xt).with(W.ShrU, width.shift));
  setRegister(code, Reg.Ip, RETURN_ADDRESS);
  setRegister(code, Reg.Reason, Reason.Missed);
  code.get(Param.Fuel).with(W.Or, UNWINDING).int(0).op(W.Return);
}

export function buildCaught(code: Code, { layout, width }: Machine): void {
  const [sp, fsp] = [0, 1];
  setRegister(code, Reg.Unwound, layout.returnLimit);
  setRegister(code, Reg.Links, 0);
  // Items that the throw uncovers are zero, as in `restorePointer` in ../vm/stacks.ts.
  for (const [register, pointer] of [
    [Reg.Sp, sp],
    [Reg.Fsp, fsp],
  ]) {
    code.get(pointer).set(sp);
    code.loop((body, again) =>
      getRegister(body.get(sp), register)
        .op(W.Lt)
        .when((more) => more.get(sp).cell(0).storeCell().get(sp).plus(width.size).set(sp).jump(again)),
    );
  }
  setRegister(code, Reg.Fsp, () => code.get(fsp));
  code.int(0).loadCell(THROWN);
  code.int(0).cell(0).storeCell(THROWN).op(W.Return);
}

/** The engine's own copy is a call into C, which a few bytes are not worth. */
export function buildMove(code: Code): void {
  const [from, to, length] = [0, 1, 2];
  const pieces = (size: number, count: number, load: W, store: W) => (short: Code) => {
    // The first pieces and the last ones meet or overlap. Every load comes before any store.
    const offsets = Array.from({ length: count }, (_, i) => i * size);
    for (const offset of offsets) {
      short.get(to).get(from).access(load, offset);
      for (const start of [to, from])
        short
          .get(start)
          .get(length)
          .op(W.Add)
          .plus(-count * size);
      short.access(load, offset);
    }
    for (const offset of offsets.reverse()) short.access(store, offset).access(store, offset);
  };
  byLength(code, length, (long) => long.get(to).get(from).get(length).copyMemory(), pieces);
}

/** Like `buildMove`. The character is repeated through a local of 64 bits. */
export function buildFill(code: Code): void {
  const [address, length, char, pattern] = [0, 1, 2, 3];
  const pieces = (size: number, count: number, _load: W, store: W) => (short: Code) => {
    for (let offset = 0; offset < count * size; offset += size) {
      const value = (): Code => (store === W.I64Store ? short.get(pattern) : short.get(pattern).op(W.Wrap));
      short.get(address);
      value().access(store, offset);
      short
        .get(address)
        .get(length)
        .op(W.Add)
        .plus(-count * size);
      value().access(store, offset);
    }
  };
  code.get(char).with(W.And, 0xff).op(W.I64ExtendU).long(0x0101010101010101n).op(onI64(W.Mul)).set(pattern);
  byLength(code, length, (long) => long.get(address).get(char).get(length).fillMemory(), pieces);
}

/** Adds code for the bytes at each end of a range: `count` pieces of `size` bytes, which may overlap. */
type Pieces = (size: number, count: number, load: W, store: W) => (code: Code) => unknown;

/** Chooses by the local `length` among the engine's own instruction and the sizes of pieces, and returns. */
function byLength(code: Code, length: number, long: (code: Code) => unknown, pieces: Pieces): void {
  const cases = [
    [65, long],
    [33, pieces(8, 4, W.I64Load, W.I64Store)],
    [17, pieces(8, 2, W.I64Load, W.I64Store)],
    [8, pieces(8, 1, W.I64Load, W.I64Store)],
    [4, pieces(4, 1, W.Load, W.Store)],
    [2, pieces(1, 2, W.Load8, W.Store8)],
    [1, pieces(1, 1, W.Load8, W.Store8)],
  ] as const;
  for (const [least, work] of cases) {
    code.get(length).with(W.GeU, least);
    code.when((chosen) => {
      work(chosen);
      chosen.op(W.Return);
    });
  }
  code.op(W.Return);
}
