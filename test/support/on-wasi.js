// Runs a module on Node's WASI, once for each list of arguments in a JSON array, and exits with the last status.
// A run's first item is its working folder.
//
//   node on-wasi.js app.wasm '[["/tmp/a", "one", "two"]]'

import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const [file, runs] = process.argv.slice(2);
const module = new WebAssembly.Module(readFileSync(file));
for (const [folder, ...args] of JSON.parse(runs)) {
  const preopens = { [folder]: folder, "/": "/" };
  const wasi = new WASI({
    version: "preview1",
    args: [file, ...args],
    env: process.env,
    preopens,
    returnOnExit: true,
  });
  process.exitCode = wasi.start(
    new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport }),
  );
}
