// Commands of the shell, and folders. test/forth/dialect/folders.fs has what Forth alone can show.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { MemoryFiles } from "weft-forth";
import { nodeFiles, nodeShell } from "weft-forth/node";
import { failureOf, instance, stepUntilStopped } from "../support/instance.js";
import { openRepl, TMUX } from "../support/terminal.js";
import { folderWith, runSource, WEFT } from "../support/weft.js";

const PATIENCE = { timeout: 30_000 };

/** A command that runs for long, and starts a process that writes its id to the file `pid`. */
const LONG = "sh -c 'echo $$ >pid.new; mv pid.new pid; exec sleep 100'; echo more";

async function startedIn(folder) {
  await expect.poll(() => existsSync(join(folder, "pid")), PATIENCE).toBe(true);
  return Number(readFileSync(join(folder, "pid"), "utf8"));
}

/** An orphan may wait for ever to be reaped, so its state is read. Only Linux ends descendants. */
async function expectEnded(pid) {
  const state = () => (existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/stat`, "latin1") : ") Z");
  await expect.poll(state, PATIENCE).toMatch(/\) Z/);
}

describe("the command", () => {
  test("keeps its output in order with a command's, and has written its files", () => {
    const source = `: lines 20000 0 do ." a" cr loop ; lines
      s" f" w/o create-file throw s" b" rot write-file throw  s" cat f" system .( c)
      s" tr x d" w/o open-pipe throw dup s" x" rot write-file throw close-pipe throw drop .( e)`;
    expect(runSource(source).stdout).toBe(`${"a\n".repeat(20000)}bcde`);
  });

  test("shares its stdin, its stderr and its environment", () => {
    const result = runSource('s" cat; echo $GREETING >&2" system', { input: "in", env: { GREETING: "hi" } });
    expect(result).toEqual({ stdout: "in", stderr: "hi\n", status: 0 });
  });

  test("moves megabytes through pipes", () => {
    const source = `s" head -c 3000000 /dev/zero" sh-get
      s" wc -c" w/o open-pipe throw dup 2swap rot write-file throw close-pipe throw .`;
    expect(runSource(source).stdout).toMatch(/^ *3000000\n0 $/);
  });

  test("reports what a pipe that is left open has not taken", () => {
    const source = `s" exec <&-; touch gone" w/o open-pipe throw
      begin 5 ms s" gone" file-status nip 0= until  s" lost" rot write-file throw`;
    expect(runSource(source)).toMatchObject({
      stderr: expect.stringMatching(/cannot write exec.*\(-544\)/),
      status: 1,
    });
  });

  function start(text) {
    const cwd = folderWith();
    const child = spawn(process.execPath, [WEFT, "-e", text], { cwd });
    onTestFinished(() => child.kill("SIGKILL"));
    return { child, cwd };
  }

  test("ends a command when it is interrupted", async () => {
    const { child, cwd } = start(`s" ${LONG}" system`);
    const pid = await startedIn(cwd);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
    await expectEnded(pid);
  });

  test("does not block on stdin after a command has had it", async () => {
    const { child } = start('key? . s" true" system key? . bye');
    expect(String((await child.stdout.toArray()).join(""))).toBe("0 0 ");
  });
});

describe("an instance", () => {
  test("has no shell unless it is given one", async () => {
    const folder = folderWith();
    const forth = await instance({ files: nodeFiles, env: process.env });
    const touch = `s" touch ${folder}/made"`;
    for (const word of ["system", "sh-get", "r/o open-pipe throw", "w/o open-pipe throw"]) {
      expect((await failureOf(() => forth.run(`${touch} ${word}`))).code).toBe(-268);
    }
    expect(existsSync(join(folder, "made"))).toBe(false);
  });

  test.each(["run", "evaluate"])(
    "gets a command's output in order under %s, and gives it only `env`",
    async (call) => {
      const forth = await instance({ shell: nodeShell, env: { A: "b" } });
      await forth[call]('.( a) s" echo $A$HOME; cat; echo c >&2; exit 1" system $? .');
      expect(forth.printed()).toBe("ab\nc\n256 ");
    },
  );

  test("ends a command that prints more than `evaluate` can hold", async () => {
    const forth = await instance({ shell: nodeShell, output() {} });
    expect((await failureOf(() => forth.evaluate('s" exec yes" system'))).code).toBe(-265);
  });

  test("opens a pipe only where it can wait", async () => {
    const forth = await instance({ shell: nodeShell });
    await forth.run('s" echo hi" sh-get type');
    expect(forth.printed()).toBe("hi\n");
    expect((await failureOf(() => forth.evaluate('s" echo hi" sh-get'))).code).toBe(-261);
  });

  test("ends a command when its run is aborted", async () => {
    const folder = folderWith();
    const forth = await instance({ shell: nodeShell, files: nodeFiles, env: process.env });
    const controller = new AbortController();
    const source = `s" ${folder}" set-dir throw  s" ${LONG}" system`;
    const failure = failureOf(() => forth.run(source, { signal: controller.signal }));
    const pid = await startedIn(folder);
    controller.abort();
    expect((await failure).code).toBe(-28);
    await expectEnded(pid);
  });

  test("does not run a command again in a snapshot", async () => {
    const forth = await instance({ shell: nodeShell });
    const job = forth.start('s" echo once" system');
    expect(stepUntilStopped(job)).toBe("waiting");
    const twin = await instance({ shell: nodeShell, image: forth.snapshot() });
    job.stop();
    expect((await failureOf(() => twin.resume())).code).toBe(-521);
    expect(twin.printed()).toBe("");
  });

  test("changes its own working folder, and not the process's", async () => {
    const [folder, before] = [realpathSync(folderWith({ "a.fs": "1 ." })), process.cwd()];
    const forth = await instance({ files: nodeFiles });
    forth.evaluate(`s" ${folder}" set-dir throw  include a.fs  pad 999 get-dir type`);
    expect([forth.printed(), process.cwd()]).toEqual([`1 ${folder}`, before]);
  });

  test("has folders in memory", async () => {
    const forth = await instance({ files: { "src/deep/a.fs": "", "src/b.fs": "" } });
    forth.evaluate(`s" src" set-dir throw  s" new" 0 =mkdir .  s" deep" 0 =mkdir .  s" x/y" 0 =mkdir .
      s" b.fs" set-dir .  pad 99 get-dir type  s" ." open-dir throw value listing
      begin pad 99 listing read-dir throw while space pad swap type repeat`);
    expect(forth.printed()).toBe("0 -529 -38 -532 /src . .. b.fs deep new");
  });

  test("works with a file system that knows no folders", async () => {
    const memory = new MemoryFiles({ "a.fs": "1 ." });
    const methods = ["open", "delete", "rename", "resolve", "replace"];
    const forth = await instance({
      files: Object.fromEntries(methods.map((name) => [name, memory[name].bind(memory)])),
    });
    forth.evaluate('include a.fs  s" ." open-dir . drop  s" ." set-dir .  s" d" 0 =mkdir .');
    expect(forth.printed()).toBe("1 -21 -21 -21 ");
  });
});

describe.skipIf(!TMUX)("in the REPL", () => {
  test("a command has the terminal as it was found, and cannot leave it otherwise", async () => {
    const terminal = await openRepl();
    terminal.enter('sh echo "ready$((1+1))"; read line; echo "got $line"; stty raw -echo');
    await terminal.waitFor("ready2");
    terminal.enter("typed");
    await terminal.waitFor(/^typed\ngot typed\n ?ok\n>/m);
    terminal.enter('1 . cr 2 . cr sh stty -a | grep -o " echo "');
    await terminal.waitFor(/^1\n2\n echo\n/m);
    terminal.enter("bye");
    await terminal.waitFor("[terminal as found]");
  });

  test("Ctrl-C interrupts the program only if it ends the command", async () => {
    const terminal = await openRepl();
    terminal.enter(`s" trap 'exit 5' INT; ${LONG}" system $? .`);
    await startedIn(terminal.cwd);
    terminal.press("C-c");
    await terminal.waitFor(/1280 +ok/);
    terminal.enter('s" echo ready$((1+1)); exec sleep 100" system 6 7 * .');
    await terminal.waitFor("ready2");
    terminal.press("C-c");
    expect(await terminal.waitFor("user interrupt")).not.toContain("42");
  });
});
