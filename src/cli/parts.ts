// Stands for `#compiler` and `#checker` in the command's bundle. Most runs need neither, so each is a bundle of
// its own, which is loaded when it is first asked for.

import { load } from "../node/descriptors.ts";

export const loadCompiler = () =>
  load<typeof import("../native/compiler.ts")>("../dist/compiler.cjs").loadCompiler();

export const loadChecker = () => load<typeof import("../check/load.ts")>("../dist/checker.cjs").loadChecker();
