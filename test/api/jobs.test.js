// Calls that take their time: run, start and step, the queue, and the ways to stop them.

import { getEventListeners } from "node:events";
import { describe, expect, test } from "vitest";
import { failureOf, gate, instance, stepUntilStopped, turn } from "../support/instance.js";
import { MODES } from "../support/weft.js";

/** Runs `source` until the event loop has had three turns, which it must have for the test to end. */
async function runAndAbort(forth, source) {
  const controller = new AbortController();
  const failure = failureOf(() => forth.run(source, { signal: controller.signal }));
  for (let i = 0; i < 3; i++) await turn();
  controller.abort("enough");
  return failure;
}

describe.each(MODES)("jit %s", (jit) => {
  test.each([
    ["a loop", ": t begin again ; t"],
    ["a loop that catches everything", ": s begin again ; : t begin ['] s catch drop again ; t"],
    ["a line that is interpreted again and again", "0 >in !"],
    ["a loop outside a definition", "begin again"],
    ["recursion", ": t dup if 1- dup recurse recurse else drop then ; 60 t"],
    ["large moves", ": t begin here dup 1+ 9000000 move again ; t"],
    ["endless output", ": t begin here 1000000 type again ; t"],
    ["promises that are settled already", ": t begin settled again ; t"],
    ["a promise that never settles", "never"],
    ["a callback that never ends", ": t begin again ; call-t"],
    ["a long sleep", "1000000 ms"],
    ["input that never comes", "key"],
  ])("%s lets the event loop go on, and a signal ends it", async (_, source) => {
    const forth = await instance({ jit, output() {}, input: gate });
    forth.define("settled", async () => {});
    forth.define("never", gate);
    forth.define("call-t", (f) => f.run("t"));
    expect(await runAndAbort(forth, source)).toMatchObject({ code: -28, cause: "enough" });
    await forth.run("1 2 +");
    expect(forth.stack).toEqual([3]);
  });

  test("maxSteps ends an endless loop that catches, and lets a short program finish", async () => {
    const forth = await instance({ jit });
    await forth.run(": s begin again ; : t begin ['] s catch drop again ;", { maxSteps: 1e6 });
    expect((await failureOf(() => forth.run("t", { maxSteps: 1e6 }))).code).toBe(-263);
  });

  test("a job runs only when stepped, and about as far as it is told", async () => {
    const forth = await instance({ jit });
    forth.evaluate("variable n : t begin 1 n +! again ; n");
    const address = forth.pop();
    const job = forth.start("t");
    await turn();
    expect(forth.readCell(address)).toBe(0);
    expect(job.step(100_000)).toBe("running");
    const before = forth.readCell(address);
    job.step(10_000);
    expect(forth.readCell(address) - before).toBeGreaterThan(500);
    expect(forth.readCell(address) - before).toBeLessThan(20_000);
    job.stop();
    expect(job.step(1)).toBe("done");
    forth.evaluate("1");
  });

  test("interrupt is a throw that CATCH takes, in a loop and in a wait", async () => {
    const forth = await instance({ jit, input: gate });
    const started = gate();
    forth.define("started", () => started.open());
    const running = forth.run(": s started begin again ; ' s catch . ' key catch .");
    await started;
    forth.interrupt();
    while (forth.printed() === "") await turn();
    await turn();
    forth.interrupt();
    await running;
    expect(forth.printed()).toBe("-28 ");
  });
});

test("wherever a step limit strikes, the system stays in order", async () => {
  const files = { "a.fs": 'marker m : a 1 ; variable v s" : b a 2 + ;" evaluate b v ! m 12345 .' };
  const forth = await instance({ files });
  let stops = 0;
  for (let maxSteps = 0; ; maxSteps += 37) {
    const error = await forth.run("include a.fs", { maxSteps }).catch((thrown) => thrown);
    forth.printed();
    forth.evaluate(": check 6 7 * ; check . depth .");
    expect([forth.printed(), forth.engine.host.channels.size]).toEqual(["42 0 ", 4]);
    if (!error) break;
    expect(error.code).toBe(-263);
    stops++;
  }
  expect(stops).toBeGreaterThan(100);
});

