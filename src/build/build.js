// Builds dist/: the bundles, and the system image.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { deflateSync } from "node:zlib";
import * as esbuild from "esbuild";
import { bundleCommand } from "../cli/build.js";
import { importSource, stepperDefinition } from "./stepper.js";

export { bundleCommand };

/** The cache of bytecode holds what this run has used, so it runs long enough to use the native tier. */
const HOT_PROGRAM = `defer d  ' 1+ is d  : f { n } n 0 ?do i pad ! pad c@ 3 / if 1e fdrop then loop ;
  : t 1000000 0 do 3 ['] f catch d drop loop ; t`;

const PACKED_SYSTEM = "dist/system.packed";

/**
 * Runs the command that has just been bundled, and ends the build if it fails.
 * @type {(root: string, args: string[], launcher?: string) => void}
 */
export function weft(root, args, launcher = "bin/weft.js") {
  const options = { cwd: root, stdio: ["ignore", 2, 2] };
  const { status } = spawnSync(process.execPath, [join(root, launcher), ...args], options);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * What esbuild needs to bundle src/index.ts, or a page that imports it, with the system image inside.
 * @type {(root: string) => import("esbuild").BuildOptions}
 */
export function browserSettings(root) {
  const packed = readFileSync(join(root, PACKED_SYSTEM));
  return {
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    format: "esm",
    target: "es2022",
    minify: true,
    define: { ...stepperDefinition(root), PACKED_SYSTEM: JSON.stringify(packed.toString("base64")) },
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
    define: stepperDefinition(root),
    logLevel: "warning",
  });
}

/** @type {(root: string) => void} */
function writeSources(root) {
  const paths = ["kernel", "forth"]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((path) => path.endsWith(".fs"))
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
  weft(root, ["-e", HOT_PROGRAM], "src/cli/write-cache.cjs");
  writeSources(root);
  await packSystem(root);
  await bundleLibrary(root);
  await esbuild.build({
    ...browserSettings(root),
    entryPoints: ["src/index.ts"],
    outfile: "dist/browser.js",
  });
}
