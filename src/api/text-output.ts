// Output as text. A character whose bytes come in two writes is held back until it is whole.

import { decode } from "../host/text.ts";

const LONGEST_CHARACTER = 4;

/** How many bytes at the end are the start of a character that is not complete. */
function unfinished(bytes: Uint8Array): number {
  for (let count = 1; count < LONGEST_CHARACTER && count <= bytes.length; count++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - count] << 24));
    if (leadingOnes !== 1) return leadingOnes > count && leadingOnes <= LONGEST_CHARACTER ? count : 0;
  }
  return 0;
}

export class TextOutput {
  held: Uint8Array = new Uint8Array(0);

  constructor(readonly take?: (text: string) => void) {}

  write(written: Uint8Array): void {
    const { take, held } = this;
    if (!take) return;
    let bytes = written;
    if (held.length > 0) {
      bytes = new Uint8Array(held.length + written.length);
      bytes.set(held);
      bytes.set(written, held.length);
    }
    const end = bytes.length - unfinished(bytes);
    this.held = bytes.slice(end);
    if (end > 0) take(decode(bytes.subarray(0, end)));
  }
}
