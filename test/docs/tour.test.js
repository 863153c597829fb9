// Types the tour into a terminal, and expects to see what the tour shows.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openRepl, TMUX } from "../support/terminal.js";
import { folderWith, ROOT } from "../support/weft.js";

const TOUR = readFileSync(join(ROOT, "docs/tour.md"), "utf8");
const AFTER_PROMPT = /(?<=^(?:hex|do|: \w+)?> ).*/gm;

const blocks = (language) => TOUR.match(new RegExp(`(?<=^\`{3}${language}\n)[^]*?(?=^\`{3})`, "gm")).join("");

test.skipIf(!TMUX)("the tour's transcripts are true", async () => {
  const env = { HOME: folderWith(), npm_config_update_notifier: "false" };
  const terminal = await openRepl([], { command: blocks("sh"), cwd: ROOT, env });
  const transcript = blocks("text");
  for (const line of transcript.match(AFTER_PROMPT)) {
    terminal.enter(line);
    // Lines that follow an error at once would be dropped, as the rest of a paste.
    const error = transcript.split(`> ${line}\n`)[1].match(/^.*: error: .*/);
    if (error) await terminal.waitFor(error[0]);
  }
  const screen = await terminal.waitFor("[terminal ");
  expect(screen.replace(/^[\s\S]*bye to leave\.\n/, "")).toBe(`${transcript}[exit 0]\n[terminal as found]`);
});
