// Correct code gets no report, whatever the style of its comments.

import { describe, expect, test } from "vitest";
import { checked, checkedAt, linesOf } from "../support/checker.js";

const CONTROL = linesOf`
  : t ( n flag -- n ) if 2 * then ;
  : t ( n -- n ) dup 2 < if exit then dup 1- recurse swap 2 - recurse + ;
  : t ( a b -- gcd ) ?dup if tuck mod recurse then ;
  : t ( m n -- a ) over 0= if nip 1+ exit then dup 0= if drop 1- 1 recurse exit then over swap 1- recurse swap 1- swap recurse ;
  : t ( n -- n ) 0 swap 0 ?do i + dup 99 > if leave then loop ;
  : t ( -- n ) 9 0 do 9 0 do i j = if i unloop unloop exit then loop loop -1 ;
  : t ( n -- ) begin ?dup while 1- repeat ;
  : t ( n -- ) begin 1- ?dup 0= until ;
  : t ( n -- n ) ?dup 0= if 1 then ;
  : t ( n -- ) ?dup-if . then ;
  : t ( n -- n ) begin dup while dup 1 and while 2/ repeat 1+ then ;
  : t ( n -- n ) case 1 of 10 endof 2 of 20 endof 0 swap endcase ;
  : t ( n -- n ) case 1 of 10 endof abort endcase ;
  : t ( n -- n ) case 1 of 10 endof true abort" no such case" endcase ;
  : t ( n -- n ) dup 0< if drop -24 throw then 1+ ;
  : t ( n -- n ) dup 0< if drop ." no" quit then ;
  : t ( n -- n ) dup 0< if drop bye then ;
  : die ( c-addr u -- ) type abort ; : t ( flag -- n ) if 1 else s" no" die then ;
  : ?fail ( flag -- ) -9 and throw ; : t ( flag -- n ) if 1 else true ?fail then ;
  : t ( -- ) begin key emit again ;
  : t ( -- 0 1 2 ) 3 0 do i loop ;
  : t ( a b c d -- ) 4 0 do drop loop ;
  : t ( a b c -- a b c a ) 2 pick ;
  : t ( a b c d -- b c d a ) 3 roll ;
  : t ( a b -- b a ) 2>r r> r> ;
  : t ( flag -- ) dup if 1 swap then if drop then ;
  : t ( n -- n ) ['] 1+ execute ;
  : t ( n -- n ) [: ( n -- n ) 1+ ;] execute ;
  : r ( n -- ) throw ; : t ( n -- ) ['] r catch if drop then ;
  : unless postpone 0= postpone if ; immediate : t ( n flag -- n ) unless 1+ then ;
  : twice s" dup +" evaluate ; immediate : t ( n -- n ) twice ;
  : unless ( C: -- orig ) ( flag -- ) postpone 0= postpone if ; immediate
  variable v 0 value w 1. 2value p : t ( n -- d ) dup v ! to w p ;
  : t {: a b | c -- n :} a b + to c c ;
  : t { f: x d: y n -- r } y d>f x f+ n s>f f+ ;
  : t { d ud -- n } d ud + ;
  : t { c: a w^ b xt: c -- n } a b @ + ;
  : t {: a ( the first ) b | buffer[ 8 ] f: r -- f: r :} a b + s>f ;
  : t { -- n } 1 ;
  : t ( a b -- c ) locals| b a | a b + ;
  : array ( n "name" -- ) create cells allot does> ( i -- addr ) swap cells + ; 3 array a : t ( -- x ) 0 a @ ;
  : array ( n -- ) create cells allot does> ( i body -- addr ) swap cells + ; 3 array a : t ( -- x ) 0 a @ ;
  : k create , does> @ ; 3 k three : t ( -- n ) three ;
  defer d ( n -- n n ) : t ( -- n ) 1 d + ;
  defer f ( r -- r ) : t ( F: -- r ) 1e f ;
  begin-structure s field: a end-structure : t ( addr -- x ) a @ ;
  : t ( -- c-addr u ) 0. <# #s #> ;
`;

