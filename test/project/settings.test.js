// The key `weft` of a package.json, as the command and the language server read it.

import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NO_PROJECT, projectAt } from "../../src/project/settings.ts";
import { editorOn } from "../lsp/support.js";
import { folderWith, weft } from "../support/weft.js";

const manifest = (weft) => JSON.stringify({ weft });

const FILES = {
  "app/package.json": manifest({ cells: 32, includePath: ["vendor"], entries: ["src/main.fs"] }),
  "app/src/main.fs": "require lib.fs  include part.fs",
  "app/src/part.fs": "size .",
  "app/vendor/lib.fs": "cell constant size",
  "app/inner/package.json": "{}",
};

test("paths start at the project, and the nearest package.json counts even without the key", () => {
  const top = folderWith(FILES);
  const folder = join(top, "app");
  expect(projectAt(join(folder, "src/main.fs"))).toEqual({
    folder,
    cells: 32,
    includePath: [join(folder, "vendor")],
    entries: [join(folder, "src/main.fs")],
  });
  expect(projectAt(join(folder, "inner/a.fs"))).toBe(NO_PROJECT);
});

test.each([
  [`\ufeff${manifest({ cells: "32" })}`, 'the setting cells must be 32 or 64, not "32"'],
  [manifest({ includePath: "lib" }), "the setting includePath must be a list of paths"],
  [manifest({ cell: 32 }), 'there is no setting "cell", only cells, entries'],
  [manifest([]), "the key weft must be an object"],
  ['{ "weft": {}, }', "package.json: Expected"],
])("%s is refused", (text, message) => {
  expect(() => projectAt(folderWith({ "package.json": text }))).toThrow(message);
});

test.each(["{ broken", '{ "name": "weft" }'])("%s is no concern of Weft's", (text) => {
  expect(projectAt(folderWith({ "package.json": text }))).toBe(NO_PROJECT);
});

test.skipIf(process.platform === "win32")("the command takes the project of its first file", () => {
  const cwd = folderWith({ ...FILES, "package.json": manifest({ cells: 16 }) });
  symlinkSync("app/src/main.fs", join(cwd, "tool"));
  const run = (args, WEFT_CELLS = "") => weft(args, { cwd, env: { WEFT_CELLS } });
  expect(run(["-e", "1 .", "--jit", "off", "tool"]).stdout).toBe("1 4 ");
  expect(run(["app/src/main.fs"], "64").stdout).toBe("8 ");
  expect(run(["-e", "1 ."])).toEqual({
    stdout: "",
    stderr: expect.stringMatching(/^weft: .*package.json: the setting cells must be 32 or 64, not 16\n$/),
    status: 1,
  });
});

test("the server gives each project its own settings, and follows a change", async () => {
  const folder = folderWith({ ...FILES, "other.fs": "" });
  const editor = await editorOn({}, { folder, env: { WEFT_CELLS: "" } });
  expect(await editor.problems("app/src/part.fs", "size 4 <> [if] wide [then]")).toEqual([]);
  expect(await editor.problems("other.fs", "cell 8 <> [if] narrow [then]")).toEqual([]);
  writeFileSync(join(folder, "app/package.json"), manifest({ cells: 16 }));
  expect(await editor.problems("app/src/main.fs")).toContain("1 lib.fs error: no such file: lib.fs");
  expect(editor.messages).toEqual([expect.stringContaining("package.json: the setting cells")]);
});

test("the server reads packages above the workspace, but no project widens what it may read", async () => {
  const top = folderWith({
    "node_modules/a/package.json": '{ "forth": "a.fs" }',
    "node_modules/a/a.fs": ": a ;",
    "secret/secret.fs": "",
    "work/package.json": manifest({ includePath: ["../secret"] }),
  });
  const editor = await editorOn({}, { folder: join(top, "work") });
  expect(await editor.problems("main.fs", "require a  a  require secret.fs")).toEqual([
    "1 secret.fs error: no such file: secret.fs",
  ]);
});
