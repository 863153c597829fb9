// Loaded into every process of a test run. The native tier goes on with threaded code after any
// exception; this writes those that are not the host's doing to a file, which watching.js reads.

const { appendFileSync } = require("node:fs");

/** V8 names the offset of whatever is invalid in a module. A refusal to compile has none. */
const isRefusal = ({ name, message }) =>
  (name === "CompileError" && !/@\+\d+/.test(message)) ||
  (name === "RangeError" && /^WebAssembly.*out of memory/i.test(message));

globalThis.onWeftCompileFailure = (error) => {
  if (!isRefusal(error)) appendFileSync(process.env.WEFT_TEST_BUGS, `${error.stack ?? error}\n`);
};
