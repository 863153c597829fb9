// The real file system.

import * as fs from "node:fs";
import { type FileSystem, fileError, type OpenFile, type OpenMode } from "../host/file-system.ts";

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
  return {
    read: (into, position) => fs.readSync(fd, into, 0, into.length, at(position)),
    write(bytes, position) {
      for (let done = 0; done < bytes.length; ) {
        done += fs.writeSync(fd, bytes, done, bytes.length - done, at(position + done));
      }
    },
    size: () => fs.fstatSync(fd).size,
    resize: (size) => fs.ftruncateSync(fd, size),
    close: () => fs.closeSync(fd),
  };
}

function replace(path: string, bytes: Uint8Array, isExecutable: boolean): void {
  const target = fs.existsSync(path) ? fs.realpathSync(path) : path;
  // Renaming would put a file in the place of a device such as /dev/null.
  if (fs.statSync(target, { throwIfNoEntry: false })?.isFile() === false) {
    fs.writeFileSync(target, bytes);
    return;
  }
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(temporary, bytes, { mode: isExecutable ? 0o777 : 0o666, flush: true });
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
