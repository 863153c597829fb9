// The system image and Weft's own source, under Node: files of the package, read when first needed.
// In an application's bundle there is no package around this code, and it does as in a browser.

import { readFileSync } from "node:fs";
import { systemImage as packedImage } from "../api/packed-system.ts";

let image: Uint8Array | Promise<Uint8Array> | undefined;
let isAtHome: boolean | undefined;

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

export function systemImage(): Uint8Array | Promise<Uint8Array> {
  // Reading the file is quicker than unpacking the copy.
  image ??= packageFile("dist/system.img") ?? packedImage();
  return image;
}

export function ownSource(path: string): Uint8Array | undefined {
  return packageFile(path);
}
