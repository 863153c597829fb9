// The real file system.

import * as fs from "node:fs";
import { dirname, join, sep } from "node:path";
import { type FileSystem, fileError, type OpenFile, type OpenMode } from "../host/file-system.ts";
import { withSlashes } from "../host/path-names.ts";
import { decodeExactly } from "../host/text.ts";
import { codeOf, isTerminal, isWindows, load, writeBytes } from "./descriptors.ts";
import { FifoReader } from "./fifo.ts";
import { nativePath } from "./raw-bytes.ts";

/** Closes the files of an instance that was dropped without being closed. */
const forgotten = new FinalizationRegistry<() => void>((close) => {
  try {
    close();
  } catch {}
});

function flagsFor({ read, write, create, append, exclusive }: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_EXCL } = fs.constants;
  const access = read && (write || create) ? O_RDWR : read ? O_RDONLY : O_WRONLY;
  const creation = O_CREAT | (exclusive ? O_EXCL : append ? 0 : O_TRUNC);
  return access | (append ? O_APPEND : 0) | (create ? creation : 0);
}

/** What is at `path`, if it is a pipe or a device. Opening the file says why there is nothing. */
function specialFileAt(path: string): fs.Stats | undefined {
  try {
    const stats = fs.statSync(nativePath(path), { throwIfNoEntry: false });
    return stats?.isFIFO() || stats?.isCharacterDevice() ? stats : undefined;
  } catch {
    return undefined;
  }
}

const closerOf = (fd: number, fifo?: FifoReader) => (): void => {
  fifo?.close();
  fs.closeSync(fd);
};

/** A device such as /dev/null ignores positions, and unlike a terminal does not refuse them. */
type FileKind = "file" | "device" | "pipe";

function kindOf(stats: fs.Stats): FileKind {
  if (stats.isFile() || stats.isBlockDevice()) return "file";
  return stats.isCharacterDevice() ? "device" : "pipe";
}

export function fileOf(fd: number, kind: FileKind, fifo?: FifoReader): NodeFile {
  const close = closerOf(fd, fifo);
  const at = (position: number): number | null => (kind === "file" ? position : null);
  let isStream: boolean | undefined;
  const file: NodeFile = {
    fd,
    read: (into, position) => fifo?.read(fd, into) ?? fs.readSync(fd, into, 0, into.length, at(position)),
    onReadable: (wake) => fifo?.onReadable(fd, wake) ?? false,
    write: (bytes, position) => writeBytes(fd, bytes, at(position)),
    size: () => fs.fstatSync(fd).size,
    resize: (size) => fs.ftruncateSync(fd, size),
    isStream() {
      isStream ??= kind === "device" ? isTerminal(fd) : kind === "pipe";
      return isStream;
    },
    close() {
      forgotten.unregister(file);
      close();
    },
  };
  forgotten.register(file, close, file);
  return file;
}

export interface NodeFile extends OpenFile {
  readonly fd: number;
}

/** Opening a FIFO would wake whoever waits at its other end, and opening a serial line would signal on it. */
function probeSpecialFile(path: string, { read, write }: OpenMode): NodeFile {
  fs.accessSync(nativePath(path), (read ? fs.constants.R_OK : 0) | (write ? fs.constants.W_OK : 0));
  return openFile(load<typeof import("node:os")>("node:os").devNull, { read, write, create: false });
}

export function openFile(path: string, mode: OpenMode): NodeFile {
  if (mode.probe && specialFileAt(path)) return probeSpecialFile(path, mode);
  const flags = flagsFor(mode);
  const special = mode.nonBlocking ? specialFileAt(path) : undefined;
  const fifo = special?.isFIFO() && flags === fs.constants.O_RDONLY ? new FifoReader(path) : undefined;
  let fd: number | undefined;
  try {
    fd = fs.openSync(nativePath(path), special ? flags | fs.constants.O_NONBLOCK : flags);
    const stats = fs.fstatSync(fd);
    if (stats.isDirectory()) throw fileError("EISDIR", path);
    return fileOf(fd, kindOf(stats), fifo);
  } catch (error) {
    fifo?.close();
    if (fd !== undefined) fs.closeSync(fd);
    // Nothing reads the FIFO yet.
    throw special?.isFIFO() && codeOf(error) === "ENXIO" ? fileError("EAGAIN", path) : error;
  }
}

const resolve = (path: string): string =>
  withSlashes(decodeExactly(fs.realpathSync.native(nativePath(path), "buffer")));

/** A new file gets the usual permissions. One that is replaced keeps its own, with run bits if it needs them. */
function writeNew(path: string, bytes: Uint8Array, isExecutable: boolean, old?: fs.Stats): void {
  const fd = fs.openSync(nativePath(path), "wx", old ? 0o600 : isExecutable ? 0o777 : 0o666);
  try {
    fs.writeFileSync(fd, bytes);
    if (old) fs.fchmodSync(fd, (old.mode & 0o666) | (isExecutable ? (old.mode & 0o444) >> 2 : 0));
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

const temporaryBeside = (path: string): string =>
  join(dirname(path), `.weft-${Math.random().toString(36).slice(2)}.tmp`);

/** Windows does not rename over a file that is open, but as a rule lets that be moved aside and deleted. */
function rename(from: string, to: string): void {
  try {
    fs.renameSync(nativePath(from), nativePath(to));
  } catch (error) {
    if (!isWindows || codeOf(error) !== "EPERM" || !fs.statSync(to, { throwIfNoEntry: false })?.isFile())
      throw error;
    const aside = temporaryBeside(to);
    fs.renameSync(to, aside);
    try {
      fs.renameSync(from, to);
    } catch (again) {
      fs.renameSync(aside, to);
      throw again;
    }
    fs.unlinkSync(aside);
  }
}

function replace(path: string, bytes: Uint8Array, isExecutable: boolean): void {
  const old = fs.statSync(nativePath(path), { throwIfNoEntry: false });
  // Renaming would put a file in the place of a device such as /dev/null.
  if (old && !old.isFile()) {
    fs.writeFileSync(nativePath(path), bytes);
    return;
  }
  if (old) fs.accessSync(nativePath(path), fs.constants.W_OK);
  const target = old ? resolve(path) : path;
  const temporary = temporaryBeside(target);
  try {
    writeNew(temporary, bytes, isExecutable, old);
    rename(temporary, target);
  } finally {
    fs.rmSync(nativePath(temporary), { force: true });
  }
}

function resolveFolder(path: string): string {
  const name = resolve(path);
  if (!fs.statSync(nativePath(name)).isDirectory()) throw fileError("ENOTDIR", path);
  fs.accessSync(nativePath(name), fs.constants.X_OK);
  return name;
}

/** The file system of this computer, with paths relative to the working folder. */
export const nodeFiles: Required<FileSystem> = {
  separator: sep,
  open: openFile,
  delete: (path) => fs.unlinkSync(nativePath(path)),
  rename,
  resolve,
  replace,
  resolveFolder,
  readFolder: (path) => fs.readdirSync(nativePath(path), "buffer").map(decodeExactly),
  makeFolder: (path, mode) => fs.mkdirSync(nativePath(path), mode),
};
