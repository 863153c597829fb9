// The counts of calls and of rounds of loops, which threaded code keeps by a hash of the address.

import { Mask } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { Warmth } from "./convention.ts";

/** Of the threshold: the counts at which a word is hot, or warm enough to be compiled with a caller. */
enum Share {
  Hot = 1 / 16,
  Warm = 1 / 128,
}

/** So many more calls or rounds go by before code that has been turned down is looked at again. */
const POSTPONED = -30_000;

export class Heat {
  /** The count at which threaded code stops. */
  threshold = 0;

  constructor(private readonly m: Machine) {}

  /** Has threaded code stop at `address` after so many more visits. */
  stopAfter(address: number, visits: number): void {
    this.m.heat[this.counterOf(address)] = this.threshold - visits;
  }

  /** Has threaded code get past `address` at least once. */
  letPass(address: number): void {
    if (this.m.heat[this.counterOf(address)] >= this.threshold) this.stopAfter(address, 1);
  }

  postpone(address: number): void {
    this.m.heat[this.counterOf(address)] = this.threshold > 0 ? POSTPONED : -1;
  }

  warmthOf(address: number): Warmth {
    const count = this.m.heat[this.counterOf(address)];
    if (count < 0 || count >= this.threshold * Share.Hot) return Warmth.Hot;
    return count >= this.threshold * Share.Warm ? Warmth.Warm : Warmth.Cold;
  }

  private counterOf(address: number): number {
    return (address >> this.m.width.shift) & Mask.Heat;
  }
}
