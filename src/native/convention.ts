// How native functions call each other, and how they leave for the interpreter.
//
//   direct  (sp, room, fuel, items…) → (fuel, items…)   a word whose effect on the data stack is known
//   open    (sp, room, fuel, xt)     → (fuel, sp)       any word, or a loop; the items are in memory
//
// A negative fuel comes back while frames unwind; each then writes what it holds, and returns.

import { Area, REGISTER, Reg } from "../vm/layout.ts";
import type { Code, FunctionType } from "./wasm/code.ts";
import { Type, W } from "./wasm/opcodes.ts";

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

/** A hash of an xt leads to a slot of the function table; each slot has its xt, and the next to try. */
export enum Dispatch {
  Buckets = Area.Dispatch,
  Mask = 0x7ffe,
  Slots = Buckets + 0x8000,
  SlotShift = 3,
  Next = 4,
  MaxSlots = (Area.Heat - Slots) >> SlotShift,
}

export enum Reason {
  Fault,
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
}

export const REASONS: Record<Reason, string> = {
  [Reason.Fault]: "a fault, or an address in a stack",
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
};

const types = new Map<string, FunctionType>();

/** The same object for the same type. */
export function functionType(params: readonly Type[], results: readonly Type[]): FunctionType {
  const key = `${params} ${results}`;
  const known = types.get(key) ?? { params, results };
  types.set(key, known);
  return known;
}

export const repeat = (type: Type, count: number): Type[] => Array(count).fill(type);

export const onInts = (params: number, results: number): FunctionType =>
  functionType(repeat(Type.I32, params), repeat(Type.I32, results));

export const openType = (): FunctionType => onInts(Param.Xt + 1, 2);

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

/** Turns the xt on the stack into the first slot to try for it. */
export function lookUp(code: Code): Code {
  return code.with(W.ShrU, 1).with(W.And, Dispatch.Mask).access(W.Load16, Dispatch.Buckets);
}

export const bucketOf = (xt: number): number => Dispatch.Buckets + ((xt >>> 1) & Dispatch.Mask);
