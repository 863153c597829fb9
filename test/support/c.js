// What the tests and the conformance runner know of the C compiler.

export const LEVELS = ["none", "block", "trees", "global"];

/** Arguments for weft that save the compiler as a program, which then starts without loading its source. */
export const savingCompiler = (file) => ["-e", `require languages/c.fs ' c-command s" ${file}" save-program`];

/** The rows that --count prints. */
export function countsIn(stderr) {
  const row = (name) => {
    const figures = new RegExp(`^${name}(.*)$`, "m").exec(stderr)[1].trim().split(/ +/).map(Number);
    const [fetches, repeated, stores, instructions] = figures;
    return { fetches, repeated, stores, instructions, accesses: fetches + stores };
  };
  return { compiled: row("compiled"), executed: row("executed") };
}
