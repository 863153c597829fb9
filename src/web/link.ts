// A link that carries a program: #cells=64&program=TEXT, where the text is deflated and in base 64 for URLs.

import type { CellBits } from "../vm/cell.ts";

export interface Link {
  readonly cells: CellBits;
  readonly text: string;
}

/** The longest program that a link carries. A short link could otherwise unpack to more than a page can hold. */
const MOST_BYTES = 1_000_000;

const FRAGMENT = /^#cells=(32|64)&program=([\w-]+)$/;

/** Its message is for the user. */
export class LinkError extends Error {}

const TOO_LONG = `A link carries no program of more than ${MOST_BYTES.toLocaleString("en")} bytes.`;
const DAMAGED =
  "This link is damaged, so its program cannot be read. It may have been cut short when it was copied.";

/** This format ends with a checksum, which shows up a link that has been cut short or changed. */
const FORMAT = "deflate";

export async function fragmentOf({ cells, text }: Link): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > MOST_BYTES) throw new LinkError(TOO_LONG);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream(FORMAT))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#cells=${cells}&program=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(program: string): Promise<string> {
  const binary = atob(program.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream(FORMAT)).getReader();
  const parts = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MOST_BYTES) throw new LinkError(TOO_LONG);
    parts.push(part.value);
  }
  // The editor has only one kind of line end.
  return (await new Blob(parts).text()).replace(/\r\n?/g, "\n");
}

/** Undefined if the fragment is empty. */
export async function readLink(fragment: string): Promise<Link | LinkError | undefined> {
  if (fragment === "") return undefined;
  const [, cells, program] = FRAGMENT.exec(fragment) ?? [];
  if (!program) return new LinkError(DAMAGED);
  try {
    return { cells: cells === "64" ? 64 : 32, text: await unpack(program) };
  } catch (error) {
    return error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}
