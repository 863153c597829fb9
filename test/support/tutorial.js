// Follows docs/your-own-kernel.md word for word.

import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "vitest";

/** A block, with the file that the sentence before it names, if it does. */
const BLOCK = /(?:`(\S+)`:\n\n)?^```(forth|console)\n([\s\S]*?)^```/gm;

/** In what the tutorial shows, three dots stand for any text. */
function patternOf(shown) {
  const pieces = shown.split("...").map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return RegExp(`^${pieces.join("[^]*")}$`);
}

/** Follows the tutorial of the Weft in `home`, in the folder `cwd`. The command `weft` lies in `bin`. */
export function followTutorial(home, bin, cwd) {
  const env = { ...process.env, PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter) };
  const tutorial = readFileSync(join(home, "docs/your-own-kernel.md"), "utf8");
  let commands = 0;
  for (const [, file, language, text] of tutorial.matchAll(BLOCK)) {
    if (language === "forth") appendFileSync(join(cwd, file), text);
    for (const step of language === "console" ? text.split(/^\$ /m).slice(1) : []) {
      const [, command, shown] = /^(.*)\n([\s\S]*)$/.exec(step);
      const { stdout } = spawnSync("sh", ["-c", `${command} 2>&1`], {
        cwd,
        env,
        input: "",
        encoding: "utf8",
      });
      expect(stdout.replace(/ +$/gm, ""), command).toMatch(patternOf(shown));
      commands++;
    }
  }
  expect(commands).toBe(tutorial.match(/^\$ /gm).length);
}
