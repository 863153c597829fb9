// All that exists only so that the images of earlier releases open. Such an image holds the kernel of its release,
// which goes on calling the services and using the memory as it did then.

import type { Host } from "../host/host.ts";
import { popText } from "../host/text.ts";
import { channelOf } from "../host/windows.ts";
import type { Range } from "../memory/ranges.ts";
import { onFloat, onFloats } from "../vm/actions.ts";
import { alignUp } from "../vm/cell.ts";
import { Shared, WORKSHOP_SIZE } from "../vm/layout.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { getShared, setShared } from "../vm/memory.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, popBuffer, popFloat, push, pushFlag, pushFloat } from "../vm/stacks.ts";
import { fail, Throw } from "../vm/throw-codes.ts";

/** The VM level of Weft 0.2. It and 0.1 gave out the file ids up to this one again and again, and kept no count. */
const LAST_LEVEL_WITHOUT_COUNT = 2;
const LAST_REUSED_FILE_ID = 4096;

/** Whether the kernel is that of Weft 0.1 or 0.2. The image's VM level does not tell, since any Weft can save it again. */
export const isOldKernel = (m: Machine): boolean => getShared(m, Shared.ScratchList) === 0;

const isFirstKernel = (m: Machine): boolean => !getShared(m, Shared.UsesWindows);

/** Fills in the shared cells that the image's own kernel does not know of. */
export function migrate(m: Machine, level: number): void {
  if (level <= LAST_LEVEL_WITHOUT_COUNT) setShared(m, Shared.LastFileId, LAST_REUSED_FILE_ID);
  // The kernel of 0.1 has neither windows nor a stack of locals.
  if (isFirstKernel(m)) setShared(m, Shared.LocalsTop, getShared(m, Shared.HeapStart));
}

/** The kernel of 0.2.0 asks where in a line of source a character was guessed. None is. */
function findNoGuess(m: Machine): void {
  pop(m);
  pop(m);
  push(m, -1);
}

// Weft 0.1 and 0.2 leave the decimal form of floats, and their functions, to the host.

function fromDecimal(m: Machine): void {
  const exponent = pop(m);
  pushFloat(m, Number(`${popText(m)}e${exponent}`));
}

/** The first `count` digits of a positive `r`, a tie going to the even one, and their exponent. */
function roundedDigits(r: number, count: number): [string, number] {
  let places = 0;
  for (; !Number.isInteger(r); r *= 2) places++;
  const all = String(BigInt(r) * 5n ** BigInt(places));
  const [kept, rest] = [all.slice(0, count), all.slice(count)];
  const roundsUp = /^50*$/.test(rest) ? /[13579]$/.test(kept) : rest >= "5";
  const digits = roundsUp ? String(BigInt(kept) + 1n) : kept;
  return [digits, all.length - places + digits.length - kept.length];
}

/** Working out a digit counts as work on this many bytes. */
const DIGIT_COST = 64;

function represent(m: Machine): void {
  const into = popBuffer(m);
  const r = popFloat(m);
  const isNumber = Number.isFinite(r);
  const name = Number.isNaN(r) ? "nan" : r < 0 ? "-inf" : "inf";
  const [digits, exponent] = !isNumber ? [name, 0] : r ? roundedDigits(Math.abs(r), into.length) : ["", 1];
  chargeFor(m, into.length + DIGIT_COST * digits.length);
  into.fill((isNumber ? "0" : " ").charCodeAt(0));
  for (let i = 0; i < digits.length; i++) into[i] = digits.charCodeAt(i);
  push(m, exponent);
  pushFlag(m, r < 0 || Object.is(r, -0));
  pushFlag(m, isNumber);
}

/** In the order of their numbers. `length` is how many floats each takes. */
const FLOAT_FUNCTIONS: Record<string, (...floats: number[]) => number> = {
  "(f**)": (x, y) => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y),
  fatan2: Math.atan2,
  "(fmod)": (x, y) => x % y,
  "(fexp)": Math.exp,
  fexpm1: Math.expm1,
  "(fln)": Math.log,
  flnp1: Math.log1p,
  "(flog)": Math.log10,
  "(falog)": (r) => (r === (r | 0) ? Number(`1e${r}`) : 10 ** r),
  "(fsin)": Math.sin,
  "(fcos)": Math.cos,
  ftan: Math.tan,
  fasin: Math.asin,
  facos: Math.acos,
  fatan: Math.atan,
  fsinh: Math.sinh,
  fcosh: Math.cosh,
  ftanh: Math.tanh,
  fasinh: Math.asinh,
  facosh: Math.acosh,
  fatanh: Math.atanh,
};

const floatServices: Service[] = [
  { number: 64, name: "(decimal>float)", effect: "addr u n -- F: -- r", run: fromDecimal },
  { number: 65, name: "(represent)", effect: "addr u -- n flag flag F: r --", run: represent },
  ...Object.entries(FLOAT_FUNCTIONS).map(([name, compute], i) =>
    compute.length === 1
      ? { number: 66 + i, name, effect: "-- F: r -- r", run: onFloat(compute) }
      : { number: 66 + i, name, effect: "-- F: r r -- r", run: onFloats(compute) },
  ),
];

export function oldServices(host: Host): Service[] {
  const isMidLine = (m: Machine): void => pushFlag(m, Boolean(channelOf(host, pop(m))?.column));
  return [
    { number: 50, name: "(next-guess)", effect: "u fileid -- n", run: findNoGuess },
    ...floatServices,
    { number: 130, name: "(mid-line?)", effect: "fileid -- flag", run: isMidLine },
  ];
}

/** The kernel of 0.1 answers `Request.Exit` with this code. */
export const lacksExit = (m: Machine, code: number): boolean =>
  isFirstKernel(m) && code === Throw.Unsupported;

/** The requests that define a host word: ( name flag -- ), and from 0.2 on ( name effect help -- ) too. */
const DEFINE_PLAIN = 16;
const DEFINE_DESCRIBED = 17;

/** What stands for `Request.Define` with these arguments. */
export function oldDefinition(
  m: Machine,
  texts: readonly string[],
  wasBound: number,
): { request: number; args: readonly (string | number)[] } {
  const [name, ...description] = texts;
  return description.some(Boolean) && !isFirstKernel(m)
    ? { request: DEFINE_DESCRIBED, args: texts }
    : { request: DEFINE_PLAIN, args: [name, wasBound] };
}

// Weft 0.1 and 0.2 keep their interpreted strings in a ring, where a new one overwrites the oldest.

/** The shared cell that says how much of the ring has been used. */
const RING_USED = Shared.StringsNext + 1;

/** Does what such an image's own word `transient` does. */
export function newInRing(m: Machine, length: number): number {
  const { strings, dictionary } = m.layout;
  if (strings + length > dictionary) fail(Throw.NoStringRoom);
  const next = getShared(m, Shared.StringsNext) >>> 0;
  const offset = strings + next + length > dictionary ? 0 : next;
  const end = offset + alignUp(length, m.width);
  setShared(m, Shared.StringsNext, end);
  setShared(m, RING_USED, Math.max(getShared(m, RING_USED), end));
  return strings + offset;
}

/** That ring, and for a job the one that its control structures lie in. */
export function ringsOf(m: Machine, isInJob: boolean): Range[] {
  const { strings, dictionary } = m.layout;
  const end = getShared(m, Shared.DictionaryEnd);
  const ring: Range = [strings, Math.min(strings + getShared(m, RING_USED), dictionary)];
  return isInJob ? [ring, [end - WORKSHOP_SIZE, end]] : [ring];
}
