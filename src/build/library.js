// Bundles the library, for Node and for browsers, each with a system image inside.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import * as esbuild from "esbuild";
import { askingScript } from "./asking.js";
import { decoderApart } from "./decoder.js";
import { imageName, WIDTHS } from "./images.js";
import { importSource } from "./import-source.js";
import { licenceNotices } from "./licences.js";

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
      BUNDLED_CELLS: `${cells}`,
      PACKED_SYSTEM: packed,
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
  const alias = { "node:path": "path-browserify" };
  return { ...librarySettings(root, cells), alias, platform: "browser", target: "es2022", minify: true };
}

/** @type {(root: string) => Promise<void>} */
async function packSystems(root) {
  const contents = 'export * from "./image/packed.ts"; export * from "./image/format.ts";';
  const { decodeImage, packImage } = await importSource(root, contents);
  for (const cells of WIDTHS) {
    const packed = packImage(decodeImage(readFileSync(join(root, "dist", imageName("system", cells)))));
    // With less memory deflate makes shorter blocks, whose codes suit each of the packed streams better.
    const text = deflateSync(packed, { level: 9, memLevel: 6 }).toString("base64");
    writeFileSync(join(root, "dist", packedModule(cells)), `export default "${text}";\n`);
  }
}

/** @type {(root: string) => Promise<void>} */
async function bundleForBrowsers(root) {
  for (const cells of WIDTHS) {
    const { outputFiles, metafile } = await esbuild.build({
      ...browserSettings(root, cells),
      entryPoints: ["src/index.ts"],
      metafile: true,
      write: false,
    });
    const code = licenceNotices(root, Object.keys(metafile.inputs)) + outputFiles[0].text;
    writeFileSync(join(root, `dist/browser${cells}.js`), code);
  }
  copyFileSync(join(root, "dist/browser64.js"), join(root, "dist/browser.js"));
}

/** @type {(root: string) => Promise<unknown>} */
async function bundleForNode(root) {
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
    define: { ...settings.define, ...(await askingScript(root)), "import.meta.url": "moduleUrl" },
  });
}

/** @type {(root: string) => Promise<void>} */
export async function bundleLibrary(root) {
  await packSystems(root);
  await bundleForNode(root);
  await bundleForBrowsers(root);
}
