// What the API sees of the native tier.

export type JitMode = "off" | "auto" | "always";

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
  /** Begins with the stepper, for an instance that is known to have more than a few steps before it. */
  skipFirstSteps(): void;
  /** From now on only the stepper runs, for an instance that ends before compiling could pay. */
  compileNothing(): void;
  stats(): Stats;
}
