// While one task waits for the world outside, the others run.

import { expect, test } from "vitest";
import { nodeShell } from "weft-forth/node";
import { failureOf, gate, imageWith, instance, stepUntilStopped, turn } from "../support/instance.js";
import { MODES } from "../support/weft.js";
import { atOneWidth } from "../support/width.js";

/** A shell whose commands end, and whose pipes give a line, when the test says so. */
function slowShell() {
  const commands = {};
  function start({ text, pipe }) {
    const command = { status: gate(), kill: () => (command.isKilled = true), disown() {} };
    function read(into) {
      if (!command.line) throw Object.assign(new Error("not yet"), { code: "EAGAIN" });
      return new TextEncoder().encodeInto(command.line, into).written;
    }
    commands[text] = Object.assign(command, pipe && { pipe: { read, close() {}, isStream: () => true } });
    return command;
  }
  return { commands, start };
}

async function withTasks(options) {
  const shell = slowShell();
  const forth = await instance({ shell, image: await imageWith("tasker.fs"), ...options });
  return { forth, commands: shell.commands };
}

async function until(isSo) {
  while (!isSo()) await turn();
}

test.each(MODES)("commands end in their own order, with --jit %s", async (jit) => {
  const { forth, commands } = await withTasks({ jit });
  const run = forth.run(`:noname 1e s" a" system $? . f>s . ; execute-task
    :noname 7 s" b" system $? . . ; execute-task  pause ." main " join join`);
  await until(() => commands.a && commands.b);
  commands.b.status.open(2);
  await new Promise((wake) => setTimeout(wake, 5));
  commands.a.status.open(3);
  await run;
  expect(forth.printed()).toBe("main 2 7 3 1 ");
});

test("tasks run while one reads a pipe, and its return stack does not grow with each try", async () => {
  const { forth, commands } = await withTasks();
  forth.evaluate(`: reader s" slow" r/o open-pipe throw pad 9 rot read-line throw drop pad swap type ;
    ' reader execute-task constant task  : tries 0 do task wake pause loop ;`);
  const sizeAfter = async (tries) => {
    await forth.run(`${tries} tries`);
    return forth.snapshot().length;
  };
  const size = await sizeAfter(10);
  expect((await sizeAfter(3000)) - size).toBeLessThan(3000);
  commands.slow.line = "late\n";
  await forth.run("task join");
  expect(forth.printed()).toBe("late");
});

test("tasks run while one reads stdin as a file", async () => {
  const typed = gate();
  const { forth } = await withTasks({ input: () => typed });
  const job = forth.start(":noname 1 . ; execute-task drop  pad 9 stdin read-line throw . .");
  expect(stepUntilStopped(job)).toBe("waiting");
  expect(forth.printed()).toBe("1 ");
  typed.open("abc\n");
  while (stepUntilStopped(job) !== "done") await job.ready();
  expect(forth.printed()).toBe("-1 3 ");
});

test("printing lets no other task in, even when it has to wait", async () => {
  let text = "";
  let refusals = 12;
  function write(bytes) {
    if (refusals-- > 0) throw Object.assign(new Error("full"), { code: "EAGAIN" });
    text += Buffer.from(bytes);
  }
  const { forth } = await withTasks({ write });
  await forth.run(":noname 3 . ; execute-task  1 . stdout flush-file throw 2 . join");
  expect(text).toBe("1 2 3 ");
});

test("KILL and an interrupt each end a wait, and its command", async () => {
  const { forth, commands } = await withTasks();
  const run = forth.run(`:noname s" a" system ; execute-task pause kill  s" b" ' system catch .`);
  await until(() => commands.b);
  expect([commands.a.isKilled, commands.b.isKilled]).toEqual([true, undefined]);
  forth.interrupt();
  await run;
  expect([forth.printed(), commands.b.isKilled]).toEqual(["-28 ", true]);
});

test("a task that was put to sleep stays so when its wait is over, and the wait takes no steps", async () => {
  const { forth, commands } = await withTasks();
  await forth.run(':noname s" a" system 2 . ; execute-task constant task  pause  task sleep');
  commands.a.status.open(0);
  await forth.run("60 ms 1 . task wake task join", { maxSteps: 30_000 });
  expect(forth.printed()).toBe("1 2 ");
});

test("under evaluate, a wait that only the event loop could end is refused", async () => {
  const { forth } = await withTasks();
  await forth.run(':noname s" a" system ; execute-task pause pause');
  expect((await failureOf(() => forth.evaluate("join"))).code).toBe(-261);
});

test("in the copy of a snapshot, a task that was waiting finds its command closed", async () => {
  const { forth } = await withTasks();
  const job = forth.start(`:noname s" a" ['] system catch . ; execute-task join`);
  expect(stepUntilStopped(job)).toBe("waiting");
  const twin = await instance({ image: forth.snapshot() });
  await twin.resume();
  expect(twin.printed()).toBe("-521 ");
});

atOneWidth(test)("a detached task is freed when it ends", async () => {
  const { forth } = await withTasks({ memory: 16 << 20 });
  await forth.run(":noname 6000 0 do ['] noop execute-task detach pause loop ; execute");
  expect((await failureOf(() => forth.run("' noop execute-task dup detach pause join"))).code).toBe(-312);
});

atOneWidth(test.skipIf(process.platform !== "linux"))(
  "a silent pipe is not polled, and its bytes and its end still come",
  async () => {
    let reads = 0;
    function start(command) {
      const child = nodeShell.start(command);
      const read = (...args) => {
        reads++;
        return child.pipe.read(...args);
      };
      return { ...child, pipe: { ...child.pipe, read } };
    }
    const { forth } = await withTasks({ shell: { start }, env: process.env });
    await forth.run('s" sleep 0.7; printf abc; sleep 0.7" sh-get type');
    expect(forth.printed()).toBe("abc");
    expect(reads).toBeLessThan(50);
  },
);
