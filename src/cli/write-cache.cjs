// A step of the build: runs the command with this script's arguments, and keeps the bytecode that V8
// has compiled by the end, for the launcher to start from.

const { renameSync, writeFileSync } = require("node:fs");
const { script, cachePath } = require("../../bin/weft.js");

process.on("exit", () => {
  const temporary = `${cachePath}.${process.pid}`;
  writeFileSync(temporary, script.createCachedData());
  renameSync(temporary, cachePath);
});
