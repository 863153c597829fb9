// Bundles the library that decodes named encodings under Node. Its tables are large, so it is a file of its own,
// which the other bundles load only when an encoding is named.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleWithLicences } from "./licences.js";

/**
 * The command can load only CommonJS. The library needs an ES module: CommonJS that requires Node's own modules
 * fails once an application has bundled it as one.
 */
const FILES = { cjs: "decoder.cjs", esm: "decoder.js" };

/** @type {(format: keyof typeof FILES) => import("esbuild").Plugin} */
export const decoderApart = (format) => ({
  name: "decoder-apart",
  setup: (build) =>
    build.onResolve({ filter: /^#text-decoder$/ }, () => ({
      path: `../dist/${FILES[format]}`,
      external: true,
    })),
});

/** @type {(root: string) => Promise<void>} */
export async function bundleDecoder(root) {
  const stdin = { contents: 'export { TextDecoder } from "#text-decoder";', resolveDir: root };
  for (const format of /** @type {const} */ (["cjs", "esm"])) {
    const code = await bundleWithLicences(root, { stdin, format, target: "node20" });
    writeFileSync(join(root, "dist", FILES[format]), code);
  }
}
