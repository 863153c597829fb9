// The system image and Weft's own source, under Node: files of the package, read when first needed.

import { readFileSync } from "node:fs";

let image: Uint8Array | undefined;

// The bundle that this ends up in lies in dist/.
const packageFile = (path: string): Uint8Array => readFileSync(new URL(`../${path}`, import.meta.url));

export function systemImage(): Uint8Array | Promise<Uint8Array> {
  image ??= packageFile("dist/system.img");
  return image;
}

export function ownSource(path: string): Uint8Array | undefined {
  try {
    return packageFile(path);
  } catch {
    return undefined;
  }
}
