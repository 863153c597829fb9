// Follows docs/packages.md word for word, with a real npm and no network.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { followTutorial } from "../support/tutorial.js";
import { folderWith, ROOT, WEFT } from "../support/weft.js";

test.skipIf(process.platform === "win32")("a library is written, packed, installed and used", () => {
  const bin = folderWith();
  symlinkSync(WEFT, join(bin, "weft"));
  const variables = { WEFT_CELLS: "", npm_config_offline: "true", npm_config_cache: folderWith() };
  followTutorial(ROOT, bin, folderWith(), { page: "packages.md", variables });
});
