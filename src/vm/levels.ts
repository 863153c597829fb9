// What each VM level adds to the one before it. An image names the level of the Weft that made it, and
// a Weft of a lower level refuses it. test/tables.test.js holds this table equal to what the VM offers.

export interface Level {
  /** Counted from `Op.Docol`, as in kernel/primitives.fs. */
  readonly opcodes: readonly number[];
  readonly services: readonly number[];
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Level 1 comes first. A level that has been released never changes. */
export const LEVELS: readonly Level[] = [
  // Level 1, released in 0.1.0.
  {
    opcodes: range(0, 120),
    services: [
      ...range(0, 12),
      ...range(16, 18),
      ...range(24, 27),
      ...range(32, 49),
      ...range(64, 86),
      ...range(112, 113),
      ...range(128, 130),
      ...range(144, 156),
      160,
    ],
  },
  // Level 2, not yet released: new opcodes and services go here.
  {
    opcodes: [],
    services: [50],
  },
];
