// Bundles the command: dist/cli.cjs, which bin/weft.js starts, and the parts that it loads when it needs them.
// Each is one function expression, which the launcher compiles and calls.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { askingScript } from "./asking.js";
import { decoderApart } from "./decoder.js";
import { buildEngines } from "./engine.js";
import { licenceNotices } from "./licences.js";

/** @type {esbuild.BuildOptions} */
const SETTINGS = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  minify: true,
  // The launcher gives a bundle only `require`.
  supported: { "dynamic-import": false },
  alias: { "node:module": "./src/cli/create-require.ts" },
  define: { "import.meta.url": "__filename" },
  logLevel: "warning",
};

/**
 * esbuild leaves regular expressions as they are, and one character beyond ASCII doubles the memory
 * that V8 needs for the source.
 * @type {(code: string) => string}
 */
const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The entry point of each bundle, by its name in dist/. */
const BUNDLES = {
  cli: "src/cli/main.ts",
  terminal: "src/cli/terminal.ts",
  asking: "src/node/asking/terminal.ts",
  compiler: "src/native/compiler.ts",
  checker: "src/check/load.ts",
  dap: "src/dap/server.ts",
  testing: "src/testing/command.ts",
  profiler: "src/profiler/load.ts",
  guards: "src/cli/guards.ts",
  js: "src/js/services.ts",
  sockets: "src/sockets/services.ts",
  engine32: "dist/engine/32.js",
  engine64: "dist/engine/64.js",
  checking32: "dist/engine/checking32.js",
  checking64: "dist/engine/checking64.js",
  memcheck: "src/memcheck/checker.ts",
};

/**
 * Keeps the parts of ../cli/parts.ts out of the other bundles, and ../api/for-rooms.ts in the main one.
 * @type {(root: string) => esbuild.Plugin}
 */
const partsApart = (root) => ({
  name: "parts-apart",
  setup(build) {
    const path = join(root, "src/cli/parts.ts");
    build.onResolve({ filter: /^#(compiler|checker|profiler|js|sockets|engine)$/ }, () => ({ path }));
    build.onResolve({ filter: /\/for-rooms\.ts$/ }, ({ importer }) =>
      importer === join(root, BUNDLES.cli) ? undefined : { path: "../dist/cli.cjs", external: true },
    );
  },
});

/** @type {(root: string) => Promise<void>} */
export async function bundleCommand(root) {
  await buildEngines(root);
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const define = {
    ...SETTINGS.define,
    PACKAGE_VERSION: JSON.stringify(version),
    ...(await askingScript(root)),
  };
  const settings = {
    ...SETTINGS,
    absWorkingDir: root,
    define,
    plugins: [partsApart(root), decoderApart("cjs")],
  };
  for (const [name, entryPoint] of Object.entries(BUNDLES)) {
    const { outputFiles, metafile } = await esbuild.build({
      ...settings,
      entryPoints: [entryPoint],
      write: false,
      metafile: true,
    });
    const text = licenceNotices(root, Object.keys(metafile.inputs)) + outputFiles[0].text;
    const code = `(function (module, require, __filename) {${inAscii(text)}})\n`;
    writeFileSync(join(root, "dist", `${name}.cjs`), code);
  }
  // These make Forths of their own. Each is an ordinary module, with all its parts in it.
  await esbuild.build({
    ...settings,
    plugins: [decoderApart("cjs")],
    entryPoints: {
      kernels: "src/cli/kernels.ts",
      format: "src/format/command.ts",
      builder: "src/builder/main.ts",
    },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
  });
}
