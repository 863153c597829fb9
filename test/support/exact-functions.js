// The true values of the float functions, from series in fixed point, and arguments to try them with.
// A true value is `[x, n]`, which stands for the fixed-point number x times 2 to the n.

import fc from "fast-check";

const BITS = 320n;
const ONE = 1n << BITS;

/** A finite float is `[m, n]`: the whole number m times 2 to the n. */
export function partsOf(r) {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(r)).buffer);
  const field = Math.max(Number(bits >> 52n), 1);
  const m = bits - (BigInt(field - 1) << 52n);
  return [r < 0 ? -m : m, field - 1075];
}

function fixed(r, shift = 0) {
  const [m, n] = partsOf(r);
  return m << (BITS + BigInt(n + shift));
}

const abs = (x) => (x < 0n ? -x : x);
const times = (a, b) => (a * b) / ONE;
const over = (a, b) => (a * ONE) / b;
const lengthOf = (x) => abs(x).toString(2).length;

/** The sum of `first` and the terms that `next` makes, each from the last and its number. */
function sum(first, next) {
  let total = 0n;
  for (let term = first, n = 1n; term !== 0n; term = next(term, n++)) total += term;
  return total;
}

function sqrt(x) {
  if (x === 0n) return 0n;
  let root = BigInt(Math.ceil(Math.sqrt(Number(x * ONE))));
  for (let i = 0; i < 4; i++) root = (root + over(x, root)) / 2n;
  return root;
}

/** The inverse tangent for a `sign` of -1, and the inverse hyperbolic tangent for 1. */
const arc = (x, sign) =>
  sum(x, (term, n) => (sign * times(term, times(x, x)) * (2n * n - 1n)) / (2n * n + 1n));

/** Pi with enough further bits for the largest angle. */
const MORE = 1100n;
const arcOfInverse = (k) =>
  sum((ONE << MORE) / k, (term, n) => (-term * (2n * n - 1n)) / (k * k * (2n * n + 1n)));
const LONG_PI = 16n * arcOfInverse(5n) - 4n * arcOfInverse(239n);
const PI = LONG_PI >> MORE;
const LN2 = 2n * arc(ONE / 3n, 1n);

const exp = (x) => [sum(ONE, (term, n) => times(term, x % LN2) / n), Number(x / LN2)];
const plain = ([x, n]) => x << BigInt(n);

function ln(x, shift = 0) {
  const k = lengthOf(x) - lengthOf(ONE);
  const z = x >> BigInt(k);
  return BigInt(k + shift) * LN2 + 2n * arc(over(z - ONE, z + ONE), 1n);
}

const lnOf = (r) => ln(partsOf(r)[0] * ONE, partsOf(r)[1]);

function sin(r, phase = 0n) {
  const x = (((fixed(r) + phase) << MORE) % (2n * LONG_PI)) >> MORE;
  return sum(x, (term, n) => -times(term, times(x, x)) / (2n * n * (2n * n + 1n)));
}

const cos = (r) => sin(r, PI / 2n);
const leg = (x, sign) => sqrt(abs(times(x, x) + sign * ONE));

/** Adding a point's distance to its x halves its angle. */
function angle(y, x) {
  if (x < 0n) return (y < 0n ? -PI : PI) - angle(y, -x);
  if (abs(y) * 8n < x) return arc(over(y, x), -1n);
  return 2n * angle(y, x + sqrt(times(x, x) + times(y, y)));
}

function atan2(y, x) {
  const shift = -Math.round(Math.log2(Math.max(Math.abs(x), Math.abs(y))));
  return angle(fixed(y, shift), fixed(x, shift));
}

const sinh = (r) => (plain(exp(fixed(r))) - plain(exp(-fixed(r)))) / 2n;
const cosh = (r) => (plain(exp(fixed(r))) + plain(exp(-fixed(r)))) / 2n;

function lnWithRoot(r, sign) {
  const x = abs(fixed(r));
  return BigInt(Math.sign(r)) * ln(x > ONE << 100n ? 2n * x : x + leg(x, sign));
}

function power(x, y) {
  const [z, n] = exp(times(lnOf(Math.abs(x)), fixed(y)));
  return [x < 0 && y % 2 ? -z : z, n];
}

/** How far `result` is from the true value, in units of the last place. */
export function errorOf(result, exact) {
  if (!Number.isFinite(result)) return Infinity;
  const [x, shift] = Array.isArray(exact) ? exact : [exact, 0];
  const unit = Math.max(lengthOf(x) - 53, Number(BITS) - 1074 - shift);
  return Number(abs(fixed(result, -shift) - x) >> BigInt(unit - 30)) / 2 ** 30;
}

