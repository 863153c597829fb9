// What the command does for --dap, before src/dap takes over.

import type { Platform } from "../dap/launch.ts";
import { load } from "../node/descriptors.ts";
import { nodeFiles } from "../node/files.ts";
import { type Settings, UsageError } from "./arguments.ts";
import { NODE_WORLD } from "./creating.ts";

export function serveDebugger(
  args: readonly string[],
  { dap, cells, jit, imports = [], ...others }: Settings,
  create: Platform["create"],
): Promise<never> {
  if (args.length > 0 || imports.length > 0 || Object.keys(others).length > 0) {
    throw new UsageError("--dap takes no files, and no other options than --cells and --jit");
  }
  return load<typeof import("../dap/server.ts")>("../dist/dap.cjs").serve({
    files: nodeFiles,
    create: (program, width, options) => create(program, width, { ...NODE_WORLD, ...options }),
  });
}
