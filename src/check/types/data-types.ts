// The standard's data types. The type of an item is a set of bits, one for each type that the item may be used as.

enum Bit {
  Flag = 1 << 0,
  Char = 1 << 1,
  Natural = 1 << 2,
  N = 1 << 3,
  U = 1 << 4,
  Addr = 1 << 5,
  CAddr = 1 << 6,
  AAddr = 1 << 7,
  FAddr = 1 << 8,
  Xt = 1 << 9,
  Nt = 1 << 10,
  Wid = 1 << 11,
  Ior = 1 << 12,
  Fam = 1 << 13,
  Fileid = 1 << 14,
}

/** A demand on an item is a mask too. The item meets it if it has any one of the bits. */
export enum TypeMask {
  Any = -1,
  Flag = Bit.Flag,
  Xt = Bit.Xt,
  /** The result of arithmetic, which is whatever kind of number it is declared to be. */
  Number = Bit.Char | Bit.Natural | Bit.N | Bit.U | Bit.Ior | Bit.Fam,
  Address = Bit.Addr | Bit.CAddr | Bit.AAddr | Bit.FAddr,
}

/** Each type's own bit, and the types that it is a subtype of. */
const TYPES: Readonly<Record<string, readonly [bit: number, ...supertypes: string[]]>> = {
  flag: [Bit.Flag],
  n: [Bit.N],
  u: [Bit.U],
  "+n": [Bit.Natural, "n", "u"],
  char: [Bit.Char, "+n"],
  addr: [Bit.Addr, "u"],
  "c-addr": [Bit.CAddr, "addr"],
  "a-addr": [Bit.AAddr, "c-addr"],
  "f-addr": [Bit.FAddr, "a-addr"],
  xt: [Bit.Xt],
  nt: [Bit.Nt],
  wid: [Bit.Wid],
  ior: [Bit.Ior, "n"],
  fam: [Bit.Fam],
  fileid: [Bit.Fileid],
};

/** The name of the type that an item's name gives it: `c-addr2` is a c-addr, `n:count` an n. */
function typeNamed(item: string): string | undefined {
  const name = item
    .toLowerCase()
    .replace(/^w:|:.*/g, "")
    .replace(/\d*'*$/, "")
    .replace(/^(?:([acf])|[sd](f))[-_]?addr$/, "$1$2-addr")
    .replace(/^(true|false)$/, "flag")
    .replace(/^\*+\w+$/, "a-addr");
  return Object.hasOwn(TYPES, name) ? name : undefined;
}

function closureOf(name: string): number {
  const [bit, ...supertypes] = TYPES[name];
  return supertypes.reduce((bits, supertype) => bits | closureOf(supertype), bit);
}

function overChoices(item: string, bitsOf: (type: string) => number): number {
  return item.split("|").reduce((bits, choice) => {
    const type = typeNamed(choice);
    return bits | (type ? bitsOf(type) : TypeMask.Any);
  }, 0);
}

/** The type of an item with this name. */
export const typeOfItem = (item: string): number => overChoices(item, closureOf);

/** What an item must be to stand where this name does. */
export const wantedByItem = (item: string): number => overChoices(item, (type) => TYPES[type][0]);

/** Widens a type for Weft's own words, which treat all numbers alike and need no alignment. */
export function loosened(bits: number): number {
  if (bits === TypeMask.Any) return bits;
  if (bits & TypeMask.Address) return bits | TypeMask.Address;
  return bits & (Bit.N | Bit.U) && !(bits & Bit.Ior) ? bits | TypeMask.Number : bits;
}

export const isAddress = (bits: number): boolean => (bits & TypeMask.Address) !== 0 && (bits & Bit.N) === 0;

/**
 * The type of a literal. Zero also serves as false and as no address. A large number may be anything that the
 * system hands out.
 */
export function typeOfLiteral(n: number, isAddress: boolean): number {
  if (n === 0) return TypeMask.Any;
  if (n < 0) return Bit.N | Bit.U | Bit.Ior | (n === -1 ? Bit.Flag : 0);
  return isAddress ? ~Bit.Flag : TypeMask.Number | Bit.Fileid;
}

/** Names a type for a report: the narrowest type that an item has, or the widest that is wanted of it. */
export function describeType(bits: number): string {
  const exact = Object.keys(TYPES).find((name) => closureOf(name) === bits || TYPES[name][0] === bits);
  if (exact) return exact;
  if (bits & TypeMask.Address && !(bits & Bit.N)) return "an address";
  if (bits & (Bit.N | Bit.U)) return "a number";
  return Object.keys(TYPES)
    .filter((name) => TYPES[name][0] & bits)
    .join("|");
}
