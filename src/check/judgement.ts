// What the checker concludes about a word.

import type { Comparison } from "./comparison.ts";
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
  /**
   * What its code alone shows, if `effects` say more, since they rest on a comment that no code bears out: its own
   * or a callee's. A caller may be verified by `effects`, but is blamed only by these.
   */
  readonly provenEffects?: Effects;
  /** The types that the code of a word with no comment needs of its inputs, topmost first. */
  readonly needs?: readonly (readonly number[])[];
}

/** What the checking of types needs of the checker. */
export interface Judge extends Callees {
  judgementOf(xt: number): Judgement | undefined;
}
