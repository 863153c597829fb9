// The native tier's runtime for memory of the usual size, as data that a bundle can hold.

import { encodeRuntime, type PrebuiltRuntime } from "../native/runtime.ts";
import { type CellBits, WIDTHS } from "../vm/cell.ts";
import { DEFAULT_MEMORY } from "../vm/image.ts";
import { createMachine } from "../vm/machine.ts";

export function prebuild(bits: CellBits): PrebuiltRuntime {
  const m = createMachine(WIDTHS[bits], DEFAULT_MEMORY);
  const { bytes, limitsAt } = encodeRuntime(m);
  return { memorySize: m.bytes.length, bytes: JSON.stringify([...bytes]), limitsAt };
}
