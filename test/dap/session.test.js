// Launching, evaluating, throws, and the program's streams.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { debugClient } from "../support/debug-client.js";
import { weft } from "../support/weft.js";

test.each([32, 64])(
  "an uncaught throw stops with its frames, locals and stacks at %i bits",
  async (cells) => {
    const client = await debugClient([
      ": share { total d: pair f: rate -- } total 0 / ;",
      ": all { count -- } 100000 0 do i 99999 = if count 1 2 0.5e share then loop ;",
      "' abort catch drop  11 2.5e 42 all",
    ]);
    await client.run({ cells });
    expect(await client.halt()).toBe("exception share:1:46");
    expect(await client.frames()).toEqual(["share:1:46", "all:2:60", "main.fs:3:32"]);
    expect(await client.scopes()).toEqual({
      Locals: "total=42 pair=1 2 rate=0.5e",
      "Data stack": "0=0 1=42 2=11",
      "Float stack": "0=2.5e",
    });
    expect(await client.evaluate("count i cell", 2)).toBe(`42 99999 ${cells / 8}`);
    expect((await client.ask("exceptionInfo")).description).toBe("division by zero");
    expect(client.printed.stderr).toContain("main.fs:3:32: error: division by zero (-10)");
    expect(await client.go("continue")).toEqual(["exit 1"]);
  },
);

test.each([
  ["1 2 nonsense", "main.fs:1:5"],
  [": deep recurse 1 ; deep", "deep:1:8"],
  [": flood begin 1 again ; flood", "flood:1:15"],
])("it stops at %s", async (source, place) => {
  const client = await debugClient(source);
  await client.run();
  expect(await client.halt()).toBe(`exception ${place}`);
  expect(await client.scopes()).toHaveProperty("Data stack");
  expect(await client.go("next")).toEqual(["exit 1"]);
});

test("a text gives what it leaves, and changes the stacks only through a variable", async () => {
  const client = await debugClient([": show { n -- }", "  n . . ;", "hex only forth 10 5 show"]);
  await client.mark("main.fs", [2, "misspelt"]);
  await client.run();
  expect(await client.halt()).toBe("breakpoint show:2:3");
  expect(client.printed.stdout).toBe("the breakpoint's condition has failed: undefined word: misspelt\n");
  expect(await client.evaluate("dup n + decimal")).toBe("21");
  expect(await client.evaluate("drop 1 2 1e 4e f/")).toBe("1 2 0.25e");
  expect(await client.evaluate("255 hex")).toBe("$FF");
  await expect(client.evaluate("decimal {a}")).rejects.toThrow("undefined word: {a}");
  await expect(client.evaluate("0 @")).rejects.toThrow("invalid memory address");
  await expect(client.evaluate(": open 1")).rejects.toThrow("inside a definition");
  await expect(client.evaluate("bye")).rejects.toThrow("end the session instead");
  await expect(client.evaluate("1", 9)).rejects.toThrow("no such frame");
  expect(await client.evaluate("1 2 show")).toBe("");
  const [locals, stack] = (await client.ask("scopes", { frameId: 1 })).scopes;
  expect(await client.ask("setVariable", { ...locals, name: "n", value: "n 1+" })).toEqual({ value: "6" });
  expect(await client.ask("setVariable", { ...stack, name: "0", value: "7" })).toEqual({ value: "7" });
  expect(await client.go("continue")).toEqual(["exit 0"]);
  expect(client.printed.stdout).toMatch(/\n2 1 6 7 $/);
});

test.skipIf(process.platform === "win32")("all the program's streams are the console's", async () => {
  const client = await debugClient([
    "require js.fs  js-function log console.log s -- void",
    '.( Content-Length: 2) cr  s" echo shell; cat" system  s" js" log',
    ': device s" /dev/stdout" w/o open-file throw >r  s" device" r@ write-line throw  r> close-file throw ; device',
    's" oops" stderr write-line throw',
    "pad 80 accept pad swap type  pad 80 stdin read-line throw . .",
  ]);
  const waits = new Promise((go) => client.on("output", ({ body }) => body.category === "console" && go()));
  await client.run();
  await waits;
  expect(await client.go("pause")).toEqual(["pause main.fs:5:8"]);
  await client.ask("continue");
  await client.evaluate("grüß");
  await client.evaluate("^D");
  expect(await client.halt()).toBe("exit 0");
  expect(client.printed).toMatchObject({
    stdout: "Content-Length: 2\nshell\njs\ndevice\ngrüß0 0 ",
    stderr: "oops\n",
  });
});

test("a callback stops unless JavaScript is waiting for it", async () => {
  const client = await debugClient({
    "calls.mjs": "export const twice = (f) => (f(1), new Promise((go) => setTimeout(() => go(f(2)), 50)));",
    "main.fs": [
      "require js.fs  js-module ./calls.mjs  js-function twice twice xt( n -- void ) -- void",
      ": show ( n -- ) . ;",
      "' show twice",
    ],
  });
  await client.mark("main.fs", 2);
  await client.run();
  expect(await client.halt()).toBe("breakpoint show:2:17");
  expect(client.printed).toMatchObject({ stdout: "1 ", console: expect.stringContaining("was passed") });
  expect(await client.go("continue")).toEqual(["exit 0"]);
  expect(client.printed.stdout).toBe("1 2 ");
});

test("a launch takes arguments, a folder and the project's settings, and names what is wrong", async () => {
  const client = await debugClient({
    "package.json": JSON.stringify({ weft: { cells: 32, includePath: ["vendor"] } }),
    "vendor/lib.fs": ".( lib )",
    "data/in.txt": "data",
    "main.fs": 'require lib.fs  cell .  next-arg type next-arg type  s" in.txt" slurp-file type  3 (bye)',
  });
  await expect(client.ask("launch")).rejects.toThrow("program must be the path of a Forth file");
  await expect(client.run({ program: "absent.fs" })).rejects.toThrow(/there is no file .*absent.fs/);
  await expect(client.run({ cells: 16 })).rejects.toThrow("cells must be 32 or 64, not 16");
  await expect(client.run({ args: "a b" })).rejects.toThrow("args must be a list of strings");
  await expect(client.ask("stackTrace")).rejects.toThrow("no program is running");
  await expect(client.ask("stepBack")).rejects.toThrow("no request stepBack");
  await client.mark("main.fs", 1);
  await client.run({ cwd: join(client.folder, "data"), args: ["-e", "--"], noDebug: true });
  expect(await client.halt()).toBe("exit 3");
  expect(client.printed.stdout).toBe("lib 4 -e--data\n");
  expect(weft(["--dap", "main.fs"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("takes no files"),
  });
});

test("an editor that goes away ends the program, whose files are written and whose image runs alone", async () => {
  const client = await debugClient([
    ': hello ." hello" ;  \' hello s" app.img" save-program  \' hello s" app.js" save-standalone',
    's" kept" s" out.txt" w/o create-file throw write-file throw',
    "hello",
  ]);
  await client.ask("setFunctionBreakpoints", { breakpoints: [{ name: "hello" }] });
  await client.run();
  expect(await client.halt()).toBe("function breakpoint hello:1:9");
  client.adapter.stdin.end();
  expect(await once(client.adapter, "exit")).toEqual([0, null]);
  expect(readFileSync(join(client.folder, "out.txt"), "utf8")).toBe("kept");
  expect(weft(["--image", "app.img"], { cwd: client.folder }).stdout).toBe("hello");
  expect(execFileSync(process.execPath, [join(client.folder, "app.js")], { encoding: "utf8" })).toBe("hello");
});
