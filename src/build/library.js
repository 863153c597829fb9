// Bundles the library, for Node and for browsers, each with a system image inside.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import * as esbuild from "esbuild";
import { decoderApart } from "./decoder.js";
import { imageName, WIDTHS } from "./images.js";
import { importSource, stepperDefinition } from "./stepper.js";

/**
 * Stands for `import.meta.url`, which the library loses if an application bundles it as CommonJS. Any path
 * then does for loading Node's own modules. Inside `try`, esbuild does not warn the application of that.
 */
const MODULE_URL =
  "let moduleUrl; try { moduleUrl = import.meta.url; } catch {} moduleUrl ??= process.execPath;";

/**
 * A module whose default export is the system image: packed, deflated and in base 64.
 * @type {(cells: number) => string}
 */
const packedModule = (cells) => `system${cells}.js`;

/**
 * What a bundle of the library needs to have the system of one width inside, and to load the other's from
 * the folder that it lies in.
 * @type {(root: string, cells: number) => import("esbuild").BuildOptions}
 */
function librarySettings(root, cells) {
  const module = readFileSync(join(root, "dist", packedModule(cells)), "latin1");
  const packed = module.slice(module.indexOf('"'), module.lastIndexOf('"') + 1);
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
  const contents = 'export * from "./packing/packed-image.ts"; export * from "./vm/image-format.ts";';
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
  const { compress } = await importSource(root, 'export * from "./packing/range-coder.ts";');
  for (const [cells, packed] of images) {
    const settings = browserSettings(root, cells);
    const text = Buffer.from(compress(packed)).toString("base64");
    await esbuild.build({
      ...settings,
      define: { ...settings.define, PACKED_SYSTEM: `"${text}"`, IS_RANGE_CODED: "true" },
      entryPoints: ["src/index.ts"],
      outfile: `dist/browser${cells}.js`,
    });
  }
  copyFileSync(join(root, "dist/browser64.js"), join(root, "dist/browser.js"));
}

/** @type {(root: string) => Promise<unknown>} */
function bundleForNode(root) {
  const settings = librarySettings(root, 64);
  return esbuild.build({
    ...settings,
    entryPoints: { index: "src/index.ts", node: "src/node/index.ts" },
    outdir: "dist",
    platform: "node",
    target: "node20",
    packages: "external",
    plugins: [...(settings.plugins ?? []), decoderApart("esm")],
    banner: { js: MODULE_URL },
    define: { ...settings.define, "import.meta.url": "moduleUrl" },
  });
}

/** @type {(root: string) => Promise<void>} */
export async function bundleLibrary(root) {
  const images = await packSystems(root);
  await bundleForNode(root);
  await bundleForBrowsers(root, images);
}