const ALTERNATIVES = linesOf`
  : t ( n -- n true | false ) dup if true then ;
  : t ( n -- c-addr u | 0 ) if s" x" else 0 then ;
  : t ( n -- x t | f ) if 1 -1 else 0 then ;
  : t ( n -- x true / false ) if 1 true else false then ;
  : t ( n -- n -1 or 0 ) if 1 -1 else 0 then ;
  : t ( n -- n addr | 0 ) dup if here else 0 then ;
  : t ( n|u -- flag ) 0= ;
  : t ( n | u -- flag ) 0= ;
  : t ( flag -- n / flag -- char ) if 4 else key then ;
  : f ( n -- x true | false ) if 1 true else false then ; : t ( n -- ) f if . then ;
  : f ( n -- x true | false ) if 1 true else false then ; : t ( n -- x ) f 0= if 0 then ;
  : f ( n -- x true | false ) if 1 true else false then ; : t ( n -- x ) f 0= abort" none" ;
  : f ( n -- x true | false ) if 1 true else false then ; : t ( n -- ) begin dup f while . repeat drop ;
  : f ( n -- x true | false ) if 1 true else false then ; : t ( n -- flag ) f { ok } ok if . then ok ;
  : f ( n -- x true | false ) if 1 true else false then ; : t ( n -- flag ) f dup >r if . then r> ;
  : f if 1 true else false then ; : t ( n -- ) f if . then ;
  : t ( c-addr u -- flag ) forth-wordlist search-wordlist dup if nip then 0<> ;
  : t ( c-addr u -- ) >float if f. then ;
  : t ( c-addr u -- xt ) find-name dup 0= -13 and throw name>interpret ;
`;

const STYLES = linesOf`
  : t ( n--n ) 1+ ;
  : t ( n --- n ) 1+ ;
  : t ( n -> n ) 1+ ;
  : t ( n --> n ) 1+ ;
  : t ( n — n ) 1+ ;
  : t ( n - n ) 1+ ;
  : T ( N1 N2 -- N3) + ;
  : t ( width, height -- area ) * ;
  : t ( n -- n*n ) dup * ;
  : t ( a b -- a+b a-b ) 2dup + -rot - ;
  : t ( a b -- a + b ) + ;
  : t ( n -- |n| ) abs ;
  : t ( n -- n! ) 1 swap 1+ 1 ?do i * loop ;
  : t ( n:index addr:table -- n:item ) swap cells + @ ;
  : t ( list i -- list[i] ) cells + @ ;
  : t ( n -- nothing ) . ;
  : t ( d1 d2 -- d3 ) d+ ;
  : t ( ud u -- ud' ) m+ ;
  : t ( d . n -- d . ) negate m+ ;
  : t ( d1 d2 -- sum ) d+ ;
  : t ( a b c d -- sum ) + + + ;
  : t ( d k -- ) or , ;
  : t ( d16 -- ) , ;
  : t ( d m y -- days ) + + ;
  : t ( str -- ) type ;
  : t ( str -- ) count type ;
  : t ( "name" -- char ) char ;
  : t ( "<spaces>a name" -- char ) char ;
  : t ( <name> -- ) create ;
  : t ( n name -- ) constant ;
  : t ( n -- n = twice the number ) 2* ;
  : t ( n -- n ; twice the number ) 2* ;
  : t ( n -- n , twice the number ) 2* ;
  : t ( n -- n : twice the number ) 2* ;
  : t ( n -- n \ twice the number ) 2* ;
  : t ( n -- n - twice the number ) 2* ;
  : t ( n -- n -- twice the number ) 2* ;
  : t ( n -- | print it in a field ) 5 .r ;
  : t ( Square: n -- n ) dup * ;
  : t ( doubles a number ) ( n -- n ) 2* ;
  : t ( n -- n ) ( n ) 2* ( n*2 -- or so ) ;
  : t ( from to -- to from ) swap ;
  : t ( n -- read written ) dup ;
  : t ( r1 r2 -- r3 ) f+ ;
  : t ( x y -- distance ) fdup f* fswap fdup f* f+ fsqrt ;
  : t ( r n -- r ) s>f f* ;
  : t ( r -- area ) dup * 3 * ;
  : t ( f: a b -- c ) f* ;
  : t ( n -- ) ( F: -- r ) s>f ;
  : t ( F: -- r ) ( n -- ) s>f ;
  : t ( n -- ; F: -- r ) s>f ;
  : t ( n -- F: -- r ) s>f ;
  : t ( z1 z2 -- z3 ) frot f+ frot frot f+ fswap ;
  : t ( F: z -- |z|^2 ) fdup f* fswap fdup f* f+ ;
  : t ( F: x+iy -- y-ix ) fswap fnegate ;
  : t ( addr -- ) ( min max -- ) fmax f! ;
  : t ( -- ) ( a b -- sum ) f+ ;
  : t ( box -- # ) @ ;
  : t ( "name" -- ) bl word find ?dup and if drop then ;
  : t ( sd1 sd2 -- flag ) compare 0= ;
  : t ( n -- n ) ( R: -- ) >r r> ;
  : t ( S: n -- n ) 1+ ;
  : t ( n "name" -- ; -- n ) constant ;
  : t ( compilation: n -- ; run-time: -- n ) postpone literal ; immediate
`;

