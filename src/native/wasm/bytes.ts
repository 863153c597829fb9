// The bytes of a module, as they are written.

import type { Section } from "./opcodes.ts";

/** A size or an index that is filled in afterwards takes this many bytes. */
const PADDED = 4;

export class Bytes {
  data = new Uint8Array(4096);
  length = 0;

  get written(): Uint8Array<ArrayBuffer> {
    return this.data.subarray(0, this.length);
  }

  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.data);
    this.data = larger;
  }

  append(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.data.set(bytes, this.length);
    this.length += bytes.length;
  }

  byte(byte: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = byte;
  }

  unsigned(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  /** Returns the place of a number that `patch` will give. */
  gap(): number {
    this.reserve(PADDED);
    this.length += PADDED;
    return this.length - PADDED;
  }

  patch(at: number, value: number): void {
    for (let i = 0; i < PADDED; i++)
      this.data[at + i] = ((value >>> (7 * i)) & 0x7f) | (i < PADDED - 1 ? 0x80 : 0);
  }

  sized(write: () => void): void {
    const at = this.gap();
    write();
    this.patch(at, this.length - at - PADDED);
  }

  list<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }

  /** Anything but printable ASCII becomes a question mark. */
  name(text: string): void {
    this.unsigned(text.length);
    for (let i = 0; i < text.length; i++)
      this.byte(text[i] > " " && text[i] <= "~" ? text.charCodeAt(i) : 0x3f);
  }

  section(id: Section, write: () => void): void {
    this.byte(id);
    this.sized(write);
  }
}
