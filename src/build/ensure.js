// Installs and builds whatever is missing or out of date. It runs before anything is installed, so
// it is plain JavaScript that needs only Node.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** @type {(path: string) => number} */
const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));

function install() {
  const options = { cwd: root, stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  const { status } = spawnSync(
    "npm",
    ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"],
    options,
  );
  if (status !== 0) process.exit(status ?? 1);
}

function isStale() {
  const builtAt = changedAt("dist/system.img");
  return ["src", "kernel", "forth"].flatMap(filesIn).some((path) => changedAt(path) >= builtAt);
}

if (!["esbuild", "vitest"].every((name) => existsSync(join(root, "node_modules", name)))) install();
if (process.argv.includes("--force") || (!process.argv.includes("--install") && isStale())) {
  const { build } = await import("./build.js");
  await build(root);
}