const UNCHECKED = linesOf`
  : t ( xt -- ) execute ;
  : t ( n -- x ) pick ;
  : t ( c-addr u -- n ) evaluate ;
  : t ( i*x n -- ) 0 ?do drop loop ;
  : t ( n -- 0 1 ... n-1 ) 0 ?do i loop ;
  : t ( x1 .. xn n -- sum ) 1 ?do + loop ;
  : t ( n -- [n] ) dup 0= if drop then ;
  : t ( pushes some numbers ) 3 0 do i loop ;
  : t ( the address of a cell -- its contents ) @ ;
  : t ( wid -- ) ( C: -- previous ) get-current swap set-current ;
  : t ( -- ) begin depth while drop repeat ;
  : t ( n -- ) dup begin dup while 1- 7 >r repeat drop begin dup while 1- r> . repeat drop ;
  : t ( n -- ) 0 swap begin 10 /mod rot 1+ swap ?dup 0= until 0 do . loop ;
  : t ( x -- ) ( R: -- x ) r> swap >r >r ;
  : t ( -- x ) r> dup cell+ >r @ ;
  : t ( a b -- c ) postpone + ; immediate
  : t ( -- n ) 5 state @ if postpone literal then ; immediate
  defer d : t ( -- n ) d ;
  : apply ( xt -- ) execute ; : t ( -- ) 1 ['] . apply ;
  variable v : t ( -- ) v @ if 1 then v @ if drop then ;
  : t ( -- x ) s" max-n" environment? drop ;
  : t ( -- xt ) s" dup" forth-wordlist search-wordlist drop ;
  -9 value oops : t ( flag -- n ) if 1 else oops throw then ;
  defer syntax-error ( -- ) : t ( flag -- n ) if 1 else syntax-error then ;
  : r ( -- n ) 1 ; : t ( -- ) ['] r catch 2drop ;
  : t if 1 else 1 2 then ;
  : t dup 0< if exit then drop ;
  : t 0 ?do i loop ;
  variable fresh : ?+ fresh @ if fresh off else + then ; : t ( a b -- c ) ?+ ;
  : t ( n -- char ) dup 0 do key over i 1+ <> if drop else swap then loop drop ;
  : t ( n -- char ) 0 do i if drop then key loop ;
  : t ( n -- items n ) dup 0 ?do key swap loop ;
  : t ( n -- n ) case 0 of 10 endof 1 of 20 endof endcase ;
  : t ( flag -- ) if r> drop then ;
  : t 2r> nip >r ;
  : t ( <a,b> -- a ) @ ;
  : t ( n -- filtered value ) 2/ ;
  variable top : t ( F: r -- ) -8 top +! ;
  : t >r ;
  : t r> drop r> drop ;
  : t r@ ;
  : t ( first number, second number -- sum ) + ;
  : t ( 4 bytes -- ) c, c, c, c, ;
  : t ( n -- ) dup 0= if drop ." no" exit then dup 1 = if drop ." yes" exit then ;
  : t ( n -- ) dup 1 = if . else dup 2 = if emit then then ;
  : t ( i -- addr ) create cells allot does> swap cells + ;
  : t ( d -- r: -- d ) r> -rot 2>r >r ;
  variable top : t ( X: x -- ) -1 top +! ;
  : t ( roll the dice, -- n ) 4 ;
  : t ( some text" -- ) '"' parse type ;
  : t ( compile-time: -- ) ( run-time: x -- ) postpone dup postpone of ; immediate
  : t ( n -- ) dup 0< if drop exit then dup 0> if drop exit then ;
  : t ( -- n ) 9 0 do key if i leave then loop ;
  : t ( n -- u ) 0 ?do key if i unloop exit then loop ;
  : t ( -- ) r> here >r >r ;
  : t ( -- ) :noname ;
  : t ( x list[i] -- ) ! ! ;
  : t ( n -- 0|x x ) ?dup ;
  : t ( n -- n  twice as big ) 2* ;
  : t ( n -- n doubles the number ) 2* ;
  : t ( n -- n squared ) dup * ;
  : t ( n -- flag true if n is odd ) 1 and 0<> ;
  : t ( n -- Print it ) . ;
  : t ( n F: r -- F: r' ) s>f f* ;
  : t ( f: z1 z2 -- s: flag ) frot f= f= and ;
  : t ( n -- verdict ) if ." yes" else ." no" then ;
  variable total : t ( a b -- sum ) + total ! ;
  : t ( R: r r -- flag ) f= ;
  : t ( n -- n1 n2 ) 12 /mod . . ;
  : t ( F: r box -- ) f! ;
  : t ( n -- ) ( r1 ... rn -- ) 0 do f. loop ;
  defer d ( -- ) : t ( -- n ) d ;
  : compiling? ( -- flag ) state @ ; : t ( n -- ) compiling? if postpone literal then ;
`;

