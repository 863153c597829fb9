// Translates the native tier's stepper ahead of time, which saves every run that needs it some 30 ms.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";

const STEPPER = "dist/stepper.json";

/**
 * Imports TypeScript from src/.
 * @type {(root: string, contents: string) => Promise<any>}
 */
export async function importSource(root, contents) {
  const stdin = { contents, resolveDir: join(root, "src") };
  const { outputFiles } = await esbuild.build({
    stdin,
    bundle: true,
    format: "esm",
    external: ["#other-system"],
    write: false,
  });
  // Without a name of its own, a stack trace would show the whole text as its address.
  const text = `${outputFiles[0].text}\n//# sourceURL=weft-build`;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

/** @type {(root: string) => Promise<void>} */
export async function prebuildStepper(root) {
  const { prebuild } = await importSource(root, 'export * from "./build/prebuilt-runtime.ts";');
  mkdirSync(join(root, "dist"), { recursive: true });
  writeFileSync(join(root, STEPPER), JSON.stringify({ 32: prebuild(32), 64: prebuild(64) }));
}

/**
 * What a bundle must define to have it for `widths`. At any other width it is translated when it is needed.
 * @type {(root: string, widths?: number[]) => Record<string, string>}
 */
export function stepperDefinition(root, widths = [32, 64]) {
  const steppers = JSON.parse(readFileSync(join(root, STEPPER), "utf8"));
  const chosen = Object.fromEntries(widths.map((cells) => [cells, steppers[cells]]));
  return { PREBUILT_STEPPERS: JSON.stringify(chosen) };
}
