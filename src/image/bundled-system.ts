// The system image where the package's files are not: the build puts it into the bundle, compressed.

import type { CellBits } from "../vm/cell.ts";
import { encodeImage } from "./format.ts";
import { unpackImage } from "./packed.ts";

/** The width whose image is inside this bundle, and that image: packed, deflated and in base 64. */
declare const BUNDLED_CELLS: CellBits;
declare const PACKED_SYSTEM: string;

export const defaultCells = (): CellBits => BUNDLED_CELLS;

const images: { [cells in CellBits]?: Promise<Uint8Array> } = {};

async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function unpack(cells: CellBits): Promise<Uint8Array> {
  const text = cells === BUNDLED_CELLS ? PACKED_SYSTEM : (await import("#other-system")).default;
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return encodeImage(unpackImage(await inflate(bytes)));
}

/** The image of the other width is a module of its own, which is loaded only if it is asked for. */
export function systemImage(cells: CellBits): Promise<Uint8Array> {
  images[cells] ??= unpack(cells);
  return images[cells];
}

/** The source would double the size of the bundle, so a page that wants it passes `sources`. */
export function ownSource(): undefined {
  return undefined;
}
