// What decides the width of a cell: an image, then --cells, then the name of the command, then WEFT_CELLS.

import { spawnSync } from "node:child_process";
import { chmodSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { Forth, ImageError } from "weft-forth";
import { folderWith, ROOT, weft } from "../support/weft.js";

const BITS = "8 cells .";

/** Runs a line of the shell in `cwd`, with both commands on the PATH and no WEFT_CELLS. */
function shell(line, cwd = folderWith()) {
  const bin = folderWith();
  for (const name of ["weft", "weft64"]) symlinkSync(join(ROOT, `bin/${name}.js`), join(bin, name));
  const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
  const { stdout, stderr } = spawnSync("sh", ["-c", `unset WEFT_CELLS; ${line}`], { cwd, env: { PATH } });
  return `${stdout}${stderr}`;
}

test.each([
  ["weft", 64],
  ["WEFT_CELLS= weft", 64],
  ["weft --cells 32", 32],
  ["WEFT_CELLS=32 weft", 32],
  ["WEFT_CELLS=32 weft --cells=64", 64],
  ["WEFT_CELLS=32 weft64", 64],
  ["weft64 --cells 32", 32],
])("%s has %i bits, and --version says so", (command, bits) => {
  expect(shell(`${command} -e '${BITS}' --version`)).toMatch(RegExp(`^${bits} .*\\(${bits}-bit cells\\)\n$`));
});

test("a script names weft64 in its first line", () => {
  const cwd = folderWith({ script: `#!/usr/bin/env weft64\n${BITS} next-arg type` });
  chmodSync(join(cwd, "script"), 0o755);
  expect(shell("./script --cells", cwd)).toBe("64 --cells");
});

test.each([
  [["--cells", "16"], {}, "--cells takes 32 or 64, not 16"],
  [[], { WEFT_CELLS: "wide" }, "WEFT_CELLS takes 32 or 64, not wide"],
  [["-e", "", "--cells", "64"], {}, "--cells must come before"],
  [["--memory", "4M"], {}, "--memory must be at least 8M, not 4M"],
])("%j with %j is wrong usage", (args, env, message) => {
  expect(weft(args, { env })).toEqual({ stdout: "", stderr: expect.stringContaining(message), status: 2 });
});

describe.each([
  [32, 64],
  [64, 32],
])("an image of %i bits", (own, other) => {
  test("keeps its width against the defaults, and refuses --cells", () => {
    const cwd = folderWith();
    const save = `: main ${BITS} ; s" a.img" save-image ' main s" program" save-program`;
    weft(["--cells", `${own}`, "-e", save], { cwd });
    const runs = `export WEFT_CELLS=${other}; ./program; weft --image a.img -e main; weft64 --image program`;
    expect(shell(runs, cwd)).toBe(`${own} `.repeat(3));
    expect(weft(["--cells", `${other}`, "--image", "a.img"], { cwd })).toEqual({
      stdout: "",
      stderr: `weft: a.img: the image has ${own}-bit cells, but ${other}-bit cells were asked for\n`,
      status: 1,
    });
  });

  test("has room for words, a heap and a library in the least memory", () => {
    const program = "require objects.fs  200000 allot  200000 allocate . drop  3 0 do i . loop";
    const result = weft(["--cells", `${own}`, "--memory", "8M", "-e", program]);
    expect(result).toEqual({ stdout: "0 0 1 2 ", stderr: "", status: 0 });
  });

  test("keeps its width in the library", async () => {
    const image = (await Forth.create({ cells: own })).snapshot();
    expect((await Forth.create({ image })).cells).toBe(own);
    expect((await Forth.create({ image, cells: own })).cells).toBe(own);
    await expect(Forth.create({ image, cells: other })).rejects.toThrow(ImageError);
  });
});

test("the library has 64 bits unless it is asked for 32", async () => {
  expect((await Forth.create()).cells).toBe(64);
  await expect(Forth.create({ cells: 16 })).rejects.toThrow("cells must be 32 or 64, not 16");
});
