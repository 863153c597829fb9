// How native functions call each other, and how they leave for the interpreter.
//
//   direct  (sp, room, fuel, items…) → (fuel, items…)   a word whose effect on the data stack is known
//   open    (sp, room, fuel, xt)     → (fuel, sp)       any word, or a loop; the items are in memory
//
// Fuel is the steps that are left in the slice. A negative fuel comes back while frames unwind; each then
// writes what it holds, and returns.

import type { CellBits, Width } from "../vm/cell.ts";
import { Area, REGISTER, Reg } from "../vm/layout.ts";
import { type Code, cellType, type FunctionType } from "./wasm/code.ts";
import { Type, W } from "./wasm/opcodes.ts";

export enum Form {
  /** A word that takes and returns its items as WebAssembly values. Only native code calls it. */
  Direct,
  /** A word that finds its items on the stack in memory. It is in the table, so anything can call it. */
  Open,
  /** A loop that threaded code is in the middle of. It is called as an open function is. */
  Loop,
}

/** How much threaded code has run a word. A warm one is compiled together with a hot caller. */
export enum Warmth {
  Cold,
  Warm,
  Hot,
}

/** About what it costs to enter native code, in steps. */
export const ENTRY_STEPS = 20;

/** The parameters. `Room` is what is left of the host's stack and of Forth's stacks, whichever is least. */
export enum Param {
  Sp,
  Room,
  Fuel,
  Xt,
  FirstItem = Xt,
}

/** `Param.Sp` is this much below the stack pointer, since an access can have no negative offset. */
export const BIAS = 2048;

/** The room that native code starts with, in cells of a Forth stack or in units of the host's stack. */
export const MAX_ROOM = 16_384;
export const HOST_BYTES_PER_ROOM = 32;

/** Native code runs only while the data and float stacks have room for this many more items. */
export enum Spare {
  Data = MAX_ROOM + 256,
  Floats = 256,
}

/** Set in the fuel while frames unwind. Fuel stays below 2^30, so its value survives. */
export const UNWINDING = 1 << 31;
export const MAX_FUEL = 2 ** 30 - 1;

/** In `Reg.Ip`: the word in `Reg.W` has not been called after all, and its return address is the place. */
export const RETURN_ADDRESS = 1;

/** Added to an address in the chain of `Reg.Links`, if it is that of a catch frame. */
export const CATCH_LINK = 1;

/**
 * A hash of an xt, or of the address of a loop, leads to a slot of the function table. Each slot has its
 * address, and the next slot to try.
 */
export enum Dispatch {
  Words = Area.Dispatch,
  Loops = Words + 0x4000,
  Mask = 0x3ffe,
  Slots = Loops + 0x4000,
  SlotShift = 3,
  Next = 4,
  MaxSlots = (Area.Heat - Slots) >> SlotShift,
}

/** The slot of the open function for any xt whose own is not the first in its chain, or that has none. */
export const FIND_SLOT = 0;

/** What the stepper and the driver may return in place of a `Stop`. */
export enum Exit {
  /** The next step is one that the stepper leaves to the interpreter, such as CATCH. */
  Declined = -1,
  /** A check has failed, or it is out of fuel. The interpreter takes the step, and raises any fault. */
  FailedCheck = -2,
  /** Native code has thrown `Reg.Thrown` to threaded code. */
  Thrown = -3,
  /** `Area.Missed` is full. */
  Missed = -4,
  /** Plus a slot: the next word, or the loop at `Reg.Ip`, has that function. */
  Native = 16,
}

/** A slice with fewer steps left is left to threaded code, which counts them exactly. */
export const MIN_FUEL = 64;

/** Why native code hands back. */
export enum Reason {
  FailedCheck,
  Slice,
  Depth,
  Stack,
  Missed,
  Service,
  ReturnStack,
  Pointer,
  Varies,
  TooBig,
  NotCode,
  LoopEnd,
  Throw,
  Untranslated,
}

