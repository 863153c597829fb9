// Each defect gives one report, of the right kind.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checked, linesOf } from "../support/checker.js";
import { ROOT } from "../support/weft.js";

const DEFECTS = {
  comment: linesOf`
    : t ( n -- n ) dup 3 + ;
    : t ( a b -- c ) 2drop ;
    : t ( n -- n ) over + ;
    : t ( -- ) drop execute ;
    : t ( n xt -- ) over 0= if drop exit then execute ;
    : t ( d1 d2 -- d3 ) + ;
    : t ( d -- ) . ;
    : t ( n -- ud ) 1+ ;
    : t ( "name" -- ) parse-name ;
    : t ( width height -- area ) 2dup * ;
    : t ( seconds -- hours minutes seconds ) 60 /mod swap ;
    : t ( n -- n*n ) dup dup * ;
    : t ( n -- n = its square ) dup dup * ;
    : t ( width height -- area ) * drop ;
    variable v : t ( n -- n ) v ! ;
    : t ( F: r -- r ) 1 ;
    : t ( n - n ) dup ;
    : t ( F: r -- r ) fdup fdup f* ;
    : t ( r -- r ) fdup fdup f* ;
    : t ( x y -- z ) fover f+ ;
    : t ( n -- ) s>f ;
    : t ( n -- n ) s>f ;
    : t {: a b -- c :} a b ;
    : t { a f: x -- } a x ;
    : t ( n -- x true | false ) if 1 2 true else false then ;
    : t ( n -- n true | false ) dup 0> if true else false then ;
    : t ( c-addr u -- flag ) find-name dup 0<> ;
    : copy ( src dest -- ) 9 move ; : t ( src dest -- ) 2dup copy ;
    : t ( n -- x true | false ) if 1 false else false then ;
    : k ( x "name" -- ) create dup , does> ( -- x ) @ ;
    : k ( x "name" -- ) create , does> ( -- x ) dup @ ;
    : k ( x "name" -- ) create , does> ( addr -- x ) dup @ ;
    : k create , does> ( -- x ) @ ; 3 k three : t ( -- ) three ;
    : t ( -- xt ) [: ( n -- ) dup . ;] ;
    :noname ( n -- ) dup . ; drop
    : t ( -- ) postpone + 1 ; immediate
    : sq dup * ; : t ( n -- ) sq ;
    : t ( n -- ) dup postpone literal ;
    : t ( C: n -- ) dup postpone literal ; immediate
    : twice postpone dup postpone dup postpone + ; immediate : t ( n -- n ) twice ;
    : t ( c-addr u -- fileid ) r/o open-file ;
  `,
  branches: linesOf`
    : t ( flag -- n ) if 1 else 1 2 then ;
    : t ( n -- n ) case 1 of 10 endof 2 of 20 21 endof endcase ;
    : t ( n -- ) dup if . then ;
    : t ( n -- n ) ?dup if 1+ then ;
    : t ( flag -- ) if 1e then ;
    : t ( n -- n ) case 1 of 10 endof endcase ;
    : t ( n -- ) 0 ?do i 1 and if i then loop ;
    : t ( n -- n ) dup 1 > if dup dup 1- recurse * then ;
    : t ( flag -- ) if 9 allocate throw then ;
    : f ( n -- x true | false ) if 1 true else false then ; : t ( n -- ) f if ." yes" then ;
  `,
  exits: linesOf`
    : t ( n -- n ) dup 0< if drop exit then 1+ ;
    : t ( n -- ) dup 0< if exit then drop ;
    : t ( n -- n ) ?dup ;
    : t ( n -- ) dup 0= if drop exit then dup 1 = if drop exit then cr ;
    : t ( n -- flag ) 9 0 do dup i = if true unloop exit then loop drop false ;
  `,
  loop: linesOf`
    : t ( -- ) 9 0 do i loop ;
    : t begin key again ;
    : t ( -- ) 1000 0 do i loop ;
    : t ( n -- ) 0 ?do i loop ;
    : t ( n -- n ) 0 ?do + loop ;
    : t ( n -- ) begin dup dup while 1- repeat drop ;
    : t ( -- ) begin key again ;
    : t ( n -- ) 0 do 1e loop ;
    : t ( n -- ) begin dup >r 1- dup 0= until drop ;
  `,
  "return-stack": linesOf`
    : t ( n -- ) >r ;
    : t 5 >r ;
    : t >r 1+ r@ * ;
    : t i . ;
    : t ( -- n ) r> ;
    : t ( n -- ) >r rdrop rdrop ;
    : t ( n flag -- ) swap >r if exit then r> . ;
    : t ( -- ) i . ;
    : t ( -- ) 9 0 do j . loop ;
    : t ( -- ) 9 0 do i 3 = if unloop unloop exit then loop ;
    : t ( i*x xt -- j*x ) dup >r execute ;
  `,
  unloop: linesOf`
    : t ( -- ) 9 0 do i 3 = if exit then loop ;
    : t ( -- ) 9 0 do 9 0 do i j = if unloop exit then loop loop ;
    : t ( xt -- ) 9 0 do dup execute if drop exit then loop drop ;
  `,
};

describe.each(Object.entries(DEFECTS))("%s", (kind, sources) => {
  test.each(sources)("%s", async (source) => {
    const { reports } = await checked(source);
    expect(reports.map((report) => report.kind)).toEqual([kind]);
  });
});

test("a comment on a backslash line counts", async () => {
  expect((await checked(": t \\ n -- n\n dup ;")).verdict).toBe("faulty");
});

describe("one defect gives one report", () => {
  test.each(linesOf`
    : bad ( n -- n ) dup 1+ ; : for-comment ( -- ) 1 bad . ; : for-code ( -- ) 1 bad . . ;
    : bad ( n -- n ) dup 1+ ; : bare bad bad ; : a ( -- ) 1 bare . ; : b ( -- ) 1 bare . . . ;
    : bad ( flag -- n ) if 1 else 1 2 then ; : t ( -- ) 0 bad . ;
    : bad ( -- ) 9 0 do i loop ; : t ( -- ) bad bad ;
    : bad ( n -- ) >r ; : a ( -- ) 1 bad ; : b ( -- ) 1 bad r> drop ;
    : bad ( n -- ) 0 ?do i 3 = if exit then loop ; : t ( -- ) 5 bad ;
  `)("%s", async (source) => {
    expect((await checked(source)).reports.map(({ word }) => word)).toEqual(["bad"]);
  });

  test("but a caller's own defect is found too", async () => {
    const { reports } = await checked(": bad ( n -- n ) dup 1+ ; : worse ( -- ) 1 bad 2 3 ;");
    expect(reports.map(({ word }) => word)).toEqual(["bad", "worse"]);
  });
});

test("a word that is defined in the place of a forgotten one is judged afresh", async () => {
  const source = "marker m : a ( -- n ) 1 ; : b ( -- ) a . ; m  marker m : a ( -- ) cr ; : b ( -- ) a . ;";
  const { definitions } = await checked(source);
  expect(definitions.map(({ verdict }) => verdict)).toEqual(["verified", "verified", "verified", "faulty"]);
});

test("the manual's examples give the reports that it shows", async () => {
  const manual = readFileSync(join(ROOT, "docs/checking.md"), "utf8");
  const rows = [...manual.matchAll(/^\| `([a-z-]+)` \| `(: t .*;)` \| (.*) \|$/gm)];
  expect(rows.length).toBeGreaterThan(5);
  for (const [, kind, source, message] of rows) {
    expect((await checked(source, { types: true })).reports).toMatchObject([{ kind, message }]);
  }
});
