// For the build: the stepper for memory of the usual size, as data that a bundle can hold.

import { Words } from "../analysis/words.ts";
import { type CellBits, WIDTHS } from "../vm/cell.ts";
import { DEFAULT_MEMORY } from "../vm/image.ts";
import { createMachine } from "../vm/machine.ts";
import { Cache } from "./cache.ts";
import { Compilation } from "./compilation.ts";
import type { Prebuilt } from "./compiler.ts";
import { Entry } from "./entry.ts";
import { createRuntime } from "./runtime.ts";
import { buildStepper } from "./stepper.ts";
import { Warmth } from "./translate/builder.ts";
import { bytesOf } from "./wasm/module.ts";

export function prebuild(bits: CellBits): Prebuilt {
  const m = createMachine(WIDTHS[bits], DEFAULT_MEMORY);
  const cache = new Cache(m, createRuntime(m, new Entry(m).service));
  const { code, ...rest } = buildStepper(new Compilation(m, new Words(m), cache, () => Warmth.Cold));
  return { ...rest, memorySize: m.bytes.length, code: JSON.stringify([...bytesOf(code)]) };
}
