// The native tier's runtime, as data that a bundle can hold.

import type { PrebuiltRuntime } from "../native/runtime.ts";
import { encodeRuntime } from "../native/runtime-module.ts";
import { type CellBits, WIDTHS } from "../vm/cell.ts";
import { MIN_MEMORY } from "../vm/image.ts";
import { createMachine } from "../vm/machine.ts";

export function prebuild(bits: CellBits): PrebuiltRuntime {
  const m = createMachine(WIDTHS[bits], MIN_MEMORY);
  const { bytes, limitsAt } = encodeRuntime(m);
  return { bytes: JSON.stringify([...bytes]), limitsAt };
}
