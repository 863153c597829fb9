// --memcheck. With -i the command goes on after a finding, so one process takes many cases, a line each.

import { describe, expect, test } from "vitest";
import { folderWith, UNCOMPILED, weft } from "../support/weft.js";
import { CELL } from "../support/width.js";

const WORDS = `: new ( u -- addr ) allocate throw ;
: gone ( addr -- addr ) dup free throw ;
: data ( -- fileid ) s" data.txt" r/o open-file throw ;
create buf 13 allot  variable after  create small 8 allot  : code1 1 2 + drop ;
here 8 allot constant nameless  : text s" abc" ;  : patched 5 ;`;

const FILES = { "words.fs": WORDS, "data.txt": "a line of twenty-six bytes\nab\n" };

const PAST_TEN =
  /0 bytes past the end of a block of 10 bytes at \$\w+\n {2}allocated in new at words\.fs:1:21\n/;
const RUNS_PAST = /runs \d+ bytes? past the end of a block of 10 bytes/;
const OVERRUN = /past the end of buf, which has 13 bytes at \$\w+, and into the header of after/;

const FINDINGS = [
  ["10 new 10 + c@", PAST_TEN],
  [": t 10 new 11 0 do 0 over i + c! loop ; ' t catch", /store of 1 byte.*in t at.*0 bytes past/s],
  [": t 10 new 100000 0 do dup i 99999 = 10 and + c@ drop loop ; t", /fetch of 1 byte.*0 bytes past/s],
  ["10 new 3 - c@", /3 bytes before the start of a block of 10/],
  ["0 new c@", /0 bytes past the end of a block of 0 bytes/],
  ["10 new 3000000 + @", /past the end of a block/],
  ...[
    "7 + @",
    "9 + w@",
    "7 + l@",
    "3 + 2@",
    "3 + f@",
    "7 + sf@",
    "11 type",
    "pad 11 move",
    "11 delete-file",
  ].map((use) => [`10 new ${use}`, new RegExp(`fetch of.*${RUNS_PAST.source}`, "s")]),
  ...[
    "7 + !",
    "7 + +!",
    "9 + w!",
    "3 + 2!",
    "3 + f!",
    "7 + sf!",
    "11 erase",
    "11 blank",
    "11 move",
    "99 data read-line",
    "9999 data read-file",
  ].map((use) => [`1e pad pad 10 new ${use}`, new RegExp(`store of.*${RUNS_PAST.source}`, "s")]),
  [
    "8 new gone 2 + c@",
    /2 bytes into a block of 8 bytes.*freed\n {2}freed in gone at words\.fs:2:29\n {2}allocated in new/,
  ],
  [": t 8 new gone 1000 0 do 8 new drop loop c@ ; t", /which has been freed/],
  ["8 new dup 9 resize 2drop c@", /which RESIZE has moved/],
  ["9000 new 9001 resize drop 8990 resize drop 8990 + c@", /0 bytes past the end of a block of 8990/],
  ["8 new gone ' free catch", /\(-60\).*freed in gone/s],
  ["8 new gone 9 resize", /\(-61\).*freed in gone/s],
  ["8 new 1+ free", /1 byte after the start of a block/],
  ["pad free", /no block has been allocated there/],
  ["marker m : t 8 allocate throw ; t m : u 1 2 3 ; 8 + c@", /allocated in a word that has been forgotten/],
  ["buf 17 erase", OVERRUN],
  [": t 0 buf 16 + c! ; t", OVERRUN],
  [": t buf 16 + @ ; t", OVERRUN],
  [": t 0 buf 40 + ! ; t", OVERRUN],
  ["buf 20 type", OVERRUN],
  [": t 14 0 do 0 buf i + c! loop ; t", /0 bytes past the end of buf.*padding before after/],
  ["text drop 99 type", /reaches the header of patched/],
  ["0 ' code1 2 cells + !", /end of small.*into the code of code1/],
  ["0 after cell - !", new RegExp(`${CELL} bytes before the start of after`)],
  ["0 nameless 8 + c!", /the data after code1, which has 8 bytes/],
];

