// CRC-32 (the polynomial of zip and PNG), which guards an image.

/** Four tables of 256 entries. Table n has what a byte adds to the checksum when n more bytes follow it. */
let tables: Int32Array | undefined;

function makeTables(): Int32Array {
  const steps = new Int32Array(4 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
    steps[byte] = crc;
  }
  for (let i = 256; i < steps.length; i++) steps[i] = steps[steps[i - 256] & 0xff] ^ (steps[i - 256] >>> 8);
  return steps;
}

/** The checksum of `bytes`, or, given that of what came before them, of the whole. */
export function crc32(bytes: Uint8Array, before = 0): number {
  tables ??= makeTables();
  const steps = tables;
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let crc = ~before;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const x = crc ^ view.getInt32(at, true);
    crc =
      steps[0x300 + (x & 0xff)] ^
      steps[0x200 + ((x >>> 8) & 0xff)] ^
      steps[0x100 + ((x >>> 16) & 0xff)] ^
      steps[x >>> 24];
  }
  for (; at < length; at++) crc = steps[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
