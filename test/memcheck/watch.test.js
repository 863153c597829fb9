// WATCH, and the locals on the debugger's line.

import { expect, test } from "vitest";
import { runSource } from "../support/weft.js";
import { outcome, printed } from "../tools/support.js";

const storesIn = (text) =>
  [...text.matchAll(/^watch: store of (\d+) .* (?:in (\S+) at|from) main\.fs:(\d+)/gm)].map((match) =>
    match.slice(1).join(" "),
  );

const PROGRAM = `create row 12 allot  : hot 300000 0 do 0 row c! loop ; hot
: near 0 row 3 + c!  0 row 8 + c!  row 4 + c@ drop  row 4 + 4 evaluate ;
: one 32 row 7 + c! ;
: many row 12 blank ;
: reads row 12 s" a.txt" r/o open-file throw read-file 2drop ;
row 4 + 4 watch  many near one reads
0 row 4 + c!
unwatch one hot`;
const STORES = ["12 many 4", "1 one 3", "6 reads 5", "1  7"];
const files = { "a.txt": "abcdef" };

test("it stops at each store into the range, and at no other", async () => {
  const text = await printed(PROGRAM.replace("300000", "30"), { files });
  expect(storesIn(text)).toEqual(STORES);
  expect(text.match(/^\w+ at main\.fs:\d+/gm)).toEqual([
    "many at main.fs:4",
    "one at main.fs:3",
    "reads at main.fs:5",
  ]);
});

test("so does the checking engine, also in words that were native", () => {
  const source = `${PROGRAM}  row 1 watch  hot`;
  expect(storesIn(runSource(source, { files, input: "ccc:unwatch\nc" }).stdout)).toEqual([
    ...STORES,
    "1 hot 1",
  ]);
});

test("a store on the debugger's own line does not stop it again", async () => {
  const text = await printed("variable v : t 1 v ! v ? ; v 1 watch t", { input: ":2 v !\nc" });
  expect(storesIn(text)).toHaveLength(1);
  expect(text).toMatch(/dbg> c\n2$/);
});

test("a range outside memory is refused", async () => {
  expect((await outcome("0 8 watch")).report).toContain("invalid memory address");
});

test("the debugger's line reads and changes each kind of local", async () => {
  const source = `: t { n f: r d: dd w^ a xt: go -- }
    n . r f. 9 { later } ;  5 value other  break-at main.fs:2  41 1e 5. 7 ' cr t other .`;
  const input = ":N 1+ . r f. dd d. a ? go 2 0 do n . loop\n:later\n:3 to n 2e to r 6 to other\nc";
  expect(await printed(source, { input })).toMatch(
    /42 1\. 5 7\n41 41\n.*undefined word: later.*dbg> c\n3 2\. 6$/s,
  );
});
