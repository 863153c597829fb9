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
  for (const cells of WIDTHS) {
    const { bytes, limitsAt } = encodeEngine(cells);
    writeFileSync(join(folder, `${cells}.wasm`), bytes);
    writeFileSync(
      join(folder, `${cells}.js`),
      `import bytes from "./${cells}.wasm" with { type: "bytes" };
export const engine = { bytes, limitsAt: ${limitsAt} };\n`,
    );
  }
  const imports = WIDTHS.map((cells) => `import { engine as engine${cells} } from "./${cells}.js";\n`);
  const choice = "export const loadEngine = (cells) => (cells === 32 ? engine32 : engine64);\n";
  writeFileSync(join(folder, "index.js"), imports.join("") + choice);
}
