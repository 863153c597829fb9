// The way into native code, and the way back to the interpreter.

import { NONE } from "../analysis/flow.ts";
import type { Cell } from "../vm/cell.ts";
import { Area, CatchFrame, NO_WORD, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, cellAt, setCell } from "../vm/memory.ts";
import { callService } from "../vm/service.ts";
import { pushReturn, returnFloor } from "../vm/stacks.ts";
import { Throw } from "../vm/throw-codes.ts";
import { CATCH_LINK, MAX_FUEL, MAX_ROOM, RETURN_ADDRESS, Reason, THROWN } from "./convention.ts";
import type { Runtime } from "./runtime.ts";
import { FRAME_CELLS } from "./translate/frames.ts";
import type { LoopEntry } from "./translate/functions.ts";

/** Cells of the return stack that native code leaves alone. */
const RETURN_SLACK = 16;

/** Puts the items that the frames have written on the return stack, and links the frames among them. */
function placeUnwound(m: Machine): void {
  const { registers } = m;
  const { returnLimit } = m.layout;
  const { size } = m.width;
  const rp = registers[Reg.Rp] - (registers[Reg.Unwound] - returnLimit);
  m.bytes.copyWithin(rp, returnLimit, registers[Reg.Unwound]);
  registers[Reg.Rp] = rp;
  // The chain starts at the outermost frame.
  for (let link = registers[Reg.Links]; link !== 0; ) {
    const frame = (link + rp - returnLimit) & -size;
    const isCatch = link % size === CATCH_LINK;
    link = addressAt(m, frame);
    if (isCatch) setCell(m, frame + CatchFrame.Frame * size, registers[Reg.Frame]);
    const register = isCatch ? Reg.Handler : Reg.Frame;
    setCell(m, frame, registers[register]);
    registers[register] = frame;
  }
}

/** Runs native code on a machine. Afterwards the registers and stacks are as the interpreter would have them. */
export class Entry {
  /** After a run: why it handed back, if it did, and the throw code that came of it. */
  reason: Reason | undefined;
  outcome: Cell | number = 0;
  private failure?: { error: unknown };

  constructor(private readonly m: Machine) {}

  /** For native code. If a service fails or asks for it, the interpreter calls it again. */
  readonly service = (number: number, fuel: number): number => {
    const { m } = this;
    m.registers[Reg.Fuel] = fuel;
    try {
      if (callService(m, number) === 0) return Math.max(0, m.registers[Reg.Fuel]);
    } catch (error) {
      // Passing through native frames, it would lose what they hold.
      this.failure = { error };
    }
    m.registers[Reg.Reason] = Reason.Service;
    return fuel;
  };

  /** Calls the word in `Reg.W`, whose function is in `slot`. */
  callWord(runtime: Runtime, slot: number): void {
    const { m } = this;
    const { registers } = m;
    const ip = registers[Reg.Ip];
    if (this.run(runtime, slot, registers[Reg.W] << m.width.shift)) registers[Reg.Ip] = ip;
    else {
      pushReturn(m, ip);
      this.resume();
    }
  }

  /** Goes on with the loop at `Reg.Ip`, unless the return stack is not what its code has made it. */
  callLoop(runtime: Runtime, slot: number, { word, cells: count }: LoopEntry): boolean {
    const { m } = this;
    const { registers } = m;
    const rp = registers[Reg.Rp] + count * m.width.size;
    if (rp > returnFloor(this.m)) return false;
    if (word.slots !== NONE) {
      if (registers[Reg.Frame] !== rp - m.width.size || count < word.slots + FRAME_CELLS) return false;
      registers[Reg.Frame] = addressAt(m, rp - m.width.size);
    }
    registers[Reg.Rp] = rp;
    this.run(runtime, slot, 0);
    this.resume();
    return true;
  }

  /** True if the function returned. */
  private run(runtime: Runtime, slot: number, xt: number): boolean {
    const { m } = this;
    const { registers } = m;
    const room = Math.min(
      MAX_ROOM,
      ((registers[Reg.Rp] - m.layout.returnLimit) >> m.width.shift) - RETURN_SLACK,
    );
    const spare = Math.max(0, registers[Reg.Fuel] - MAX_FUEL);
    registers[Reg.Fuel] -= spare;
    registers[Reg.W] = NO_WORD;
    registers[Reg.Reason] = registers[Reg.Links] = 0;
    setCell(m, THROWN, 0);
    registers[Reg.Unwound] = m.layout.returnLimit;
    registers[Reg.Lowest] = m.layout.shared;
    this.outcome = 0;
    this.reason = undefined;
    try {
      const fuel = runtime.enter(slot, room, xt);
      // What was charged for and then not done is not owed.
      registers[Reg.Fuel] = Math.max(-1, (fuel << 1) >> 1) + spare;
      return fuel >= 0;
    } catch (error) {
      // The host called Forth with little stack left. What the frames held is lost, so this is a THROW.
      if (!(error instanceof RangeError)) throw error;
      registers[Reg.Unwound] = m.layout.returnLimit;
      registers[Reg.Links] = 0;
      setCell(m, THROWN, Throw.ReturnStackOverflow);
      return false;
    } finally {
      registers[Reg.Lowest] = Area.FirstValid;
    }
  }

  private resume(): void {
    const { m } = this;
    const { registers } = m;
    placeUnwound(this.m);
    if (registers[Reg.Ip] === RETURN_ADDRESS) {
      registers[Reg.Ip] = addressAt(m, registers[Reg.Rp]);
      registers[Reg.Rp] += m.width.size;
    }
    this.outcome = cellAt(m, THROWN);
    this.reason = this.outcome
      ? Reason.Throw
      : registers[Reg.Fuel] < 0
        ? Reason.Slice
        : registers[Reg.Reason];
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure.error;
  }
}
