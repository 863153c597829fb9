// node write-cache.js FILE BUNDLE ARGUMENT…
//
// For make-cache.js: runs the command, and writes the bytecode that V8 has compiled of that bundle by the end
// to FILE, which exists. `bytecodeIn` in weft.js describes the format.

const { writeFileSync } = require("node:fs");
const { setFlagsFromString } = require("node:v8");

const [path, name] = process.argv.splice(2, 2);
const { loadBundle, nodeStamp } = require("./weft.js");

// The command's own bundle is loaded by now, and only what this run uses of it is kept, since every start
// reads all of that. The compiler is compiled whole, since no one program uses all that the next will.
setFlagsFromString("--no-lazy");
const { script, source } = loadBundle(name);
setFlagsFromString("--lazy");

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
