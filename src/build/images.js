// The images of each cell width, and running the command that makes them.

import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const WIDTHS = [32, 64];

/** @type {(name: string, cells: number) => string} */
export const imageName = (name, cells) => (cells === 32 ? `${name}.img` : `${name}${cells}.img`);

/**
 * Runs the command that has just been bundled, and ends the build if it fails. No cache of bytecode can be
 * made before there is a system image, so by default the command does without.
 * @type {(root: string, args: string[], usesCache?: boolean) => void}
 */
export function weft(root, args, usesCache = false) {
  const env = usesCache ? process.env : { ...process.env, WEFT_NO_CACHE: "1" };
  const command = [join(root, "bin/weft.js"), ...args];
  const { status } = spawnSync(process.execPath, command, { cwd: root, env, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
