// Builds dist/: the bundles, and the system images.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { bundleCommand } from "./command.js";
import { bundleDecoder } from "./decoder.js";
import { imageName, WIDTHS, weft } from "./images.js";
import { bundleServer } from "./language-server.js";
import { bundleLibrary } from "./library.js";

/**
 * The texts of the source files in `folders`, by their paths.
 * @type {(root: string, folders: string[]) => Record<string, string>}
 */
function sourcesIn(root, folders) {
  const paths = folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) =>
        join(folder, name),
      ),
    )
    .filter((path) => /\.(?!img$)\w+$/.test(path))
    .sort();
  const texts = paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(root, path), "utf8")]);
  return Object.fromEntries(texts);
}

/** @type {(root: string) => void} */
function writeSources(root) {
  const sources = sourcesIn(root, ["kernel", "forth"]);
  writeFileSync(join(root, "dist/sources.js"), `export default ${JSON.stringify(sources)};\n`);
}

/** @type {(root: string) => Promise<void>} */
export async function build(root) {
  await bundleCommand(root);
  for (const cells of WIDTHS) {
    const save = `s" dist/${imageName("system", cells)}" save-system`;
    weft(root, ["--image", `kernel/${imageName("kernel", cells)}`, "forth/system.fs", "-e", save]);
  }
  // The first start makes the caches of bytecode. Those of earlier builds would never be used again.
  rmSync(join(root, "dist/cache"), { recursive: true, force: true });
  weft(root, ["--jit", "always", "-e", ": hot ; hot"], true);
  writeSources(root);
  await bundleLibrary(root);
  await bundleServer(root);
  await bundleDecoder(root);
}
