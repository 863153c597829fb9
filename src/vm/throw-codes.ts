// The THROW codes that TypeScript raises. kernel/messages.fs holds their texts.

import type { Cell } from "./cell.ts";
import type { Access } from "./layout.ts";

export enum Throw {
  StackOverflow = -3,
  StackUnderflow = -4,
  ReturnStackOverflow = -5,
  ReturnStackUnderflow = -6,
  InvalidAddress = -9,
  DivisionByZero = -10,
  OutOfRange = -11,
  TypeMismatch = -12,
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
  NoSockets = -271,
  NoModules = -272,
  NoSuchHost = -273,
  BadPort = -274,
  TooManyHandles = -276,
  BadFileId = -521,
  WouldWait = -523,
  AccessDenied = -525,
  FileInUse = -528,
  FileExists = -529,
  NotADirectory = -532,
  IsADirectory = -533,
  InvalidArgument = -534,
  TooManySockets = -535,
  TooManyFiles = -536,
  DiskFull = -540,
  NoPositions = -541,
  BrokenPipe = -544,
  PathTooLong = -548,
  PortInUse = -610,
  ForeignAddress = -611,
  Unreachable = -613,
  ConnectionReset = -616,
  TimedOut = -622,
  ConnectionRefused = -623,
}

export type BadAccess = readonly [access: Access, address: Cell | number, length: Cell | number];

/** Thrown inside TypeScript to become a Forth THROW. Not an Error: a stack trace would cost time. */
export class Fault {
  constructor(
    readonly code: number,
    readonly badAccess?: BadAccess | undefined,
  ) {}
}

export function fail(code: number): never {
  throw new Fault(code);
}

export function failAt(...badAccess: BadAccess): never {
  throw new Fault(Throw.InvalidAddress, badAccess);
}
