// The end of a counted loop.

import { Op } from "../../vm/primitives.ts";
import { W } from "../wasm/opcodes.ts";
import { add, subtract } from "./arithmetic.ts";
import type { Builder } from "./builder.ts";
import { constant, isConstant } from "./values.ts";

/** Steps the index, and gives whether the loop goes round again. */
export function stepLoop(b: Builder, op: Op): void {
  const { returns } = b.state;
  const [limit, index] = returns.slice(-2);
  const step = op === Op.Loop ? constant(1) : b.pop();
  const stepped = (op === Op.MinusLoop ? subtract : add)(b, index, step);
  if (op === Op.MinusLoop) {
    b.use(index, limit).op(W.Sub);
    b.use(step).op(W.GtU);
  } else if (!isConstant(step)) {
    // The distance from the limit has changed its sign, and not by overflow, if both these are negative.
    b.use(index, limit).op(W.Sub);
    b.use(stepped, limit).op(W.Sub).op(W.Xor);
    b.use(index, limit).op(W.Sub);
    b.use(step).op(W.Xor).op(W.And).with(W.Ge, 0);
  } else if (step.offset === 1) b.use(stepped, limit).op(W.Ne);
  else
    b.use(step.offset < 0 ? index : stepped, limit)
      .op(W.Sub)
      .with(W.GeU, Math.abs(step.offset));
  returns[returns.length - 1] = stepped;
}
