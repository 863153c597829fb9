// Follows docs/testing.md word for word.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { followTutorial } from "../support/tutorial.js";
import { folderWith, ROOT, WEFT } from "../support/weft.js";

test.skipIf(process.platform === "win32")("a library is tested", () => {
  const bin = folderWith();
  symlinkSync(WEFT, join(bin, "weft"));
  followTutorial(ROOT, bin, folderWith(), { page: "testing.md" });
});
