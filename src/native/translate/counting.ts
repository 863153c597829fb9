// The end of a counted loop.

import { Op } from "../../vm/primitives.ts";
import type { Code } from "../wasm/code.ts";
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
    // Having just crossed the limit, the index is less than a step from it. The sign mirrors a downward loop.
    const sign = (): Code => b.use(step).with(W.Shr, 31);
    b.use(stepped, limit).op(W.Sub);
    sign().op(W.Xor);
    b.use(step);
    sign().op(W.Xor);
    sign().op(W.Sub).op(W.GeU);
  } else if (step.offset === 1) b.use(stepped, limit).op(W.Ne);
  else
    b.use(step.offset < 0 ? index : stepped, limit)
      .op(W.Sub)
      .with(W.GeU, Math.abs(step.offset));
  returns[returns.length - 1] = stepped;
}
