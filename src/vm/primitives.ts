// The table of primitives. A row says all that the VM knows of one: its number, its name, its stack effect
// and its action. Numbers are only ever appended. A test holds kernel/primitives.fs equal to this table.

import * as act from "./actions.ts";
import { flag, isShort } from "./actions.ts";
import type { Cell, Width } from "./cell.ts";
import { Field, FLOAT, Reg } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { cellAt, fieldOf, setCell } from "./memory.ts";
import { parseSignature, type Signature } from "./signature.ts";
import {
  popAddress,
  popByte,
  popCell,
  popFloat,
  popLowBits,
  popTarget,
  push,
  pushFloat,
  returnItem,
} from "./stacks.ts";
import { destinationAt, passTo, takeOperand } from "./threading.ts";

/**
 * A code field holds an opcode: the number of a primitive, plus `Op.First`. That is high so that ordinary
 * data, executed by mistake, is a fault. These are the opcodes that other code singles out.
 */
export enum Op {
  First = 0x0c0de000,
  Docol = First,
  Doframe,
  Dovar,
  Docon,
  Dovalue,
  Dofield,
  Dodoes,
  Dodefer,
  Doservice,
  Exit,
  Execute,
  Catch,
  Uncatch,
  Throw,
  Lit,
  String,
  Branch,
  ZeroBranch,
  Do,
  QueryDo,
  Loop,
  PlusLoop,
  MinusLoop,
  Unloop,
  I,
  Limit,
  J,
  K,
  Unframe,
  LocalFetch,
  LocalStore,
  LocalAddress,
  Dup,
  Drop,
  Swap,
  Over,
  TwoDrop = First + 40,
  QueryDup,
  Pick,
  Roll,
  ToR,
  RFrom,
  RFetch,
  RDrop,
  TwoToR,
  TwoRFrom,
  TwoRFetch,
  SpStore = First + 52,
  RpStore = First + 54,
  Fetch,
  Store,
  CFetch = First + 58,
  CStore,
  TwoFetch,
  TwoStore,
  Add = First + 64,
  And = First + 81,
  Or,
  Invert = First + 84,
  Equal = First + 88,
  NotEqual,
  Less,
  Greater,
  ZeroEqual = First + 93,
  ZeroLess,
  FLit,
  FLocalFetch,
  FLocalStore,
  FpStore = First + 108,
  Try = First + 121,
  NToR,
  NRFrom,
}

/** What follows a primitive in threaded code. */
export enum Operand {
  None,
  Cell,
  /** The slot of a local. */
  Slot,
  /** The address to branch to. */
  Target,
  /** The eight bytes of an IEEE double. */
  Float,
  /** A cell that holds a length, then that many bytes, padded to a cell. */
  String,
}

/** The first four are the kinds of action. A primitive without one has a case in interpreter.ts. */
interface Properties {
  /** It replaces one cell, or two, by a function of them. The native tier folds constants with this too. */
  readonly unary?: (a: Cell, width: Width) => Cell;
  readonly binary?: (a: Cell, b: Cell, width: Width) => Cell;
  /** It only moves items, as the names in its effect show. It then needs no translation either. */
  readonly moves?: boolean;
  readonly run?: (m: Machine, xt: number) => void;
  readonly operand?: Operand;
  /** It takes part in deciding where the code goes on. */
  readonly passesControl?: boolean;
  /** It uses the return stack in a way that its effect does not show. */
  readonly usesReturns?: boolean;
  /** It runs the words that a defining word makes, and is no word itself. */
  readonly isCodeField?: boolean;
}

export interface Primitive extends Signature, Properties {
  readonly op: Op;
  readonly name: string;
  readonly operand: Operand;
}

type Row = readonly [number: number, name: string, effect: string, properties?: Properties];

const CODE_FIELD: Properties = { isCodeField: true, passesControl: true };
const PASSES_CONTROL: Properties = { passesControl: true };
const MOVES: Properties = { moves: true };
const codeField = (run: Properties["run"]): Properties => ({ ...CODE_FIELD, run });
const branch = (run: Properties["run"]): Properties => ({
  operand: Operand.Target,
  passesControl: true,
  run,
});

