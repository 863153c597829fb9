// Breakpoints, steps and pauses.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { debugClient } from "../support/debug-client.js";

const PROGRAM = {
  "main.fs": [
    "\\ Sums of squares.",
    "require lib.fs",
    ": sum ( u -- n )",
    "  0 swap 0 do",
    "    i square +",
    "  loop ;",
    "3 sum . cr",
    ".( done)",
  ],
  "lib.fs": ["variable calls", ": square { n -- n*n }", "  1 calls +!", "  n n * ;"],
};

test("a breakpoint works in a file that is not loaded yet, and outside definitions", async () => {
  const client = await debugClient(PROGRAM);
  await client.mark("lib.fs", 1, [4, "n 2 ="]);
  await client.mark("main.fs", 8);
  await client.run();
  expect(await client.halt()).toBe("breakpoint lib.fs:1:1");
  expect(await client.frames()).toEqual(["lib.fs:1:1", "main.fs:2:9"]);
  expect(await client.go("continue")).toEqual(["breakpoint square:4:3"]);
  expect(await client.frames()).toEqual(["square:4:3", "sum:5:7", "main.fs:7:3"]);
  expect(await client.scopes()).toEqual({ Locals: "n=2", "Data stack": "0=1", Variables: "calls=3" });
  expect(await client.scopes(2)).toMatchObject({ "Return stack": "0=2 1=3" });
  expect(await client.go("continue")).toEqual(["breakpoint main.fs:8:1"]);
  expect(client.printed.stdout).toBe("5 \n");
  expect(await client.go("continue")).toEqual(["exit 0"]);
});

test.each(["auto", "off"])(
  "steps go by lines, into words and files and out of them, with --jit %s",
  async (jit) => {
    const client = await debugClient(PROGRAM, ["--jit", jit]);
    await client.run({ stopOnEntry: true });
    expect(await client.halt()).toBe("entry main.fs:2:1");
    expect(
      await client.go("stepIn next stepOut next stepIn next stepIn next stepOut next next stepOut next next"),
    ).toEqual([
      "step lib.fs:1:1",
      "step lib.fs:2:1",
      "step main.fs:3:1",
      "step main.fs:7:1",
      "step sum:4:3",
      "step sum:5:5",
      "step square:2:10",
      "step square:3:3",
      "step sum:5:14",
      "step sum:6:3",
      "step sum:5:5",
      "step main.fs:7:7",
      "step main.fs:8:1",
      "exit 0",
    ]);
  },
);

test("a word's breakpoint has its locals, and a step can go by names", async () => {
  const client = await debugClient(PROGRAM);
  const verified = client.waitForEvent("breakpoint");
  await client.ask("setFunctionBreakpoints", { breakpoints: [{ name: "SQUARE", condition: "n 1 =" }] });
  await client.run();
  expect((await verified).body.breakpoint.verified).toBe(true);
  expect(await client.halt()).toBe("function breakpoint square:3:3");
  expect(await client.go("next next", { granularity: "instruction" })).toEqual([
    "step square:3:5",
    "step square:3:11",
  ]);
  await client.mark("main.fs", [5, "i 2 ="]);
  expect(await client.go("continue continue")).toEqual(["breakpoint sum:5:5", "exit 0"]);
});

test("a breakpoint stands where its line runs", async () => {
  const client = await debugClient([
    ": sign-of ( n -- )",
    "  0< if 1",
    "  else 2 then drop ;",
    ": const create ,",
    "  does> @ ;",
    "\\ A comment.",
    "",
    ": one 1 drop ;",
    "-1 sign-of one",
    "1 sign-of",
    "3 0 do",
    "  i drop",
    "loop",
    "7 const seven  seven drop",
    "0 [if] skipped",
    "[then] 1 drop",
  ]);
  const moves = [];
  client.on("breakpoint", ({ body }) => moves.push(body.breakpoint.line));
  const set = await client.mark("main.fs", 3, 5, 6, [12, "i 1 ="], 16, 99);
  expect(set.map(({ verified }) => verified)).toEqual([true, true, true, true, true, false]);
  await client.run();
  expect(await client.halt()).toBe("breakpoint one:8:7");
  expect(moves).toEqual([8]);
  expect(await client.go("continue continue")).toEqual(["breakpoint sign-of:3:8", "breakpoint main.fs:12:3"]);
  expect(await client.evaluate("i")).toBe("1");
  expect(await client.go("next continue continue continue continue")).toEqual([
    "step main.fs:13:1",
    "breakpoint const:5:3",
    "breakpoint the DOES> part of const:5:9",
    "breakpoint main.fs:16:8",
    "exit 0",
  ]);
});

test("a step runs at full speed over a loop and a recursion, and ends where a throw is caught", async () => {
  const client = await debugClient([
    ": fib ( n -- n )",
    "  dup 2 < if exit then",
    "  dup 1- recurse swap 2 - recurse",
    "  + ;",
    ": risky",
    "  5000000 0 do loop  30 fib",
    "  throw",
    "  0 ;",
    ": main ['] risky catch",
    "  . ;",
    "main",
  ]);
  await client.mark("main.fs", 6);
  await client.run();
  expect(await client.halt()).toBe("breakpoint risky:6:3");
  await client.mark("main.fs", 3);
  expect(await client.go("next")).toEqual(["breakpoint fib:3:3"]);
  await client.mark("main.fs");
  expect(await client.go("next")).toEqual(["step fib:4:3"]);
  expect(await client.scopes()).toEqual({ "Data stack": "0=317811 1=514229" });
  expect(await client.go("next next next")).toEqual(["step risky:7:3", "step main:10:3", "exit 0"]);
  expect(client.printed.stdout).toBe("832040 ");
});

test("a running program takes a pause and new breakpoints, also while it waits", async () => {
  const client = await debugClient([
    "variable going  going on",
    ": tick 1+ ;",
    ': spin ." spinning" 0 begin tick going @ 0= until drop ;',
    ': nap ." napping" 100000 ms ;',
    "spin",
    "nap",
  ]);
  const spinning = client.waitForEvent("output");
  await client.run();
  await spinning;
  expect((await client.go("pause"))[0]).toMatch(/^pause (tick:2|spin:3):/);
  expect((await client.frames()).at(-1)).toBe("main.fs:5:1");
  await client.ask("continue");
  await client.mark("main.fs", 2);
  expect(await client.halt()).toBe("breakpoint tick:2:8");
  await client.mark("main.fs");
  await client.evaluate("going off");
  await Promise.all([client.waitForEvent("output"), client.ask("continue")]);
  expect(await client.go("pause")).toEqual(["pause nap:4:26"]);
  await client.ask("continue");
  await Promise.all([client.waitForEvent("terminated"), client.ask("terminate")]);
});

test.skipIf(process.platform === "win32")(
  "a file is known by the editor's path, and columns count as it does",
  async () => {
    const client = await debugClient({ "real/main.fs": [": größe ( 😀 ) 1 drop ;", "größe"] });
    symlinkSync("real", join(client.folder, "link"));
    const path = join(client.folder, "link/main.fs");
    await client.mark("link/main.fs", 1);
    await client.run({ program: path });
    expect(await client.halt()).toBe("breakpoint größe:1:16");
    expect((await client.ask("stackTrace")).stackFrames[0].source.path).toBe(path);
  },
);
