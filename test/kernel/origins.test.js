// A source finds its neighbours, however it was reached and wherever the program has gone since.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, weft } from "../support/weft.js";
import { printed } from "../tools/support.js";

test("a script that is run through a link finds the files beside its real self, and then those beside the link", () => {
  const cwd = folderWith({
    "package/app.fs": `require a.fs  require ./b.fs  require c.fs  sourcefilename dirname s" data" s+ slurp-file type`,
    "package/a.fs": ".( a)",
    "package/b.fs": ".( b)",
    "package/data": "d",
    "bin/a.fs": ".( wrong)",
    "bin/c.fs": ".( c)",
  });
  symlinkSync("../package/app.fs", join(cwd, "bin/app.fs"));
  expect(weft(["bin/app.fs"], { cwd })).toEqual({ stdout: "abcd", stderr: "", status: 0 });
});

test("a file keeps the name that it was given, and finds its neighbours after SET-DIR", async () => {
  const files = {
    "src/a.fs": `sourcefilename type  s" other" set-dir throw  require b.fs`,
    "src/b.fs": ".(  b)",
    "other/src/b.fs": ".(  wrong)",
  };
  expect(await printed("include src/a.fs", { files })).toBe("src/a.fs b");
});

test("where a backslash is no separator, it is part of a name", async () => {
  expect(await printed(String.raw`s" a/b\c" basename type  s" \a" absolute-file? .`)).toBe("b\\c0");
});
