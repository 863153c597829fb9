// The command line on a real terminal.

import { describe, test } from "vitest";
import { openTerminal, TMUX } from "./support/terminal.js";

describe.skipIf(!TMUX)("on a terminal", () => {
  test("a program's exit status reaches the shell", async () => {
    await openTerminal(["-e", "1 . cr 3 (bye)"]).waitFor("1\n[exit 3]\n[terminal as found]");
  });
  test("a line is read", async () => {
    const terminal = openTerminal(["-e", ".( name?) cr pad dup 80 accept type .( !)"]);
    await terminal.waitFor("name?");
    terminal.enter("it's me;");
    await terminal.waitFor("it's me;!");
  });
});
