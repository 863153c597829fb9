// ask.fs: in a pipeline and at the REPL of a real terminal, and in embedded instances.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { failureOf, gate, instance, stepUntilStopped } from "../support/instance.js";
import { openRepl, openTerminal, quote, TMUX, weftCommand } from "../support/terminal.js";
import { folderWith, ROOT, runSource, WEFT } from "../support/weft.js";

async function asking(ask, options) {
  const forth = await instance({ terminal: ask && { ask }, ...options });
  forth.evaluate("require ask.fs");
  return forth;
}

async function answer(terminal, question, line) {
  await terminal.waitFor(question);
  terminal.enter(line);
}

describe("embedded", () => {
  test("the terminal gets the question after the output so far", async () => {
    const seen = [];
    const forth = await asking(async ({ text, isSecret }) => {
      seen.push([forth.printed(), text, isSecret]);
      return `é${seen.length}`;
    });
    await forth.run('1 . "a?" ask  2 . "ü?" ask-secret  type type');
    expect([...seen, forth.printed()]).toEqual([["1 ", "a?", false], ["2 ", "ü?", true], "é2é1"]);
  });

  test("ask-yes? asks until it understands", async () => {
    const lines = ["maybe", " YES ", "y", "N", "no", "", "yess", "n"];
    const forth = await asking(({ text }) => (text === "Sure? [y/N] " ? lines.shift() : null));
    forth.evaluate(': t 6 0 do "Sure? " ask-yes? . loop ; t');
    expect([forth.printed(), lines, forth.stack]).toEqual(["-1 -1 0 0 0 0 ", [], []]);
  });

  test.each([
    ["none", -270, undefined],
    ["one that gives null", -270, () => null],
    ["one that throws", -262, () => JSON.parse("{")],
    ["a promise under evaluate", -261, async () => "late"],
  ])("as a terminal, %s is %i", async (_, code, ask) => {
    const forth = await asking(ask);
    expect((await failureOf(() => forth.evaluate('"?" ask'))).code).toBe(code);
  });

  test("an interrupted question is called off, and its answer reaches no later one", async () => {
    const first = gate();
    const signals = [];
    const forth = await asking(({ signal }) => (signals.push(signal) === 1 ? first : "second"));
    const job = forth.start(`"?" ' ask catch . 2drop  "?" ask type`);
    expect(stepUntilStopped(job)).toBe("waiting");
    first.open("first");
    await job.ready();
    forth.interrupt();
    expect([stepUntilStopped(job), forth.printed()]).toEqual(["done", "-28 second"]);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });

  test("a snapshot holds a secret only if the program has kept it", async () => {
    const forth = await asking(() => "swordfish");
    const holdsIt = () => Buffer.from(forth.snapshot()).includes("swordfish");
    forth.evaluate('"?" ask-secret 2drop');
    expect(holdsIt()).toBe(false);
    forth.evaluate('"?" ask-secret 2constant kept');
    expect(holdsIt()).toBe(true);
  });
});

test("with no terminal it throws", () => {
  const args = [WEFT, "-e", `require ask.fs "?" ' ask catch . "?" ask-secret`];
  const { stdout, stderr } = spawnSync(process.execPath, args, { detached: true, encoding: "utf8" });
  expect(stdout).toBe("-270 ");
  expect(stderr).toContain("there is no terminal here to ask on (-270)");
});

describe.skipIf(!TMUX)("on a terminal", () => {
  test("it asks past the pipes of stdin and stdout, and gives what was typed", async () => {
    const source = `require ask.fs
      "Né $<mask>: " ask type ." |"  "Password: " ask-secret type ." |"  "More: " ask . drop
      "Sure?" ask-yes? .  pad pad 80 accept type`;
    const command = `echo piped | ${weftCommand(["a.fs"])} | cat > out`;
    const terminal = openTerminal([], { command, files: { "a.fs": source } });
    await answer(terminal, "Né $<mask>:", " 日本 ");
    await answer(terminal, "Password:", "x".repeat(5000));
    await answer(terminal, "shorter than 4095 bytes.\nPassword:", "sésamx\x7fe !!");
    await terminal.waitFor("More:");
    terminal.press("C-d");
    await answer(terminal, "Sure? [y/N]", "y");
    expect(await terminal.waitFor("[terminal as found]")).not.toContain("sam");
    expect(readFileSync(join(terminal.cwd, "out"), "utf8")).toBe(" 日本 |sésame !!|0 -1 piped");
  });

  test.each([
    ["Ctrl-C", (terminal) => terminal.press("C-c"), 130],
    ["SIGTERM", ({ cwd }) => process.kill(Number(readFileSync(join(cwd, "pid"), "utf8"))), 143],
  ])("%s ends the question for a secret, and the echo comes back", async (_, end, status) => {
    const files = { "a.fs": 'require ask.fs  "echo $PPID > pid" system  "Password: " ask-secret' };
    const command = `${weftCommand(["a.fs"])} < /dev/null > /dev/null 2>&1`;
    const terminal = openTerminal([], { command, files });
    await terminal.waitFor("Password:");
    end(terminal);
    expect(await terminal.waitFor(/\[terminal .*\]/)).toContain(`[exit ${status}]\n[terminal as found]`);
  });

  test("at the REPL a secret reaches neither the screen, the history nor an image", async () => {
    const terminal = await openRepl([], { env: { WEFT_HISTORY: "history" } });
    terminal.enter('require ask.fs  "First: " ask');
    await terminal.waitFor(/^First:$/m);
    terminal.press("C-c");
    await terminal.waitFor(/\(-28\).*^>$/ms);
    terminal.enter('"Password: " ask-secret nip .  "a.img" save-image');
    await answer(terminal, /^Password:$/m, "swordfish");
    await answer(terminal, /^9 .*^>$/ms, "bye");
    expect(await terminal.waitFor("[terminal as found]")).not.toContain("swordfish");
    const saved = (name) => readFileSync(join(terminal.cwd, name), "latin1");
    expect(saved("history")).toContain("ask-secret");
    expect(["history", "a.img"].filter((name) => saved(name).includes("swordfish"))).toEqual([]);
  });

  test("a standalone program and nodeTerminal ask, and --check does not", async () => {
    const url = (name) => JSON.stringify(pathToFileURL(join(ROOT, "dist", name)));
    const cwd = folderWith({
      "main.fs": `require ask.fs  : main "Alone: " ask type cr ;  ' main "app" save-standalone`,
      "embed.mjs": `import { Forth } from ${url("index.js")}; import { nodeTerminal } from ${url("node.js")};
        const forth = await Forth.create({ terminal: nodeTerminal });
        forth.evaluate('require ask.fs "Embedded: " ask-secret');
        console.log(forth.popString());`,
    });
    expect(runSource("", { cwd }).status).toBe(0);
    const checking = weftCommand(["--check", "-e", 'require ask.fs "?" ask']);
    const terminal = openTerminal([], {
      cwd,
      command: `./app; ${quote(process.execPath)} embed.mjs; ${checking}`,
    });
    await answer(terminal, "Alone:", "one");
    await answer(terminal, "Embedded:", "two");
    expect(await terminal.waitFor("[terminal as found]")).toMatch(
      /Alone: one\none\nEmbedded:\ntwo\n.*\(-270\)/,
    );
  });
});
