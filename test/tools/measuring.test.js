// trace and time.

import { describe, expect, test } from "vitest";
import { MODES } from "../support/weft.js";
import { lines, printed } from "./support.js";

const FIB = ": fib dup 2 < if exit then dup 1- recurse swap 2 - recurse + ; 22 fib drop\n";

describe.each(MODES)("--jit %s", (jit) => {
  test("trace logs entries and exits, in a word that has run hot", async () => {
    expect(await printed(`${FIB} 2 trace fib . 9 fib .`, { jit })).toBe(
      [
        "-> fib <1> 2",
        ...["  -> fib <2> 2 1", "  <- fib <2> 2 1", "  -> fib <2> 1 0", "  <- fib <2> 1 0"],
        "<- fib <1> 1",
        "1 34",
      ].join("\n"),
    );
  });

  test("trace follows throws, locals, loops at the start of a word and output", async () => {
    const source = `: bad {: n :} n throw ;  : spin begin 1- dup 0= until . ;
      : t 2 spin 0 bad 5 ['] bad catch nip ; trace t`;
    expect(await printed(source, { jit })).toBe(
      lines(
        "-> t <0>",
        ...["  -> spin <1> 2", "0", "  <- spin <0>"],
        ...["  -> bad <1> 0", "  <- bad <0>"],
        ...["  -> bad <1> 5", "  <! bad <2> 0 5"],
        "<- t <1> 5",
      ),
    );
  });

  test("trace ends with its word, even by a throw", async () => {
    const source = `: bad 1 throw ; : later ; : t s" trace bad" ['] evaluate catch later ; t`;
    expect(await printed(source, { jit })).toMatch(/^-> bad <0>\n<! bad .*\n$/);
  });

  test("time runs the word and reports", async () => {
    const text = await printed(": t 30 ms 7 ; time t .", { jit });
    expect(text).toMatch(/^\d+\.\d{3} ms, with \d+\.\d{3} ms of processor time\n7$/);
    expect(Number.parseFloat(text)).toBeGreaterThanOrEqual(29);
  });
});

test("trace shows the inside of a system word that it is given", async () => {
  expect(await printed("7 2 3 trace */")).toMatch(/^-> \*\/ <3> 7 2 3\n {2}-> \*\/mod /);
});
