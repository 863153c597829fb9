#!/usr/bin/env node
// The launcher. It is CommonJS because Node's loader of ES modules would add a fifth to each start,
// and it compiles the bundle itself so as to use the build's cache of V8's bytecode.

const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const home = dirname(__dirname);
const filename = join(home, "dist/cli.cjs");
const cachePath = join(home, `dist/cli-${process.arch}.cache`);

/** V8 ignores a cache that another version of it has made. */
function readCache() {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

function readBundle() {
  try {
    return readFileSync(filename, "utf8");
  } catch (error) {
    console.error(`weft: cannot read ${filename} (${error.code}); in a clone, run npm start or npm run build`);
    process.exit(1);
  }
}

const source = `(function (module, require, __filename) {${readBundle()}\n})`;
const script = new Script(source, { filename, cachedData: readCache() });
const bundle = {};
script.runInThisContext()(bundle, require, filename);
bundle.exports.main(process.argv.slice(2), home).then((status) => process.exit(status));

// For src/cli/write-cache.cjs.
module.exports = { script, cachePath };
