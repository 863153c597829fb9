// The part of WebAssembly's binary format that the native tier uses.

export enum Type {
  F64 = 0x7c,
  I64 = 0x7e,
  I32 = 0x7f,
}

/** Instructions; those without a prefix work on i32. */
export enum W {
  Unreachable = 0x00,
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  End = 0x0b,
  Br = 0x0c,
  BrIf = 0x0d,
  BrTable = 0x0e,
  Return = 0x0f,
  Call = 0x10,
  CallIndirect = 0x11,
  Drop = 0x1a,
  Select = 0x1b,
  LocalGet = 0x20,
  LocalSet = 0x21,
  LocalTee = 0x22,
  Load = 0x28,
  I64Load = 0x29,
  F32Load = 0x2a,
  F64Load = 0x2b,
  Load8 = 0x2d,
  Load16 = 0x2f,
  Store = 0x36,
  I64Store = 0x37,
  F32Store = 0x38,
  F64Store = 0x39,
  Store8 = 0x3a,
  Store16 = 0x3b,
  MemorySize = 0x3f,
  MemoryGrow = 0x40,
  Const = 0x41,
  I64Const = 0x42,
  F64Const = 0x44,
  Eqz = 0x45,
  Eq = 0x46,
  Ne = 0x47,
  Lt = 0x48,
  LtU = 0x49,
  Gt = 0x4a,
  GtU = 0x4b,
  Le = 0x4c,
  LeU = 0x4d,
  Ge = 0x4e,
  GeU = 0x4f,
  F64Eq = 0x61,
  F64Lt = 0x63,
  Clz = 0x67,
  Add = 0x6a,
  Sub = 0x6b,
  Mul = 0x6c,
  Div = 0x6d,
  DivU = 0x6e,
  And = 0x71,
  Or = 0x72,
  Xor = 0x73,
  Shl = 0x74,
  Shr = 0x75,
  ShrU = 0x76,
  F64Abs = 0x99,
  F64Neg = 0x9a,
  F64Floor = 0x9c,
  F64Sqrt = 0x9f,
  F64Add = 0xa0,
  F64Sub = 0xa1,
  F64Mul = 0xa2,
  F64Div = 0xa3,
  Wrap = 0xa7,
  I64Extend = 0xac,
  I64ExtendU = 0xad,
  F32Demote = 0xb6,
  F64Convert = 0xb7,
  F64ConvertI64 = 0xb9,
  F64Promote = 0xbb,
  Prefix = 0xfc,
}

const I64_COMPARISONS = 0x0b;
const I64_ARITHMETIC = 0x12;

/** The i64 form of a comparison or an arithmetic instruction. They come in the order of those on i32. */
export const onI64 = (opcode: W): W => opcode + (opcode <= W.GeU ? I64_COMPARISONS : I64_ARITHMETIC);

/** What follows `W.Prefix`. */
export enum Prefixed {
  TruncateSaturating = 0x02,
  I64TruncateSaturating = 0x06,
  MemoryCopy = 0x0a,
  MemoryFill = 0x0b,
}

export enum Mark {
  NoResult = 0x40,
  FunctionType = 0x60,
  FunctionRef = 0x70,
}

export enum Section {
  Custom = 0,
  Type = 1,
  Import = 2,
  Function = 3,
  Table = 4,
  Memory = 5,
  Export = 7,
  Element = 9,
  Code = 10,
  Data = 11,
}

export enum External {
  Function,
  Table,
  Memory,
}

/** Of a memory. */
export enum Limits {
  HasMaximum = 1,
  SharedWithMaximum = 3,
}
