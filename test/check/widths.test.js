// The width of a name is learned from all the words of a program that use it.

import { expect, test } from "vitest";
import { checked } from "../support/checker.js";
import { runSource, weft } from "../support/weft.js";

const NEW = ": new ( -- key ) 1 2 ;";
const USERS = ": show ( key -- ) . . ; : mix ( key1 key2 -- n ) xor xor xor ;";
const KEYS = `${NEW} ${USERS}`;

test.each([
  [KEYS, []],
  [`${KEYS} : flip ( key -- key' ) swap ; : t ( -- ) new flip show ;`, []],
  [`${KEYS} : find ( n -- key true | false ) if new true else false then ;`, []],
  [": a ( triple -- triple ) rot ; : b ( triple -- triple ) -rot ;", []],
  [": a ( x y -- ) . . . ; : b ( x y -- ) . 2drop ; : c ( x y -- ) + + . ;", ["a", "b", "c"]],
  [": a ( -- rgb ) 1 2 3 ; : b ( rgb -- n ) + + ;", []],
  [": a ( F: -- vec ) 1e 2e 3e ; : b ( F: vec -- r ) f+ f+ ;", []],
  [": a ( -- d ) 1 ; : b ( d -- ) . ; : c ( d -- ) emit ;", []],
  [": a ( -- s ) 1 2 3 ; : b ( s -- ) . . . ;", ["a", "b"]],
  [`${KEYS} : wrap ( -- id ) new ; : unwrap ( id -- ) show ;`, []],
  [`${KEYS} : bad ( -- key ) 1 2 3 ;`, ["bad"]],
  [`${KEYS} : bad ( -- key ) 1 ;`, ["bad"]],
  [`: bad ( key -- ) . ; ${KEYS}`, ["bad"]],
  [`${KEYS} : bad ( -- ) new drop ;`, ["bad"]],
  [`${NEW} : leak ( -- ) 1 ;`, ["new", "leak"]],
  [`${NEW} : again ( -- key ) new ;`, ["new"]],
  [`${NEW} : b ( -- key ) 3 4 ; : c ( key -- ) . ; : d ( key -- ) . ; : e ( -- key ) 1 ;`, ["new", "b"]],
  [": a ( -- n ) 1 2 ; : b ( n -- ) . . ;", ["a", "b"]],
])("%s reports %j", async (source, words) => {
  const { reports, definitions } = await checked(source);
  expect(reports.map(({ word }) => word)).toEqual(words);
  const unverified = definitions.filter(({ verdict }) => verdict !== "verified");
  expect(unverified).toMatchObject(words.map((word) => ({ word, verdict: "faulty" })));
});

test("no word is blamed by the learned width of a letter", async () => {
  const vectors = ": a ( -- v ) 1 2 3 ; : b ( v -- ) . . . ; : c ( v -- n ) + + ;";
  expect((await checked(`${vectors} : t ( v -- x ) @ ; : u ( v -- ) 2drop ;`)).reports).toEqual([]);
});

test("nor by a learned width beside a name of no known size", async () => {
  expect(await checked(`${KEYS} : t ( key -- half ) ;`)).toMatchObject({ reports: [], verdict: "unchecked" });
});

test("a name with no one width leaves its words unchecked", async () => {
  const words = [2, 3, 4, 5].map((count) => `: w ( -- term ) ${"0 ".repeat(count)};`);
  const { definitions } = await checked(words.join(" "));
  expect(definitions.map(({ verdict }) => verdict)).toEqual(Array(4).fill("unchecked"));
});

test("so does a name for the items of a stack of the program's own", async () => {
  const words = [": new ( -- b ) 1 top +! ;", ": free ( b -- ) -1 top +! ;", ": add ( b b -- b ) free ;"];
  const { reports } = await checked(`variable top ${words.join(" ")} : copy ( b -- b b ) 1 top +! ;`);
  expect(reports).toEqual([]);
});

const PUSH = ": push ( n -- big ) top ! ;";
const OWN_NAMES = `variable top ${PUSH} : pop ( item -- n ) top @ ; : skip ( term -- ) 1 top +! ;`;

test("three words of a file that their own names could put right get one note", () => {
  const { stderr } = runSource(`${OWN_NAMES}\n: leak ( n -- ) ;`, { args: ["--check"] });
  expect(stderr.match(/(error|note): .*/g)).toEqual([
    expect.stringContaining("error: leak leaves"),
    expect.stringMatching(/^note: .* a convention that the checker does not know: push pop skip$/),
  ]);
  expect(stderr).toContain("4 definitions: 3 unchecked, 1 faulty");
});

test("a slip in another file is not taken for that convention", () => {
  const options = { args: ["--check"], files: { "lib.fs": `${OWN_NAMES}\n` } };
  const { stderr } = runSource("include lib.fs\n: t ( -- total ) ;", options);
  expect(stderr.match(/\S+ (error|note):/g)).toEqual(["main.fs:2:3: error:", "lib.fs: note:"]);
});

test.each([
  ": a ( a b -- c ) 2drop ; : b ( x y -- z ) ; : c ( addr u -- flag ) erase ; : d ( d -- ) . ;",
  ": a ( list -- ) ; : b ( node -- ) dup . ; : c ( -- ) 1 ; : d ( tree -- n ) dup @ ;",
  `${": ok ( list -- ) . ; ".repeat(9)} : a ( list -- ) ! ; : b ( list -- ) ! ; : c ( -- list ) ; : d ( -- list ) ;`,
])("names of a known size, or that no size would help, are no convention: %s", async (source) => {
  expect((await checked(source)).reports.map(({ word }) => word)).toEqual(["a", "b", "c", "d"]);
});

test("a report counts by the learned width", async () => {
  const { reports } = await checked(`${KEYS} : bad ( -- key ) 1 2 3 ;`);
  expect(reports[0].message).toBe("bad leaves 1 item too many, if key is 2 items as in the other words");
});

test("a width is learned across files, and past a marker", () => {
  const source = `include lib.fs\nmarker gone : a ( -- ) ; gone\n${USERS}\n: b ( key -- ) 2drop ;`;
  const { stderr } = runSource(source, { args: ["--check"], files: { "lib.fs": NEW } });
  expect(stderr).toBe("5 definitions: 5 verified\n");
});

test("`checking on` goes by the words so far", () => {
  const { stderr } = runSource(`checking on ${KEYS}`);
  expect(stderr.match(/warning: \S+/g)).toEqual(["warning: new"]);
});

test("at the prompt no report waits", () => {
  const { stderr } = weft(["--check", "-i"], { input: `${NEW}\nnosuch\n` });
  expect(stderr).toMatch(/new leaves.*undefined word: nosuch/s);
});
