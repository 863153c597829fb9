// Makes the engine's module for each cell width. A bundle gets them by importing `#engine`.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WIDTHS } from "./images.js";
import { importSource } from "./import-source.js";

/** @type {(root: string) => Promise<void>} */
export async function buildEngines(root) {
  const { encodeEngine } = await importSource(root, 'export * from "./native/engine/module.ts";');
  const folder = join(root, "dist/engine");
  mkdirSync(folder, { recursive: true });
  /** @type {(name: string, cells: number, isChecking: boolean) => void} */
  function write(name, cells, isChecking) {
    const { bytes, limitsAt } = encodeEngine(cells, isChecking);
    writeFileSync(join(folder, `${name}.wasm`), bytes);
    writeFileSync(
      join(folder, `${name}.js`),
      `import bytes from "./${name}.wasm" with { type: "bytes" };
export const engine = { bytes, limitsAt: ${limitsAt} };\n`,
    );
  }
  for (const cells of WIDTHS) {
    write(`${cells}`, cells, false);
    write(`checking${cells}`, cells, true);
  }
  const imports = WIDTHS.map((cells) => `import { engine as engine${cells} } from "./${cells}.js";\n`);
  const choice = "export const loadEngine = (cells) => (cells === 32 ? engine32 : engine64);\n";
  writeFileSync(join(folder, "index.js"), imports.join("") + choice);
}
