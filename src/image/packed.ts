// Recodes the system image so that deflate takes it to less than half of what it would otherwise.
//
// Deflate finds repeats, and an image is full of numbers that never repeat but lie close to one that
// came before. So they become differences, and each kind of number goes to a stream of its own. This
// is no file format: a bundle holds the unpacker that fits it.

import { alignUp, WIDTHS, type Width } from "../vm/cell.ts";
import { layoutOf, NOTE_CELLS, NoteKind } from "../vm/layout.ts";
import { Op } from "../vm/primitives.ts";
import { cellBitsOf, type Image, type Section, SectionKind } from "./format.ts";

enum Stream {
  Sections,
  Targets,
  Codes,
  Distances,
  Followers,
  Raw,
  Notes,
  Columns,
  Comments,
  Padding,
  Count,
}

/** How a cell of memory is coded. Below `Near`, the code is the cell. */
enum Code {
  /** An address near the cell's own. */
  Near = 128,
  /** A number near the one that last came after the same cell, such as the offset of a note. */
  Follower,
  Raw,
  /** An opcode, whose low byte follows. */
  Opcode,
  /** This and the codes above, with one more byte, give an address by its place among the targets. */
  Address,
  Limit = 256,
}

/** Ends the text of a note, which is one line at most. That compresses far better than a length does. */
const END_OF_TEXT = 10;

const NEAR = 256;
const FOLLOWER_STEP = 16_384;
const MAX_TARGETS = (Code.Limit - Code.Address) * 256;

/** Reads one stream. Numbers take a byte for each 7 bits, with the sign in the lowest. */
class Reader {
  #next = 0;

  constructor(readonly bytes: Uint8Array) {}

