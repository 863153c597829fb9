// Bundles the VS Code extension, with the packages that it is built on, into vscode/dist/extension.cjs.

import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundleWithLicences } from "./licences.js";

const folder = fileURLToPath(new URL("../../vscode/", import.meta.url));
const code = await bundleWithLicences(folder, {
  entryPoints: ["extension.mjs"],
  external: ["vscode"],
  target: "node18",
});
mkdirSync(`${folder}dist`, { recursive: true });
writeFileSync(`${folder}dist/extension.cjs`, code);
