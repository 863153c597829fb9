// Services 64 to 95: the functions of floats, and their decimal form.

import type { Machine, Service } from "../vm/machine.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, popBuffer, popFloat, push, pushFlag, pushFloat } from "../vm/stacks.ts";
import { roundToDigits } from "./decimal.ts";
import { popText } from "./text.ts";

/** Working out a digit counts as work on this many bytes. */
const DIGIT_COST = 64;

function unary(number: number, name: string, compute: (r: number) => number): Service {
  return { number, name, effect: "-- F: r -- r", compute, run: (m) => pushFloat(m, compute(popFloat(m))) };
}

function binary(number: number, name: string, compute: (r1: number, r2: number) => number): Service {
  function run(m: Machine): void {
    const r2 = popFloat(m);
    pushFloat(m, compute(popFloat(m), r2));
  }
  return { number, name, effect: "-- F: r r -- r", compute, run };
}

/** IEEE 754 has 1 where JavaScript has NaN. */
function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

/** A whole power of ten is the float that its literal is, which `**` does not promise. */
const powerOfTen = (r: number): number => (r === (r | 0) ? Number(`1e${r}`) : 10 ** r);

function fromDecimal(m: Machine): void {
  const exponent = pop(m);
  pushFloat(m, Number(`${popText(m)}e${exponent}`));
}

function represent(m: Machine): void {
  const into = popBuffer(m);
  const r = popFloat(m);
  const isNumber = Number.isFinite(r);
  const { digits, exponent } = isNumber
    ? roundToDigits(r, into.length)
    : { digits: Number.isNaN(r) ? "nan" : r < 0 ? "-inf" : "inf", exponent: 0 };
  chargeFor(m, into.length + DIGIT_COST * digits.length);
  into.fill((isNumber ? "0" : " ").charCodeAt(0));
  for (let i = 0; i < digits.length; i++) into[i] = digits.charCodeAt(i);
  push(m, exponent);
  pushFlag(m, r < 0 || Object.is(r, -0));
  pushFlag(m, isNumber);
}

export const floatServices: readonly Service[] = [
  { number: 64, name: "(decimal>float)", effect: "addr u n -- F: -- r", run: fromDecimal },
  { number: 65, name: "(represent)", effect: "addr u -- n flag flag F: r --", run: represent },
  binary(66, "(f**)", power),
  binary(67, "fatan2", Math.atan2),
  binary(68, "(fmod)", (r1, r2) => r1 % r2),
  unary(69, "(fexp)", Math.exp),
  unary(70, "fexpm1", Math.expm1),
  unary(71, "(fln)", Math.log),
  unary(72, "flnp1", Math.log1p),
  unary(73, "(flog)", Math.log10),
  unary(74, "(falog)", powerOfTen),
  unary(75, "(fsin)", Math.sin),
  unary(76, "(fcos)", Math.cos),
  unary(77, "ftan", Math.tan),
  unary(78, "fasin", Math.asin),
  unary(79, "facos", Math.acos),
  unary(80, "fatan", Math.atan),
  unary(81, "fsinh", Math.sinh),
  unary(82, "fcosh", Math.cosh),
  unary(83, "ftanh", Math.tanh),
  unary(84, "fasinh", Math.asinh),
  unary(85, "facosh", Math.acosh),
  unary(86, "fatanh", Math.atanh),
];