export const REASONS: Record<Reason, string> = {
  [Reason.FailedCheck]: "a fault, or an address in a stack",
  [Reason.Slice]: "the end of a time slice",
  [Reason.Depth]: "deep recursion",
  [Reason.Stack]: "a stack near its end",
  [Reason.Missed]: "a word that is not compiled",
  [Reason.Service]: "a host service",
  [Reason.ReturnStack]: "play with return addresses",
  [Reason.Pointer]: "a stack pointer",
  [Reason.Varies]: "a varying stack effect",
  [Reason.TooBig]: "too many items",
  [Reason.NotCode]: "code that may change",
  [Reason.LoopEnd]: "the end of a loop",
  [Reason.Throw]: "a throw to threaded code",
  [Reason.Untranslated]: "a primitive with no translation",
};

const types = new Map<string, FunctionType>();

const ON_CELLS: Record<CellBits, FunctionType[]> = { 32: [], 64: [] };

/** The same object for the same type. */
export function functionType(params: readonly Type[], results: readonly Type[]): FunctionType {
  const key = String.fromCharCode(...params, 0, ...results);
  const known = types.get(key) ?? { params, results };
  types.set(key, known);
  return known;
}

/** The most items that a direct function takes, or leaves. */
export const MAX_PASSED = 8;

export function directType(width: Width, takes: number, leaves: number): FunctionType {
  const cells = (count: number): Type[] => repeat(cellType(width), count);
  const known = ON_CELLS[width.bits];
  const index = takes * (MAX_PASSED + 1) + leaves;
  known[index] ??= functionType(
    [...repeat(Type.I32, Param.FirstItem), ...cells(takes)],
    [Type.I32, ...cells(leaves)],
  );
  return known[index];
}

export const repeat = (type: Type, count: number): Type[] => Array(count).fill(type);

export const onInts = (params: number, results: number): FunctionType =>
  functionType(repeat(Type.I32, params), repeat(Type.I32, results));

let open: FunctionType | undefined;

export function openType(): FunctionType {
  open ??= onInts(Param.Xt + 1, 2);
  return open;
}

export function getRegister(code: Code, register: Reg): Code {
  return code.int(0).access(W.Load, register * REGISTER);
}

/** Stores what `value` adds to the code. */
export function setRegister(code: Code, register: Reg, value: number | ((code: Code) => unknown)): Code {
  code.int(0);
  if (typeof value === "number") code.int(value);
  else value(code);
  return code.access(W.Store, register * REGISTER);
}

/** `Reg.Thrown` is the one register that holds a cell. */
export const THROWN = Reg.Thrown * REGISTER;

/** Turns the address on the stack into the first slot to try for it. */
export function lookUp(code: Code, buckets = Dispatch.Words): Code {
  return code
    .with(W.ShrU, code.width.shift - 1)
    .with(W.And, Dispatch.Mask)
    .access(W.Load16, buckets);
}

export const bucketOf = ({ shift }: Width, address: number, buckets = Dispatch.Words): number =>
  buckets + ((address >>> (shift - 1)) & Dispatch.Mask);

/** Given the first slot to try in the local `slot`, leaves there the one for `address`, or 0. */
export function followChain(code: Code, slot: number, address: number): Code {
  const entry = (to: Code): Code => to.get(slot).with(W.Shl, Dispatch.SlotShift);
  return code.loop((chain, again) =>
    chain.get(slot).when((tried) => {
      entry(tried).access(W.Load, Dispatch.Slots).get(address).op(W.Ne);
      tried.when((other) =>
        entry(other)
          .access(W.Load, Dispatch.Slots + Dispatch.Next)
          .set(slot)
          .jump(again),
      );
    }),
  );
}

/** Gives what `returnFloor` does. Without a catch frame, the subtraction gives the highest number. */
export function getReturnFloor(code: Code): Code {
  getRegister(getRegister(code, Reg.Handler), Reg.Base);
  return getRegister(getRegister(code, Reg.Handler).plus(-1), Reg.Base).op(W.LtU).op(W.Select);
}
