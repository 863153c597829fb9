// What the API sees of the native tier.

export type JitMode = "off" | "threaded" | "auto" | "always";

export interface Stats {
  /** The functions that have been compiled, and the modules that they came in. */
  words: number;
  modules: number;
  compileMs: number;
  /** How often native code has handed back to the interpreter, by the reason. */
  handBacks: Record<string, number>;
}

export interface NativeTier {
  setMode(mode: JitMode): void;
  stats(): Stats;
}
