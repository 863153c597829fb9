// Bundles the script that asks a question on the terminal. It is a text inside the bundles that start it, so that
// a standalone program and an application's own bundle have it too.

import { bundleWithLicences } from "./licences.js";

/**
 * What esbuild has to define for src/node/asking/terminal.ts.
 * @type {(root: string) => Promise<Record<string, string>>}
 */
export async function askingScript(root) {
  const script = await bundleWithLicences(root, {
    entryPoints: ["src/node/asking/script.ts"],
    alias: { child_process: "./src/node/asking/no-programs.ts" },
    target: "node20",
  });
  return { ASKING_SCRIPT: JSON.stringify(script) };
}
