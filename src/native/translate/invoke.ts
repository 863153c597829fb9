// Translates the execution of a word, by what its code field holds.

import { bodyOf, doesOf, endOfFixedPart, isColon, opOf } from "../../analysis/flow.ts";
import type { Word } from "../../analysis/words.ts";
import { Field, Shared } from "../../vm/layout.ts";
import { addressAt, cellAt, fieldOf, getShared } from "../../vm/memory.ts";
import { Op, Operand, type Primitive, primitiveOf } from "../../vm/primitives.ts";
import { Form, RETURN_ADDRESS, Reason, Warmth } from "../convention.ts";
import { Mask, Table } from "../tables.ts";
import { W } from "../wasm/opcodes.ts";
import { plus } from "./arithmetic.ts";
import { type Builder, refuse } from "./builder.ts";
import { callCatching, callDirect, callOpen, callOpenWithEffect, callService, throwIfSet } from "./calls.ts";
import { canNest, declaredEffectOf, fitsParameters, shouldInline } from "./inlining.ts";
import { continueAlong, type Join, jumpOut } from "./joins.ts";
import { isPlain, prepareFor, translatePrimitive } from "./primitives.ts";
import { type CallSite, proceed } from "./returning.ts";
import { addressIn, constant, emitTruth, isConstant, type Value } from "./values.ts";

export function callWord(b: Builder, word: Word, { ip }: CallSite): void {
  const { context } = b;
  const declaredEffect = declaredEffectOf(word);
  if (!declaredEffect) {
    if (b.declaredEffect) refuse(Reason.Varies);
    callOpen(b, constant(word.xt), context.functionFor(word, Form.Open), ip);
    return;
  }
  const form = fitsParameters(declaredEffect) ? Form.Direct : Form.Open;
  const callee = context.functionFor(word, form);
  if (callee && form === Form.Direct) callDirect(b, callee, declaredEffect, ip);
  else callOpenWithEffect(b, word.xt, callee, declaredEffect, ip);
  if (word.effect.neverReturns) {
    b.code.op(W.Unreachable);
    b.isReachable = false;
  }
}

function wordOf(b: Builder, xt: number): Word | undefined {
  const word = b.context.words.get(xt);
  if (word) b.context.dependOn(word.dependsUpTo);
  return word;
}

/** Whether a primitive reads the threaded code around it, or reaches the return stack of the word that it is in. */
function dependsOnItsPlace({ operand, returns, usesReturns }: Primitive): boolean {
  return operand !== Operand.None || returns.takes.length + returns.leaves.length > 0 || Boolean(usesReturns);
}

/** Goes on with `xt`, to which another word has passed control. */
function passTo(b: Builder, xt: number, next: CallSite): void {
  b.at(next.ip, xt);
  const op = opOf(b.context.m, xt);
  const primitive = op && !isColon(op) ? primitiveOf(op) : undefined;
  if (primitive && dependsOnItsPlace(primitive)) refuse(Reason.ReturnStack);
  if (!canNest(b)) refuse(Reason.TooBig);
  b.inlining.push(0);
  b.attempt(() => invoke(b, xt, op, 0, next));
  b.inlining.pop();
}

/** If `guess` is hot it is translated as if it were always the xt, behind a test. */
function executeGuessing(b: Builder, xt: Value, guess: number, next: CallSite): void {
  const { m, warmthOf } = b.context;
  // Above HERE it is a word that has been forgotten.
  const op = guess < getShared(m, Shared.Here) ? opOf(m, guess) : undefined;
  const code = op === Op.Dodoes ? doesOf(m, guess) : guess;
  if (op && canNest(b) && (!isColon(opOf(m, code)) || warmthOf(code) === Warmth.Hot)) {
    b.use(xt).withCell(W.Ne, guess);
    const other = jumpOut(b, true);
    b.attempt(() => passTo(b, guess, next));
    if (b.isReachable) proceed(b, next);
    continueAlong(b, other);
  }
  callOpen(b, xt, undefined, next.ip);
}

export function execute(b: Builder, xt: Value, next: CallSite): void {
  if (isConstant(xt) && opOf(b.context.m, addressIn(xt)) && canNest(b)) passTo(b, addressIn(xt), next);
  else executeGuessing(b, xt, b.context.m.view.getInt32(Table.Targets + (next.ip & Mask.Target), true), next);
}

function loadBody(b: Builder, xt: number): Value {
  b.code.int(0).loadCell(bodyOf(b.context.m, xt));
  return b.result();
}

/** Most deferred words keep their action. */
function runDeferred(b: Builder, xt: number, next: CallSite): void {
  if (b.declaredEffect) refuse(Reason.Varies);
  executeGuessing(b, loadBody(b, xt), addressAt(b.context.m, bodyOf(b.context.m, xt)), next);
}

/** A `?dup` whose flag no branch takes at once. */
function queryDup(b: Builder, next: CallSite): void {
  const x = b.peek();
  if (!isConstant(x)) {
    const join = next.join() ?? refuse(Reason.Varies);
    emitTruth(b.code, x).op(W.Eqz);
    join.add(jumpOut(b, true));
  }
  if (x.max > 0) b.push(x);
}

/** `(catch)`, which `(uncatch)` follows. */
export function runCatching(b: Builder, after: Join): void {
  if (b.declaredEffect) refuse(Reason.Varies);
  prepareFor(b, Op.Catch);
  const xt = b.pop();
  const word = isConstant(xt) ? wordOf(b, addressIn(xt)) : undefined;
  callCatching(b, xt, word && b.context.functionFor(word, Form.Open), after);
}

/** Afterwards either the code goes on as usual, or it is not reached. */
export function invoke(b: Builder, xt: number, op: Op | undefined, operand: number, next: CallSite): void {
  const { m } = b.context;
  if (op === undefined) refuse(Reason.NotCode);
  if (isPlain(primitiveOf(op) as Primitive)) {
    translatePrimitive(b, op, operand);
    return;
  }
  b.context.dependOn(endOfFixedPart(m, xt, op));
  if (isColon(op)) {
    const word = wordOf(b, xt) ?? refuse(Reason.NotCode);
    if (shouldInline(b, word, next)) next.inline(word);
    else callWord(b, word, next);
    return;
  }
  prepareFor(b, op);
  if (op === Op.Dovar) b.push(constant(bodyOf(m, xt)));
  else if (op === Op.Docon) b.push(constant(cellAt(m, bodyOf(m, xt))));
  else if (op === Op.Dovalue) b.push(loadBody(b, xt));
  else if (op === Op.Dofield) b.push(plus(b, b.pop(), BigInt(cellAt(m, fieldOf(m, xt, Field.Does)))));
  else if (op === Op.Dodefer) runDeferred(b, xt, next);
  else if (op === Op.Doservice) callService(b, xt);
  else if (op === Op.QueryDup) queryDup(b, next);
  else if (op === Op.Throw) throwIfSet(b, next.ip === RETURN_ADDRESS ? refuse(Reason.Throw) : next.ip);
  else if (op === Op.Dodoes) {
    b.push(constant(bodyOf(m, xt)));
    passTo(b, doesOf(m, xt), next);
  } else if (op === Op.Execute && !b.declaredEffect) execute(b, b.pop(), next);
  else refuse(op === Op.Execute ? Reason.Varies : Reason.ReturnStack);
}
