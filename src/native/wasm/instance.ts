// From the bytes that module.ts writes to functions that can be called. Both steps throw if the host refuses.

import type { Callee } from "./code.ts";
import { Limits } from "./opcodes.ts";

/** A module, ready for any memory. */
export interface Encoded {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Where the bytes say whether the memory is shared. */
  readonly limitsAt: number;
}

/** By the names under which a module imports them. */
export type Imports = { readonly memory: WebAssembly.Memory } & Record<string, unknown>;

export const isShared = (memory: WebAssembly.Memory): boolean => !(memory.buffer instanceof ArrayBuffer);

export function moduleFor({ bytes, limitsAt }: Encoded, memory: WebAssembly.Memory): WebAssembly.Module {
  bytes[limitsAt] = isShared(memory) ? Limits.SharedWithMaximum : Limits.HasMaximum;
  return new WebAssembly.Module(bytes);
}

export function instantiate(module: WebAssembly.Module, imports: Imports): Callee["made"][] {
  const { exports } = new WebAssembly.Instance(module, { weft: imports as WebAssembly.ModuleImports });
  return Object.values(exports) as Callee["made"][];
}
