// The driver: a WebAssembly loop that has the stepper and native code take turns, so that going from one
// to the other costs no JavaScript.
//
// Native frames that hand back write their part of the return stack to `Layout.returnLimit` and upwards,
// since they do not know where it belongs. The driver moves it into place.

import { Area, CatchFrame, NO_WORD, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import {
  BIAS,
  CATCH_LINK,
  Exit,
  getRegister,
  MAX_ROOM,
  openType,
  RETURN_ADDRESS,
  Reason,
  setRegister,
  THROWN,
} from "./convention.ts";
import { type Callee, type Code, Label, TableCall } from "./wasm/code.ts";
import { W } from "./wasm/opcodes.ts";

/** Cells of the return stack that native code leaves alone. */
const RETURN_SLACK = 16;

/** The driver's one parameter, and its locals. All are i32. */
export enum Local {
  Slot,
  /** The word that is being called, as in `Reg.W`, and where the threaded code goes on after it. */
  Word,
  Ip,
  Fuel,
  Rp,
  /** The rest are scratch. */
  Number,
  Link,
  Frame,
  Count,
}

/** Calls the function in `Local.Slot`, and gives whether it has returned and not handed back. */
function enter(code: Code, { layout, width }: Machine): Code {
  getRegister(code, Reg.W).set(Local.Word);
  getRegister(code, Reg.Ip).set(Local.Ip);
  setRegister(code, Reg.W, NO_WORD);
  for (const register of [Reg.Reason, Reg.Links, Reg.HasCatchFrame]) setRegister(code, register, 0);
  setRegister(code, Reg.Unwound, layout.returnLimit);
  setRegister(code, Reg.Lowest, layout.shared);
  getRegister(code, Reg.Sp).plus(-BIAS);
  getRegister(code, Reg.Rp).plus(-layout.returnLimit).with(W.ShrU, width.shift).plus(-RETURN_SLACK);
  code.tee(Local.Number).int(MAX_ROOM).get(Local.Number).with(W.Lt, MAX_ROOM).op(W.Select);
  getRegister(code, Reg.Fuel).get(Local.Word).with(W.Shl, width.shift);
  code.get(Local.Slot).add(new TableCall(openType())).set(Local.Number).set(Local.Fuel);
  setRegister(code, Reg.Lowest, Area.FirstValid);
  return code.get(Local.Fuel).with(W.Ge, 0);
}

/** Puts the items that the frames have written on the return stack, and links the frames among them. */
function placeUnwound(code: Code, { layout, width }: Machine, move: Callee): void {
  const { size } = width;
  getRegister(code, Reg.Unwound).plus(-layout.returnLimit).set(Local.Number);
  code
    .int(layout.returnLimit)
    .get(Local.Rp)
    .get(Local.Number)
    .op(W.Sub)
    .tee(Local.Rp)
    .get(Local.Number)
    .call(move);
  // The chain starts at the outermost frame.
  getRegister(code, Reg.Links).set(Local.Link);
  code.loop((chain, again) =>
    chain.get(Local.Link).when((linked) => {
      const link = (to: Code, register: Reg): Code => {
        getRegister(to.get(Local.Frame), register).widen().storeCell();
        return setRegister(to, register, () => to.get(Local.Frame)).jump(again);
      };
      linked
        .get(Local.Link)
        .get(Local.Rp)
        .op(W.Add)
        .plus(-layout.returnLimit)
        .with(W.And, -size)
        .set(Local.Frame);
      linked.get(Local.Link).with(W.And, CATCH_LINK);
      linked.get(Local.Frame).loadCell().narrow().set(Local.Link);
      linked.when((isCatch) => {
        getRegister(isCatch.get(Local.Frame), Reg.Frame)
          .widen()
          .storeCell(CatchFrame.Frame * size);
        link(isCatch, Reg.Handler);
      });
      link(linked, Reg.Frame);
    }),
  );
}

/** Leaves the registers and the return stack as the interpreter would have them. */
function takeBack(code: Code, m: Machine, move: Callee): void {
  const { size } = m.width;
  // What was charged for and then not done is not owed.
  code.get(Local.Fuel).with(W.Shl, 1).with(W.Shr, 1).tee(Local.Fuel);
  code.int(-1).get(Local.Fuel).with(W.Ge, 0).op(W.Select).set(Local.Fuel);
  setRegister(code, Reg.HasHandedBack, 1);
  setRegister(code, Reg.Fuel, () => code.get(Local.Fuel));
  getRegister(code, Reg.Rp).set(Local.Rp);
  code.get(Local.Word).with(W.Ne, NO_WORD);
  code.when((called) => called.get(Local.Rp).plus(-size).tee(Local.Rp).get(Local.Ip).widen().storeCell());
  placeUnwound(code, m, move);
  getRegister(code, Reg.Ip).with(W.Eq, RETURN_ADDRESS);
  code.when((notCalled) => {
    setRegister(notCalled, Reg.Ip, () => notCalled.get(Local.Rp).loadCell().narrow());
    notCalled.get(Local.Rp).plus(size).set(Local.Rp);
  });
  setRegister(code, Reg.Rp, () => code.get(Local.Rp));
}

/** Counts the hand-back, and returns from the driver if there is something for JavaScript to do. */
function noteReason(code: Code, { width }: Machine): void {
  const count = (to: Code): Code => {
    to.with(W.Shl, 2).tee(Local.Number).get(Local.Number);
    return to.access(W.Load, Area.HandBacks).plus(1).access(W.Store, Area.HandBacks);
  };
  code.int(0).loadCell(THROWN).cellToTruth();
  code.when((thrown) => count(thrown.int(Reason.Throw)).int(Exit.Thrown).op(W.Return));
  code.get(Local.Fuel).with(W.Lt, 0);
  code.when((spent) => count(spent.int(Reason.Slice)).int(Exit.FailedCheck).op(W.Return));
  count(getRegister(code, Reg.Reason));
  getRegister(code, Reg.Reason).with(W.Eq, Reason.Missed);
  code.when((missed) => {
    getRegister(missed, Reg.MissedUsed).tee(Local.Number);
    getRegister(missed, Reg.W).with(W.Shl, width.shift).access(W.Store, Area.Missed);
    setRegister(missed, Reg.MissedUsed, () => missed.get(Local.Number).plus(4).tee(Local.Number));
    getRegister(missed.get(Local.Number), Reg.MissedLimit).op(W.Ge);
    missed.when((full) => full.int(Exit.Missed).op(W.Return));
  });
}

/** ( slot -- stop ) Runs from the registers; first the function in `slot`, unless that is 0. */
export function buildDriver(code: Code, m: Machine, step: Callee, move: Callee): void {
  code.loop((turn, again) => {
    const stepping = new Label();
    turn.get(Local.Slot).op(W.Eqz).jumpIf(stepping);
    enter(turn, m).when((returned) => {
      setRegister(returned, Reg.Fuel, () => returned.get(Local.Fuel));
      setRegister(returned, Reg.Sp, () => returned.get(Local.Number).plus(BIAS));
      setRegister(returned, Reg.Ip, () => returned.get(Local.Ip)).jump(stepping);
    });
    takeBack(turn, m, move);
    noteReason(turn, m);
    getRegister(turn.place(stepping), Reg.Fuel).set(Local.Fuel);
    turn.call(step).plus(-Exit.Native).set(Local.Slot);
    setRegister(turn, Reg.Stepped, () =>
      getRegister(getRegister(turn, Reg.Stepped).get(Local.Fuel).op(W.Add), Reg.Fuel).op(W.Sub),
    );
    turn.get(Local.Slot).with(W.Gt, 0).jumpIf(again);
  });
  code.get(Local.Slot).plus(Exit.Native).op(W.Return);
}
