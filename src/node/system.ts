// The system image and Weft's own source, under Node: files of the package, read when first needed.
// In an application's bundle there is no package around this code, and it does as in a browser.

import { readFileSync } from "node:fs";
import { systemImage as packedImage } from "../image/bundled-system.ts";
import type { CellBits } from "../vm/cell.ts";

const images: { [cells in CellBits]?: Uint8Array | Promise<Uint8Array> } = {};
let isAtHome: boolean | undefined;

export const defaultCells = (): CellBits => 64;

/** The library lies in dist/. In a CommonJS bundle it has no URL, and this finds nothing. */
function fileNearby(path: string): Buffer | undefined {
  try {
    return readFileSync(new URL(`../${path}`, import.meta.url));
  } catch {
    return undefined;
  }
}

/** The files near an application's bundle are the application's, which no instance may see unasked. */
function packageFile(path: string): Uint8Array | undefined {
  isAtHome ??= /^\{\s*"name":\s*"weft-forth"/.test(fileNearby("package.json")?.toString() ?? "");
  return isAtHome ? fileNearby(path) : undefined;
}

export function systemImage(cells: CellBits): Uint8Array | Promise<Uint8Array> {
  // Reading the file is quicker than unpacking the copy.
  images[cells] ??= packageFile(cells === 32 ? "dist/system.img" : "dist/system64.img") ?? packedImage(cells);
  return images[cells];
}

export function ownSource(path: string): Uint8Array | undefined {
  return packageFile(path);
}
