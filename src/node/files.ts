// The real file system.

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { type FileSystem, fileError, type OpenFile, type OpenMode } from "../host/file-system.ts";

/** Closes the files of an instance that was dropped without being closed. */
const forgotten = new FinalizationRegistry<number>((fd) => fs.close(fd, () => {}));

function flagsFor({ read, write, create }: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = fs.constants;
  const access = read && (write || create) ? O_RDWR : read ? O_RDONLY : O_WRONLY;
  return create ? access | O_CREAT | O_TRUNC : access;
}

function open(path: string, mode: OpenMode): OpenFile {
  const fd = fs.openSync(path, flagsFor(mode));
  const stats = fs.fstatSync(fd);
  if (stats.isDirectory()) {
    fs.closeSync(fd);
    throw fileError("EISDIR", path);
  }
  // A pipe or a device has no positions.
  const at = (position: number): number | null => (stats.isFile() ? position : null);
  const file: OpenFile = {
    read: (into, position) => fs.readSync(fd, into, 0, into.length, at(position)),
    write(bytes, position) {
      for (let done = 0; done < bytes.length; ) {
        done += fs.writeSync(fd, bytes, done, bytes.length - done, at(position + done));
      }
    },
    size: () => fs.fstatSync(fd).size,
    resize: (size) => fs.ftruncateSync(fd, size),
    close() {
      forgotten.unregister(file);
      fs.closeSync(fd);
    },
  };
  forgotten.register(file, fd, file);
  return file;
}

/** A new file gets the usual permissions. One that is replaced keeps its own, with run bits if it needs them. */
function writeNew(path: string, bytes: Uint8Array, isExecutable: boolean, old?: fs.Stats): void {
  const fd = fs.openSync(path, "wx", old ? 0o600 : isExecutable ? 0o777 : 0o666);
  try {
    fs.writeFileSync(fd, bytes);
    if (old) fs.fchmodSync(fd, (old.mode & 0o666) | (isExecutable ? (old.mode & 0o444) >> 2 : 0));
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

function replace(path: string, bytes: Uint8Array, isExecutable: boolean): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // Renaming would put a file in the place of a device such as /dev/null.
  if (old && !old.isFile()) {
    fs.writeFileSync(path, bytes);
    return;
  }
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = old ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.weft-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    writeNew(temporary, bytes, isExecutable, old);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** The file system of this computer, with paths relative to the working folder. */
export const nodeFiles: FileSystem = {
  open,
  delete: (path) => fs.unlinkSync(path),
  rename: (from, to) => fs.renameSync(from, to),
  resolve: (path) => fs.realpathSync.native(path),
  replace,
};
