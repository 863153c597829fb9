// The system image where the package's files are not: the build puts it into the bundle, compressed.

import { encodeImage } from "../vm/image-format.ts";
import { unpackImage } from "./packing.ts";

/** The image, packed, deflated and in base 64. */
declare const PACKED_SYSTEM: string;

let image: Promise<Uint8Array> | undefined;

async function unpack(): Promise<Uint8Array> {
  const packed = Uint8Array.from(atob(PACKED_SYSTEM), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return encodeImage(unpackImage(new Uint8Array(await new Response(stream).arrayBuffer())));
}

export function systemImage(): Promise<Uint8Array> {
  image ??= unpack();
  return image;
}

/** The source would double the size of the bundle, so a page that wants it passes `sources`. */
export function ownSource(): undefined {
  return undefined;
}
