// The language server with a real editor, set up as the manual says.

import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { findProgram } from "../support/programs.js";
import { folderWith, ROOT, WEFT } from "../support/weft.js";

const NEOVIM = findProgram("nvim");

test.skipIf(!NEOVIM)("Neovim shows a mistake, fixes it, hovers, renames and jumps", () => {
  const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"));
  const home = folderWith({ "init.lua": setUp });
  symlinkSync(WEFT, join(home, "weft"));
  const cwd = folderWith({
    "main.fs": "\ufeffrequire lib.fs\r\n",
    "lib.fs": "\\ Multiplies a number by itself.\n: square ( n -- n2 ) dup * ;\n",
  });
  const folders = Object.fromEntries(
    ["CONFIG", "CACHE", "DATA", "STATE"].map((name) => [`XDG_${name}_HOME`, home]),
  );
  const env = { ...process.env, ...folders, PATH: home + delimiter + process.env.PATH };
  const args = [
    "--headless",
    "-n",
    "-i",
    "NONE",
    "-u",
    join(home, "init.lua"),
    "-S",
    join(ROOT, "test/lsp/neovim.lua"),
  ];

  const { stdout, stderr } = spawnSync(NEOVIM, args, { cwd, env, encoding: "utf8", timeout: 100_000 });

  expect(JSON.parse(stdout), stderr).toEqual({
    marked: "sqaure",
    fixed: ": t ( é😀 -- ) 3 square . drop ;",
    hover: expect.stringMatching(/square \( n -- n2 \).*Multiplies a number by itself/s),
    jumped: ["lib.fs", "squared"],
  });
  expect(readFileSync(join(cwd, "main.fs"), "utf8")).toBe(
    "\ufeffrequire lib.fs\r\n: t ( é😀 -- ) 3 squared . drop ;\r\n",
  );
});
