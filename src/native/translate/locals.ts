// The locals of the function being built. They are used again and again, since what an engine spends
// on each branch, and the size of a frame, grow with their number.

import { Param } from "../convention.ts";
import type { Type } from "../wasm/opcodes.ts";
import { NO_LOCAL, type Value } from "./values.ts";

export class Locals {
  /** By index, parameters included. */
  readonly types: Type[];
  /** The round in which each was last found in use. */
  private readonly used: number[];
  private round = 0;

  constructor(params: readonly Type[]) {
    this.types = [...params];
    this.used = params.map((_, local) => (local < Param.FirstItem ? Infinity : 0));
  }

  /** A new local, which `take` never gives. */
  reserve(type: Type): number {
    this.used.push(Infinity);
    return this.types.push(type) - 1;
  }

  /** Has `take` never give this parameter. */
  reserveParameter(local: number): void {
    this.used[local] = Infinity;
  }

  /** Frees every local. `keep` then names those that are still in use. */
  release(): void {
    this.round++;
  }

  keep(values: readonly Value[]): void {
    const { used, round } = this;
    for (let i = 0; i < values.length; i++) {
      const { local } = values[i];
      if (local !== NO_LOCAL) used[local] = round;
    }
  }

  /** A free local; `wish`, if that is one. */
  take(type: Type, wish = NO_LOCAL): number {
    const { used, types, round } = this;
    let local = wish;
    if (local === NO_LOCAL || used[local] >= round || types[local] !== type) {
      local = Param.FirstItem;
      while (local < types.length && (used[local] >= round || types[local] !== type)) local++;
    }
    types[local] = type;
    used[local] = round;
    return local;
  }

  isFree(local: number): boolean {
    return local !== NO_LOCAL && this.used[local] < this.round;
  }
}
