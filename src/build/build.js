// Builds dist/: the bundles, and the system image.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { deflateSync } from "node:zlib";
import * as esbuild from "esbuild";
import { bundleCommand } from "../cli/build.js";

export { bundleCommand };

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
    define: { PACKED_SYSTEM: JSON.stringify(packed.toString("base64")) },
    logLevel: "warning",
  };
}

/** @type {(root: string) => Promise<void>} */
async function packSystem(root) {
  const contents = 'export * from "./api/packing.ts"; export * from "./vm/image-format.ts";';
  const stdin = { contents, resolveDir: join(root, "src") };
  const { outputFiles } = await esbuild.build({ stdin, bundle: true, format: "esm", write: false });
  const { decodeImage, packImage } = await import(
    `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
  );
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
  weft(root, ["-e", ": t 1 drop ; t"], "src/cli/write-cache.cjs");
  writeSources(root);
  await packSystem(root);
  await bundleLibrary(root);
  await esbuild.build({
    ...browserSettings(root),
    entryPoints: ["src/index.ts"],
    outfile: "dist/browser.js",
  });
}
