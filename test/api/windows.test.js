// Small reads and writes go through windows in VM memory, which nothing but their speed may show.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MemoryFiles } from "weft-forth";
import { instance } from "../support/instance.js";

const decode = (bytes) => new TextDecoder().decode(bytes);

/** Gives a function that tells how many services have been called. */
function countCalls(forth) {
  const { services } = forth.engine.machine;
  let calls = 0;
  services.forEach((service, number) => {
    function run(m) {
      calls++;
      service.run(m);
    }
    services[number] = { ...service, run };
  });
  return () => calls;
}

/** What READ-LINE gives for a buffer of `limit` bytes, each piece followed by a bar. */
function piecesOf(text, limit) {
  const pattern = new RegExp(`([^\r\n]{${limit}})|([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)`, "g");
  return [...text.matchAll(pattern)].map(([, full, line, last]) => `${full ?? line ?? last}|`).join("");
}

describe.each([32, 64])("at %i bits", (cells) => {
  const LINES = "1 drop\n".repeat(1000);

  test.each([
    "1000 0 do i . cr loop",
    `s" out" w/o create-file throw 1000 0 do s" ab" 2 pick write-line throw loop close-file throw`,
    `s" in" r/o open-file throw 1000 0 do pad 80 2 pick read-line throw 2drop loop drop`,
    `s" in" r/o open-file throw 1000 0 do pad 3 2 pick read-file throw drop dup key-file drop loop drop`,
    "1000 0 do key? key 2drop loop",
    `s" in" included`,
  ])("few services are called by %s", async (source) => {
    const forth = await instance({ cells, input: LINES, files: { in: LINES } });
    const calls = countCalls(forth);
    forth.evaluate(`: t ${source} ; t`);
    expect(calls()).toBeGreaterThan(0);
    expect(calls()).toBeLessThan(100);
  });

  test("lines are read alike wherever a window ends", async () => {
    const files = new MemoryFiles();
    const forth = await instance({ cells, files, jit: "always" });
    forth.evaluate(`: t {: limit :} s" in" r/o open-file throw {: f :}
      begin pad limit f read-line throw while pad swap type ." |" repeat drop f close-file throw ;`);
    const piece = fc.constantFrom("\n", "\r", "\r\n", "\t", "\0", "a", "some more words", "x".repeat(700));
    const property = fc.property(
      fc.array(piece, { maxLength: 200, size: "max" }),
      fc.constantFrom(1, 15, 16, 80, 5000),
      (pieces, limit) => {
        files.replace("in", new TextEncoder().encode(pieces.join("")), false);
        forth.evaluate(`${limit} t`);
        expect(forth.printed()).toBe(piecesOf(pieces.join(""), limit));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("reads, writes and seeks on one file see each other", async () => {
    const forth = await instance({ cells, files: { f: "abcdefgh" } });
    forth.evaluate(`s" f" r/w open-file throw constant f  : at f file-position throw d. ;
      : t f key-file emit f key-file emit at  'X' f emit-file throw 'Y' f emit-file throw at
        f key-file emit f key-file emit  0. f reposition-file throw  pad pad 20 f read-file throw type ; t`);
    expect(forth.printed()).toBe("ab2 4 efabXYefgh");
  });

  test("a seek back sees what another file id or the host has written", async () => {
    const files = new MemoryFiles({ f: "abcdefgh" });
    const forth = await instance({ cells, files });
    forth.define("change", () => files.open("f", { write: true }).write(Uint8Array.of(89), 0));
    forth.evaluate(`s" f" r/o open-file throw constant f  s" f" r/w open-file throw constant g
      : from 0 f reposition-file throw  f key-file emit ;
      : t 0 from 5 from 1 from  'X' g emit-file throw 0 from  change 0 from ; t`);
    expect(forth.printed()).toBe("afbXY");
  });

  test("files that share a window keep their own bytes, and a closed one has none", async () => {
    const files = new MemoryFiles();
    const forth = await instance({ cells, files });
    forth.evaluate(`create ids 40 cells allot  : id cells ids + ;
      : t 40 0 do i 0 <# #s #> w/o create-file throw i id ! loop
        3 0 do 40 0 do i '0' + dup i id @ emit-file throw i id @ emit-file throw '.' emit loop loop
        40 0 do i id @ close-file throw loop  'x' 39 id @ emit-file .  pad 0 0 write-file . ; t`);
    expect(forth.printed()).toBe(`${".".repeat(120)}-521 -521 `);
    for (let i = 0; i < 40; i++) {
      expect(decode(files.read(`${i}`))).toBe(String.fromCharCode(48 + i).repeat(6));
    }
  });

  test("a job that is copied after any step loses and repeats nothing", async () => {
    const options = { cells, jit: "off", memory: 16 << 20 };
    const source = `mark key emit key emit s" c" stderr write-file throw ." de" pad pad 9 accept type`;
    const forth = await instance({ ...options, input: "abfg\nrest" });
    let isMarked = false;
    forth.define("mark", () => {
      isMarked = true;
    });
    forth.evaluate(`: t ${source} ;`);
    const job = forth.start("t");
    while (!isMarked) job.step(1);
    let printed = "";
    // Longer slices leave windows open for longer, so that the steps in them are reached.
    for (let count = 0; job.step(7 + (count % 5) * 11) !== "done"; count++) {
      const image = forth.snapshot();
      printed += forth.printed();
      const twin = await instance({ ...options, image, input: printed === "" ? "abfg\nrest" : "" });
      await twin.resume();
      expect(printed + twin.printed()).toBe("abcdefg");
      twin.close();
    }
    expect(printed + forth.printed()).toBe("abcdefg");
  });

  test("a slice may end at any step of a write", async () => {
    const forth = await instance({ cells, jit: "off" });
    forth.evaluate(`: t 300 0 do 'a' emit ." bc" i 7 mod 0= if 'd' stderr emit-file throw then loop ;`);
    const expected = Array.from({ length: 300 }, (_, i) => (i % 7 ? "abc" : "abcd")).join("");
    const job = forth.start("t");
    for (let steps = 0; job.step(20 + (steps % 200)) !== "done"; steps++);
    expect(forth.printed()).toBe(expected);
  });

  test("a program that damages a window gets no more out than was lent", async () => {
    const forth = await instance({ cells });
    forth.evaluate(`internal-wordlist >order  : t 'a' emit  $7fffffff stdout >window window-next ! ; t`);
    expect(forth.printed().length).toBeLessThanOrEqual(400 * (cells / 8));
    forth.evaluate("1 .");
    expect(forth.printed()).toBe("1 ");
  });
});
