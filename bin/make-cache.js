// Makes the launcher's cache of bytecode, in the first place that can be written.

const { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");

/** The command's cache holds what this run has used: a file, its output, and the native tier. */
const TYPICAL_PROGRAM = `require mini-oof.fs  s" -" r/o open-file 2drop
  : t 200000 0 do i ['] drop catch drop loop ; t  1 . cr`;

const TIME_LIMIT_MS = 20_000;

/** So long after one start has begun a cache, whether it is still at work or has failed, no other tries. */
const CLAIM_MS = 60_000;

/** @typedef {{ path: string, isFit?: (stats: import("node:fs").Stats) => boolean }} Place */

/**
 * Makes the folder of `place`, or throws. Under sudo, HOME may be another user's, and is left alone.
 * @type {(place: Place) => void}
 */
function makeFolder({ path, isFit }) {
  const folder = dirname(path);
  let existing = folder;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  if (isFit && process.geteuid && statSync(existing).uid !== process.geteuid()) {
    throw new Error(`${existing} is another user's`);
  }
  mkdirSync(folder, { recursive: true, mode: isFit ? 0o700 : 0o777 });
  if (isFit && !isFit(statSync(folder))) throw new Error(`others can write to ${folder}`);
}

/**
 * Creates the file that will become the cache. Returns false if another start has lately done so.
 * @type {(draft: string) => boolean}
 */
function claim(draft) {
  const earlier = statSync(draft, { throwIfNoEntry: false });
  if (earlier && Math.abs(Date.now() - earlier.mtimeMs) > CLAIM_MS) rmSync(draft, { force: true });
  try {
    writeFileSync(draft, "", { flag: "wx", mode: 0o644 });
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "EEXIST") return false;
    throw error;
  }
}

/**
 * The run has none of this process's options for Node, which may start a debugger or a profiler.
 * @type {(name: string, draft: string) => boolean}
 */
function fill(name, draft) {
  const { NODE_OPTIONS: _, ...env } = process.env;
  const { status } = require("node:child_process").spawnSync(
    process.execPath,
    [join(__dirname, "write-cache.js"), draft, name, "-e", TYPICAL_PROGRAM],
    { env: { ...env, WEFT_NO_CACHE: "1" }, stdio: "ignore", timeout: TIME_LIMIT_MS, killSignal: "SIGKILL" },
  );
  return status === 0;
}

/**
 * Returns whether it has made one. It never throws: the command runs as well without.
 * @type {(name: string, places: Place[]) => boolean}
 */
exports.makeCache = (name, places) => {
  for (const place of places) {
    const draft = `${place.path}.tmp`;
    try {
      makeFolder(place);
      if (!claim(draft) || !fill(name, draft)) return false;
      renameSync(draft, place.path);
      return true;
    } catch {
      // The next place may be writable.
    }
  }
  return false;
};
