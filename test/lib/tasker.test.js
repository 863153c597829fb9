// Tasks and the world around them. test/forth/lib/tasks.fs has what Forth alone can show.

import { describe, expect, test } from "vitest";
import { runSourceInInstance } from "../support/in-process.js";
import { failureOf, gate, instance, stepUntilStopped, turn } from "../support/instance.js";
import { openRepl, TMUX } from "../support/terminal.js";
import { MODES, runSource } from "../support/weft.js";

async function withTasks(options) {
  const forth = await instance(options);
  forth.evaluate("require tasker.fs  variable ticks  : spawn execute-task drop ;");
  return forth;
}

test.each(MODES)("an error ends its own task with a report, and frees its locks, with --jit %s", (jit) => {
  const source = `require tasker.fs  mutex door
: divide 0 / ;
: worker 0 newtask activate door lock 1 divide ." not reached" ;
: main worker ." a" pause door lock ." b" ; main`;
  expect(runSource(source, { jit })).toEqual({
    stdout: "ab",
    stderr:
      "error in a task: division by zero (-10)\n  in divide at main.fs:2:12\n  in worker at main.fs:3:41\n",
    status: 1,
  });
});

test("BYE in a task ends the program", () => {
  const source = 'require tasker.fs  :noname 3 (bye) ; execute-task pause ." not reached"';
  expect(runSource(source)).toEqual({ stdout: "", stderr: "", status: 3 });
});

test("a task can include a file that pauses", async () => {
  const files = { "a.fs": '1 . pause 2 .\n3 . pause s" 4 ." evaluate' };
  const source =
    'require tasker.fs\n:noname s" a.fs" included ; execute-task\npause 7 .\npause 8 .\njoin 9 .';
  expect((await runSourceInInstance(source, { files })).stdout).toBe("1 7 2 3 8 4 9 ");
});

test("a marker can forget the tasker", async () => {
  const source =
    "marker m  require tasker.fs  ' event-loop execute-task pause  m  999 buffer: b  key . 1 0 /";
  expect(await runSourceInInstance(source, { input: "A" })).toMatchObject({
    stdout: "65 ",
    stderr: expect.stringMatching(/division by zero/),
  });
});

test("KEY lets the others run, and when all wait so does the job", async () => {
  const typed = gate();
  const forth = await withTasks({ input: () => typed });
  const job = forth.start(":noname 5 0 do i . pause loop 1000000 ms ; spawn  key emit");
  expect(stepUntilStopped(job)).toBe("waiting");
  expect(forth.printed()).toBe("0 1 2 3 4 ");
  typed.open("k");
  await job.ready();
  expect(stepUntilStopped(job)).toBe("done");
  expect(forth.printed()).toBe("k");
});

test("waiting takes next to no steps", async () => {
  const forth = await withTasks();
  forth.evaluate(": nap 150 ms ;  ' nap spawn  : main 200 ms ;");
  await expect(forth.run("main", { maxSteps: 20_000 })).resolves.toBeUndefined();
});

test("a snapshot holds every task, wherever it is taken", async () => {
  const forth = await withTasks();
  forth.evaluate(`: work {: n f: r :} 40 0 do n r f>s + ['] pause catch + ticks +! loop ;
    : start-work 1 0 newtask pass 2e work ;  : main 1 start-work 10 start-work 100 0e work pause ticks ? ;`);
  const job = forth.start("main");
  for (const steps of [9000, 3001, 2002, 1003]) {
    expect(job.step(steps)).toBe("running");
    const twin = await instance({ image: forth.snapshot() });
    await twin.resume();
    expect(twin.printed()).toBe("4600 ");
  }
});

test.each(MODES)(
  "a job can be stopped at any step, and the main task goes on, with --jit %s",
  async (jit) => {
    const forth = await withTasks({ jit });
    forth.evaluate(`mutex door  : spin begin door lock 1 ticks +! pause door unlock 0 ms again ;
    : main begin pause again ;  : rounds 20 0 do pause loop ;`);
    for (let steps = 0; steps < 1500; steps += 37) {
      forth.evaluate("' spin execute-task pad !");
      forth.evaluate("' spin execute-task pad cell+ !");
      expect((await failureOf(() => forth.run("main", { maxSteps: 6000 + steps }))).code).toBe(-263);
      forth.evaluate("ticks off rounds  ticks @ 0>  up@ main-task =  pad 2@ kill kill single-tasking?");
      expect([forth.pop(), forth.pop(), forth.pop()]).toEqual([-1, -1, -1]);
    }
  },
);

test("an interrupt reaches the main task's CATCH, whichever task is running", async () => {
  const forth = await withTasks();
  for (const task of ["begin again", "1000000 ms"]) {
    const run = forth.run(`:noname ${task} ; spawn  :noname 1000000 ms ; catch .`);
    for (let turns = 0; turns < 5; turns++) await turn();
    forth.interrupt();
    await run;
    expect(forth.printed()).toBe("-28 ");
  }
});

test("no task gets a turn while a host word calls Forth", async () => {
  const forth = await withTasks();
  forth.define("inner", (f) => f.evaluate("pause 1 ms 2 ."));
  forth.evaluate(":noname 1 . inner pause 4 . ; spawn  pause 3 . inner pause");
  expect(forth.printed()).toBe("1 2 3 2 4 ");
});

describe.skipIf(!TMUX)("in the REPL", () => {
  test("tasks run while it waits for a line", async () => {
    const terminal = await openRepl();
    terminal.enter(`require tasker.fs  :noname 300 ms ." late" 6 7 * . ; execute-task drop`);
    await terminal.waitFor("late42");
    terminal.enter("1 2 + .");
    expect(await terminal.waitFor(/3 +ok/)).not.toContain("redefined");
  });

  test("Tab completes while a task never waits, and leaves that task as it was", async () => {
    const terminal = await openRepl();
    terminal.enter(
      "require tasker.fs  variable sum  :noname 7 begin depth over + sum ! pause again ; execute-task drop",
    );
    await terminal.waitFor(/ok/);
    terminal.type("4e fsqr");
    terminal.press("Tab");
    await terminal.waitFor("fsqrt");
    terminal.enter("f. pause sum ?");
    await terminal.waitFor(/2\. 8 +ok/);
  });
});
