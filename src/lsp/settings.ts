// The settings that an editor can give, in `initializationOptions` or in the section `weft` of its configuration.
// They are those of a project, with paths from the workspace's folder.

import { faultOf, type ProjectSettings as Settings } from "../project/settings.ts";

export type { Settings };

/** Takes from `given` what it has, and null for the default. A setting that is wrong is complained of, and stays as it was. */
export function readSettings(
  given: unknown,
  old: Settings,
  defaults: Settings,
  complain: (message: string) => void,
): Settings {
  const outer = (given ?? {}) as Record<string, unknown>;
  const own = (outer.weft ?? outer) as Record<string, unknown>;

  function read<Name extends keyof Settings>(name: Name): Settings[Name] {
    // Lua has one empty table for both a list and an object.
    const value = JSON.stringify(own[name]) === "{}" ? [] : own[name];
    if (value === undefined) return old[name];
    if (value === null) return defaults[name];
    const fault = faultOf(name, value);
    if (!fault) return value as Settings[Name];
    complain(`weft: ${fault}`);
    return old[name];
  }

  return { cells: read("cells"), entries: read("entries"), includePath: read("includePath") };
}
