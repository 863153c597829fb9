// Ten times the work takes about ten times the steps. No test here looks at the clock.

import { describe, expect, test } from "vitest";
import { failureOf, instance } from "../support/instance.js";

const SLICE = 1000;

/** How many steps a text takes, to the next `SLICE`. */
function stepsOf(forth, source, options) {
  const job = forth.start(source, options);
  let slices = 1;
  while (job.step(SLICE) === "running") slices++;
  return slices * SLICE;
}

const threaded = (options) => instance({ jit: "threaded", ...options });

/** The steps that `source(10 * size)` takes for each that `source(size)` takes, after `prelude`. */
async function growthOf(size, source, prelude = "", options = {}) {
  const steps = [];
  for (const n of [size, 10 * size]) {
    const forth = await threaded(options);
    forth.evaluate(prelude);
    steps.push(stepsOf(forth, source(n)));
  }
  return steps[1] / steps[0];
}

const resultOf = (forth, source) => {
  forth.evaluate(`internal-wordlist >order ${source} previous`);
  return forth.pop();
};

describe("a loop over several lines of input", () => {
  test("costs no more late in a file", async () => {
    const loops = (n) => "2 0 [do]\n2 0 [do]\n[i] drop\n[loop]\n[loop]\n".repeat(n);
    expect(await growthOf(60, loops)).toBeLessThan(13);
    expect(await growthOf(300, (n) => `${"\\ a line\n".repeat(n)}${n} 0 [do]\n[loop]`)).toBeLessThan(13);
  });

  test.each([
    ["LF", "\n", (text) => text],
    ["CR LF and a mark", "\r\n", (text) => `\ufeff${text}`],
    ["UTF-16", "\n", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("goes back to the right line in a file with %s", async (_, end, encode) => {
    const filler = Array.from({ length: 400 }, (_, i) => (i % 90 ? "\\ a line of plain text" : "\\ größer"));
    const inner = ["2 0 [do] sourceline# .", ...filler, "[i] . [loop]"];
    const lines = [...filler, "2 0 [do] sourceline# .", ...filler, ...inner, "[loop] sourceline# ."];
    const forth = await instance({ files: { "a.fs": encode(lines.join(end)) } });
    forth.evaluate("include a.fs");
    expect(forth.printed()).toBe(`${"401 802 0 802 1 ".repeat(2)}1204 `);
  });
});

describe("the names of files", () => {
  const files = Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [`${i}.fs`, "1+"]));
  const LOAD = `: load-all ( n u -- n ) 0 do i 0 <# s" .fs" holds #s #> save-mem required loop ;`;

  test("are found as quickly among many", async () => {
    expect(await growthOf(200, (n) => `0 ${n} load-all`, LOAD, { files })).toBeLessThan(13);
  });

  test("are forgotten with a marker, and only those after it", async () => {
    const forth = await instance({ files });
    forth.evaluate(`${LOAD}  0 100 load-all .  marker m  0 300 load-all .  m  0 400 load-all .`);
    expect(forth.printed()).toBe("100 200 300 ");
  });

  test("are not kept for texts that define nothing", async () => {
    const forth = await instance();
    const run = (from) => {
      for (let i = from; i < from + 200; i++) forth.evaluate("1 drop", { name: `job-${i}` });
      return resultOf(forth, "notes-used @");
    };
    expect(run(1000)).toBe(run(2000));
  });

  test("are kept for as long as something refers to them", async () => {
    const forth = await instance();
    forth.evaluate("2variable kept  : fail 1 0 / ;", { name: "first" });
    forth.evaluate("sourcefilename kept 2!", { name: "second" });
    for (const name of ["third", "fourth"]) forth.evaluate("", { name });
    const error = await failureOf(() => forth.evaluate("kept 2@ type fail", { name: "fifth" }));
    expect(forth.printed()).toBe("second");
    expect(error.report).toMatch(/^fifth:1:14: .*in fail at first:1/s);
  });
});

describe("host words", () => {
  test("are sought in the same few steps among many words", async () => {
    const forth = await threaded();
    for (let i = 0; i < 1000; i++) forth.define(`word${i}`, () => {});
    const exists = (name) => `internal-wordlist >order s" ${name}" host-word-exists? . previous`;
    expect(stepsOf(forth, `${exists("WORD3")} ${exists("other")}`)).toBeLessThan(20_000);
    expect(forth.printed()).toBe("-1 0 ");
  });
});

describe("the table of names", () => {
  const NAMES = `
    : name-of ( u -- c-addr u ) 0 <# #s 'w' hold #> ;
    : make ( u1 u2 -- ) ?do i dup name-of nextname constant loop ;
    : found ( u1 u2 -- u ) 0 -rot ?do i name-of find-name ?dup if execute i = - then loop ;`;

  test("grows, and keeps hidden words, markers and images in order", async () => {
    const forth = await instance();
    forth.evaluate(`${NAMES}  1 constant twice  marker older  2 constant twice  marker newer  40000 0 make`);
    // The chains are being split at this point.
    expect(resultOf(forth, "old-buckets 0<> bucket-mask and")).toBe(0xffff);
    const copy = await instance({ image: forth.snapshot() });
    for (const each of [forth, copy]) {
      each.evaluate("40000 0 found .  60000 40000 make  60000 0 found .  twice .");
      each.evaluate("newer  60000 0 found .  twice .  older twice .");
      expect(each.printed()).toBe("40000 60000 2 0 2 1 ");
      expect(resultOf(each, "old-buckets")).toBe(0);
    }
  });

  test("loses no word when a call is stopped while it grows", async () => {
    const forth = await instance();
    forth.evaluate(`${NAMES}  variable made  : more begin made @ dup 1+ swap make  1 made +! again ;`);
    while (resultOf(forth, "made @") < 36_000)
      await failureOf(() => forth.evaluate("more", { maxSteps: 2e6 }));
    expect(resultOf(forth, "made @ 0 found made @ -")).toBe(0);
  });
});

describe("tasks", () => {
  const TASKS = `require tasker.fs  mutex m  variable count
    : spawn ( u xt -- ) swap 0 do dup execute-task drop loop drop pause ;
    : sleeper ( -- ) 1 count +!  100000000 count @ 1000 * - ms ;
    : locker ( -- ) m lock m unlock ;
    : send ( u -- ) 0 do ['] noop up@ send-event loop ?events ;`;

  test.each([
    ["sleeping", (n) => `${n} ' sleeper spawn`],
    ["ending among stopped ones", (n) => `${n} ' stop spawn  ${n} ' noop spawn`],
    ["waiting for a mutex", (n) => `${n} ' stop spawn  m lock ${n} ' locker spawn m unlock  m lock`],
    ["with queued events", (n) => `${10 * n} send`],
  ])("cost no more each when many are %s", async (_, source) => {
    expect(await growthOf(200, source, TASKS)).toBeLessThan(13);
  });

  test("alarms are due in the order of their times, and then of their setting", async () => {
    const forth = await instance();
    forth.evaluate(`: internal ;  include tasker/alarms.fs  create all 100 /alarm * allot  all 100 /alarm * erase
      : nth ( u -- alarm ) /alarm * all + ;
      : go 100 0 do i 7 * 20 mod 0 i nth set-alarm loop  100 0 do i nth cancel-alarm 3 +loop
        begin alarms @ ?dup while dup all - /alarm / . cancel-alarm repeat ;  go`);
    const left = Array.from({ length: 100 }, (_, i) => i).filter((i) => i % 3);
    expect(forth.printed()).toBe(`${left.sort((a, b) => ((a * 7) % 20) - ((b * 7) % 20)).join(" ")} `);
  });
});

describe("input past a limit is refused at its place", () => {
  const refusal = async (source) => {
    const forth = await instance();
    return (await failureOf(() => forth.evaluate(source, { name: "a.fs" }))).report.split("\n")[0];
  };

  test.each([
    ["a long CASE", `: t case\n${"1 of endof\n".repeat(22_000)}`],
    ["open conditionals", `: t\n${"if\n".repeat(22_000)}`],
    ["open loops", `: t\n${"begin\n".repeat(22_000)}`],
  ])("%s", async (_, source) => {
    expect(await refusal(source)).toMatch(
      /^a\.fs:210\d\d:\d: error: control-flow stack overflow: the limit is 21,000 /,
    );
  });

  test("brackets in a grammar", async () => {
    const rule = (n) =>
      `require grammar.fs grammar g\nrule a =\n${"(\n".repeat(n)}"a" ${") ".repeat(n)};\nend-grammar`;
    (await instance()).evaluate(rule(1000));
    expect(await refusal(rule(5000))).toMatch(/^a\.fs:1003:1: .*nested too deeply: the limit is 1,000/);
  });

  test("a C expression", async () => {
    const source = `require languages/c.fs  s\\" int f(int x) {\\nreturn ${"x+".repeat(50_000)}x; }" c-evaluate`;
    expect(await refusal(source)).toMatch(/<string>:2:\d+: this is too long, or nested too deeply/);
  });
});
