// --import: JavaScript modules on the command line.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, WEFT, weft } from "../support/weft.js";

const defining = (name, n) => `export default (forth) => forth.define("${name}", (f) => f.push(${n}));`;

test("modules and packages take effect where they stand", () => {
  const files = {
    "a.mjs": defining("a", 1),
    "b.cjs": 'module.exports = async (forth) => { await null; console.log(forth.call("square", 3)); };',
    "node_modules/words/package.json": '{ "type": "module", "exports": "./main.js" }',
    "node_modules/words/main.js": defining("b", 2),
  };
  const args = [
    "--import",
    "./a.mjs",
    "--import=words",
    "-e",
    ": square dup * ; a . b .",
    "--import",
    "b.cjs",
  ];
  expect(weft(args, { files })).toEqual({ stdout: "1 2 [ 9 ]\n", stderr: "", status: 0 });
  expect(weft(["--import", "a.mjs"], { files, input: "a ." }).stdout).toBe("1 ");
});

test("a module binds the host words of a saved program, and its ForthError keeps its code", () => {
  const library = pathToFileURL(join(ROOT, "dist/index.js"));
  const files = {
    "a.mjs": `import { ForthError } from "${library}";
      export default (forth) => forth.define("refuse", () => { throw new ForthError(-24, "no"); });`,
  };
  const save = `:noname ['] refuse catch . ; s" p" save-program  s" ${process.execPath} ${WEFT} --import a.mjs --image p" system`;
  expect(weft(["--import", "a.mjs", "-e", save], { files }).stdout).toBe("-24 ");
});

test.each([
  [undefined, "weft: m.mjs: no such file or package\n"],
  ["export const a = 1;", "weft: m.mjs: its default export must be a function of the Forth\n"],
  ["export default () => {\n  null.x;\n};", /^weft: m.mjs:2:8: TypeError: .*\n$/],
  ["export default (", /^weft: m.mjs.*: SyntaxError: .*\n$/],
  ["export default () => new Promise(() => {});", /^weft: .* nothing will settle\n$/],
])("a module that fails is reported in one line: %s", (text, report) => {
  const { stdout, stderr, status } = weft(["--import", "m.mjs", "-e", "1 ."], {
    files: text && { "m.mjs": text },
  });
  expect([stdout, status]).toEqual(["", 1]);
  expect(stderr).toMatch(report);
});
