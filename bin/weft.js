#!/usr/bin/env node
// The launcher. It is CommonJS because Node's loader of ES modules would add a fifth to each start,
// and it compiles the bundle itself so as to use a cache of V8's bytecode. Each further file would
// slow the start too, so reading the cache is here; make-cache.js is loaded only when there is none.

const { closeSync, existsSync, fstatSync, openSync, readSync, statSync } = require("node:fs");
const { dirname, isAbsolute, join } = require("node:path");
const { Script } = require("node:vm");

const home = dirname(__dirname);

/** The command's bundles in dist/, and those of them whose bytecode is kept. */
const BUNDLES = [
  "cli",
  "compiler",
  "terminal",
  "asking",
  "checker",
  "profiler",
  "guards",
  "js",
  "sockets",
  "testing",
  "dap",
  "engine32",
  "engine64",
  "checking32",
  "checking64",
  "memcheck",
];
const CACHED = ["cli", "compiler"];

/** Touching fresh memory costs more than reading, so one buffer serves for every file. */
let buffer = Buffer.allocUnsafeSlow(1 << 21);

/** So much of a cache is compared at a time, for the same reason. */
const PIECE = 1 << 15;

/**
 * Reads part of a file into the buffer at `offset`. The bytes last until others are read over them.
 * @type {(fd: number, position: number, length: number, offset: number) => Buffer}
 */
function read(fd, position, length, offset) {
  if (offset + length > buffer.length) buffer = Buffer.allocUnsafeSlow(offset + length);
  return buffer.subarray(offset, offset + readSync(fd, buffer, offset, length, position));
}

/** @type {<T>(path: string, use: (fd: number, stats: import("node:fs").Stats) => T) => T} */
function withFile(path, use) {
  const fd = openSync(path, "r");
  try {
    return use(fd, fstatSync(fd));
  } finally {
    closeSync(fd);
  }
}

/** @type {(path: string) => Buffer} */
const borrow = (path) => withFile(path, (fd, { size }) => read(fd, 0, size, 0));

/**
 * A cache is code, so outside the installation it counts only if nobody else can have written it.
 * @type {(stats: import("node:fs").Stats) => boolean}
 */
const isOwn = ({ uid, mode }) => !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);

/**
 * Where the cache may be, best first. Each Node of each installation has a file of its own for each bundle.
 * @type {(bundleName: string) => { path: string, isFit?: typeof isOwn }[]}
 */
function cachePlaces(bundleName) {
  const key = process.execPath + home;
  let hash = 0;
  for (let i = 0; i < key.length; i++) hash = (Math.imul(hash, 31) + key.charCodeAt(i)) >>> 0;
  const name = `${bundleName}-${hash.toString(16)}.cache`;
  /** @type {ReturnType<typeof cachePlaces>} */
  const places = [{ path: join(home, "dist/cache", name) }];
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const folder = XDG_CACHE_HOME || LOCALAPPDATA || `${HOME ?? "."}/.cache`;
  if (isAbsolute(folder)) places.push({ path: join(folder, "weft", name), isFit: isOwn });
  return places;
}

/**
 * Tells this build of Node from any other. V8 checks only its own version and flags, and crashes on
 * the cache of another Node that has the same.
 * @type {() => Buffer}
 */
function nodeStamp() {
  const { size, mtimeMs } = statSync(process.execPath);
  const facts = [process.version, process.arch, process.execPath, size, Math.floor(mtimeMs / 1000)];
  return Buffer.from(facts.join("\n"));
}

/**
 * A cache file is the bytecode, the bytecode again, the bundle, and the stamp of Node. V8 checks
 * neither that the bytecode is whole nor that it is this bundle's. Comparing copies does, in less
 * time than it takes to load any of Node's checksums.
 * @type {(fd: number, size: number, bundle: Buffer) => Buffer | undefined}
 */
function bytecodeIn(fd, size, bundle) {
  const stamp = nodeStamp();
  const length = (size - bundle.length - stamp.length) / 2;
  if (length <= 0 || !Number.isInteger(length)) return undefined;
  // The bundle is still in the buffer. V8 would copy bytecode that is not aligned.
  const offset = Math.ceil(bundle.length / 8) * 8;
  const bytecode = read(fd, 0, length, offset);
  let position = length;
  for (const expected of [bytecode, bundle, stamp]) {
    for (let done = 0; done < expected.length; done += PIECE) {
      const piece = expected.subarray(done, done + PIECE);
      if (!read(fd, position, piece.length, offset + length).equals(piece)) return undefined;
      position += piece.length;
    }
  }
  return position === size ? bytecode : undefined;
}

/** @type {(name: string, bundle: Buffer) => Buffer | undefined} */
function findBytecode(name, bundle) {
  for (const { path, isFit = () => true } of cachePlaces(name)) {
    try {
      const bytecode = withFile(path, (fd, stats) => isFit(stats) && bytecodeIn(fd, stats.size, bundle));
      if (bytecode) return bytecode;
    } catch {
      // A cache that cannot be read is as good as none.
    }
  }
  return undefined;
}

/** @type {(name: string, bundle: Buffer) => Buffer | undefined} */
function bytecodeFor(name, bundle) {
  if (process.env.WEFT_NO_CACHE || !CACHED.includes(name)) return undefined;
  const make = () => require("./make-cache.js").makeCache(name, cachePlaces(name));
  return findBytecode(name, bundle) ?? (make() ? findBytecode(name, bundle) : undefined);
}

/**
 * The bundles that have been loaded, by name.
 * @type {Record<string, { script: Script, source: string, exports: any }>}
 */
const loaded = {};

/**
 * A bundle is one function expression, in ASCII.
 * @type {(name: string) => { script: Script, source: string, exports: any }}
 */
function loadBundle(name) {
  if (loaded[name]) return loaded[name];
  const filename = join(home, `dist/${name}.cjs`);
  const bundle = borrow(filename);
  const source = bundle.toString("latin1");
  const script = new Script(source, { filename, cachedData: bytecodeFor(name, bundle) });
  loaded[name] = { script, source, exports: undefined };
  script.runInThisContext()(loaded[name], requireInBundle, filename);
  return loaded[name];
}

/** @type {(path: string) => unknown} */
function requireInBundle(path) {
  const name = BUNDLES.find((name) => path === `../dist/${name}.cjs`);
  return name ? loadBundle(name).exports : require(path);
}
requireInBundle.resolve = require.resolve;

if (!existsSync(join(home, "dist/cli.cjs"))) {
  console.error("weft: it has not been built; run npm start or npm run build");
  process.exit(1);
}

const command = loadBundle("cli");
/** @type {import("../src/cli/main.ts").Installation} */
const installation = {
  home,
  cells: /** @type {{ weftCells?: 32 | 64 }} */ (globalThis).weftCells,
  importer: (url) => import(url),
  systemImage: (cells) => borrow(join(home, cells === 32 ? "dist/system.img" : "dist/system64.img")),
};
command.exports.main(process.argv.slice(2), installation).then(process.exit);

// For write-cache.js.
module.exports = { loadBundle, nodeStamp };
