// Builds a whole function: how it starts, by its form, and then its code and its exits.

import { NONE, opOf } from "../../analysis/flow.ts";
import type { Word } from "../../analysis/words.ts";
import { Reg } from "../../vm/layout.ts";
import type { Machine } from "../../vm/machine.ts";
import {
  BIAS,
  directType,
  FIND_SLOT,
  Form,
  getRegister,
  getReturnFloor,
  HOST_BYTES_PER_ROOM,
  openType,
  Param,
  RETURN_ADDRESS,
  Reason,
  setRegister,
  UNWINDING,
} from "../convention.ts";
import { type Code, type FunctionType, PatchableConstant, TableCall } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import { Builder, type Context, refuse } from "./builder.ts";
import { inline, MAX_RETURN_ITEMS, translateLoop } from "./control.ts";
import { FRAME_CELLS, frameOf } from "./frames.ts";
import { declaredEffectOf, fitsParameters } from "./inlining.ts";
import { callWord, execute } from "./invoke.ts";
import { type CallSite, proceed } from "./returning.ts";
import { constant, inLocal, Kind, type Value } from "./values.ts";

/** A running loop, and how many cells its word has on the return stack, above the return address. */
export interface LoopEntry {
  readonly word: Word;
  readonly head: number;
  readonly cells: number;
}

/** What an engine's frame is taken to need; and a byte for each instruction beyond those of a small function. */
const FRAME_BYTES = 64;
const BYTES_PER_LOCAL = 8;
const SMALL_SIZE = 200;

/** From this many instructions, an open function calls the direct one rather than repeat its code. */
const WORTH_SHARING = 80;

/** The call of the function's own word. */
function outermostSite(b: Builder): CallSite {
  const site: CallSite = {
    ip: RETURN_ADDRESS,
    isLast: true,
    join: () => undefined,
    inline: (word) => inline(b, word, site),
  };
  return site;
}

export function typeOf({ width }: Machine, word: Word | undefined, form: Form): FunctionType {
  const declaredEffect = word && form === Form.Direct ? declaredEffectOf(word) : undefined;
  return declaredEffect ? directType(width, declaredEffect.takes, declaredEffect.leaves) : openType();
}

/** Charges for the function at its start, when it is known what `translate` has made of it. */
function build(b: Builder, translate: () => void): Builder {
  const room = new PatchableConstant(0);
  const steps = new PatchableConstant(0);
  b.code.get(Param.Room).add(room).op(W.Sub).tee(Param.Room);
  if (b.context.isMetered) b.code.get(Param.Fuel).add(steps).op(W.Sub).tee(Param.Fuel).op(W.Or);
  b.code.with(W.Lt, 0);
  b.handBackIf(Reason.Depth);
  b.attempt(translate);
  if (b.isReachable) proceed(b, outermostSite(b));
  b.exits.write(b.code);
  b.code.get(Param.Fuel).with(W.Or, UNWINDING);
  if (b.form === Form.Direct) for (let i = 1; i < b.type.results.length; i++) b.code.cell(0);
  else b.code.int(0);
  b.code.op(W.Return);
  const frame = FRAME_BYTES + b.locals.types.length * BYTES_PER_LOCAL + Math.max(0, b.size - SMALL_SIZE);
  room.value = Math.max(b.maxCells + 1, Math.ceil(frame / HOST_BYTES_PER_ROOM));
  steps.value = 1 + Math.round(b.pathSteps.reduce((sum, path) => sum + path / b.pathSteps.length, 0));
  return b;
}

/** The table may lead another xt here, whose hash is the same. */
function checkXt({ code }: Builder, xt: number): void {
  code.get(Param.Xt).with(W.Ne, xt);
  code.when((other) =>
    other
      .get(Param.Sp)
      .get(Param.Room)
      .get(Param.Fuel)
      .get(Param.Xt)
      .int(FIND_SLOT)
      .add(new TableCall(openType()))
      .op(W.Return),
  );
}

/** `word` is undefined if `xt` is a primitive or a service. */
export function buildWord(context: Context, xt: number, word: Word | undefined, form: Form): Builder {
  const declaredEffect = word && declaredEffectOf(word);
  const b = new Builder(
    context,
    form,
    typeOf(context.m, word, form),
    declaredEffect,
    word?.effect.neverReturns,
  );
  const { data } = b.state;
  if (form === Form.Open) checkXt(b, xt);
  else if (declaredEffect) {
    for (let n = 0; n < declaredEffect.takes; n++) data.push(inLocal(Param.FirstItem + n));
    data.depth = 0;
    data.hasRoom = true;
  }
  b.at(RETURN_ADDRESS, xt);
  context.dependOn(word?.dependsUpTo ?? xt + b.width.size);
  const site = outermostSite(b);
  return build(b, () => {
    if (!word) return opOf(context.m, xt) ? execute(b, constant(xt), site) : refuse(Reason.NotCode);
    if (declaredEffect) b.check(data, declaredEffect.takes, true);
    const isLarge =
      word.flow.length >= WORTH_SHARING ||
      context.hasDirectFunction(xt) ||
      word.flow.some((instruction) => instruction.xt === xt);
    const shares = form === Form.Open && declaredEffect && fitsParameters(declaredEffect) && isLarge;
    return shares ? callWord(b, word, site) : site.inline(word);
  });
}

export function loopEntryOf(word: Word, head: number): LoopEntry | undefined {
  const returns = word.trace.before[head]?.returns ?? Number.NaN;
  const cells = returns + (word.slots === NONE ? 0 : word.slots + FRAME_CELLS);
  return returns >= 0 && cells <= MAX_RETURN_ITEMS ? { word, head, cells } : undefined;
}

/** Pops the word's items off the return stack, or hands back if that is not what the word has made it. */
function popItems(b: Builder, { word, cells }: LoopEntry): void {
  const { code } = b;
  const { size } = b.width;
  const useEnd = (): Code => getRegister(code, Reg.Rp).plus(cells * size);
  getReturnFloor(useEnd()).op(W.Gt);
  if (word.slots !== NONE) getRegister(useEnd().plus(-size), Reg.Frame).op(W.Ne).op(W.Or);
  b.handBackIf(Reason.ReturnStack);
  if (word.slots !== NONE)
    setRegister(code, Reg.Frame, () => getRegister(code, Reg.Frame).loadCell().narrow());
  setRegister(code, Reg.Rp, useEnd);
}

/** The word's items are read from where they still lie, above the top of the return stack. */
export function buildLoop(context: Context, loop: LoopEntry): Builder {
  const { word, head, cells } = loop;
  const b = new Builder(context, Form.Loop, openType());
  const frame: readonly (Value | undefined)[] = word.slots === NONE ? [] : frameOf(b, word);
  b.at(word.flow[head].at);
  context.dependOn(word.dependsUpTo);
  popItems(b, loop);
  for (let n = 0; n < cells; n++) {
    const model = frame[n];
    const isFloat = model?.kind === Kind.Float;
    if (model && (model.kind === Kind.Locals || model.kind === Kind.Hidden)) b.pushReturn(model);
    else {
      const { load, kind } = (isFloat ? b.state.floats : b.state.data).layout;
      getRegister(b.code, Reg.Rp)
        .plus(-BIAS)
        .access(load, BIAS - (n + 1) * b.width.size);
      b.pushReturn(b.result(kind));
    }
  }
  return build(b, () => translateLoop(b, word, head));
}
