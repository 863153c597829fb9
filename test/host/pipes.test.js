// Pipes, FIFOs and the terminal as files: all that is sent arrives, and a wait for one can be interrupted.

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { nodeFiles } from "weft-forth/node";
import { failureOf, instance } from "../support/instance.js";
import { openRepl, openTerminal, TMUX, weftCommand } from "../support/terminal.js";
import { EVERY_MODE, folderWith, ROOT, WEFT } from "../support/weft.js";

const PATIENCE = { timeout: 60_000, interval: 10 };

function folderWithFifo() {
  const cwd = folderWith();
  execFileSync("mkfifo", ["fifo"], { cwd });
  return cwd;
}

function shell(script) {
  const options = { cwd: folderWithFifo(), encoding: "utf8", timeout: 100_000, killSignal: "SIGKILL" };
  const { stdout, stderr } = spawnSync("sh", ["-c", `weft() { ${weftCommand()} "$@"; }; ${script}`], options);
  return stdout + stderr;
}

/** Opens the FIFO and never reads or writes it. */
function holdOpen(cwd) {
  const fd = openSync(join(cwd, "fifo"), constants.O_RDWR);
  onTestFinished(() => closeSync(fd));
  return fd;
}

const MARK = 's" begun" w/o create-file throw close-file throw';
const FLOOD = ": flood begin here 1000 - 1000 type again ; flood";

describe("everything arrives", () => {
  const SLURP = `weft -e 's" fifo" slurp-file dup . 3 min type'`;
  const WRITE = `weft -e 's" fifo" w/o open-file throw here 300000 - 300000 rot write-file throw'`;

  test.each([
    ["from a writer that comes late", `${SLURP} & sleep 0.5; echo abc > fifo; wait`, "4 abc"],
    ["from a writer that waits already", `echo abc > fifo & sleep 0.1; ${SLURP}`, "4 abc"],
    ["from a writer that has nothing to say", `${SLURP} & sleep 0.5; : > fifo; wait`, "0 "],
    ["from a writer that pauses", `(printf a; sleep 0.5; printf bc) > fifo & ${SLURP}`, "3 abc"],
    ["from an empty pipe", `: | weft -e 's" /dev/stdin" slurp-file . drop'`, "0 "],
    ["as source", `yes '1 +' | head -100000 > fifo & weft -e 0 fifo -e .`, "100000 "],
    ["at a reader that comes late", `${WRITE} & sleep 0.5; wc -c < fifo`, "300000\n"],
    ["at a slow reader of a FIFO", `${WRITE} & (sleep 0.5; wc -c) < fifo`, "300000\n"],
    [
      "at a slow reader of stdout",
      `weft -e 'here 100000 - 100000 type bye' | (sleep 0.5; wc -c)`,
      "100000\n",
    ],
    [
      "in order, on stdout and stderr",
      `weft -e ': t 9 0 do 30000 spaces i . s" e" stderr write-file throw loop ; t abort' 2>&1 | (sleep 0.5; tr -d " " | head -c 20)`,
      "0e1e2e3e4e5e6e7e8e-e",
    ],
  ])("%s", (_, script, expected) => expect(shell(script).trimStart()).toBe(expected));
});

describe("where the event loop never hears that a FIFO's writer has left, as on macOS", () => {
  const asOnMacOS = `export NODE_OPTIONS='--require "${join(ROOT, "test/support/macos.cjs")}"'`;

  test.each([
    ["a file", `weft -e 's" fifo" slurp-file . drop' & sleep 0.3 > fifo; wait`, "0 "],
    ["stdin", `(echo 1 .; sleep 1) > fifo & weft - -e '2 .' < fifo`, "1 2 "],
    ["a silent command", `weft -e 's" sleep 0.1" sh-get . drop'`, "0 "],
  ])("%s ends", (_, script, expected) => expect(shell(`${asOnMacOS}; ${script}`)).toBe(expected));
});

describe("a stream has no positions, and asking loses nothing", () => {
  const ASK = "0. f reposition-file .  f file-position . 2drop  f file-size . 2drop  0. f resize-file .";
  const READ = `value f  : line pad pad 9 f read-line throw drop type space ;  line ${ASK} line`;

  test.each([
    ["a command's pipe", `weft -e 's" seq 3" r/o open-pipe throw ${READ}'`, "-541 "],
    ["a FIFO", `seq 3 > fifo & weft -e 's" fifo" r/o open-file throw ${READ}'`, "-541 "],
    ["/dev/stdin", `seq 3 | weft -e 's" /dev/stdin" r/o open-file throw ${READ}'`, "-541 "],
    ["stdin", `seq 3 | weft -e 'stdin ${READ}'`, "-521 "],
  ])("%s", (_, script, ior) => expect(shell(script)).toBe(`1 ${ior.repeat(4)}2 `));

  test("a write keeps what has been read ahead, and /dev/null takes any position", () => {
    const source = `s" fifo" r/w open-file throw value f  : put f write-file throw ;  : get pad 1 f read-file throw pad swap type ;
      s" ab" put get  s" c" put get get  5. s" /dev/null" w/o open-file throw reposition-file .`;
    expect(shell(`weft -e '${source}'`)).toBe("abc0 ");
  });
});

