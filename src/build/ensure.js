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
  const lines = paths.sort().map((path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    return stats?.isFile() ? `${path} ${stats.size} ${stats.mtimeMs}` : path;
  });
  return [process.version, readFileSync(join(root, "package.json"), "utf8"), ...lines].join("\n");
}

/**
 * The stamp holds `fingerprint()`. It is written last, so that work that fails halfway is done again.
 * @type {(stampName: string, work: () => Promise<void>) => Promise<void>}
 */
async function ifStale(stampName, work) {
  const stamp = join(root, "dist", stampName);
  const sources = fingerprint();
  if (!has("--force") && existsSync(stamp) && readFileSync(stamp, "utf8") === sources) return;
  rmSync(stamp, { force: true });
  await work().catch((error) => {
    // esbuild has printed its own errors.
    if (!error.errors) console.error(error);
    process.exit(1);
  });
  writeFileSync(stamp, sources);
}

if (!isInstalled()) install();
if (!has("--install")) await ifStale(".stamp", async () => (await import("./build.js")).build(root));
if (has("--types"))
  await ifStale(".stamp-types", async () => (await import("./declarations.js")).writeDeclarations(root));
