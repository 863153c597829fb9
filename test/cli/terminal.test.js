// Programs on a real terminal: keys, lines, signals, and the state that the terminal is left in.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openTerminal, TMUX, weftCommand } from "../support/terminal.js";

const AS_FOUND = "[terminal as found]";
const MESS_UP = String.raw`s\" \e[?1049h\e[?25l\e[35m" type`;

/** Runs `source` once the terminal is raw, so that what a test types is never echoed by the kernel. */
async function start(source, options = {}) {
  const files = { "main.fs": `key? drop .( go) cr\n${source}` };
  const terminal = openTerminal(["main.fs"], { files, ...options });
  await terminal.waitFor("go");
  return terminal;
}

/** Runs `source` so that `pid` can tell which process it is. */
async function startKnown(source) {
  const command = `sh -c 'echo $$ > pid; exec "$@"' sh ${weftCommand(["main.fs"])}`;
  const terminal = await start(source, { command });
  return { terminal, pid: Number(readFileSync(join(terminal.cwd, "pid"), "utf8")) };
}

describe.skipIf(!TMUX)("keys", () => {
  test("KEY takes each byte at once and does not echo", async () => {
    const terminal = await start(": t 8 0 do key . loop ; t");
    terminal.press("a");
    await terminal.waitFor(/^go\n97$/);
    terminal.press("Enter", "Up", "Escape");
    await terminal.waitFor(/^go\n97 13 27 91 65 27$/);
    terminal.type("é");
    await terminal.waitFor(`go\n97 13 27 91 65 27 195 169 [exit 0]\n${AS_FOUND}`);
  });

  test("EKEY tells an arrow from Escape", async () => {
    const terminal = await start("ekey ekey>fkey . k-up = . ekey ekey>char . . ekey ekey>fkey . k-f5 = .");
    terminal.press("Up", "Escape");
    await terminal.waitFor(/^go\n-1 -1 -1 27$/);
    terminal.press("F5");
    await terminal.waitFor("27 -1 -1 [exit 0]");
  });

  test("KEY? sees a key and leaves it for KEY", async () => {
    const terminal = await start("key? . : t begin 5 ms key? until ; t key? . key . key? .");
    await terminal.waitFor("go\n0");
    terminal.press("x");
    await terminal.waitFor("0 -1 120 0 [exit 0]");
  });

  test("no key is lost or echoed while the program is busy", async () => {
    const terminal = await start(": t 0 2000 0 do i 500 mod 0= if 30 ms then key + loop . ; t");
    terminal.type("ab".repeat(1000));
    await terminal.waitFor(`go\n${(97 + 98) * 1000} [exit 0]`);
  });

  test("waiting for a key takes next to no processor time", async () => {
    const terminal = await start(
      ": cpu cputime drop nip + ; utime drop cpu key drop cpu swap - utime drop rot - swap 4 * > .",
    );
    await new Promise((wake) => setTimeout(wake, 1000));
    terminal.press("x");
    await terminal.waitFor("-1 [exit 0]");
  });

  test("ACCEPT edits a line after the program's own prompt, and KEY goes on from there", async () => {
    const terminal = await start(".( Name: ) pad dup 80 accept .( <) type .( >) key emit");
    terminal.type("Ada Lace");
    terminal.press("Left", "Left", "Left");
    terminal.type("ovel\n!");
    await terminal.waitFor("Name: Ada Lovelace\n<Ada Lovelace>![exit 0]");
  });

  test("ACCEPT leaves the rest of a full-screen form alone", async () => {
    const terminal = await start(
      String.raw`s\" [      ] right\nbelow\e[A\e[2G" type pad 6 accept drop key drop`,
    );
    terminal.type("abc");
    terminal.press("BSpace");
    await terminal.waitFor("[ab    ] right\nbelow");
  });

  test("Ctrl-D ends the input of a program that reads lines", async () => {
    const terminal = await start(": t 0 begin pad 80 stdin read-line throw while + repeat drop . ; t");
    terminal.type("ab\ncde\n\x04");
    await terminal.waitFor("5 [exit 0]");
  });

  test("with stdout redirected, what is typed stays out of the file", async () => {
    const command = `${weftCommand(["-e", 'key? drop s" go" stderr write-file drop pad dup 9 accept type'])} > out`;
    const terminal = openTerminal([], { command });
    await terminal.waitFor("go");
    terminal.type("hi\x7fo\n");
    await terminal.waitFor("goho\n[exit 0]");
    expect(readFileSync(join(terminal.cwd, "out"), "utf8")).toBe("ho");
  });
});

