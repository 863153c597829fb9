import { describe, expect, test } from "vitest";
import { openRepl, TMUX } from "../support/terminal.js";
import { MODES, weft } from "../support/weft.js";
import { lines, printed, reported } from "./support.js";

const PROGRAM = lines(
  ": sq ( n -- n ) dup * ;",
  ": hyp ( a b -- n )",
  "  sq swap sq",
  "  + ;",
  ": heat ( -- ) 100000 0 do i i hyp drop loop ; heat",
);

/** Each stop as "word line:column stacks". */
const stopsIn = (text) =>
  [...text.matchAll(/^(\S.*) at \S*?(\d+:\d+) {2}(<.*)$/gm)].map(([, ...parts]) => parts.join(" "));

describe.each(MODES)("--jit %s", (jit) => {
  const session = (source, input) => printed(PROGRAM + source, { jit, input });
  const stops = async (source, input) => stopsIn(await session(source, input));

  test("shows the place, the stacks and the source before each word", async () => {
    expect(await session("7 dbg sq .", "nnn")).toBe(
      [
        "Stopped. Press ? for the keys.",
        ...["sq at main.fs:1:17  <1> 7", ": sq ( n -- n ) dup * ;", "                ^^^", "dbg> n"],
        ...["sq at main.fs:1:21  <2> 7 7", ": sq ( n -- n ) dup * ;", "                    ^", "dbg> n"],
        ...["sq at main.fs:1:23  <1> 49", ": sq ( n -- n ) dup * ;", "                      ^", "dbg> n"],
        "49",
      ].join("\n"),
    );
  });

  test("steps into, out and over, in words that have run hot", async () => {
    expect(await stops("3 4 dbg hyp", "sonnnn")).toEqual([
      "hyp 3:3 <2> 3 4",
      "sq 1:17 <2> 3 4",
      "hyp 3:6 <2> 3 16",
      "hyp 3:11 <2> 16 3",
      "hyp 4:3 <2> 16 9",
      "hyp 4:5 <1> 25",
    ]);
  });

  test("steps over a call that takes long, and over recursion", async () => {
    const source = ": down dup if 1- recurse 1+ then ;\n: t heat 5 ; dbg t drop 2 dbg down";
    expect((await stops(source, "ncnnnnc")).map((stop) => stop.replace(/ \S+/, ""))).toEqual([
      ...["t <0>", "t <0>"],
      ...["down <1> 2", "down <2> 2 2", "down <1> 2", "down <1> 1", "down <1> 1"],
    ]);
  });

  test("s passes through the system's words to the program's, and S enters them", async () => {
    expect(await stops(": t ['] sq catch ; 3 dbg t", "nsoc")).toEqual([
      "t 6:5 <1> 3",
      expect.stringMatching(/^t 6:12 /),
      "sq 1:17 <1> 3",
      "t 6:18 <2> 9 0",
    ]);
    expect(await session(": t 2swap ; 1 2 3 4 dbg t", "Sc")).toMatch(
      /2swap at kernel\/stack\.fs.*\n +rot >r rot/,
    );
  });

  test("follows a throw to its CATCH", async () => {
    expect((await stops(": bad 7 throw ;\n: t ['] bad catch ; dbg t", "nsnnn")).at(-1)).toMatch(
      /^t 7:19 <1> 7$/,
    );
  });

  test("shows both parts of a complex local", async () => {
    const text = await session(": t {: z: a :} a fdrop fdrop ; 1e 2e dbg t", "nc");
    expect(text).toContain("  a = 1e 2e\n");
  });

  test("shows locals, floats, quotations and DOES> parts", async () => {
    const text = await session(
      ": box create , does> @ ; 5 box five\n: t {: a f: r :} r [: five ;] execute ; 1 2e dbg t",
      "nnnssc",
    );
    expect(text).toContain("  a = 1   r = 2e\n");
    expect(stopsIn(text).slice(-2)).toEqual([
      "a quotation in t 7:23 <0> F: <1> 2e",
      expect.stringMatching(/^the DOES> part of box 6:22 /),
    ]);
  });

  test("a breakpoint stops a hot word, on every pass, until it is removed", async () => {
    expect(await stops("break-at sq 3 4 hyp . unbreak sq 5 sq", "ccc")).toEqual([
      "sq 1:17 <2> 3 4",
      "sq 1:17 <2> 16 3",
    ]);
  });

  test("a breakpoint may be on a line, and is met while stepping over", async () => {
    expect((await stops(": t heat 3 4 hyp ;\ndbg t", "n:break-at main.fs:4\nnnnnnc")).slice(-3)).toEqual([
      "hyp 4:3 <2> 16 9",
      "hyp 4:5 <1> 25",
      "t 6:18 <1> 25",
    ]);
  });

  test("a breakpoint deep in a long call sees its callers, and stepping goes on from there", async () => {
    const text = await session(": u ; break-at u\n: v heat u ; : w v 9 ; dbg w", "nwooc");
    expect(text).toMatch(/in u at .*\n {2}in v at .*\n {2}in w at /);
    expect(stopsIn(text).at(-1)).toBe("w 7:20 <0>");
  });

  test("b sets and removes a breakpoint", async () => {
    expect((await stops(": t 3 0 do i drop loop ; dbg t", "nnnnbcbc")).slice(-2)).toEqual([
      "t 6:14 <1> 0",
      "t 6:14 <1> 1",
    ]);
  });

  test(": runs Forth on the program's stack, and survives an error", async () => {
    expect(await session("7 dbg sq .", ":1+ oops\nc")).toMatch(
      /error: undefined word: oops\n.*<1> 8\n.*64$/s,
    );
  });

  test("leaves the program's output and its picture of a number alone", async () => {
    const source =
      ": t 0 <# # # #> type ; : mute 2drop ; action-of type ' mute is type 42 dbg t is type 42 dbg t";
    const text = await session(source, "n".repeat(14));
    expect(stopsIn(text)).toHaveLength(14);
    expect(text.match(/^42$/gm)).toHaveLength(1);
  });

  test("a fault is reported as usual, and the breakpoints stay", () => {
    const { stdout, stderr } = weft(["--jit", jit, "-i"], {
      input: lines(": peek @ ;", "break-at peek", "0 peek", "c", "here peek", "c"),
    });
    expect(stderr).toMatch(/invalid memory address.*in peek at/s);
    expect(stdout.match(/peek at <stdin>:1:8/g)).toHaveLength(2);
  });
});

