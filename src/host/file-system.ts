// What the file words need of a file system. A method fails by throwing an error whose `code` is
// one of Node's, such as "ENOENT". A path may hold the raw bytes of text.ts.

export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  /** Make the file, or empty it if it is there. */
  readonly create: boolean;
  /**
   * These two matter only to a store that other processes change too, since the caller has already looked
   * whether the file is there and how long it is. With `append`, each write goes to the end, and `create`
   * empties nothing. With `exclusive`, `create` fails with "EEXIST" if the file is there.
   */
  readonly append?: boolean;
  readonly exclusive?: boolean;
  /** The file is closed again at once, so a store in which opening has effects need only check the permissions. */
  readonly probe?: boolean;
  /**
   * The caller can wait without blocking the thread. Where a pipe or a device is not ready, `open`, `read`
   * and `write` may then fail with "EAGAIN", and are called again. If `write` has sent some of its bytes,
   * the error's `written` counts them.
   */
  readonly nonBlocking?: boolean;
}

export interface OpenFile {
  /** Returns the number of bytes read, 0 at the end. */
  read(into: Uint8Array, position: number): number;
  /** After a read has failed with "EAGAIN": true if it will call `wake` when another may succeed. Else it is polled. */
  onReadable?(wake: () => void): boolean;
  write(bytes: Uint8Array, position: number): void;
  size(): number;
  resize(size: number): void;
  /** Whether it is a pipe or a terminal, which has no positions and no size. Without this method it is not. */
  isStream?(): boolean;
  close(): void;
}

export interface FileSystem {
  /** What may stand for a slash in a path, such as the backslash on Windows. */
  readonly separator?: string;
  open(path: string, mode: OpenMode): OpenFile;
  delete(path: string): void;
  rename(from: string, to: string): void;
  /** The one name that all paths to this file share. Fails if there is no such file. */
  resolve(path: string): string;
  /** Writes a whole file, so that a failure leaves the old one as it was. */
  replace(path: string, bytes: Uint8Array, isExecutable: boolean): void;
  /** The full name of a folder. Without this method and the next two, the folder words give ior -21. */
  resolveFolder?(path: string): string;
  /** The names in a folder, without "." and "..". */
  readFolder?(path: string): string[];
  /** Makes one folder, with these Unix permissions if it has such a thing. */
  makeFolder?(path: string, mode: number): void;
}

export function isNotReady(error: unknown): error is { written?: number } {
  return (error as { code?: unknown } | null | undefined)?.code === "EAGAIN";
}

export function fileError(code: string, path: string): Error {
  return Object.assign(new Error(`${code}: ${path}`), { code });
}
