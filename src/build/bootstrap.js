// Rebuilds kernel/kernel.img from its source, and replaces it only with an image that rebuilds itself.

import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, bundleCommand, weft } from "./build.js";

const MOST_GENERATIONS = 4;

const root = fileURLToPath(new URL("../..", import.meta.url));
const committed = join(root, "kernel/kernel.img");
const scratch = mkdtempSync(join(tmpdir(), "weft-bootstrap-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** @type {() => string | undefined} */
function findFixedPoint() {
  let parent = committed;
  for (let generation = 1; generation <= MOST_GENERATIONS; generation++) {
    const child = join(scratch, `${generation}.img`);
    weft(root, ["--image", parent, "--metacompile", "kernel/main.fs", "--output", child]);
    if (readFileSync(child).equals(readFileSync(parent))) return parent;
    parent = child;
  }
  return undefined;
}

await bundleCommand(root);
const fixedPoint = findFixedPoint();
if (fixedPoint === undefined) {
  console.error(`no fixed point in ${MOST_GENERATIONS} generations; kernel/kernel.img is as it was`);
  process.exit(1);
}
if (fixedPoint !== committed) copyFileSync(fixedPoint, committed);
await build(root);
console.log(fixedPoint === committed ? "kernel/kernel.img is up to date" : "kernel/kernel.img is replaced");
