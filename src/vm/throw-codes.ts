// The THROW codes that TypeScript raises. kernel/messages.fs holds their texts.

export enum Throw {
  StackOverflow = -3,
  StackUnderflow = -4,
  ReturnStackOverflow = -5,
  ReturnStackUnderflow = -6,
  InvalidAddress = -9,
  DivisionByZero = -10,
  OutOfRange = -11,
  Unsupported = -21,
  ReturnStackImbalance = -25,
  Interrupt = -28,
  FileError = -37,
  NoSuchFile = -38,
  EndOfFile = -39,
  FloatStackOverflow = -44,
  FloatStackUnderflow = -45,
  Quit = -56,
  NoStringRoom = -257,
  CannotWait = -261,
  HostError = -262,
  StepLimit = -263,
  Wrecked = -264,
  InputTooLarge = -265,
  TextTooLong = -266,
  CheckerFull = -267,
  NoShell = -268,
  WrongEncoding = -269,
  NoTerminal = -270,
  BadFileId = -521,
  AccessDenied = -525,
  FileInUse = -528,
  FileExists = -529,
  NotADirectory = -532,
  IsADirectory = -533,
  InvalidArgument = -534,
  TooManyFiles = -536,
  DiskFull = -540,
  NoPositions = -541,
  BrokenPipe = -544,
  PathTooLong = -548,
}

/** Thrown inside TypeScript to become a Forth THROW. Not an Error: a stack trace would cost time. */
export class Fault {
  constructor(readonly code: number) {}
}

export function fail(code: number): never {
  throw new Fault(code);
}