/** Evenly spread, as `fc.double` is not. */
export const between = (low, high) =>
  fc.noBias(fc.bigInt(1n, 2n ** 53n - 1n)).map((n) => low + (high - low) * (Number(n) / 2 ** 53));

/** Of every size from 2 to the `low` up to 2 to the `high`. */
export const sized = (low, high) =>
  fc.tuple(between(1, 2), between(low, high)).map(([r, n]) => r * 2 ** Math.floor(n));

const signed = (...kinds) => fc.tuple(fc.oneof(...kinds), fc.boolean()).map(([r, flip]) => (flip ? -r : r));
const one = (...kinds) => fc.tuple(fc.oneof(...kinds));
const nearOne = signed(sized(-52, -1)).map((r) => 1 + r);
const belowOne = sized(-53, -1).map((r) => 1 - r);
const small = fc.oneof(
  sized(-60, -1),
  fc.tuple(nearOne, fc.integer({ min: 2, max: 40 })).map(([r, n]) => r / 2 ** n),
);
const nearAxis = fc.integer({ min: 1, max: 1e6 }).map((n) => (n * Math.PI) / 2);
const turn = one(signed(small, between(0, 7), between(0, 1e7), sized(20, 1024), nearAxis));
const positive = one(nearOne, between(0, 4), sized(-1074, 1024));
const sine = one(signed(small, between(0, 1), belowOne));
const hyperbolic = one(signed(small, between(0, 2), between(0, 40), between(0, 710.4)));
const points = fc.oneof(
  fc.tuple(between(-1, 1), between(-1, 1)),
  fc
    .tuple(signed(sized(-80, 80)), signed(sized(-1, 1)), sized(-990, 940))
    .map(([y, x, size]) => [y * size, x * size]),
);
const powers = fc.oneof(
  fc.tuple(between(0.01, 100), between(-30, 30)),
  fc.tuple(between(0.98, 1.02), between(-4000, 4000)),
  fc.tuple(between(-10, -0.1), fc.integer({ min: -300, max: 300 })),
  fc
    .tuple(fc.oneof(nearOne, between(0.8, 1.2), sized(-1074, 1024)), between(-745, 709))
    .map(([x, z]) => [x, z / Math.log(x)]),
);

/** Each word, its arguments, its true value, and JavaScript's function. */
export const FUNCTIONS = [
  ["fsin", turn, sin, Math.sin],
  ["fcos", turn, cos, Math.cos],
  ["ftan", turn, (r) => over(sin(r), cos(r)), Math.tan],
  ["fasin", sine, (r) => angle(fixed(r), leg(fixed(r), -1n)), Math.asin],
  ["facos", sine, (r) => angle(leg(fixed(r), -1n), fixed(r)), Math.acos],
  ["fatan", one(signed(small, between(0, 3), sized(0, 90))), (r) => atan2(r, 1), Math.atan],
  ["fatan2", points, atan2, Math.atan2],
  ["fexp", one(between(-1, 1), between(-745, 709.7), between(-745, -707)), (r) => exp(fixed(r)), Math.exp],
  [
    "fexpm1",
    one(signed(small, between(0, 1), between(0, 50), between(0, 709))),
    (r) => plain(exp(fixed(r))) - ONE,
    Math.expm1,
  ],
  ["fln", positive, lnOf, Math.log],
  ["flog", positive, (r) => over(lnOf(r), lnOf(10)), Math.log10],
  [
    "flnp1",
    one(signed(small, belowOne), between(-1, 3), sized(0, 200)),
    (r) => ln(fixed(r) + ONE),
    Math.log1p,
  ],
  ["falog", one(between(-70, 70), between(-323, 308)), (r) => power(10, r), (r) => 10 ** r],
  ["f**", powers, power, Math.pow],
  ["fsinh", hyperbolic, sinh, Math.sinh],
  ["fcosh", hyperbolic, cosh, Math.cosh],
  ["ftanh", hyperbolic, (r) => over(sinh(r), cosh(r)), Math.tanh],
  [
    "fasinh",
    one(signed(small, between(0, 3), sized(0, 60), sized(60, 1024))),
    (r) => lnWithRoot(r, 1n),
    Math.asinh,
  ],
  [
    "facosh",
    one(
      sized(-52, 3).map((r) => 1 + r),
      sized(0, 60),
      sized(60, 1024),
    ),
    (r) => lnWithRoot(r, -1n),
    Math.acosh,
  ],
  ["fatanh", sine, (r) => (ln(ONE + fixed(r)) - ln(ONE - fixed(r))) / 2n, Math.atanh],
];
