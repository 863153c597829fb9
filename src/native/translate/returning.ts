// Where code goes when a word is over: on after the call, or out of the function.

import { NONE } from "../../analysis/flow.ts";
import type { Word } from "../../analysis/words.ts";
import { Form, Param, RETURN_ADDRESS, Reason } from "../convention.ts";
import { W } from "../wasm/opcodes.ts";
import { type Builder, refuse } from "./builder.ts";
import { frameIndex } from "./frames.ts";
import { Join, jumpOut } from "./joins.ts";
import type { State } from "./state.ts";
import { Kind } from "./values.ts";

/** The place from which a word is executed. */
export interface CallSite {
  /** Where the threaded code goes on after the word. */
  readonly ip: number;
  /** Whether the word that it is in ends there. */
  readonly isLast: boolean;
  /** The same place in the function; undefined if the function returns there. */
  join(): Join | undefined;
  /** Translates the code of a colon definition in this place. */
  inline(word: Word): void;
}

/** Returns from the function. */
function finish(b: Builder): void {
  const { data, floats, steps } = b.state;
  const { code, declaredEffect } = b;
  if (b.form === Form.Loop || b.state.returns.length > 0) refuse(Reason.ReturnStack);
  if (declaredEffect && (b.neverReturns || data.depth !== declaredEffect.leaves - declaredEffect.takes))
    refuse(Reason.Varies);
  b.pathSteps.push(steps);
  floats.flush(code);
  if (b.form === Form.Open) data.flush(code);
  code.get(Param.Fuel);
  if (b.form === Form.Open) code.get(Param.Sp);
  else for (let n = (declaredEffect?.leaves ?? 0) - 1; n >= 0; n--) b.use(data.peek(n));
  code.op(W.Return);
  b.isReachable = false;
}

/** Leaves the code for `next`. */
export function proceed(b: Builder, next: CallSite): void {
  const join = next.join();
  if (join) join.add(jumpOut(b, false));
  else {
    // The interpreter would find the return address where this function's caller puts it.
    b.at(RETURN_ADDRESS);
    b.attempt(() => finish(b));
  }
}

/** How many items of the return stack are left when EXIT has taken off a frame of locals, if there is one. */
function beneathFrame({ returns }: State): number {
  const frame = returns.at(-1)?.kind === Kind.Unframe ? frameIndex(returns) : NONE;
  return frame === NONE ? returns.length : frame;
}

/** If EXIT returns to an inlined call, pops what it does and gives the place. */
export function popResume(state: State): Join | undefined {
  const top = beneathFrame(state) - 1;
  const resume = state.returns[top]?.resume;
  if (!(resume instanceof Join) || resume.isPassed) return undefined;
  state.returns.length = top;
  return resume;
}

/** EXIT: back to an inlined call, or out of the function. */
export function exit(b: Builder): void {
  const { state } = b;
  const resume = popResume(state);
  if (resume) resume.add(jumpOut(b, false));
  else if (b.form === Form.Loop) b.leaveBy(b.exit(Reason.LoopEnd));
  else if (beneathFrame(state) > 0) refuse(Reason.ReturnStack);
  else {
    state.returns = [];
    b.at(RETURN_ADDRESS);
    finish(b);
  }
}
