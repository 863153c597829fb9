// Primitives that compute with floats.

import { Op } from "../../vm/primitives.ts";
import { Prefixed, W } from "../wasm/opcodes.ts";
import type { Builder } from "./builder.ts";
import type { Translations } from "./primitives.ts";
import { fixed, Kind } from "./values.ts";

const unary = (opcode: W) => (b: Builder) => {
  b.use(b.pop(b.state.floats)).op(opcode);
  b.pushResult(Kind.Float);
};

const binary = (opcode: W, kind: Kind) => (b: Builder) => {
  const second = b.pop(b.state.floats);
  b.use(b.pop(b.state.floats), second).op(opcode);
  b.pushResult(kind);
};

export const FLOATS: Translations = {
  [Op.FLit]: (b, r) => b.push(fixed(Kind.Float, r)),
  [Op.FAdd]: binary(W.F64Add, Kind.Float),
  [Op.FSubtract]: binary(W.F64Sub, Kind.Float),
  [Op.FMultiply]: binary(W.F64Mul, Kind.Float),
  [Op.FDivide]: binary(W.F64Div, Kind.Float),
  [Op.FLess]: binary(W.F64Lt, Kind.Flag),
  [Op.FEqual]: binary(W.F64Eq, Kind.Flag),
  [Op.FNegate]: unary(W.F64Neg),
  [Op.FAbs]: unary(W.F64Abs),
  [Op.FSqrt]: unary(W.F64Sqrt),
  [Op.Floor]: unary(W.F64Floor),
  [Op.SToF]: (b) => {
    b.use(b.pop()).op(W.F64Convert);
    b.pushResult(Kind.Float);
  },
  [Op.FToS]: (b) => {
    b.use(b.pop(b.state.floats)).op(W.Prefix).add(Prefixed.TruncateSaturating);
    b.pushResult();
  },
};
