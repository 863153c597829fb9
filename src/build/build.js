// Builds dist/: the bundles, and the system image.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { deflateSync } from "node:zlib";
import * as esbuild from "esbuild";
import { bundleCommand } from "../cli/build.js";
import { importSource, stepperDefinition } from "./stepper.js";

export { bundleCommand };

/**
 * Stands for `import.meta.url`, which the library loses if an application bundles it as CommonJS. Any path
 * then does for loading Node's own modules. Inside `try`, esbuild does not warn the application of that.
 */
const MODULE_URL =
  "let moduleUrl; try { moduleUrl = import.meta.url; } catch {} moduleUrl ??= process.execPath;";

const PACKED_SYSTEM = "dist/system.packed";

/**
 * Runs the command that has just been bundled, and ends the build if it fails. No cache of bytecode can be
 * made before there is a system image, so by default the command does without.
 * @type {(root: string, args: string[], usesCache?: boolean) => void}
 */
export function weft(root, args, usesCache = false) {
  const env = usesCache ? process.env : { ...process.env, WEFT_NO_CACHE: "1" };
  const options = { cwd: root, env, stdio: ["ignore", 2, 2] };
  const { status } = spawnSync(process.execPath, [join(root, "bin/weft.js"), ...args], options);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * What a bundle of the library must define.
 * @type {(root: string) => Record<string, string>}
 */
function libraryDefinitions(root) {
  const packed = readFileSync(join(root, PACKED_SYSTEM));
  return { ...stepperDefinition(root), PACKED_SYSTEM: JSON.stringify(packed.toString("base64")) };
}

/**
 * What esbuild needs to bundle src/index.ts, or a page that imports it, with the system image inside.
 * @type {(root: string) => import("esbuild").BuildOptions}
 */
export function browserSettings(root) {
  return {
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    format: "esm",
    target: "es2022",
    minify: true,
    define: libraryDefinitions(root),
    logLevel: "warning",
  };
}

/** @type {(root: string) => Promise<void>} */
async function packSystem(root) {
  const contents = 'export * from "./api/packing.ts"; export * from "./vm/image-format.ts";';
  const { decodeImage, packImage } = await importSource(root, contents);
  const packed = packImage(decodeImage(readFileSync(join(root, "dist/system.img"))));
  writeFileSync(join(root, PACKED_SYSTEM), deflateSync(packed, { level: 9 }));
}

/** @type {(root: string) => Promise<unknown>} */
function bundleLibrary(root) {
  return esbuild.build({
    absWorkingDir: root,
    entryPoints: { index: "src/index.ts", node: "src/node/index.ts" },
    outdir: "dist",
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    packages: "external",
    banner: { js: MODULE_URL },
    define: { ...libraryDefinitions(root), "import.meta.url": "moduleUrl" },
    logLevel: "warning",
  });
}

/** @type {(root: string) => void} */
function writeSources(root) {
  const paths = ["kernel", "forth"]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((path) => /\.(fs|lazy)$/.test(path))
    .sort();
  const texts = paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(root, path), "utf8")]);
  writeFileSync(
    join(root, "dist/sources.js"),
    `export default ${JSON.stringify(Object.fromEntries(texts))};\n`,
  );
}

/** @type {(root: string) => Promise<void>} */
export async function build(root) {
  await bundleCommand(root);
  weft(root, ["--image", "kernel/kernel.img", "forth/system.fs", "-e", 's" dist/system.img" save-system']);
  // The first start makes the cache of bytecode. Those of earlier builds would never be used again.
  rmSync(join(root, "dist/cache"), { recursive: true, force: true });
  weft(root, ["-e", "bye"], true);
  writeSources(root);
  await packSystem(root);
  await bundleLibrary(root);
  await esbuild.build({
    ...browserSettings(root),
    entryPoints: ["src/index.ts"],
    outfile: "dist/browser.js",
  });
}
