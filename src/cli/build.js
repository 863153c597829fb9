// Bundles the command: dist/cli.cjs, which bin/weft.js starts, and dist/terminal.cjs.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { prebuildStepper, stepperDefinition } from "../build/stepper.js";

const SETTINGS = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  packages: "external",
  minify: true,
  alias: { "node:module": "./src/cli/create-require.js" },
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

/** @type {(root: string) => Promise<void>} */
export async function bundleCommand(root) {
  await prebuildStepper(root);
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const define = { ...SETTINGS.define, PACKAGE_VERSION: JSON.stringify(version), ...stepperDefinition(root) };
  const settings = { ...SETTINGS, absWorkingDir: root, define };
  await esbuild.build({ ...settings, entryPoints: ["src/cli/terminal.ts"], outfile: "dist/terminal.cjs" });
  const { outputFiles } = await esbuild.build({
    ...settings,
    entryPoints: ["src/cli/main.ts"],
    write: false,
  });
  const code = `(function (module, require, __filename) {${inAscii(outputFiles[0].text)}})\n`;
  writeFileSync(join(root, "dist/cli.cjs"), code);
}
