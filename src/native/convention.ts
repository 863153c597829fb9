// How native functions call each other, and how they leave for the interpreter.
//
//   direct  (sp, room, fuel, items…) → (fuel, items…)   a word whose effect on the data stack is known
//   open    (sp, room, fuel, xt)     → (fuel, sp)       any word, or a loop; the items are in memory
//
// Fuel is the steps that are left in the slice. A negative fuel comes back while frames unwind; each then
// writes what it holds, and returns.

import type { CellBits, Width } from "../vm/cell.ts";
import { REGISTER, Reg } from "../vm/layout.ts";
import { EngineReg, Mask, Table } from "./tables.ts";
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

export type WarmthOf = (form: Form, address: number) => Warmth;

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

/** Added to an address in the chain of `EngineReg.Links`, if it is that of a catch frame. */
export const CATCH_LINK = 1;

/** The slot of the open function for any xt whose own is not the first in its chain, or that has none. */
export const FIND_SLOT = 0;

/** What the engine's module exports, in order. */
export const ENGINE_EXPORTS = ["drive", "find", "restoreStacks", "move", "fill"] as const;

/** Why a function of the engine returns. A negative number is the code of a fault. The driver gives only the first six. */
export enum Exit {
  /** It can go on from the registers. */
  Paused,
  /** The word in `Reg.W` is a service. */
  Service,
  /** A THROW has found no CATCH while another was being reported. */
  Wrecked,
  /** A word has just been called, or `Reg.Ip` is the head of a loop, or native code has missed the word in `Reg.W`. */
  AtWord,
  AtLoop,
  Missed,
  /** The word in `Reg.W` is none for the inner loop. */
  Declined,
  /** `EngineReg.Thrown` is to be thrown. */
  Thrown,
  /** Only the checking engine gives this. It has not run the word in `Reg.W`, whose access is suspect. */
  Suspect,
}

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

export function getRegister(code: Code, register: Reg | EngineReg): Code {
  return code.int(0).access(W.Load, register * REGISTER);
}

/** Stores what `value` adds to the code. */
export function setRegister(
  code: Code,
  register: Reg | EngineReg,
  value: number | ((code: Code) => unknown),
): Code {
  code.int(0);
  if (typeof value === "number") code.int(value);
  else value(code);
  return code.access(W.Store, register * REGISTER);
}

/** The addresses of the two registers that hold a cell. */
export const THROWN = EngineReg.Thrown * REGISTER;
export const SPAN = EngineReg.Span * REGISTER;

/** Turns the xt on the stack into the first slot to try for it. */
export function lookUp(code: Code): Code {
  return code
    .with(W.ShrU, code.width.shift - 1)
    .with(W.And, Mask.Bucket)
    .access(W.Load16, Table.Words);
}

/** Gives what `returnFloor` does. Without a catch frame, the subtraction gives the highest number. */
export function getReturnFloor(code: Code): Code {
  getRegister(getRegister(code, Reg.Handler), Reg.Base);
  return getRegister(getRegister(code, Reg.Handler).plus(-1), Reg.Base).op(W.LtU).op(W.Select);
}
