// The way into native code, and the way back to the interpreter.

import { NONE } from "../analysis/flow.ts";
import { Area, CatchFrame, CELL, NO_WORD, Reg } from "../vm/layout.ts";
import { type Machine, returnFloor } from "../vm/machine.ts";
import { callService } from "../vm/service.ts";
import { Throw } from "../vm/throw-codes.ts";
import { CATCH_LINK, MAX_FUEL, MAX_ROOM, RETURN_ADDRESS, Reason } from "./convention.ts";
import type { Runtime } from "./runtime.ts";
import { FRAME_CELLS } from "./translate/frames.ts";
import type { LoopEntry } from "./translate/functions.ts";

/** Cells of the return stack that native code leaves alone. */
const RETURN_SLACK = 16;

/** Puts the items that the frames have written on the return stack, and links the frames among them. */
function placeUnwound({ cells }: Machine): void {
  const size = cells[Reg.Unwound] - Area.ReturnLimit;
  const rp = cells[Reg.Rp] - size;
  cells.copyWithin(rp >> 2, Area.ReturnLimit >> 2, cells[Reg.Unwound] >> 2);
  cells[Reg.Rp] = rp;
  // The chain starts at the outermost frame.
  for (let link = cells[Reg.Links]; link !== 0; ) {
    const frame = (link + rp - Area.ReturnLimit) >> 2;
    const isCatch = link % CELL === CATCH_LINK;
    link = cells[frame];
    if (isCatch) cells[frame + CatchFrame.Frame] = cells[Reg.Frame];
    const register = isCatch ? Reg.Handler : Reg.Frame;
    cells[frame] = cells[register];
    cells[register] = frame << 2;
  }
}

/** Runs native code on a machine. Afterwards the registers and stacks are as the interpreter would have them. */
export class Entry {
  /** After a run: why it handed back, if it did, and the throw code that came of it. */
  reason: Reason | undefined;
  outcome = 0;
  private failure?: { error: unknown };

  constructor(private readonly m: Machine) {}

  /** For native code. If a service fails or asks for it, the interpreter calls it again. */
  readonly service = (number: number, fuel: number): number => {
    const { m } = this;
    m.cells[Reg.Fuel] = fuel;
    try {
      if (callService(m, number) === 0) return Math.max(0, m.cells[Reg.Fuel]);
    } catch (error) {
      // Passing through native frames, it would lose what they hold.
      this.failure = { error };
    }
    m.cells[Reg.Reason] = Reason.Service;
    return fuel;
  };

  /** Calls the word in `Reg.W`, whose function is in `slot`. */
  callWord(runtime: Runtime, slot: number): void {
    const { cells } = this.m;
    const ip = cells[Reg.Ip];
    if (this.run(runtime, slot, cells[Reg.W] << 2)) cells[Reg.Ip] = ip;
    else {
      cells[Reg.Rp] -= CELL;
      cells[cells[Reg.Rp] >> 2] = ip;
      this.resume();
    }
  }

  /** Goes on with the loop at `Reg.Ip`, unless the return stack is not what its code has made it. */
  callLoop(runtime: Runtime, slot: number, { word, cells: count }: LoopEntry): boolean {
    const { cells } = this.m;
    const rp = cells[Reg.Rp] + count * CELL;
    if (rp > returnFloor(this.m)) return false;
    if (word.slots !== NONE) {
      if (cells[Reg.Frame] !== rp - CELL || count < word.slots + FRAME_CELLS) return false;
      cells[Reg.Frame] = cells[(rp >> 2) - 1];
    }
    cells[Reg.Rp] = rp;
    this.run(runtime, slot, 0);
    this.resume();
    return true;
  }

  /** True if the function returned. */
  private run(runtime: Runtime, slot: number, xt: number): boolean {
    const { cells } = this.m;
    const room = Math.min(MAX_ROOM, ((cells[Reg.Rp] - Area.ReturnLimit) >> 2) - RETURN_SLACK);
    const spare = Math.max(0, cells[Reg.Fuel] - MAX_FUEL);
    cells[Reg.Fuel] -= spare;
    cells[Reg.W] = NO_WORD;
    cells[Reg.Reason] = cells[Reg.Thrown] = cells[Reg.Links] = 0;
    cells[Reg.Unwound] = Area.ReturnLimit;
    cells[Reg.Lowest] = Area.StacksEnd;
    this.outcome = 0;
    this.reason = undefined;
    try {
      const fuel = runtime.enter(slot, room, xt);
      // What was charged for and then not done is not owed.
      cells[Reg.Fuel] = Math.max(-1, (fuel << 1) >> 1) + spare;
      return fuel >= 0;
    } catch (error) {
      // The host called Forth with little stack left. What the frames held is lost, so this is a THROW.
      if (!(error instanceof RangeError)) throw error;
      cells[Reg.Unwound] = Area.ReturnLimit;
      cells[Reg.Links] = 0;
      cells[Reg.Thrown] = Throw.ReturnStackOverflow;
      return false;
    } finally {
      cells[Reg.Lowest] = Area.FirstValid;
    }
  }

  private resume(): void {
    const { cells } = this.m;
    placeUnwound(this.m);
    if (cells[Reg.Ip] === RETURN_ADDRESS) {
      cells[Reg.Ip] = cells[cells[Reg.Rp] >> 2];
      cells[Reg.Rp] += CELL;
    }
    this.outcome = cells[Reg.Thrown];
    this.reason = cells[Reg.Thrown] ? Reason.Throw : cells[Reg.Fuel] < 0 ? Reason.Slice : cells[Reg.Reason];
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure.error;
  }
}
