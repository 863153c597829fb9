// Which calls are worth translating in place, and which words have an effect that callers can count on.

import type { StackChange } from "../../analysis/effect.ts";
import type { Word } from "../../analysis/words.ts";
import { MAX_PASSED, Warmth } from "../convention.ts";
import type { Builder } from "./builder.ts";
import type { CallSite } from "./returning.ts";

/** Sizes of code, in instructions. */
export enum Size {
  /** A word that is no larger than its call would be, and is always inlined. */
  Tiny = 16,
  /** The largest hot word that is inlined outside a loop, and inside one. */
  Small = 60,
  InLoop = 200,
  /** A function of this size inlines no further level of recursion. */
  Recursive = 190,
  /** A function of this size inlines only tiny words. */
  Chosen = 700,
  /** A function of this size inlines nothing. */
  Limit = 3000,
}

const MAX_NESTING = 16;
const MAX_RETURN_ITEMS_TO_INLINE = 100;
const MAX_DECLARED = 32;

/** What a word's function declares that it does to the data stack. */
export function declaredEffectOf({ effect: { data, neverReturns }, trace }: Word): StackChange | undefined {
  if (!data || data.takes > MAX_DECLARED || data.leaves > MAX_DECLARED) return undefined;
  // With no path that returns, the effect says nothing of the paths that matter.
  return neverReturns && trace.before.some((depths) => depths && Number.isNaN(depths.data))
    ? undefined
    : data;
}

export const fitsParameters = ({ takes, leaves }: StackChange): boolean =>
  takes <= MAX_PASSED && leaves <= MAX_PASSED;

export const canNest = (b: Builder): boolean => b.inlining.length < MAX_NESTING && b.size < Size.Limit;

export function shouldInline(b: Builder, word: Word, site: CallSite): boolean {
  const { context } = b;
  const own = word.flow.length;
  if (!canNest(b) || b.state.returns.length + word.slots > MAX_RETURN_ITEMS_TO_INLINE) return false;
  // Recursion is inlined so that the host's stack holds more levels of it, which a last call does nothing for.
  if (b.inlining.includes(word.xt)) return !site.isLast && b.size + own * b.inlining.length < Size.Recursive;
  // Called, a word that plays with its return address could only hand back.
  if (word.altersReturnStack) return own <= Size.InLoop;
  const warmth = context.warmthOf(word.xt);
  if (own > Size.InLoop) return false;
  const size = context.sizeOf(word);
  if (size <= Size.Tiny) return true;
  // A call passes floats in memory, so it is worth more code to do without it.
  const { floats } = word.effect;
  const scale = floats && floats.takes + floats.leaves > 0 ? 2 : 1;
  if (warmth === Warmth.Cold || b.size > scale * Size.Chosen) return false;
  if (warmth === Warmth.Warm) return size <= Size.Small / 2;
  return own <= Size.Tiny / 2 || size <= scale * (b.loops > 0 ? Size.InLoop : Size.Small);
}
