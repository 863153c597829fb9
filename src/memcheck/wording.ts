// The text of a finding. Only Forth can name a word or find its place, so it fills those in as it prints.

/** A text, or else an execution token or the address of a call. */
export type Piece = string | number;

export const counted = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? "" : "s"}`;

export const bytes = (count: number): string => counted(count, "byte");

export const hex = (address: number): string => `$${address.toString(16).toUpperCase()}`;

/** Says where `length` bytes at `address` lie, which are not all between `start` and `end`. */
export function placeOutside(address: number, length: number, start: number, end: number): string {
  if (address < start) return `that is ${bytes(start - address)} before the start of `;
  if (address < end) return `that runs ${bytes(address + length - end)} past the end of `;
  return `that is ${bytes(address - end)} past the end of `;
}
