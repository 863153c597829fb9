// Primitives that compute with floats.

import { W } from "../wasm/opcodes.ts";
import type { Builder, Translations } from "./builder.ts";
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
  "(flit)": (b) => b.push(fixed(Kind.Float, b.context.m.view.getBigInt64(b.ip + b.width.size, true))),
  "f+": binary(W.F64Add, Kind.Float),
  "f-": binary(W.F64Sub, Kind.Float),
  "f*": binary(W.F64Mul, Kind.Float),
  "f/": binary(W.F64Div, Kind.Float),
  "f<": binary(W.F64Lt, Kind.Flag),
  "f=": binary(W.F64Eq, Kind.Flag),
  fnegate: unary(W.F64Neg),
  fabs: unary(W.F64Abs),
  fsqrt: unary(W.F64Sqrt),
  floor: unary(W.F64Floor),
  "s>f": (b) => {
    b.use(b.pop()).cellToFloat();
    b.pushResult(Kind.Float);
  },
  "f>s": (b) => {
    b.use(b.pop(b.state.floats)).floatToCell();
    b.pushResult();
  },
};