// biome-ignore format: a row is a line
const TABLE: readonly Row[] = [
  [0, "docol", "-- R: -- a", CODE_FIELD],
  [1, "doframe", "--", codeField(act.enterFrame)],
  [2, "dovar", "-- a", CODE_FIELD],
  [3, "docon", "-- x", codeField((m, xt) => push(m, cellAt(m, fieldOf(m, xt, Field.Body))))],
  [4, "dovalue", "-- x", codeField((m, xt) => push(m, cellAt(m, fieldOf(m, xt, Field.Body))))],
  [5, "dofield", "a -- a", codeField((m, xt) => push(m, popCell(m) + cellAt(m, fieldOf(m, xt, Field.Does))))],
  [6, "dodoes", "-- a", CODE_FIELD],
  [7, "dodefer", "--", codeField((m, xt) => passTo(m, destinationAt(m, fieldOf(m, xt, Field.Body))))],
  [8, "doservice", "--", CODE_FIELD],
  [9, "exit", "-- R: a --", PASSES_CONTROL],
  [10, "execute", "xt --", PASSES_CONTROL],
  [11, "(catch)", "xt --", { passesControl: true, usesReturns: true }],
  [12, "(uncatch)", "-- n", { usesReturns: true }],
  [13, "throw", "n --", PASSES_CONTROL],
  [14, "(lit)", "-- x", { operand: Operand.Cell, run: (m) => push(m, act.takeCell(m)) }],
  [15, "(string)", "-- a u", { operand: Operand.String, run: act.pushString }],
  [16, "(branch)", "--", branch((m) => act.branchIf(m, true))],
  [17, "(0branch)", "flag --", branch((m) => act.branchIf(m, !popCell(m)))],
  [18, "(do)", "n n -- R: -- n n", { run: act.startLoop }],
  [19, "(?do)", "n n -- R: -- n n", branch(act.startLoopUnlessEmpty)],
  [20, "(loop)", "-- R: n n -- n n", branch((m) => act.stepLoop(m, m.width.cellOf(1)))],
  [21, "(+loop)", "n -- R: n n -- n n", branch((m) => act.stepLoop(m, popCell(m)))],
  [22, "(-loop)", "u -- R: n n -- n n", branch((m) => act.stepLoopDown(m, popCell(m)))],
  [23, "unloop", "-- R: n n --", { run: act.endLoop }],
  [24, "i", "-- n R: n -- n", { run: (m) => push(m, returnItem(m, 0)) }],
  [25, "i'", "-- n R: n n -- n n", { run: (m) => push(m, returnItem(m, 1)) }],
  [26, "j", "-- n R: n n n -- n n n", { run: (m) => push(m, returnItem(m, 2)) }],
  [27, "k", "-- n R: n n n n n -- n n n n n", { run: (m) => push(m, returnItem(m, 4)) }],
  [28, "(unframe)", "--", { passesControl: true, usesReturns: true, run: act.leaveFrame }],
  [29, "(local@)", "-- x", { operand: Operand.Slot, run: (m) => push(m, cellAt(m, act.takeLocal(m))) }],
  [30, "(local!)", "x --", { operand: Operand.Slot, run: (m) => setCell(m, act.takeLocal(m), popCell(m)) }],
  [31, "(local)", "-- a", { operand: Operand.Slot, run: (m) => push(m, act.takeLocal(m)) }],
  [32, "dup", "a -- a a", MOVES],
  [33, "drop", "a --", MOVES],
  [34, "swap", "a b -- b a", MOVES],
  [35, "over", "a b -- a b a", MOVES],
  [36, "rot", "a b c -- b c a", MOVES],
  [37, "nip", "a b -- b", MOVES],
  [38, "tuck", "a b -- b a b", MOVES],
  [39, "2dup", "a b -- a b a b", MOVES],
  [40, "2drop", "a b --", MOVES],
  [41, "?dup", "a -- a a", { run: act.duplicateUnlessZero }],
  [42, "pick", "u -- x", { run: act.pick }],
  [43, "roll", "u --", { run: act.roll }],
  [44, ">r", "a -- R: -- a", MOVES],
  [45, "r>", "-- a R: a --", MOVES],
  [46, "r@", "-- a R: a -- a", MOVES],
  [47, "rdrop", "-- R: a --", MOVES],
  [48, "2>r", "a b -- R: -- a b", MOVES],
  [49, "2r>", "-- a b R: a b --", MOVES],
  [50, "2r@", "-- a b R: a b -- a b", MOVES],
  [51, "sp@", "-- addr", { run: (m) => push(m, m.registers[Reg.Sp]) }],
  [52, "sp!", "addr --", { run: act.setDataPointer }],
  [53, "rp@", "-- addr", { run: (m) => push(m, m.registers[Reg.Rp]) }],
  [54, "rp!", "addr --", { usesReturns: true, run: act.setReturnPointer }],
  [55, "@", "addr -- x", { run: act.fetchCell }],
  [56, "!", "x addr --", { run: act.storeCell }],
  [57, "+!", "n addr --", { run: act.addToCell }],
  [58, "c@", "addr -- char", { run: (m) => push(m, m.bytes[popAddress(m, 1)]) }],
  [59, "c!", "char addr --", { run: (m) => m.view.setUint8(popTarget(m, 1), popByte(m)) }],
  [60, "2@", "addr -- x x", { run: act.fetchPair }],
  [61, "2!", "x x addr --", { run: act.storePair }],
  [62, "move", "addr addr u --", { run: act.move }],
  [63, "fill", "addr u char --", { run: act.fill }],
  [64, "+", "n n -- n", { binary: (a, b) => a + b }],
  [65, "-", "n n -- n", { binary: (a, b) => a - b }],
  [66, "*", "n n -- n", { binary: (a, b, w) => w.multiply(a, b) }],
  [67, "/mod", "n n -- n n", { run: act.divideCell }],
  [68, "negate", "n -- n", { unary: (a, w) => w.cellOf(0) - a }],
  [69, "1+", "n -- n", { unary: (a, w) => a + w.cellOf(1) }],
  [70, "1-", "n -- n", { unary: (a, w) => a - w.cellOf(1) }],
  [71, "2*", "n -- n", { unary: (a, w) => a << w.cellOf(1) }],
  [72, "2/", "n -- n", { unary: (a, w) => a >> w.cellOf(1) }],
  [73, "cells", "n -- n", { unary: (a, w) => a << w.cellOf(w.shift) }],
  [74, "cell+", "n -- n", { unary: (a, w) => a + w.cellOf(w.size) }],
  // biome-ignore lint/complexity/useMathMinMax: Math.min takes no bigint
  [75, "min", "n n -- n", { binary: (a, b) => (a < b ? a : b) }],
  // biome-ignore lint/complexity/useMathMinMax: nor does Math.max
  [76, "max", "n n -- n", { binary: (a, b) => (a > b ? a : b) }],
  [77, "um*", "u u -- u u", { run: act.multiplyUnsigned }],
  [78, "m*", "n n -- u n", { run: act.multiplySigned }],
  [79, "um/mod", "u u u -- u u", { run: act.divideUnsigned }],
  [80, "fm/mod", "u n n -- n n", { run: act.divideSigned }],
  [81, "and", "x x -- x", { binary: (a, b) => a & b }],
  [82, "or", "x x -- x", { binary: (a, b) => a | b }],
  [83, "xor", "x x -- x", { binary: (a, b) => a ^ b }],
  [84, "invert", "x -- x", { unary: (a) => ~a }],
  [85, "lshift", "x u -- x", { binary: (a, u, w) => (isShort(u, w) ? a << u : w.cellOf(0)) }],
  [86, "rshift", "x u -- x", { binary: (a, u, w) => (isShort(u, w) ? w.shiftRight(a, u) : w.cellOf(0)) }],
  [87, "arshift", "x u -- x", { binary: (a, u, w) => (isShort(u, w) ? a >> u : flag(a < 0, w)) }],
  [88, "=", "x x -- flag", { binary: (a, b, w) => flag(a === b, w) }],
  [89, "<>", "x x -- flag", { binary: (a, b, w) => flag(a !== b, w) }],
  [90, "<", "n n -- flag", { binary: (a, b, w) => flag(a < b, w) }],
  [91, ">", "n n -- flag", { binary: (a, b, w) => flag(a > b, w) }],
  [92, "u<", "u u -- flag", { binary: (a, b, w) => flag(w.isBelow(a, b), w) }],
  [93, "0=", "x -- flag", { unary: (a, w) => flag(!a, w) }],
  [94, "0<", "n -- flag", { unary: (a, w) => flag(a < 0, w) }],
  [95, "(flit)", "-- F: -- r", { operand: Operand.Float, run: (m) => pushFloat(m, m.view.getFloat64(takeOperand(m, FLOAT), true)) }],
  [96, "(flocal@)", "-- F: -- r", { operand: Operand.Slot, run: (m) => pushFloat(m, m.view.getFloat64(act.takeLocal(m), true)) }],
  [97, "(flocal!)", "-- F: r --", { operand: Operand.Slot, run: (m) => m.view.setFloat64(act.takeLocal(m), popFloat(m), true) }],
  [98, "f@", "addr -- F: -- r", { run: (m) => pushFloat(m, m.view.getFloat64(popAddress(m, FLOAT), true)) }],
  [99, "f!", "addr -- F: r --", { run: (m) => m.view.setFloat64(popTarget(m, FLOAT), popFloat(m), true) }],
  [100, "sf@", "addr -- F: -- r", { run: (m) => pushFloat(m, m.view.getFloat32(popAddress(m, 4), true)) }],
  [101, "sf!", "addr -- F: r --", { run: (m) => m.view.setFloat32(popTarget(m, 4), popFloat(m), true) }],
  [102, "fdup", "-- F: a -- a a", MOVES],
  [103, "fdrop", "-- F: a --", MOVES],
  [104, "fswap", "-- F: a b -- b a", MOVES],
  [105, "fover", "-- F: a b -- a b a", MOVES],
  [106, "frot", "-- F: a b c -- b c a", MOVES],
  [107, "fp@", "-- addr", { run: (m) => push(m, m.registers[Reg.Fsp]) }],
  [108, "fp!", "addr --", { run: act.setFloatPointer }],
  [109, "f+", "-- F: r r -- r", { run: act.onFloats((a, b) => a + b) }],
  [110, "f-", "-- F: r r -- r", { run: act.onFloats((a, b) => a - b) }],
  [111, "f*", "-- F: r r -- r", { run: act.onFloats((a, b) => a * b) }],
  [112, "f/", "-- F: r r -- r", { run: act.onFloats((a, b) => a / b) }],
  [113, "fnegate", "-- F: r -- r", { run: act.onFloat((r) => -r) }],
  [114, "fabs", "-- F: r -- r", { run: act.onFloat(Math.abs) }],
  [115, "fsqrt", "-- F: r -- r", { run: act.onFloat(Math.sqrt) }],
  [116, "floor", "-- F: r -- r", { run: act.onFloat(Math.floor) }],
  [117, "f<", "-- flag F: r r --", { run: act.compareFloats((a, b) => a < b) }],
  [118, "f=", "-- flag F: r r --", { run: act.compareFloats((a, b) => a === b) }],
  [119, "s>f", "n -- F: -- r", { run: (m) => pushFloat(m, Number(popCell(m))) }],
  [120, "f>s", "-- n F: r --", { run: act.floatToCell }],
  [121, "(try)", "-- n", { usesReturns: true, run: act.enterTry }],
  [122, "n>r", "u --", { usesReturns: true, run: act.manyToReturn }],
  [123, "nr>", "-- u", { usesReturns: true, run: act.manyFromReturn }],
  [124, "w@", "addr -- u", { run: (m) => push(m, m.view.getUint16(popAddress(m, 2), true)) }],
  [125, "w!", "x addr --", { run: (m) => m.view.setUint16(popTarget(m, 2), popLowBits(m), true) }],
  [126, "l@", "addr -- u", { run: (m) => push(m, m.view.getUint32(popAddress(m, 4), true)) }],
  [127, "l!", "x addr --", { run: (m) => m.view.setInt32(popTarget(m, 4), popLowBits(m), true) }],
];

