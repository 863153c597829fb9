// js.fs in the command, with Node's own modules.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, runSource, weft } from "../support/weft.js";

test("modules are found as import would find them from the Forth file", () => {
  const files = {
    "app/src/main.fs": `require js.fs
      js-module modern  js-function a default -- s  js-module old  js-function b name -- s
      js-module ./near.mjs  js-function c name -- s  a type b type c type  js-module absent`,
    "app/src/near.mjs": 'export const name = () => "near";',
    "app/node_modules/modern/package.json": '{ "exports": { "import": "./m.mjs" } }',
    "app/node_modules/modern/m.mjs": 'export default await Promise.resolve(() => "modern ");',
    "app/node_modules/old/index.js": 'Object.assign(module.exports, { name: () => "old " });',
  };
  const { stdout, stderr, status } = weft(["app/src/main.fs"], { files });
  expect([stdout, status]).toEqual(["modern old near", 1]);
  expect(stderr).toMatch(/^app\/src\/main.fs:3:\d+: error: .*Cannot find package 'absent'/);
});

test.each([
  ["js-function after setTimeout xt -- void  :noname 1 0 / ; after  9999 ms", /division by zero/],
  ["js-module ./late.mjs  9999 ms", /^error: nothing has caught this in JavaScript: too late\n$/],
  ["js-new never Promise xt -- void  ' noop never", /^weft: .*nothing will settle\n$/],
])("%s is reported, with no trace of JavaScript's", (source, report) => {
  const files = { "late.mjs": 'setTimeout(() => Promise.reject(new Error("too late")));' };
  const { stderr, status } = runSource(`require js.fs ${source}`, { files });
  expect([stderr, status]).toEqual([expect.stringMatching(report), 1]);
  expect(stderr).not.toContain("    at ");
});

test.each([[["--check", "main.fs"]], [["-e", "require js.fs js-module node:os", "--check", "main.fs"]]])(
  "%j loads no module and opens no socket",
  (args) => {
    const cwd = folderWith({
      "marks.cjs": 'require("fs").writeFileSync("mark", "")',
      "main.fs": `require js.fs  require unix/socket.fs  js-module ./marks.cjs  js-function f f -- void
        ' f catch .  0 ' create-server catch . drop`,
    });
    expect(weft(args, { cwd })).toMatchObject({ stdout: "-272 -271 ", status: 0 });
    expect(existsSync(join(cwd, "mark"))).toBe(false);
  },
);

test("a standalone program has JavaScript and sockets", () => {
  const cwd = folderWith();
  const source = `require js.fs  require unix/socket.fs  js-module node:path  js-function extension extname s -- s
    :noname s" a.b" extension type  0 create-server socket-port 0> . ; s" app.js" save-standalone`;
  weft(["-e", source], { cwd });
  expect(spawnSync(process.execPath, ["app.js"], { cwd, encoding: "utf8" }).stdout).toBe(".b-1 ");
});

test("under --test there are modules and sockets, and an exception that nothing catches fails one file", () => {
  const files = {
    "test/a.fs": "require js.fs  js-function after setTimeout xt -- void  :noname 1 0 / ; after  9999 ms",
    "test/b.fs": `require js.fs  require unix/socket.fs  js-function digits String n -- s
      t{ 42 digits nip  0 create-server socket-port 0> -> 2 true }t`,
  };
  const { stdout, stderr, status } = weft(["--test"], { files });
  expect([stdout, status]).toEqual([expect.stringMatching(/^1 passed, 1 failed$/m), 1]);
  expect(stderr).toContain("division by zero");
});