test("runs that overlap take turns in order, whether they fail or not", async () => {
  const forth = await instance();
  forth.define("wait", turn);
  const results = await Promise.allSettled(
    ["1 . wait 2 .", "wait 3 . abort", "4 . wait", "5 ."].map((source) => forth.run(source)),
  );
  expect(forth.printed()).toBe("1 2 3 4 5 ");
  expect(results.map(({ status }) => status === "fulfilled")).toEqual([true, false, true, true]);
});

test("a run that is aborted before its turn never starts, and disturbs no other", async () => {
  const forth = await instance();
  const arrival = gate();
  const controller = new AbortController();
  forth.define("wait", () => arrival);
  const first = forth.run("1 wait .");
  const second = failureOf(() => forth.run("2 .", { signal: controller.signal }));
  const third = forth.run("3 .");
  controller.abort();
  expect((await second).code).toBe(-28);
  expect((await failureOf(() => forth.run("4 .", { signal: controller.signal }))).code).toBe(-28);
  arrival.open();
  await Promise.all([first, third]);
  expect(forth.printed()).toBe("1 3 ");
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});

test("a host word can abort its own run", async () => {
  const forth = await instance();
  const controller = new AbortController();
  forth.define("cancel", () => controller.abort());
  const error = await failureOf(() => forth.run(": t cancel 1 . ; t", { signal: controller.signal }));
  expect([error.code, forth.printed()]).toEqual([-28, ""]);
});

test("waiting takes no steps, and input is asked for once", async () => {
  const arrival = gate();
  let reads = 0;
  const forth = await instance({ input: () => (reads++ === 0 ? arrival : null) });
  const running = forth.run("key emit", { maxSteps: 20_000 });
  for (let i = 0; i < 20_000; i++) await turn();
  arrival.open("k");
  await running;
  expect([forth.printed(), reads]).toEqual(["k", 1]);
});

test("a job says when it waits, and when it can go on", async () => {
  const forth = await instance();
  const arrival = gate();
  forth.define("wait", async (f) => f.push(await arrival));
  const job = forth.start("wait (bye)");
  const next = forth.start("1 throw");
  expect([stepUntilStopped(job), job.step(1000), next.step(1000)]).toEqual(["waiting", "waiting", "waiting"]);
  const ready = job.ready().then(() => "ready");
  expect(await Promise.race([ready, turn()])).toBeUndefined();
  arrival.open(7);
  await ready;
  await job.ready();
  expect([stepUntilStopped(job), job.exitStatus]).toEqual(["done", 7]);
  await next.ready();
  expect((await failureOf(() => stepUntilStopped(next))).code).toBe(1);
  expect(next.step(1)).toBe("done");
});

test("evaluate works while a job waits, and is refused between its steps", async () => {
  const forth = await instance({ input: gate });
  const job = forth.start("variable v 5 v ! key");
  job.step(100);
  expect(() => forth.evaluate("1")).toThrow(/busy/);
  stepUntilStopped(job);
  forth.evaluate("v @");
  expect(forth.pop()).toBe(5);
});

test("under evaluate, input that is not there yet is an error, and is not lost", async () => {
  const forth = await instance({ input: async () => "k" });
  expect((await failureOf(() => forth.evaluate("key"))).code).toBe(-261);
  await forth.run("key emit");
  expect(forth.printed()).toBe("k");
});

test("close ends the calls that run and wait, and all use", async () => {
  const forth = await instance({ input: gate });
  const calls = [forth.run("key"), forth.run("1")];
  forth.close();
  await Promise.all([...calls, forth.run("1")].map((call) => expect(call).rejects.toThrow(/closed/)));
  expect(() => forth.push(1)).toThrow(/closed/);
});

test("a host word can close its instance", async () => {
  const forth = await instance();
  forth.define("inner", (f) => f.close());
  forth.define("outer", (f) => f.evaluate("inner 1 ."));
  expect(() => forth.evaluate("' outer catch 2 .")).toThrow(/closed/);
  expect(forth.printed()).toBe("");
});

test.each([-1, Number.NaN, "5", undefined])("%s is no number of steps", async (steps) => {
  const forth = await instance();
  expect(() => forth.start("1").step(steps)).toThrow(RangeError);
});
