// The modules that Node can import.

import { resolve } from "node:path";
import type { Modules } from "../host/world.ts";
import { load } from "./descriptors.ts";

const nodeModule = () => load<typeof import("node:module")>("node:module");

/**
 * `import()` seeks a module from the file that it is written in, and Node 20 takes no other starting point without a
 * flag. So this compiles one under the name of `file`. No text of the program goes into the code.
 */
function importerAt(file: string): (name: string) => Promise<unknown> {
  const module = new (nodeModule().Module)(file) as NodeJS.Module & {
    _compile(code: string, file: string): void;
  };
  module._compile("module.exports = (name) => import(name);", file);
  return module.exports;
}

export const nodeModules: Modules = {
  load(name, from) {
    if (name === "globalThis") return globalThis;
    if (nodeModule().isBuiltin(name)) return { default: load(name) };
    return importerAt(resolve(from ?? "<input>"))(name);
  },
};
