// The form of the sections in which a snapshot keeps the host's state: two numbers, a name, and bytes.

import { damaged } from "./format.ts";

export interface HostRecord {
  readonly numbers: readonly [number, number];
  readonly name: Uint8Array;
  readonly bytes: Uint8Array;
}

enum Offset {
  First = 0,
  Second = 4,
  NameLength = 8,
  Name = 12,
}

export function encodeRecord({ numbers, name, bytes }: HostRecord): Uint8Array {
  const record = new Uint8Array(Offset.Name + name.length + bytes.length);
  const view = new DataView(record.buffer);
  view.setUint32(Offset.First, numbers[0], true);
  view.setUint32(Offset.Second, numbers[1], true);
  view.setUint32(Offset.NameLength, name.length, true);
  record.set(name, Offset.Name);
  record.set(bytes, Offset.Name + name.length);
  return record;
}

export function decodeRecord(record: Uint8Array): HostRecord {
  const view = new DataView(record.buffer, record.byteOffset, record.length);
  const end = record.length < Offset.Name ? Infinity : Offset.Name + view.getUint32(Offset.NameLength, true);
  if (end > record.length) throw damaged("a name runs past the end of its section");
  return {
    numbers: [view.getUint32(Offset.First, true), view.getUint32(Offset.Second, true)],
    name: record.subarray(Offset.Name, end),
    bytes: record.subarray(end),
  };
}
