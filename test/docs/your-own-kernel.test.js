// The tutorial on kernels, from the checkout. build/package.test.js follows it from a packed file.

import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openTerminal, TMUX } from "../support/terminal.js";
import { followTutorial } from "../support/tutorial.js";
import { folderWith, ROOT, WEFT, weft } from "../support/weft.js";

test.skipIf(!TMUX)("each command gives what the tutorial shows, and so does the REPL", async () => {
  const [bin, cwd] = [folderWith(), folderWith()];
  symlinkSync(WEFT, join(bin, "weft"));
  followTutorial(ROOT, bin, cwd);
  const image = ["--image", join(cwd, "my.img")];
  expect(weft([...image, "-e", "locate rec-kilo locate fsin"]).stdout).toMatch(/'k' <>.*\bfsin\b.*sine/s);

  const [, shown, typed] = /^(mine> (.*)\n.*)$/m.exec(
    readFileSync(join(ROOT, "docs/your-own-kernel.md"), "utf8"),
  );
  const terminal = openTerminal(image);
  await terminal.waitFor(/^mine>$/m);
  terminal.enter(typed);
  await terminal.waitFor(shown);
});
