// Follows a page of the manual word for word.

import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "vitest";

/** A block, with the file that the sentence before it names, if it does. */
const BLOCK = /(?:`(\S+)`:\n\n)?^```(forth|json|console)\n([\s\S]*?)^```/gm;

/** In what the tutorial shows, three dots stand for any text. */
function patternOf(shown) {
  const pieces = shown.split("...").map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return RegExp(`^${pieces.join("[^]*")}$`);
}

/** Follows a tutorial of the Weft in `home`, from the folder `start`. The command `weft` lies in `bin`. */
export function followTutorial(home, bin, start, { page = "your-own-kernel.md", variables } = {}) {
  const env = {
    ...process.env,
    ...variables,
    PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter),
  };
  const tutorial = readFileSync(join(home, "docs", page), "utf8");
  let cwd = start;
  let commands = 0;
  for (const [, file, language, text] of tutorial.matchAll(BLOCK)) {
    if (language !== "console") {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      appendFileSync(join(cwd, file), text);
    }
    for (const step of language === "console" ? text.split(/^\$ /m).slice(1) : []) {
      const [, command, shown] = /^(.*)\n([\s\S]*)$/.exec(step);
      const { stdout } = spawnSync("sh", ["-c", `${command} 2>&1`], {
        cwd,
        env,
        input: "",
        encoding: "utf8",
      });
      expect(stdout.replace(/ +$/gm, ""), command).toMatch(patternOf(shown));
      if (/^cd \S+$/.test(command)) cwd = join(cwd, command.slice(3));
      commands++;
    }
  }
  expect(commands).toBe(tutorial.match(/^\$ /gm).length);
}
