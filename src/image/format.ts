// The image file: a header and a list of sections. docs/images.md describes it.

import type { CellBits } from "../vm/cell.ts";
import type { Pieces } from "../vm/machine.ts";
import { atOnce } from "../vm/service.ts";
import { crc32 } from "./crc32.ts";

/** Version 2 added `ImageFlag.Cells64`. An image without that is still written as version 1. */
export const FORMAT_VERSION = 2;

/**
 * An image names the level of the Weft that made it, and a Weft of a lower level refuses it. The level goes
 * up with the first opcode or service that is added after a release; test/vm/tables.test.js sees to that.
 * kernel/layout.fs has this number too.
 */
export const VM_LEVEL = 3;

/** "WEFTIMG" and a DOS end mark. */
const MAGIC = [0x57, 0x45, 0x46, 0x54, 0x49, 0x4d, 0x47, 0x1a];

/** Byte offsets of the header's little-endian fields. The checksum covers everything after itself. */
enum Header {
  Version = 8,
  Length = 12,
  Checksum = 16,
  Level = 20,
  Flags = 24,
  Size = 28,
}

const SECTION_HEADER = 12;

export enum ImageFlag {
  /** It runs one word and exits. */
  Program = 1,
  /** It holds addresses beyond the dictionary, so the areas there must stay where they were. */
  Pinned = 2,
  /** Its cells have 64 bits. */
  Cells64 = 4,
}

export enum SectionKind {
  /** Bytes of memory; `at` is their address. */
  Memory = 1,
  /** Bytes of the notes; `at` is their offset there. */
  Notes = 2,
  /** The registers of a snapshot. */
  Registers = 3,
  /** The text of a source that a snapshot was reading; `at` is its file id. */
  Source = 4,
  /** A file that was open at a snapshot; `at` is its file id. */
  ClosedFile = 5,
  /** Bytes that were on their way through a standard stream; `at` is its file id. */
  Stream = 6,
  /** A part of the error report that was being written; `at` is the kind of part. */
  ReportPart = 7,
}

export interface Section {
  readonly kind: SectionKind;
  readonly at: number;
  readonly bytes: Uint8Array;
}

export interface Image {
  readonly flags: number;
  readonly sections: readonly Section[];
  /** The VM level of the Weft that wrote it, if it has been read from a file. */
  readonly level?: number;
}

export const cellBitsOf = (flags: number): CellBits => (flags & ImageFlag.Cells64 ? 64 : 32);

/** Why an image cannot be used. */
export class ImageError extends Error {
  override readonly name = "ImageError";
}

export const damaged = (why: string): ImageError => new ImageError(`the image is damaged: ${why}`);

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** How much memory is searched, or copied and summed, in one piece of work. */
export const IMAGE_PIECE: number = 1 << 20;

/** Makes the file, with `scriptLine` before the image. */
export function* encodeInPieces({ flags, sections }: Image, scriptLine?: Uint8Array): Pieces<Uint8Array> {
  const length = sections.reduce(
    (sum, { bytes }) => sum + SECTION_HEADER + padded(bytes.length),
    Header.Size,
  );
  const start = scriptLine?.length ?? 0;
  const file = new Uint8Array(start + length);
  const image = file.subarray(start);
  const view = new DataView(file.buffer, start);
  if (scriptLine) file.set(scriptLine);
  image.set(MAGIC);
  view.setUint32(Header.Version, flags & ImageFlag.Cells64 ? FORMAT_VERSION : 1, true);
  view.setUint32(Header.Length, length, true);
  view.setUint32(Header.Level, VM_LEVEL, true);
  view.setUint32(Header.Flags, flags, true);
  let offset: number = Header.Size;
  let summed: number = Header.Level;
  let checksum = 0;
  for (const { kind, at, bytes } of sections) {
    view.setUint32(offset, kind, true);
    view.setUint32(offset + 4, at, true);
    view.setUint32(offset + 8, bytes.length, true);
    image.set(bytes, offset + SECTION_HEADER);
    offset += SECTION_HEADER + padded(bytes.length);
    for (; offset - summed >= IMAGE_PIECE; summed += IMAGE_PIECE) {
      checksum = crc32(image.subarray(summed, summed + IMAGE_PIECE), checksum);
      yield IMAGE_PIECE;
    }
  }
  view.setUint32(Header.Checksum, crc32(image.subarray(summed), checksum), true);
  return file;
}

export const encodeImage = (image: Image): Uint8Array => atOnce(encodeInPieces(image));

function skipScriptLine(file: Uint8Array): Uint8Array {
  const isScript = file[0] === 0x23 && file[1] === 0x21;
  return isScript ? file.subarray(file.indexOf(0x0a) + 1) : file;
}

function checkHeader(file: Uint8Array, view: DataView, isTrusted: boolean): void {
  if (file.length === 0 || MAGIC.some((byte, i) => i < file.length && file[i] !== byte)) {
    throw new ImageError("not a Weft image");
  }
  if (file.length < Header.Size) throw new ImageError("the image is cut short inside its header");
  const version = view.getUint32(Header.Version, true);
  const length = view.getUint32(Header.Length, true);
  if (version > FORMAT_VERSION) {
    throw new ImageError(`the image needs a newer Weft, or is damaged: its format version is ${version}`);
  }
  if (file.length < length) {
    throw new ImageError(`the image is cut short or damaged: it has ${file.length} of ${length} bytes`);
  }
  const isWide = (view.getUint32(Header.Flags, true) & ImageFlag.Cells64) !== 0;
  if (version !== (isWide ? FORMAT_VERSION : 1) || file.length > length) throw damaged("its header is wrong");
  if (!isTrusted && crc32(file.subarray(Header.Level)) !== view.getUint32(Header.Checksum, true)) {
    throw damaged("its checksum is wrong");
  }
  if (view.getUint32(Header.Level, true) > VM_LEVEL) {
    throw new ImageError("the image needs a newer Weft: it uses primitives or services that this one lacks");
  }
}

/** Reads an image. The one that ships with Weft is trusted, which spares each start the checksum. */
export function decodeImage(whole: Uint8Array, isTrusted = false): Image {
  const file = skipScriptLine(whole);
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  checkHeader(file, view, isTrusted);
  const sections: Section[] = [];
  for (let offset: number = Header.Size; offset < file.length; ) {
    const start = offset + SECTION_HEADER;
    const end = start > file.length ? Infinity : start + view.getUint32(offset + 8, true);
    if (end > file.length) throw damaged("a section runs past its end");
    const kind = view.getUint32(offset, true);
    sections.push({ kind, at: view.getUint32(offset + 4, true), bytes: file.subarray(start, end) });
    offset = padded(end);
  }
  return {
    flags: view.getUint32(Header.Flags, true),
    sections,
    level: view.getUint32(Header.Level, true),
  };
}

/** What the command line must know of an image before it loads it. */
export function describeImage(file: Uint8Array): { isProgram: boolean; cells: CellBits } {
  const { flags } = decodeImage(file, true);
  return { isProgram: (flags & ImageFlag.Program) !== 0, cells: cellBitsOf(flags) };
}
