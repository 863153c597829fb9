// Bundles the extension, with the packages that it is built on, into dist/extension.cjs.

import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundleWithLicences } from "../src/build/licences.js";

const folder = fileURLToPath(new URL(".", import.meta.url));
const code = await bundleWithLicences(folder, {
  entryPoints: ["extension.mjs"],
  external: ["vscode"],
  target: "node18",
});
mkdirSync(`${folder}dist`, { recursive: true });
writeFileSync(`${folder}dist/extension.cjs`, code);
