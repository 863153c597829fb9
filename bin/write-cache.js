// node write-cache.js FILE ARGUMENT…
//
// For make-cache.js: runs the command, and writes the bytecode that V8 has compiled by the end to FILE,
// which exists. `bytecodeIn` in weft.js describes the format.

const { writeFileSync } = require("node:fs");

const [path] = process.argv.splice(2, 1);
const { script, source, nodeStamp } = require("./weft.js");

process.on("exit", (status) => {
  if (status !== 0) return;
  const bytecode = script.createCachedData();
  const parts = [bytecode, bytecode, Buffer.from(source, "latin1"), nodeStamp()];
  try {
    writeFileSync(path, Buffer.concat(parts), { flag: "r+" });
  } catch {
    process.exitCode = 1;
  }
});
