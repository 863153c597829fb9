// The settings that an editor can give, in `initializationOptions` or in the section `weft` of its configuration.

import type { CellBits } from "../vm/cell.ts";

export interface Settings {
  readonly cells: CellBits;
  /** Paths, from the workspace's folder. */
  readonly entries: readonly string[];
  readonly includePath: readonly string[];
}

const isPaths = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((path) => typeof path === "string");

/** Takes from `given` what it has, and null for the default. A setting that is wrong is complained of, and stays as it was. */
export function readSettings(
  given: unknown,
  old: Settings,
  defaults: Settings,
  complain: (message: string) => void,
): Settings {
  const outer = (given ?? {}) as Record<string, unknown>;
  const own = (outer.weft ?? outer) as Record<string, unknown>;

  function read<Name extends keyof Settings>(name: Name, isFit: (value: unknown) => boolean, kind: string) {
    // Lua has one empty table for both a list and an object.
    const value = JSON.stringify(own[name]) === "{}" ? [] : own[name];
    if (value === undefined) return old[name];
    if (value === null) return defaults[name];
    if (isFit(value)) return value as Settings[Name];
    complain(`weft: the setting ${name} must be ${kind}, not ${JSON.stringify(value)}`);
    return old[name];
  }

  return {
    cells: read("cells", (value) => value === 32 || value === 64, "32 or 64"),
    entries: read("entries", isPaths, "a list of paths"),
    includePath: read("includePath", isPaths, "a list of paths"),
  };
}