async function expectVerdict(source, verdict) {
  expect(await checked(source)).toMatchObject({ texts: [], verdict });
}

describe("is verified", () => {
  test.each([...CONTROL, ...ALTERNATIVES, ...STYLES])("%s", (source) => expectVerdict(source, "verified"));

  test.each([
    ": t\n  ( n --\n    n )\n  1+ ;",
    ": t \\ n -- n\n  1+ ;",
    ": t\n  \\ ( a b -- sum ) Adds.\n  + ;",
    ": t\t(\tn\t--\tn\t)\r\n  1+ ;",
  ])("%j", (source) => expectVerdict(source, "verified"));
});

describe("is unchecked, and not wrong", () => {
  test.each(UNCHECKED)("%s", (source) => expectVerdict(source, "unchecked"));

  test("an example with an arrow", () =>
    expectVerdict(": t \\ shows a pair: 1 2 t ==> 1 2\n . . ;", "unchecked"));

  test("a backslash line with names of its own", () => expectVerdict(": t \\ b -- s\n cr 1 ;", "unchecked"));

  test("a sentence with dashes", () =>
    expectVerdict(": t \\ slow version -- never used\n 1 2 3 ;", "unchecked"));
});

test.each([": t { a b } a ;", ": u { a -- a } a ; : { ; : t { 1 ;", ": t { a\n b -- } a ;"])(
  "%j declares no effect",
  (source) => expectVerdict(source, "uncommented"),
);

test("a word with no comment is taken at its code", async () => {
  const { definitions } = await checked(": sq dup * ; : t ( n -- n ) sq sq ;");
  expect(definitions.map(({ verdict }) => verdict)).toEqual(["uncommented", "verified"]);
});

test("so is one whose loop piles up a known number of items", async () => {
  const { definitions } = await checked(
    ": three 3 0 do i loop ; : t ( -- n ) three + + ; : u ( -- n ) three ;",
  );
  expect(definitions.map(({ verdict }) => verdict)).toEqual(["uncommented", "verified", "faulty"]);
});

test("a trusted word is taken at its comment", async () => {
  const { definitions } = await checked(": two ( -!- n n ) ; : t ( -- n ) two + ; : u ( -- ) two ;");
  expect(definitions.map(({ verdict }) => verdict)).toEqual(["trusted", "verified", "faulty"]);
});

test.each(linesOf`
  : t ( -- n ) $100000000 if 1 else 1 2 then ;
  : t ( -- n ) $100000000 $100000000 = if 1 else -1 throw then ;
  $100000000 constant big : t ( -- n ) big ?dup drop ;
  : t ( n -- n ) $100000000 or ?dup drop ;
`)("a 64-bit number whose low half is zero is not taken for zero: %s", async (source) => {
  expect(await checkedAt(64, source)).toMatchObject({ texts: [], verdict: "verified" });
});
