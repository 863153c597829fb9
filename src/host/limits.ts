// What bounds the memory and the time that services take. docs/embedding.md states these to users.

import { KiB, MiB } from "../vm/layout.ts";

/** How much is read or written at a time, and the most that waits to be written to a file. */
export const BUFFER_SIZE = 64 * KiB;

/** How much one call of a service reads ahead or searches before other things get a turn. */
export const PIECE_SIZE = MiB;

export const MAX_OPEN_FILES = 1024;
export const MAX_PATH = 4096;

/** The longest string that a service turns into a JavaScript string. */
export const MAX_TEXT = MiB;

/** How much a command may print while the thread is blocked, and none of it can be passed on. */
export const MAX_HELD_OUTPUT = 16 * MiB;

/** A call of the file system or of an embedder's function counts as work on this many bytes more. */
export const CALL_COST = 16 * KiB;
