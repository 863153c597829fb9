import type { Machine } from "../vm/machine.ts";

export type JitMode = "off" | "auto" | "always";

export interface Stats {
  words: number;
  modules: number;
  compileMs: number;
  handBacks: Record<string, number>;
}

export interface NativeTier {
  setMode(mode: JitMode): void;
  stats(): Stats;
  statusOf(xt: number): string;
}

export function createTier(_m: Machine): NativeTier {
  return {
    setMode() {},
    stats: () => ({ words: 0, modules: 0, compileMs: 0, handBacks: {} }),
    statusOf: () => "threaded: the native tier is off",
  };
}
