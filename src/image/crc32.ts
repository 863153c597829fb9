// CRC-32 (the polynomial of zip and PNG), which guards an image.

let table: Int32Array | undefined;

function makeTable(): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
    return crc;
  });
}

/** The checksum of `bytes`, or, given that of what came before them, of the whole. */
export function crc32(bytes: Uint8Array, before = 0): number {
  table ??= makeTable();
  const steps = table;
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = steps[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
