// Installs and builds whatever is missing or out of date. It runs before anything is installed, so
// it is plain JavaScript that needs only Node.
//
//   --install   only install
//   --force     build even if nothing has changed
//   --types     also write the type declarations, which only the package needs

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
/** @type {(flag: string) => boolean} */
const has = (flag) => process.argv.includes(flag);

/** Written last, so that a build that fails halfway is done again. It holds `fingerprint()`. */
const STAMP = join(root, "dist/.stamp");

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(root, "node_modules", name, "package.json")));
}

function install() {
  console.error("Installing the tools that build Weft.");
  // Under `npm install -g` or `npm pack --dry-run`, this npm would inherit those settings.
  const settings = ["--include=dev", "--global=false", "--dry-run=false", "--ignore-scripts"];
  /** @type {import("node:child_process").SpawnSyncOptions} */
  const options = { cwd: root, stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  const { status, error } = spawnSync("npm", ["ci", ...settings, "--no-audit", "--no-fund"], options);
  if (error) console.error(`cannot run npm: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Changes when Node does, or when a source file is changed, added or removed. */
function fingerprint() {
  const paths = ["bin", "src", "kernel", "forth"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const lines = ["package.json", ...paths.sort()].map((path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    return stats?.isFile() ? `${path} ${stats.size} ${stats.mtimeMs}` : path;
  });
  return [process.version, ...lines].join("\n");
}

async function buildIfStale() {
  const sources = fingerprint();
  if (!has("--force") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources) return;
  rmSync(STAMP, { force: true });
  const { build } = await import("./build.js");
  await build(root).catch((error) => {
    // esbuild has printed its own errors.
    if (!error.errors) console.error(error);
    process.exit(1);
  });
  writeFileSync(STAMP, sources);
}

if (!isInstalled()) install();
if (!has("--install")) await buildIfStale();
if (has("--types")) (await import("./declarations.js")).writeDeclarations(root);