export const PRIMITIVE_COUNT: number = TABLE.length;

function actionOf(signature: Signature, { unary, binary, moves, run }: Properties): Properties["run"] {
  if (moves) return signature.floats.takes.length > 0 ? act.floatMoverOf(signature) : act.moverOf(signature);
  return unary ? act.onCell(unary) : binary ? act.onCells(binary) : run;
}

/** Every field is named here, so that V8 gives all primitives one shape. */
function describe([number, name, effect, properties = {}]: Row): Primitive {
  const {
    unary,
    binary,
    moves,
    operand = Operand.None,
    passesControl,
    usesReturns,
    isCodeField,
  } = properties;
  const signature = parseSignature(effect);
  const { data, returns, floats } = signature;
  const run = actionOf(signature, properties);
  const op = Op.First + number;
  return {
    op,
    name,
    data,
    returns,
    floats,
    unary,
    binary,
    moves,
    run,
    operand,
    passesControl,
    usesReturns,
    isCodeField,
  };
}

/** A row is read when it is first needed, which spares the start of a short run. */
const described: (Primitive | undefined)[] = TABLE.map(() => undefined);

/** The primitive whose opcode is `code`, if there is one. */
export function primitiveOf(code: number): Primitive | undefined {
  const number = code - Op.First;
  // The checker asks about every literal, and an index far out of range is slow.
  return number >= 0 && number < PRIMITIVE_COUNT ? (described[number] ?? describeFirst(number)) : undefined;
}

export const allPrimitives = (): Primitive[] =>
  TABLE.map(([number]) => primitiveOf(Op.First + number) as Primitive);

function describeFirst(number: number): Primitive | undefined {
  if (number in TABLE) described[number] = describe(TABLE[number]);
  return described[number];
}
