// Bundles the library that decodes named encodings under Node. Its tables are large, so it is a file of its own,
// dist/decoder.cjs, which the other bundles load only when an encoding is named.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleWithLicences } from "./licences.js";

/** @type {import("esbuild").Plugin} */
export const DECODER_APART = {
  name: "decoder-apart",
  setup: (build) =>
    build.onResolve({ filter: /^#text-decoder$/ }, () => ({ path: "../dist/decoder.cjs", external: true })),
};

/** @type {(root: string) => Promise<void>} */
export async function bundleDecoder(root) {
  const stdin = { contents: 'export { TextDecoder } from "#text-decoder";', resolveDir: root };
  writeFileSync(join(root, "dist/decoder.cjs"), await bundleWithLicences(root, { stdin, target: "node20" }));
}