const SOUND = [
  ["10 new dup 10 erase dup 9 + c@ . free .  0 free .", "0 0 0"],
  ["5 new dup 5 'x' fill 300 resize drop dup 5 type 299 + c@ .", "xxxxx0"],
  ['s" abc" drop 5 resize drop 3 type  s" abc" drop free .', "abc0"],
  ["-1 allocate . . 8 new -1 resize . drop", "-59 0 -61"],
  ["variable s :noname 5000 0 do 'x' s c$+! loop s $@len . s $free ; execute", "5000"],
  ["buf 13 aligned erase  buf 15 + c@ .", "0"],
  ["30 new 9999 data read-line . . .", "0 -1 26"],
  ["' code1 name>string type  ' code1 @ drop", "code1"],
  ["'x' text drop c! text type  s\" 1 .\" evaluate", "xbc1"],
  ["7 ' patched >body cell+ ! patched .", "7"],
  ["marker m create x 1 , variable y m create z 400 allot z 400 erase 1 .", "1"],
  [": t 4 0 do 9000000 new gone drop loop 1 . ; t", "1"],
  ["[: 8 new gone 8 dump buf 64 dump ;] $tmp nip 0> .", "-1"],
];

describe.each([UNCOMPILED, "auto"])("with --jit %s", (jit) => {
  /** What each line prints, on stdout and on stderr. */
  function outcomes(cases) {
    const mark = 's" ~~~" 2dup type stderr write-line drop';
    const input = cases.map(([line]) => `${line}\n${mark}\n`).join("");
    const { stdout, stderr, status } = weft(["--jit", jit, "--memcheck", "-i", "words.fs"], {
      files: FILES,
      input,
    });
    return { status, printed: stdout.split(/~~~ ok.*\n/), reports: stderr.split("~~~\n") };
  }

  test("each bad access is reported", () => {
    const { status, reports } = outcomes(FINDINGS);
    for (const [n, [line, report]] of FINDINGS.entries()) expect.soft(reports[n], line).toMatch(report);
    expect(status).toBe(1);
  });

  test("sound code is left alone", () => {
    const { status, printed, reports } = outcomes(SOUND);
    expect(reports.join("")).not.toContain("error");
    expect(printed.slice(0, -1).map((text) => text.replace(/ +ok.*\n/, ""))).toEqual(
      SOUND.map(([, text]) => text),
    );
    expect(status).toBe(0);
  });
});

test("nothing in the dictionary moves", () => {
  const [plain, checked] = [[], ["--memcheck"]].map((options) =>
    weft([...options, "words.fs", "-e", "buf . here ."], { files: FILES }),
  );
  expect(checked).toEqual(plain);
});

test("a finding in a task ends the program", () => {
  const source = "require tasker.fs :noname 8 allocate throw 8 + @ ; execute-task join 1 .";
  expect(weft(["--memcheck", "-e", source])).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining("past the end"),
    status: 1,
  });
});

test("leaks are the blocks that nothing leads to, even from a word that says BYE", () => {
  const source = `: new allocate throw ;  create odd 1 c, 0 ,
    : cycle 24 new 40 new 2dup ! swap ! ; cycle
    16 new odd 1+ !  16 new odd 1+ @ !  50 new 50 + constant past  0 new constant empty  9 new 4 + constant inside
    : main 70 new { kept } bye ; main`;
  const { stderr, status } = weft(["--memcheck=leaks", "a.fs"], { files: { "a.fs": source } });
  expect(stderr).toMatch(
    /^error: .* 64 bytes in 2 blocks\n {2}40 bytes in 1 block, allocated in new at a\.fs:1.*\n {4}from cycle/,
  );
  expect(status).toBe(1);
});

test("an image that is saved under it is an ordinary one, and can be checked", () => {
  const cwd = folderWith(FILES);
  weft(["--memcheck", "words.fs", "-e", '10 new constant p  8 new gone drop  s" a.img" save-image'], { cwd });
  expect(weft(["--image", "a.img", "-e", "p 10 + c@ . p free . p free ."], { cwd }).stdout).toBe("0 0 -60 ");
  const { stderr } = weft(["--memcheck", "--image", "a.img", "-i"], {
    cwd,
    input: "p 10 + c@\nbuf 17 erase\n",
  });
  expect(stderr).toMatch(/allocated before the image was saved.*past the end of buf/s);
});

test("it fails a test", () => {
  const files = { "test/a.fs": "t{ 8 allocate throw 8 + c@ -> 0 }t" };
  const { stdout, status } = weft(["--test", "--memcheck"], { files });
  expect(stdout).toMatch(/allocated at test.a\.fs:1.*1 failed/s);
  expect(status).toBe(1);
});
