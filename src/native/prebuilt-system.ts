// The system's everyday words, compiled when Weft is built: the format of that file, and loading it.
// ../build/native-system.ts makes it.

import type { Effect } from "../analysis/effect.ts";
import type { Summaries } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import type { Cache, Compiled } from "./cache.ts";
import { directType, Form, openType } from "./convention.ts";
import { type Encoded, instantiate } from "./wasm/module.ts";

/** A function's xt, and for a direct one how many items it takes and leaves. */
export type Listed = readonly [xt: number] | readonly [xt: number, takes: number, leaves: number];

export interface PrebuiltSystem extends Encoded {
  /** It fits only the image with this checksum, in memory of this size. */
  readonly checksum: number;
  readonly memorySize: number;
  /** The code depends on the dictionary below this address. */
  readonly dependsUpTo: number;
  readonly functions: readonly Listed[];
  /** Of each colon definition that has an open function: its xt, its size, and its index in `effects`. */
  readonly words: readonly (readonly [xt: number, size: number, effect: number])[];
  readonly effects: readonly Effect[];
}

const NEWLINE = 0x0a;

/** The file is a line of JSON, and then the module. */
export function toFile({ bytes, ...header }: PrebuiltSystem): Uint8Array {
  return Uint8Array.from([...new TextEncoder().encode(JSON.stringify(header)), NEWLINE, ...bytes]);
}

/** Undefined if it is no such file. */
export function fromFile(file: Uint8Array): PrebuiltSystem | undefined {
  const end = file.indexOf(NEWLINE);
  try {
    return { ...JSON.parse(new TextDecoder().decode(file.subarray(0, end))), bytes: file.subarray(end + 1) };
  } catch {
    return undefined;
  }
}

export function loadSystem(
  { width }: Machine,
  cache: Cache,
  system: PrebuiltSystem,
  summaries: Summaries,
): void {
  const made = instantiate(system, cache.runtime.allImports());
  const functions = system.functions.map(([address, takes, leaves = 0], index): Compiled => {
    const form = takes === undefined ? Form.Open : Form.Direct;
    const type = takes === undefined ? openType() : directType(width, takes, leaves);
    return { form, address, type, made: made[index], dependsUpTo: system.dependsUpTo, slot: 0 };
  });
  cache.add(functions);
  const { dependsUpTo, effects } = system;
  for (const [xt, size, effect] of system.words)
    summaries.set(xt, { effect: effects[effect], size, dependsUpTo });
}