test("shows a word without source as SEE does", () => {
  const { stdout } = weft(["-e", ": t 2 0 do i . loop ; dbg t"], { input: "nnnnc" });
  expect(stdout).toContain("    i .\n      ^\n");
});

test("keeps the caret under its word in a long line", async () => {
  const text = await printed(`: t ${"1 drop ".repeat(30)}depth ;\ndbg t`, { input: "n".repeat(60) });
  const [line, carets] = text.split("\n").slice(-4);
  expect(line.length).toBeLessThan(80);
  expect(line.slice(carets.indexOf("^"))).toBe("depth ;");
});

test("q leaves the program", async () => {
  expect(await printed(': t ." never" ; dbg t ." nor this"', { input: "q" })).toMatch(/dbg> q\n$/);
});

test("see, where and marker are not confused by breakpoints", async () => {
  const source =
    "marker m : a 5 sq ; break-at a break-at sq see a breakpoints m breakpoints unbreak\nbreakpoints";
  expect(await printed(PROGRAM + source)).toBe(
    lines(": a 5 sq ;", "a at main.fs:6:14", "sq at main.fs:1:17", "sq at main.fs:1:17", "no breakpoints"),
  );
});

test.each([
  ["break-at 2swap", "part of the system"],
  ["variable v break-at v", "no colon definition"],
  ["break-at main.fs:99", "no definition has code on that line"],
  ["unbreak sq", "no such breakpoint"],
  ["dbg nothing-at-all", "undefined word"],
  ["dbg i", "compile-only"],
])("%s is refused", async (source, reason) => {
  expect(await reported(PROGRAM + source)).toContain(reason);
});

test.skipIf(!TMUX)("takes single keys in a terminal, and gives the prompt back", async () => {
  const terminal = await openRepl(["-i", "main.fs"], { files: { "main.fs": PROGRAM } });
  terminal.enter("3 4 dbg hyp .");
  await terminal.waitFor(/hyp at main\.fs:3:3 {2}<2> 3 4\n {2}sq swap sq\n {2}\^\^\ndbg>$/);
  terminal.press("s");
  await terminal.waitFor(/sq at main\.fs:1:17.*\n.*\n.*\ndbg>$/);
  terminal.press("Enter");
  await terminal.waitFor(/sq at main\.fs:1:21 {2}<3> 3 4 4\n.*\n.*\ndbg>$/);
  terminal.press(":");
  terminal.enter("1+");
  await terminal.waitFor(/<3> 3 4 5\n.*\n.*\ndbg>$/);
  terminal.press("c");
  await terminal.waitFor(/29 +ok/);

  terminal.enter("break-at sq 6 sq");
  await terminal.waitFor(/<1> 6\n.*\n.*\ndbg>$/);
  terminal.press("C-c");
  await terminal.waitFor("user interrupt");
  terminal.enter("7 sq");
  await terminal.waitFor(/<1> 7\n.*\n.*\ndbg>$/);
  terminal.press("q");
  await terminal.waitFor("dbg> q");
  terminal.enter("bye");
  await terminal.waitFor("[exit 0]\n[terminal as found]");
});

test("a breakpoint on an ELSE is for its branch, and the typed line sees a loop's index", async () => {
  const text = await printed(": t 3 0 do i 2 < if\nelse 1 drop then loop ; break-at main.fs:2\nt", {
    input: ":i .\nc",
  });
  expect(stopsIn(text)).toEqual(["t 2:6 <0>", "t 2:6 <0>"]);
  expect(text).toMatch(/^(dbg> : )?2 ?$/m);
});
