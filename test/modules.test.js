// --import, and the example that serves HTTP.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, WEFT, weft } from "./support/weft.js";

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

test("the example serves HTTP until Ctrl-C", async () => {
  const handler = ':noname 2dup s" /fail" str= throw respond ; 0 serve';
  const args = [WEFT, "--import", "./server.mjs", "site.fs", "-e", handler];
  const server = spawn(process.execPath, args, { cwd: join(ROOT, "forth/examples/http") });
  onTestFinished(() => server.kill("SIGKILL"));
  const [address] = /http:\S+/.exec(await once(server.stdout, "data"));
  const get = (path, options) =>
    fetch(address + path, options).then(async (response) => `${response.status} ${await response.text()}`);

  expect(await get("")).toBe("200 Hello from Forth. This is visit 1.\n");
  const numbers = [12, 5, -70000];
  expect(await Promise.all(numbers.map((n) => get(`square/${n}`)))).toEqual(
    numbers.map((n) => `200 ${n * n}\n`),
  );
  expect(await get("fail")).toBe("500 ");
  expect(await get("square/x")).toMatch(/^400/);
  expect(await get("other")).toMatch(/^404/);
  expect(await get("", { method: "POST" })).toMatch(/^405/);
  server.kill("SIGINT");
  expect(await once(server, "exit")).toEqual([130, null]);
});
