// Builds dist/: the bundles, and the system image.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import * as esbuild from "esbuild";

/** @type {(root: string) => Promise<unknown>} */
export function bundleCommand(root) {
  return esbuild.build({
    absWorkingDir: root,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    packages: "external",
    minifyWhitespace: true,
    define: { "import.meta.url": "__filename" },
    logLevel: "warning",
  });
}

/**
 * Runs the command that has just been bundled, and ends the build if it fails.
 * @type {(root: string, args: string[]) => void}
 */
export function weft(root, args) {
  const options = { cwd: root, stdio: ["ignore", 2, 2] };
  const { status } = spawnSync(process.execPath, [join(root, "bin/weft.js"), ...args], options);
  if (status !== 0) process.exit(status ?? 1);
}

/** @type {(root: string) => Promise<void>} */
export async function build(root) {
  await bundleCommand(root);
  weft(root, ["--image", "kernel/kernel.img", "forth/system.fs", "-e", 's" dist/system.img" save-system']);
}
