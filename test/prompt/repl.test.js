// The REPL, on a real terminal.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openRepl, openTerminal, TMUX, weftCommand } from "../support/terminal.js";
import { folderWith, ROOT, UNCOMPILED } from "../support/weft.js";

describe.skipIf(!TMUX)("the REPL", () => {
  test("greets, answers each line with ok and the stacks, and leaves on Ctrl-D", async () => {
    const terminal = await openRepl();
    terminal.type("2 3 + .\n1 2\n2.5e\n");
    await terminal.waitFor(
      /^Weft .*\n> 2 3 \+ \.\n5 +ok\n> 1 2\nok <2> 1 2\n> 2.5e\nok <2> 1 2 F: <1> 2.5e\n>$/,
    );
    terminal.press("C-d");
    await terminal.waitFor(">\n[exit 0]\n[terminal as found]");
  });

  test("an error empties the stacks, keeps finished definitions, and the next line works", async () => {
    const terminal = await openRepl();
    terminal.type(": one 1 ; 5 6\n: two nosuch ;\n");
    await terminal.waitFor(/undefined word[\s\S]*>$/);
    terminal.type("one\ntwo\n");
    await terminal.waitFor(/undefined word: nosuch[\s\S]*> one\nok <1> 1\n> two\n.*undefined word: two/);
  });

  test("a tool adds no blank line for output that an earlier line left, and BYE ends the line", async () => {
    const terminal = await openRepl();
    terminal.type("1 .\nhelp dup\n2 . bye\n");
    await terminal.waitFor(/> help dup\ndup \([\s\S]*\n2\n\[exit 0\]/);
  });

  test("the prompt shows the base and what is open", async () => {
    const terminal = await openRepl();
    const lines = [
      ["> ", "hex"],
      ["hex> ", "7 base !"],
      ["base 7> ", "decimal : t"],
      [": t> ", "0 ?do dup if"],
      [": t do if> ", "else begin dup while"],
      [": t do if begin> ", "repeat then case 1 of"],
      [": t do case of> ", "endof endcase loop ["],
      [": t [> ", "] does>"],
      [": t does>> ", "; true [if]"],
      ["[if]> ", "[else]"],
      ["... ", "[then] :noname"],
      [":noname> ", "; drop 2 0 do"],
      ["do> ", "loop \\ end"],
    ];
    for (const [, line] of lines) terminal.enter(line);
    const screen = await terminal.waitFor("end\nok");
    expect(screen.split("\n").filter((line) => !/^(ok|Weft|>$)/.test(line))).toEqual(
      lines.map((parts) => parts.join("")),
    );
  });

  test("edits a line", async () => {
    const terminal = await openRepl();
    terminal.type("wrong 3 x+ .");
    terminal.press("Left", "Left", "Left", "BSpace", "Home", "M-d", "2", "End", "Space", "7", "C-w", "Enter");
    await terminal.waitFor(/> 2 3 \+ \.\n5 +ok/);
  });

  test("edits a line that wraps and holds wide characters", async () => {
    const terminal = await openRepl([], { columns: 20 });
    const text = "日本語のテキスト and é a longer tail";
    terminal.type(`( ${text})`);
    await terminal.waitFor(`${text})`);
    terminal.press("C-a");
    await terminal.waitUntil("cursor_x", 2);
    terminal.type(".");
    await terminal.waitFor(/> \.\( 日本語のテキス ト and é a longer tail\)$/);
    terminal.press("Enter");
    await terminal.waitFor(`tail)\n${text} ok`);
  });

  test("keeps its history between runs, for the arrows and for Ctrl-R", async () => {
    const first = await openRepl();
    first.type("111 .\n222 .\n222 .\n\nbye\n");
    await first.waitFor("[exit 0]");
    const path = join(first.cwd, ".weft_history");
    expect(readFileSync(path, "utf8")).toBe("111 .\n222 .\nbye\n");
    expect(statSync(path).mode & 0o077).toBe(0);
    const second = await openRepl([], { cwd: first.cwd });
    second.press("Up", "Up", "Up", "Down", "Enter", "C-r", "1", "1");
    await second.waitFor(/222 +ok\nsearch "11": 111 \.$/);
    second.press("Enter");
    await second.waitFor(/\n> 111 \.\n111 +ok/);
  });

  test.each([
    ["trims a long history", "unlimited", 1000],
    ["leaves a long history whole if there is no room to trim it", "1", 2500],
  ])("%s", async (_, fileSize, kept) => {
    const lines = Array.from({ length: 2500 }, (_, i) => `${i} .\n`);
    const command = `(ulimit -f ${fileSize}; WEFT_NO_CACHE=1 ${weftCommand()})`;
    const terminal = await openRepl([], { files: { ".weft_history": lines.join("") }, command });
    terminal.press("Up", "Enter");
    await terminal.waitFor(/2499 +ok/);
    expect(readFileSync(join(terminal.cwd, ".weft_history"), "utf8")).toBe(lines.slice(-kept).join(""));
  });

  test("says so if the history cannot be kept, and works all the same", async () => {
    const terminal = await openRepl([], { env: { WEFT_HISTORY: join(folderWith(), "absent/history") } });
    terminal.enter("1 .");
    terminal.press("Up", "Enter");
    const screen = await terminal.waitFor(/1 +ok\n> 1 \.\n1 +ok/);
    expect(screen.match(/cannot keep the history in .*absent/g)).toHaveLength(1);
  });

  test("Tab completes from the live search order", async () => {
    const terminal = await openRepl();
    terminal.enter(": zebra-one 1 ; : zebra-two 2 ; wordlist dup set-current : zebu 3 ;");
    await terminal.waitFor("ok");
    terminal.type("ZEB\t");
    await terminal.waitFor(/> zebra-$/);
    terminal.press("Tab");
    await terminal.waitFor(/> zebra-\nzebra-one {2}zebra-two\n> zebra-$/);
    terminal.type("t\t. >order\n");
    await terminal.waitFor(/> zebra-two \. >order\n2 +ok/);
    terminal.type("zeb\t");
    await terminal.waitFor(/zebra-one {2}zebra-two {2}zebu\n> zeb$/);
    terminal.press("C-u");
    terminal.enter(": t {: quantity :}");
    await terminal.waitFor(/: t>$/);
    terminal.type("quan\t");
    await terminal.waitFor(/: t> quantity$/);
  });

  test.each([true, false])("runs a paste line by line, tabs and all (marked: %s)", async (isBracketed) => {
    const terminal = await openRepl();
    terminal.paste(': sq\t( n -- n )\n\tdup\t* ;\ns" a\tb" drop 1+ c@ sq .\n1 2', { isBracketed });
    await terminal.waitFor(/81 +ok\n> 1 2$/);
  });

  test.each([true, false])("a paste stops at its first error (marked: %s)", async (isBracketed) => {
    const terminal = await openRepl();
    terminal.paste(`: one 1 ;\n: two\n  nosuch\n${"  6 7 * . bye\n".repeat(2000)};`, { isBracketed });
    const screen = await terminal.waitFor(/\^\nthe paste stops here: 2001 more lines were dropped\n>$/);
    expect(screen).not.toContain("6 7");
    terminal.enter("one");
    await terminal.waitFor("> one\nok <1> 1");
  });

  test("Up brings back a whole definition to be put right, also in a later run", async () => {
    const first = await openRepl();
    first.type(": twice \\ doubles\n  2 nosuch\n");
    await first.waitFor(/undefined word[\s\S]*>$/);
    first.press("Up", "C-w", "*", "Space", "\\;", "Enter");
    await first.waitFor(/\n> : twice \\ doubles\n: twice> {3}2 \* ;\nok\n>$/);
    first.type("1 .\nbye\n");
    await first.waitFor("[exit 0]");
    const second = await openRepl([], { cwd: first.cwd });
    second.press(":", "Up", "Enter");
    second.enter("21 twice .");
    await second.waitFor(/42 +ok/);
  });

  test("Tab completes the names of files after INCLUDE, and of libraries", async () => {
    const files = { "src/main.fs": "42 .", "src/more.fs": "", "src/.hidden": "" };
    const terminal = await openRepl([], { files });
    terminal.enter("1 2");
    terminal.type("INCLUDE sr\t\t\t");
    await terminal.waitFor(/\nsrc\/main.fs {2}src\/more.fs\n> INCLUDE src\/m$/);
    terminal.type("a\trequire mini-o\tf/\t1");
    await terminal.waitFor(/> INCLUDE src\/main.fs require mini-oof.fs f\/ 1$/);
    terminal.press("C-w", "C-w", "Enter");
    await terminal.waitFor(/42 +ok <2> 1 2/);
  });

  test("says once that 3.14 is no float", async () => {
    const terminal = await openRepl();
    terminal.type("3.14\n2.5\n");
    const screen = await terminal.waitFor("ok <4>");
    expect(screen.match(/warning.*/g)).toEqual([
      "warning: 3.14 is a double-cell integer; for a float, write 3.14e",
    ]);
  });

  test("takes a long paste whole", async () => {
    const terminal = await openRepl();
    terminal.paste(`: total 0\n${"1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 +\n".repeat(500)}; total .\n`);
    await terminal.waitFor(/5000 +ok/);
  });

  test("KEY and ACCEPT take what is typed ahead, and leave the rest to the prompt", async () => {
    const terminal = await openRepl();
    terminal.type("key . pad dup 9 accept type\nxhello\n");
    await terminal.waitFor("120 hello\nhello ok");
    terminal.enter("key .");
    terminal.press("Up");
    terminal.enter("7 .");
    await terminal.waitFor(/27 +ok\n> 7 \.\n7 +ok/);
  });

  test("-i stays in the REPL, also after an error", async () => {
    const terminal = await openRepl(["-i", "a.fs"], { files: { "a.fs": ": one 1 ; nosuch" } });
    terminal.enter("one");
    await terminal.waitFor(/a\.fs:1:11: error[\s\S]*ok <1> 1/);
  });

  test("works on a bare kernel", async () => {
    const terminal = await openRepl(["--image", join(ROOT, "kernel/kernel.img"), "-i", "-e", "2 3"]);
    terminal.type("+\t .\n");
    await terminal.waitFor(/5 +ok\n>$/);
  });

  test("EDIT lends the terminal to the editor", async () => {
    const files = {
      "my words.fs": "\n: mine ;",
      editor: 'printf "%s|" "$@"; read answer; echo "got $answer"',
    };
    const terminal = await openRepl(["-i", "my words.fs"], { files, env: { EDITOR: "sh editor --wait" } });
    terminal.enter("edit mine");
    await terminal.waitFor("--wait|+2|my words.fs|");
    terminal.enter("typed");
    await terminal.waitFor(/\|typed\ngot typed\nok\n>$/);
    terminal.type("swa\t");
    await terminal.waitFor(/> swap$/);
  });

  test("Ctrl-Z hands the terminal back, and fg brings back the line", async () => {
    const terminal = openTerminal([], { command: "PS1='$ ' sh -i" });
    terminal.enter(weftCommand());
    await terminal.waitFor(/Weft .*\n>$/);
    terminal.type("6 7");
    terminal.press("C-z");
    await terminal.waitFor(/Stopped[\s\S]*\$$/);
    terminal.enter("fg");
    await terminal.waitFor(/fg\n[\s\S]*> 6 7$/);
    terminal.enter(" * .");
    await terminal.waitFor(/> 6 7 \* \.\n42 +ok/);
  });
});

describe.skipIf(!TMUX)("Ctrl-C in the REPL", () => {
  test.each([UNCOMPILED, "always"])(
    "stops an endless loop and keeps the definitions, --jit %s",
    async (jit) => {
      const terminal = await openRepl(["--jit", jit]);
      terminal.enter(': spin ." spinning" cr begin again ; : five 5 ; spin');
      await terminal.waitFor("\nspinning");
      terminal.press("C-c");
      await terminal.waitFor(/user interrupt \(-28\)[\s\S]*in spin/);
      terminal.enter("five");
      await terminal.waitFor("ok <1> 5");
    },
  );

  test("stops a line that was typed in the same instant", async () => {
    const terminal = await openRepl();
    terminal.type(": spin begin again ; spin\n1 . 2 .\n\x03");
    expect(await terminal.waitFor(/\(-28\)[\s\S]*>$/)).not.toContain("1 . 2 .");
  });

  test.each(["begin again", "key", "pad 9 accept", "1000000 ms"])("is a THROW -28 in %s", async (body) => {
    const terminal = await openRepl();
    terminal.enter(`: t ." go" cr ${body} ; ' t catch .`);
    await terminal.waitFor("\ngo");
    terminal.press("C-c");
    terminal.enter("7 .");
    await terminal.waitFor(/-28 +ok\n> 7 \.\n7 +ok/);
  });

  test("pressed twice, stops a word that catches everything", async () => {
    const terminal = await openRepl();
    terminal.enter(`: spin begin again ; : t ." go" cr begin ['] spin catch drop again ; t`);
    await terminal.waitFor("\ngo");
    terminal.press("C-c", "C-c");
    await terminal.waitFor(/\(-28\)[\s\S]*>$/);
  });

  test("brings back the cursor that a stopped program had hidden", async () => {
    const terminal = await openRepl();
    terminal.enter(String.raw`s\" \e[?25l" type key`);
    await terminal.waitUntil("cursor_flag", 0);
    terminal.press("C-c");
    await terminal.waitUntil("cursor_flag", 1);
  });

  test.each([": t if 3 0 do", ":noname begin", ": t if [: if", "[: if", "begin dup if"])(
    "at the prompt drops the line and the open `%s`, and keeps the stack",
    async (opening) => {
      const terminal = await openRepl();
      terminal.type(`7 here\n${opening}\nnosuch`);
      await terminal.waitFor(/> nosuch$/);
      terminal.press("C-c");
      terminal.enter("here = [defined] t");
      await terminal.waitFor("nosuch^C\n> here = [defined] t\nok <3> 7 -1 0");
    },
  );
});