  byte(): number {
    return this.bytes[this.#next++];
  }

  take(count: number): Uint8Array {
    this.#next += count;
    return this.bytes.subarray(this.#next - count, this.#next);
  }

  /** The bytes before the next `end`, which is passed too. */
  takeUntil(end: number): Uint8Array {
    return this.take(this.bytes.indexOf(end, this.#next) + 1 - this.#next).subarray(0, -1);
  }

  number(): number {
    let bits = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = this.byte();
      bits |= (byte & 0x7f) << shift;
    }
    return (bits >>> 1) ^ -(bits & 1);
  }
}

function put(stream: number[], ...numbers: number[]): void {
  for (const n of numbers) {
    let bits = ((n << 1) ^ (n >> 31)) >>> 0;
    for (; bits > 0x7f; bits >>>= 7) stream.push((bits & 0x7f) | 0x80);
    stream.push(bits);
  }
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const isNear = (x: number, at: number, size: number): boolean => x % size === 0 && Math.abs(x - at) < NEAR;

/** The addresses in the dictionary that cells far from them hold, in order. Most are execution tokens. */
function findTargets(sections: readonly Section[], width: Width): number[] {
  const { size } = width;
  const memory = sections.filter(({ kind }) => kind === SectionKind.Memory);
  const start = layoutOf(width).dictionary;
  const end = Math.max(...memory.map(({ at, bytes }) => at + bytes.length));
  const targets = new Set<number>();
  for (const { at, bytes } of memory) {
    const view = viewOf(bytes);
    for (let i = 0; i < bytes.length; i += size) {
      const x = Number(width.load(view, i));
      if (x >= start && x < end && x % size === 0 && !isNear(x, at + i, size)) targets.add(x);
    }
  }
  return [...targets].sort((a, b) => a - b).slice(0, MAX_TARGETS);
}

function packMemory({ at, bytes }: Section, streams: number[][], width: Width, targets: number[]): void {
  const { size } = width;
  const places = new Map(targets.map((x, place) => [x, place]));
  const { dictionary } = layoutOf(width);
  const view = viewOf(bytes);
  const codes = streams[Stream.Codes];
  const followers = new Map<number, number>();
  for (let i = 0, previous = 0; i < bytes.length; i += size) {
    // A cell that needs more than 32 bits is coded as it is, and counts as zero for what follows it.
    const whole = Number(width.load(view, i));
    const x = whole === (whole | 0) ? whole : Number.NaN;
    const index = places.get(x);
    const step = x - (followers.get(previous) ?? 0);
    if (x >= 0 && x < Code.Near) codes.push(x);
    else if (isNear(x, at + i, size)) {
      codes.push(Code.Near);
      put(streams[Stream.Distances], (x - at - i) / size);
    } else if (index !== undefined) {
      codes.push(Code.Address + (index >> 8), index & 0xff);
    } else if (x >= Op.Docol && x < Op.Docol + 256) {
      codes.push(Code.Opcode, x - Op.Docol);
    } else if (x < dictionary && step % size === 0 && Math.abs(step) < FOLLOWER_STEP) {
      codes.push(Code.Follower);
      put(streams[Stream.Followers], step / size);
    } else {
      codes.push(Code.Raw);
      streams[Stream.Raw].push(...bytes.subarray(i, i + size));
    }
    followers.set(previous, x || 0);
    previous = x || 0;
  }
}

function unpackMemory({ at, bytes }: Section, streams: Reader[], width: Width, targets: number[]): void {
  const { size } = width;
  const view = viewOf(bytes);
  const codes = streams[Stream.Codes];
  const followers = new Map<number, number>();
  for (let i = 0, previous = 0; i < bytes.length; i += size) {
    const code = codes.byte();
    let x = code;
    if (code === Code.Near) x = at + i + streams[Stream.Distances].number() * size;
    if (code === Code.Follower)
      x = (followers.get(previous) ?? 0) + streams[Stream.Followers].number() * size;
    if (code === Code.Opcode) x = Op.Docol + codes.byte();
    if (code >= Code.Address) x = targets[((code - Code.Address) << 8) + codes.byte()];
    if (code === Code.Raw) {
      bytes.set(streams[Stream.Raw].take(size), i);
      x = Number(width.load(view, i));
      if (x !== (x | 0)) x = 0;
    } else width.store(view, i, width.cellOf(x));
    followers.set(previous, x);
    previous = x;
  }
}

function packNotes({ bytes }: Section, streams: number[][], width: Width): void {
  const { size } = width;
  const view = viewOf(bytes);
  let last = [0, 0, 0];
  for (let i = 0; i < bytes.length; ) {
    const [head, line, address] = [0, 1, 2].map((cell) => view.getInt32(i + cell * size, true));
    const kind = head & 0xff;
    put(streams[Stream.Notes], kind, line - last[1], address - last[2]);
    put(streams[Stream.Columns], (head >> 8) - (line === last[1] ? last[0] >> 8 : 0));
    last = [head, line, address];
    i += NOTE_CELLS * size;
    if (kind < NoteKind.Comment) continue;
    const length = view.getInt32(i, true);
    i += size;
    streams[Stream.Comments].push(...bytes.subarray(i, i + length), END_OF_TEXT);
    streams[Stream.Padding].push(...bytes.subarray(i + length, i + alignUp(length, width)));
    i += alignUp(length, width);
  }
}

function unpackNotes({ bytes }: Section, streams: Reader[], width: Width): void {
  const { size } = width;
  const view = viewOf(bytes);
  const notes = streams[Stream.Notes];
  for (let i = 0, column = 0, line = 0, address = 0; i < bytes.length; ) {
    const kind = notes.number();
    const lines = notes.number();
    line += lines;
    address += notes.number();
    column = (lines === 0 ? column : 0) + streams[Stream.Columns].number();
    for (const [cell, x] of [kind | (column << 8), line, address].entries())
      width.store(view, i + cell * size, width.cellOf(x));
    i += NOTE_CELLS * size;
    if (kind < NoteKind.Comment) continue;
    const text = streams[Stream.Comments].takeUntil(END_OF_TEXT);
    const { length } = text;
    view.setInt32(i, length, true);
    i += size;
    bytes.set(text, i);
    bytes.set(streams[Stream.Padding].take(alignUp(length, width) - length), i + length);
    i += alignUp(length, width);
  }
}

/** Takes an image that has only memory and notes. */
export function packImage({ flags, sections }: Image): Uint8Array {
  const width = WIDTHS[cellBitsOf(flags)];
  const streams = Array.from({ length: Stream.Count }, (): number[] => []);
  put(streams[Stream.Sections], flags, sections.length);
  const targets = findTargets(sections, width);
  put(
    streams[Stream.Targets],
    targets.length,
    ...targets.map((x, i) => (x - (targets[i - 1] ?? 0)) / width.size),
  );
  for (const section of sections) {
    put(streams[Stream.Sections], section.kind, section.at, section.bytes.length);
    (section.kind === SectionKind.Notes ? packNotes : packMemory)(section, streams, width, targets);
  }
  const lengths: number[] = [];
  put(lengths, ...streams.map(({ length }) => length));
  return Uint8Array.from([lengths, ...streams].flat());
}

export function unpackImage(packed: Uint8Array): Image {
  const whole = new Reader(packed);
  const lengths = Array.from({ length: Stream.Count }, () => whole.number());
  const streams = lengths.map((length) => new Reader(whole.take(length)));
  const list = streams[Stream.Sections];
  const flags = list.number();
  const width = WIDTHS[cellBitsOf(flags)];
  const steps = streams[Stream.Targets];
  const targets: number[] = [];
  for (let left = steps.number(); left > 0; left--)
    targets.push((targets.at(-1) ?? 0) + steps.number() * width.size);
  const sections = Array.from({ length: list.number() }, () => {
    const section = { kind: list.number(), at: list.number(), bytes: new Uint8Array(list.number()) };
    (section.kind === SectionKind.Notes ? unpackNotes : unpackMemory)(section, streams, width, targets);
    return section;
  });
  return { flags, sections };
}