describe.skipIf(!TMUX)("nodeStdin, in a program that embeds Weft", () => {
  function embedding(method, source, prelude = "") {
    const url = (name) => JSON.stringify(new URL(`../../dist/${name}.js`, import.meta.url));
    const script = `
      import { Forth } from ${url("index")};
      import { nodeStdin } from ${url("node")};
      ${prelude}
      const forth = await Forth.create({ input: nodeStdin, output: (text) => process.stdout.write(text) });
      await forth.${method}(${JSON.stringify(source)});`;
    return openTerminal([], { files: { "main.mjs": script }, command: "node main.mjs" });
  }

  test.each(["evaluate", "run"])("serves ACCEPT and KEY under %s", async (method) => {
    const terminal = embedding(method, "key? . .( name:) pad dup 9 accept type .( key:) key .");
    await terminal.waitFor("0 name:");
    terminal.enter("Ada");
    await terminal.waitFor("name:Ada\nAdakey:");
    terminal.press("x");
    await terminal.waitFor(`120 [exit 0]\n${AS_FOUND}`);
  });

  describe.each(["evaluate", "run"])("under %s", (method) => {
    async function start(source, prelude = "") {
      const terminal = embedding(method, source, prelude);
      await terminal.waitFor("go");
      return terminal;
    }

    /** The terminal is raw only while KEY waits. */
    async function waitForKey(terminal) {
      const modes = () =>
        spawnSync("stty", ["-a", "-F", terminal.ask("pane_tty")], { encoding: "utf8" }).stdout;
      await expect.poll(modes, { timeout: 60_000 }).toContain("-icanon");
    }

    test("KEY gives every byte of a character, and ESC", async () => {
      const terminal = await start(".( go) key key . . .( on) key .");
      await waitForKey(terminal);
      terminal.type("é");
      await terminal.waitFor("169 195 on");
      await waitForKey(terminal);
      terminal.press("Escape");
      await terminal.waitFor(`27 [exit 0]\n${AS_FOUND}`);
    });

    test("Ctrl-C at KEY is the signal, or -28 if the program handles that", async () => {
      const plain = await start(".( go) key .");
      const handling = await start(".( go) ' key catch .", 'process.on("SIGINT", () => {});');
      for (const terminal of [plain, handling]) {
        await waitForKey(terminal);
        terminal.press("C-c");
      }
      await plain.waitFor(`[exit 130]\n${AS_FOUND}`);
      await handling.waitFor(`-28 [exit 0]\n${AS_FOUND}`);
    });

    test("Ctrl-D ends the input", async () => {
      const terminal = await start(".( go) pad 9 stdin read-line . . .");
      terminal.press("C-d");
      await terminal.waitFor("0 0 0 [exit 0]");
    });
  });
});

describe.skipIf(!TMUX)("the terminal is left as it was found", () => {
  async function expectRestored(terminal, status) {
    await terminal.waitFor(`[exit ${status}]\n${AS_FOUND}`);
    expect([terminal.ask("cursor_flag"), terminal.ask("alternate_on")]).toEqual(["1", "0"]);
    expect(terminal.screen({ withColours: true })).not.toContain("\x1b[35m");
  }

  test.each([
    ["the program's end", "", 0],
    ["(bye)", "3 (bye)", 3],
    ["an error", "0 @", 1],
  ])("after %s", async (_, ending, status) => {
    await expectRestored(await start(`${MESS_UP} ${ending}`), status);
  });

  test.each([
    ["a loop in a program that reads no keys", ": t begin again ; t"],
    ["a loop after a key was read", "key? drop : t begin again ; t"],
    ["a flood of output", "key? drop : t begin 1 . again ; t"],
    ["KEY", "key"],
    ["ACCEPT", "pad 9 accept"],
    ["MS", "1000000 ms"],
  ])("after Ctrl-C in %s", async (_, source) => {
    const terminal = openTerminal(["-e", `${MESS_UP} ${source}`]);
    await terminal.waitUntil("alternate_on", 1);
    terminal.press("C-c");
    await expectRestored(terminal, 130);
    expect(terminal.screen()).toContain("user interrupt");
  });

  test.each([
    ["SIGTERM", 143],
    ["SIGHUP", 129],
  ])("after %s", async (signal, status) => {
    const { terminal, pid } = await startKnown(`${MESS_UP} .( go) key`);
    await terminal.waitUntil("alternate_on", 1);
    process.kill(pid, signal);
    await expectRestored(terminal, status);
  });
});

test.skipIf(!TMUX)("a program ends when its terminal is closed", async () => {
  const { terminal, pid } = await startKnown(": t begin again ; t");
  terminal.hangUp();
  const state = () => spawnSync("ps", ["-o", "stat=", "-p", `${pid}`], { encoding: "utf8" }).stdout;
  await expect.poll(state, { timeout: 60_000 }).toMatch(/^(Z|$)/);
});

describe.skipIf(!TMUX)("an error report", () => {
  test("is in colour, on a line of its own", async () => {
    const terminal = openTerminal(["-e", "1 . nosuch"]);
    await terminal.waitFor(/^1\n.*error: undefined word[\s\S]*\[exit 1\]/);
    expect(terminal.screen({ withColours: true })).toContain("\x1b[31merror:");
  });

  test.each([{ NO_COLOR: "1" }, { TERM: "dumb" }])("is plain with %o", async (env) => {
    const [[name, value]] = Object.entries(env);
    const terminal = openTerminal([], { command: `${name}=${value} ${weftCommand(["-e", "nosuch"])}` });
    await terminal.waitFor(/error: undefined word[\s\S]*\[exit 1\]/);
    expect(terminal.screen({ withColours: true })).not.toContain("\x1b");
  });
});
