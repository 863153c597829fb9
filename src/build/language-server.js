// Bundles the language server, with the packages that it is built on, into dist/lsp.cjs.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { decoderApart } from "./decoder.js";
import { bundleWithLicences } from "./licences.js";

/** @type {(root: string) => Promise<void>} */
export async function bundleServer(root) {
  const define = { "import.meta.url": "__filename" };
  const code = await bundleWithLicences(root, {
    entryPoints: ["src/lsp/server.ts"],
    target: "node20",
    define,
    plugins: [decoderApart("cjs")],
  });
  writeFileSync(join(root, "dist/lsp.cjs"), code);
}
