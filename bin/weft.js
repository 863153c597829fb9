#!/usr/bin/env node
// The launcher. It is CommonJS because Node's loader of ES modules would add a fifth to each start,
// and it compiles the bundle itself so as to use the build's cache of V8's bytecode.

const { closeSync, existsSync, fstatSync, openSync, readSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const home = dirname(__dirname);
const filename = join(home, "dist/cli.cjs");
const cachePath = join(home, `dist/cli-${process.arch}.cache`);

let buffer = Buffer.allocUnsafeSlow(1 << 20);

/** A file's bytes, until the next call. Touching fresh memory costs more than reading, so one buffer serves. */
function borrow(path) {
  const fd = openSync(path);
  const { size } = fstatSync(fd);
  if (size > buffer.length) buffer = Buffer.allocUnsafeSlow(size);
  const count = readSync(fd, buffer, 0, size, 0);
  closeSync(fd);
  return buffer.subarray(0, count);
}

if (!existsSync(filename)) {
  console.error("weft: it has not been built; run npm start or npm run build");
  process.exit(1);
}

// The bundle is one function expression, in ASCII. V8 ignores a cache that another version of it has made.
const source = borrow(filename).toString("latin1");
const script = new Script(source, {
  filename,
  cachedData: existsSync(cachePath) ? borrow(cachePath) : undefined,
});
const bundle = {};
script.runInThisContext()(bundle, require, filename);
const installation = { home, systemImage: () => borrow(join(home, "dist/system.img")) };
bundle.exports.main(process.argv.slice(2), installation).then((status) => process.exit(status));

// For src/cli/write-cache.cjs.
module.exports = { script, cachePath };
