// What the checker concludes about a word.

import type { Comparison } from "./comparison.ts";
import type { WordInfo } from "./dictionary.ts";
import type { Effects } from "./effects.ts";
import type { Callees } from "./paths/calls.ts";
import type { Summary } from "./paths/summary.ts";

export type Verdict = "verified" | "uncommented" | "trusted" | "unchecked" | "faulty";

export interface Judgement extends Pick<Comparison, "reading" | "defect"> {
  /** What its code does. */
  readonly found: Summary;
  readonly verdict: Verdict;
  /** Why it is unchecked. */
  readonly reason?: string;
  readonly effects: Effects;
  /** Whether its first effect comes from a wrong comment, its own or a callee's, and so differs from `found`. */
  readonly misleads?: boolean;
  /** A callee, direct or not, on whose comment `found` rests: it is deferred, or faulty with no one effect. */
  readonly assumes?: WordInfo;
  /** The types that the code of a word with no comment needs of its inputs, topmost first. */
  readonly needs?: readonly (readonly number[])[];
}

/** What the checking of types needs of the checker. */
export interface Judge extends Callees {
  judgementOf(xt: number): Judgement | undefined;
}