const WAITS = [
  ["to open a FIFO for writing", 's" fifo" w/o open-file', false],
  ["for the writer of a FIFO", 's" fifo" slurp-file', false],
  ["to read a FIFO", 's" fifo" slurp-file', true],
  ["for source", "include fifo", true],
  ["to write a FIFO", `s" fifo" w/o open-file throw to outfile-id ${FLOOD}`, true],
];

describe("Ctrl-C ends a wait", () => {
  async function interrupted(source, cwd, stdio, jit = "auto") {
    const child = spawn(process.execPath, [WEFT, "--jit", jit, "-e", `${MARK} ${source}`], { cwd, stdio });
    onTestFinished(() => child.kill("SIGKILL"));
    await expect.poll(() => existsSync(join(cwd, "begun")), PATIENCE).toBe(true);
    // By now it has filled the pipe, or else the test shows less.
    await new Promise((go) => setTimeout(go, 200));
    child.kill("SIGINT");
    return (await once(child, "exit"))[0];
  }

  test.each(WAITS)("%s", async (_, source, isHeldOpen) => {
    const cwd = folderWithFifo();
    if (isHeldOpen) holdOpen(cwd);
    expect(await interrupted(source, cwd, "ignore")).toBe(130);
  });

  test("at /dev/stdin", async () => {
    const cwd = folderWithFifo();
    expect(await interrupted('s" /dev/stdin" slurp-file', cwd, [holdOpen(cwd), "ignore", "ignore"])).toBe(
      130,
    );
  });

  test.each(EVERY_MODE)("at a full pipe that is both stdout and stderr, with jit %s", async (jit) => {
    const cwd = folderWithFifo();
    const fd = holdOpen(cwd);
    expect(await interrupted(FLOOD, cwd, ["ignore", fd, fd], jit)).toBe(130);
  });

  test("at a full socket", async () => {
    expect(await interrupted(FLOOD, folderWith(), ["ignore", "pipe", "ignore"])).toBe(130);
  });

  test("for the last output, after the program has ended", async () => {
    const cwd = folderWithFifo();
    expect(await interrupted("100000 spaces bye", cwd, ["ignore", holdOpen(cwd), "ignore"])).toBe(130);
  });
});

test.each(WAITS.slice(0, 4))("a signal ends an instance's wait %s", async (_, source, isHeldOpen) => {
  const cwd = folderWithFifo();
  if (isHeldOpen) holdOpen(cwd);
  const forth = await instance({ files: nodeFiles });
  const waiting = forth.run(source.replace("fifo", join(cwd, "fifo")), { signal: AbortSignal.timeout(100) });
  expect((await failureOf(() => waiting)).code).toBe(-28);
  forth.close();
});

describe.skipIf(!TMUX)("on a terminal", () => {
  const READ = 's" /dev/tty" r/o open-file throw value f .( name) .( :) pad dup 9 f read-line throw drop';

  test("output is flushed before /dev/tty is read", async () => {
    const terminal = openTerminal(["-e", `${READ} type`]);
    await terminal.waitFor("name:");
    terminal.enter("Ada");
    await terminal.waitFor("name:Ada\nAda[exit 0]");
  });

  test("/dev/tty has no positions", async () => {
    await openTerminal(["-e", '0. s" /dev/tty" r/o open-file throw reposition-file .']).waitFor("-541");
  });

  test("the REPL leaves the keys to a program that reads /dev/tty, and takes them back", async () => {
    const terminal = await openRepl([], { columns: 200 });
    terminal.enter(`${READ} nip`);
    await terminal.waitFor("name:");
    terminal.enter("Ada");
    await terminal.waitFor("ok <1> 3");
    terminal.enter(".( again) .( :) pad 9 f read-line");
    await terminal.waitFor("again:");
    terminal.press("C-c");
    await terminal.waitFor(/user interrupt[\s\S]*\n>$/);
    terminal.enter("6 7 *");
    await terminal.waitFor("ok <1> 42");
  });

  test("Ctrl-C and SIGTERM work in the REPL while it waits for a FIFO", async () => {
    const command = `sh -c 'echo $$ > pid; exec "$@"' sh ${weftCommand()}`;
    const terminal = await openRepl([], { cwd: folderWithFifo(), command });
    terminal.enter(".( first) .( :) include fifo");
    await terminal.waitFor("first:");
    terminal.press("C-c");
    await terminal.waitFor(/user interrupt[\s\S]*\n>$/);
    terminal.enter(".( second) .( :) include fifo");
    await terminal.waitFor("second:");
    execFileSync("sh", ["-c", "kill $(cat pid)"], { cwd: terminal.cwd });
    await terminal.waitFor("[exit 143]\n[terminal as found]");
  });
});

test("file-status does not wake the writer that waits at a FIFO", () => {
  const writer = ": > ready; echo kept > fifo";
  const reader = `weft -e '"fifo" file-status . .' -e '20 ms "fifo" r/o open-file throw slurp-fid type'`;
  expect(shell(`(${writer}) & until test -e ready; do :; done; ${reader}`)).toBe("0 3 kept\n");
});
