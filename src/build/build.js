// Builds dist/: the bundles, and the system image.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { deflateSync } from "node:zlib";
import * as esbuild from "esbuild";
import { bundleCommand } from "../cli/build.js";
import { bundleServer } from "../lsp/build.js";
import { importSource, stepperDefinition } from "./stepper.js";

export { bundleCommand };

/**
 * Stands for `import.meta.url`, which the library loses if an application bundles it as CommonJS. Any path
 * then does for loading Node's own modules. Inside `try`, esbuild does not warn the application of that.
 */
const MODULE_URL =
  "let moduleUrl; try { moduleUrl = import.meta.url; } catch {} moduleUrl ??= process.execPath;";

export const WIDTHS = [32, 64];

/** @type {(name: string, cells: number) => string} */
export const imageName = (name, cells) => (cells === 32 ? `${name}.img` : `${name}${cells}.img`);

/** A module whose default export is the system image: packed, deflated and in base 64. */
const packedModule = (cells) => `system${cells}.js`;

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
 * What a bundle of the library needs to have the system of one width inside, and to load the other's from
 * the folder that it lies in.
 * @type {(root: string, cells: number) => import("esbuild").BuildOptions}
 */
function librarySettings(root, cells) {
  const [packed] = /".*"/.exec(readFileSync(join(root, "dist", packedModule(cells)), "latin1"));
  const other = { path: `./${packedModule(cells === 32 ? 64 : 32)}`, external: true };
  return {
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    define: {
      ...stepperDefinition(root),
      BUNDLED_CELLS: `${cells}`,
      PACKED_SYSTEM: packed,
      IS_RANGE_CODED: "false",
    },
    plugins: [
      { name: "other-system", setup: (build) => build.onResolve({ filter: /^#other-system$/ }, () => other) },
    ],
    logLevel: "warning",
  };
}

/**
 * What esbuild needs to bundle src/index.ts, or a page that imports it, for a browser.
 * @type {(root: string, cells: number) => import("esbuild").BuildOptions}
 */
export function browserSettings(root, cells) {
  const settings = librarySettings(root, cells);
  const define = { ...settings.define, ...stepperDefinition(root, [cells]) };
  return { ...settings, define, platform: "browser", target: "es2022", minify: true };
}

/**
 * Returns the packed image of each width.
 * @type {(root: string) => Promise<Map<number, Uint8Array>>}
 */
async function packSystems(root) {
  const contents = 'export * from "./api/packing.ts"; export * from "./vm/image-format.ts";';
  const { decodeImage, packImage } = await importSource(root, contents);
  const images = new Map();
  for (const cells of WIDTHS) {
    const packed = packImage(decodeImage(readFileSync(join(root, "dist", imageName("system", cells)))));
    // With less memory deflate makes shorter blocks, whose codes suit each of the packed streams better.
    const text = deflateSync(packed, { level: 9, memLevel: 6 }).toString("base64");
    writeFileSync(join(root, "dist", packedModule(cells)), `export default "${text}";\n`);
    images.set(cells, packed);
  }
  return images;
}

/** @type {(root: string, images: Map<number, Uint8Array>) => Promise<void>} */
async function bundleForBrowsers(root, images) {
  const { compress } = await importSource(root, 'export * from "./api/range-coder.ts";');
  for (const [cells, packed] of images) {
    const settings = browserSettings(root, cells);
    const text = Buffer.from(compress(packed)).toString("base64");
    await esbuild.build({
      ...settings,
      define: { ...settings.define, PACKED_SYSTEM: `"${text}"`, IS_RANGE_CODED: "true" },
      entryPoints: ["src/index.ts"],
      outfile: cells === 32 ? "dist/browser.js" : `dist/browser${cells}.js`,
    });
  }
}

/** @type {(root: string) => Promise<unknown>} */
function bundleLibrary(root) {
  const settings = librarySettings(root, 32);
  return esbuild.build({
    ...settings,
    entryPoints: { index: "src/index.ts", node: "src/node/index.ts" },
    outdir: "dist",
    platform: "node",
    target: "node20",
    packages: "external",
    banner: { js: MODULE_URL },
    define: { ...settings.define, "import.meta.url": "moduleUrl" },
  });
}

/**
 * The texts of the Forth files in `folders`, by their paths.
 * @type {(root: string, folders: string[]) => Record<string, string>}
 */
function sourcesIn(root, folders) {
  const paths = folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((path) => /\.(fs|lazy)$/.test(path))
    .sort();
  const texts = paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(root, path), "utf8")]);
  return Object.fromEntries(texts);
}

/** @type {(root: string) => void} */
function writeSources(root) {
  const sources = sourcesIn(root, ["kernel", "forth"]);
  writeFileSync(join(root, "dist/sources.js"), `export default ${JSON.stringify(sources)};\n`);
}

/** @type {(root: string) => Promise<void>} */
async function compileSystems(root) {
  const { compileSystem } = await importSource(root, 'export * from "./build/native-system.ts";');
  const files = { ...sourcesIn(root, ["forth"]), ...sourcesIn(join(root, "src/build"), ["warm-up"]) };
  for (const cells of WIDTHS) {
    const image = readFileSync(join(root, "dist", imageName("system", cells)));
    writeFileSync(join(root, `dist/native${cells}.bin`), await compileSystem(image, files));
  }
}

/** @type {(root: string) => Promise<void>} */
export async function build(root) {
  await bundleCommand(root);
  for (const cells of WIDTHS) {
    const save = `s" dist/${imageName("system", cells)}" save-system`;
    weft(root, ["--image", `kernel/${imageName("kernel", cells)}`, "forth/system.fs", "-e", save]);
  }
  await compileSystems(root);
  // The first start makes the caches of bytecode. Those of earlier builds would never be used again.
  rmSync(join(root, "dist/cache"), { recursive: true, force: true });
  weft(root, ["--jit", "always", "-e", ": hot ; hot"], true);
  writeSources(root);
  const images = await packSystems(root);
  await bundleLibrary(root);
  await bundleForBrowsers(root, images);
  await bundleServer(root);
}
