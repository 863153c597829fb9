// Rebuilds the kernel images from their source, and replaces them only with images that rebuild themselves.

import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "./build.js";
import { bundleCommand } from "./command.js";
import { imageName, WIDTHS, weft } from "./images.js";

const MOST_GENERATIONS = 4;

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "weft-bootstrap-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** @type {(cells: number) => string} */
const kernelPath = (cells) => `kernel/${imageName("kernel", cells)}`;

/**
 * The path of a kernel that rebuilds itself, which may be the committed one. Ends the process if none does.
 * @type {(cells: number) => string}
 */
function findFixedPoint(cells) {
  let parent = join(root, kernelPath(cells));
  for (let generation = 1; generation <= MOST_GENERATIONS; generation++) {
    const child = join(scratch, `${cells}-${generation}.img`);
    weft(root, ["--image", parent, "--metacompile", "kernel/main.fs", "--output", child]);
    if (readFileSync(child).equals(readFileSync(parent))) return parent;
    parent = child;
  }
  console.error(
    `${kernelPath(cells)} has no fixed point in ${MOST_GENERATIONS} generations; both images are as they were`,
  );
  process.exit(1);
}

await bundleCommand(root);
const kernels = WIDTHS.map((cells) => ({ path: kernelPath(cells), fixedPoint: findFixedPoint(cells) }));
for (const { path, fixedPoint } of kernels) {
  const isUpToDate = fixedPoint === join(root, path);
  if (!isUpToDate) copyFileSync(fixedPoint, join(root, path));
  console.log(`${path} is ${isUpToDate ? "up to date" : "replaced"}`);
}
await build(root);
