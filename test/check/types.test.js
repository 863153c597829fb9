// The checking of the standard's data types.

import { describe, expect, test } from "vitest";
import { checked, linesOf } from "../support/checker.js";

const RIGHT = linesOf`
  : t ( n -- n ) 3 + ;
  : t ( char -- n ) ;
  : t ( +n -- u ) ;
  : t ( a-addr -- c-addr ) ;
  : t ( addr -- u ) ;
  : t ( flag -- x ) ;
  : t ( c-addr u -- c-addr ) + ;
  : t ( addr1 addr2 -- n ) - ;
  : t ( a-addr n -- x ) cells + @ ;
  : t ( char -- char ) 32 + ;
  : t ( n -- flag ) dup 0< swap 9 > or ;
  : t ( n flag -- n ) and ;
  : t ( n flag -- n ) if 2 * then ;
  : t ( -- flag ) 0 ;
  : t ( -- xt ) ['] dup ;
  : t ( c-addr u -- ) bounds ?do i c@ emit loop ;
  : t ( c-addr u -- c-addr u ) 1 /string 2dup type ;
  : t ( x1 x2 -- x2 x1 ) swap ;
  : t ( x1 x2 flag -- x1 | x2 ) if drop else nip then ;
  : t ( d -- n ) drop ;
  : t ( n -- n ) dup 2 < if exit then 1- recurse ;
  : t ( flag -- n / flag -- char ) if 4 else key then ;
  : t ( flag xt n -- xt|n ) rot if drop else nip then ;
  : t ( thing -- other ) 1+ 0= ;
  : t ( xt n -- ) {: a b :} b . a catch drop ;
  variable v 0 value w : t ( n -- xt ) dup v ! to w v @ ;
  : flip ( x1 x2 -!- x2 x1 ) ; : t ( xt n -- n xt ) flip ;
  : add ( n n -- n & u u -- u ) + ; : t ( n u -- n u ) dup add swap dup add swap ;
  : k ( n "name" -- ) create , does> ( n -- n ) @ + ; 1 k inc : t ( n -- n ) inc ;
  : t ( n -- flag ) ( Cast n -- flag ) ;
  : t ( flag -- flag ) 0= if 5 ( Cast n -- flag ) else true then ;
  : t ( flag -- flag ) dup if drop 5 ( Cast n -- flag ) then ;
  : t ( n -- ) ( Assert n ) drop ;
  : t ( -- n ) 5 4 ( Assert n ) drop ;
  : t ( -- ) 5 ( Assert! n ) drop ;
`;

const WRONG = linesOf`
  : t ( n -- flag ) ;
  : t ( n -- flag ) 1+ ;
  : t ( n -- char ) ;
  : t ( n -- u ) ;
  : t ( addr -- a-addr ) ;
  : t ( n -- n ) 0< ;
  : t ( -- flag ) 5 ;
  : t ( xt -- n ) 1+ ;
  : t ( flag flag -- n ) + ;
  : t ( n -- x ) @ ;
  : t ( n -- ) execute ;
  : t ( u c-addr -- ) type ;
  : t ( c-addr u -- u c-addr ) ;
  variable v : t ( n -- ) v swap ! ;
  : t ( flag -- xt ) if ['] dup else 5 then ;
  : t ( x1 x2 -- x2 x1 ) ;
  : t ( x1 x2 -- x1 ) nip ;
  : flip ( x1 x2 -- x2 x1 ) swap ; : t ( xt n -- xt n ) flip ;
  : flip ( x1 x2 -!- x2 x1 ) ; : t ( xt n -- xt n ) flip ;
  : show ( char -- ) emit ; : t ( n -- ) show ;
  : inc 1+ ; : t ( xt -- ) inc drop ;
  : odd? 1 and 0<> ; : t ( n -- xt ) odd? ;
  defer run ( xt -- ) : t ( n -- ) run ;
  : same ( n -- n & xt -- xt ) ; : t ( flag -- ) same drop ;
  : same ( n -- n & xt -- xt ) ; : t ( xt -- n ) same ;
  : t ( n -- n & xt -- xt ) 1+ ;
  : t ( n -- ) ( Assert xt ) drop ;
  : t ( -- ) 5 ( Assert n n ) drop ;
  : t ( n -- ) ( Assert! n ) drop ;
  : t ( -- n ) 5 4 ( Assert! n ) drop ;
  : t ( xt -- flag ) ( Cast n -- flag ) ;
  : t ( n -- n ) ( Cast n -- xt ) 1+ ;
`;

describe("has the right types", () => {
  test.each(RIGHT)("%s", async (source) => {
    expect((await checked(source, { types: true })).texts).toEqual([]);
  });
});

describe("has a wrong type, which only counts when types are checked", () => {
  test.each(WRONG)("%s", async (source) => {
    expect((await checked(source, { types: true })).reports).toMatchObject([{ word: "t", kind: "type" }]);
    expect((await checked(source)).texts).toEqual([]);
  });
});

test("a report names the word that was given the wrong type, and points at it", async () => {
  const { texts } = await checked(": t ( xt -- n ) 1+ ;", { types: true });
  expect(texts).toEqual([
    "main.fs:1:17: error: in t, 1+ needs a number but gets xt: declared ( xt -- n )\n: t ( xt -- n ) 1+ ;\n                ^^\n",
  ]);
});

test("an Assert gives an EXECUTE its effect", async () => {
  const source = (results) =>
    `variable op : t ( a b -- ${results} ) op @ ( Assert xt:[ n n -- n ] ) execute ;`;
  expect((await checked(source("c"), { types: true })).verdict).toBe("verified");
  expect((await checked(source("c e"), { types: true })).verdict).toBe("faulty");
});
