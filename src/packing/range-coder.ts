// Compresses the packed system image about 15% further than deflate does, and takes far longer.
//
// A model gives the odds of each bit from the bytes before it, and learns from the bit. A binary range coder
// then spends less room on a bit the likelier it was. Every engine must reckon the same odds, so nothing
// here uses a function such as `Math.exp`, whose last digit may differ.

/** The model looks at so many preceding bytes, each count being one context. */
const ORDERS = [0, 1, 2, 4];
const TABLE_BITS = 21;

/** Odds are kept as logarithms, in units of which this many make a factor of e. */
const UNIT = 256;
const MOST_ODDS = 8 * UNIT;

/** A probability is a whole number of these parts. */
const PART_BITS = 12;
const PARTS = 1 << PART_BITS;

/** Codes one bit, given the probability that it is 1, and returns it. */
type BitCoder = (probability: number, index: number, bit: number) => number;

/** The probability for each logarithm of odds, from `-MOST_ODDS` up. */
function probabilities(): Int32Array {
  const table = new Int32Array(2 * MOST_ODDS + 1);
  for (let i = 0, odds = 1; i <= MOST_ODDS; i++, odds *= 1 + 1 / UNIT) {
    table[MOST_ODDS + i] = (PARTS * odds) / (odds + 1);
    table[MOST_ODDS - i] = PARTS - table[MOST_ODDS + i];
  }
  return table;
}

/** Runs the model over `bytes`, which take the bits that `codeBit` returns. */
function model(bytes: Uint8Array, codeBit: BitCoder): void {
  const probabilityOf = probabilities();
  // Each context adds its own vote to the odds. One that has seldom been seen changes its vote fastest.
  const votes = new Int16Array(1 << TABLE_BITS);
  const visits = new Uint8Array(1 << TABLE_BITS);
  const rates = Int32Array.from({ length: 256 }, (_, count) => UNIT * (0.3 + 0.6 / (count + 1.5)));
  const contexts = new Int32Array(ORDERS.length);
  const rows = new Int32Array(ORDERS.length);
  for (let i = 0; i < bytes.length; i++) {
    for (let k = 0, back = 0, hash = 0; k < ORDERS.length; k++) {
      for (; back < ORDERS[k] && back < i; back++) {
        hash = Math.imul(hash + bytes[i - back - 1] + 1, 0x2f0b4c47) ^ (hash >>> 15);
      }
      contexts[k] = hash + k;
    }
    // The bits so far of the byte, and of its half, each behind a 1. The votes for a half lie in one row of 16.
    let byte = 1;
    for (let bit = 7, half = 1; bit >= 0; bit--) {
      if (bit % 4 === 3) {
        half = 1;
        for (let k = 0; k < rows.length; k++) {
          rows[k] = (Math.imul(contexts[k] + byte * 7919, 0x9e3779b1) >>> (32 - TABLE_BITS)) & -16;
        }
      }
      let odds = 0;
      for (let k = 0; k < rows.length; k++) odds += votes[rows[k] + half];
      const probability = probabilityOf[MOST_ODDS + Math.max(-MOST_ODDS, Math.min(odds, MOST_ODDS))];
      const value = codeBit(probability, i, bit);
      const error = value * PARTS - probability;
      for (let k = 0; k < rows.length; k++) {
        const at = rows[k] + half;
        votes[at] += (error * rates[visits[at]] + PARTS / 2) >> PART_BITS;
        if (visits[at] < 255) visits[at]++;
      }
      byte = 2 * byte + value;
      half = 2 * half + value;
    }
    bytes[i] = byte;
  }
}

/** The numbers that the bits so far leave possible. The bytes in which all of them agree are passed on. */
class Range {
  #low = 0;
  #high = -1;

  constructor(readonly passOn: (byte: number) => void) {}

  /** The greatest number that stands for a 1. */
  middle(probability: number): number {
    return (this.#low + ((this.#high - this.#low) >>> PART_BITS) * probability) | 0;
  }

  narrow(middle: number, value: number): void {
    if (value) this.#high = middle;
    else this.#low = (middle + 1) | 0;
    while ((this.#low ^ this.#high) >>> 24 === 0) this.#shift();
  }

  finish(): void {
    for (let left = 4; left > 0; left--) this.#shift();
  }

  #shift(): void {
    this.passOn(this.#low >>> 24);
    this.#low <<= 8;
    this.#high = (this.#high << 8) | 0xff;
  }
}

/** The result starts with the length of `bytes`, in four bytes. */
export function compress(bytes: Uint8Array): Uint8Array {
  const coded = [24, 16, 8, 0].map((shift) => bytes.length >>> shift);
  const range = new Range((byte) => coded.push(byte));
  model(Uint8Array.from(bytes), (probability, index, bit) => {
    const value = (bytes[index] >> bit) & 1;
    range.narrow(range.middle(probability), value);
    return value;
  });
  range.finish();
  return Uint8Array.from(coded);
}

export function decompress(coded: Uint8Array): Uint8Array {
  const view = new DataView(coded.buffer, coded.byteOffset);
  const bytes = new Uint8Array(view.getUint32(0));
  let next = 4;
  const range = new Range(() => next++);
  model(bytes, (probability) => {
    const middle = range.middle(probability);
    const value = view.getUint32(next) <= middle >>> 0 ? 1 : 0;
    range.narrow(middle, value);
    return value;
  });
  return bytes;
}
