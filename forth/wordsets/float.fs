\ The Floating-Point word set, but for its primitives, float-functions/, and reading and printing floats.
\ A float is an IEEE 754 double, and has a stack of its own.

public

\ Addresses.

8 constant float ( -- u )  \ The size of a float in bytes.

: floats ( n1 -- n2 )
  \ The size of n1 floats in bytes.
  3 lshift ;

: float+ ( f-addr1 -- f-addr2 )
  \ Add the size of a float.
  float + ;

: faligned ( addr -- f-addr )
  \ Round up to a multiple of 8.
  7 + -8 and ;

: falign ( -- )
  \ Move HERE up to a multiple of 8.
  here faligned pad-to ;

synonym df@ f@ ( df-addr -- ) ( F: -- r )  \ Fetch the 64-bit float at df-addr.
synonym df! f! ( df-addr -- ) ( F: r -- )  \ Store r at df-addr as a 64-bit float.
synonym dfloats floats ( n1 -- n2 )  \ The size of n1 64-bit floats in bytes.
synonym dfloat+ float+ ( df-addr1 -- df-addr2 )  \ Add the size of a 64-bit float.
synonym dfaligned faligned ( addr -- df-addr )  \ Round up to a multiple of 8.
synonym dfalign falign ( -- )  \ Move HERE up to a multiple of 8.

: sfloats ( n1 -- n2 )
  \ The size of n1 32-bit floats in bytes.
  2 lshift ;

: sfloat+ ( sf-addr1 -- sf-addr2 )
  \ Add the size of a 32-bit float.
  4 + ;

: sfaligned ( addr -- sf-addr )
  \ Round up to a multiple of 4.
  3 + -4 and ;

: sfalign ( -- )
  \ Move HERE up to a multiple of 4.
  here sfaligned pad-to ;

\ Defining and compiling.

: f, ( F: r -- )
  \ Append r to data space.
  here float allot f! ;

: fliteral ( F: r -- )
  \ Take a float while compiling, and compile it as a number.
  postpone (flit) f, ; immediate compile-only

: fvariable ( "name" -- )
  \ Define a word that pushes the address of a float, which starts as zero.
  float buffer: ;

: fconstant ( "name" -- ) ( F: r -- )
  \ Define a word that pushes r.
  create f, does> ( F: -- r ) f@ ;

internal

: fetch-fvalue ( f-addr -- ) ( F: -- r )
  \ The action of an FVALUE, by which TO also knows one.
  f@ ;

: store-fvalue ( xt1 -- xt2 )
  \ Extend other-store, so that TO works on an FVALUE.
  dup ['] fetch-fvalue runs? if drop ['] f! else [ action-of other-store compile, ] then ;

' store-fvalue is other-store

1 floats scratch: float-bits ( -- f-addr )
float-bits float + cell - constant top-bits ( -- a-addr )  \ The cell of it that has the sign and the exponent.

: 2^ ( n -- ) ( F: -- r )
  \ Two to the power n, from -1022 to 1023.
  0 float-bits !  1023 + [ cell-bits 12 - ] literal lshift top-bits !  float-bits f@ ;

: float>bits ( -- xd ) ( F: r -- ) float-bits f!  float-bits xd@ ;
: bits>float ( xd -- ) ( F: -- r ) float-bits xd!  float-bits f@ ;

: sign-set? ( -- flag ) ( F: r -- )
  \ Unlike F0< , this is true for -0e too.
  float-bits f!  float-bits 7 + c@ $7f > ;

public

: fvalue ( "name" -- ) ( F: r -- )
  \ Define a word that pushes r, until TO gives it another value.
  create f,  ['] fetch-fvalue set-does> ;

\ Arithmetic.

: fdepth ( -- +n )
  \ The number of items on the float stack.
  float-base fp@ - 3 rshift ;

: f0< ( -- flag ) ( F: r -- )
  \ True if r is less than zero.
  [ 0 s>f ] fliteral f< ;

: f0= ( -- flag ) ( F: r -- )
  \ True if r is zero, of either sign.
  [ 0 s>f ] fliteral f= ;

: fmin ( F: r1 r2 -- r3 )
  \ The lesser float.
  fover fover f< 0= if fswap then fdrop ;

: fmax ( F: r1 r2 -- r3 )
  \ The greater float.
  fover fover f< if fswap then fdrop ;

: ftrunc ( F: r1 -- r2 )
  \ Round towards zero.
  fdup f0< if fnegate floor fnegate else floor then ;

internal

: round-positive ( F: r1 -- r2 )
  \ From 2^52 on every float is whole, so an addition that gets there does the rounding.
  fdup [ 52 2^ ] fliteral f< if [ 52 2^ ] fliteral f+ [ 52 2^ ] fliteral f- then ;

: cell-range ( F: -- r )
  \ How many values a cell can have.
  [ cell-bits 2^ ] fliteral ;

: half-range ( F: -- r ) [ cell-bits 1- 2^ ] fliteral ;

: single? ( d -- flag )
  \ True if the double fits a signed cell.
  swap 0< = ;

: cells>f ( d -- ) ( F: -- r )
  \ D>F for cells that a float holds exactly, so that only the last addition rounds.
  s>f cell-range f*  sign-bit xor s>f half-range f+  f+ ;

: halvings>f ( d -- ) ( F: -- r )
  \ D>F for cells with more bits than a float. Halve until one cell is left, whose lowest bit stands for all
  \ that were shifted out.
  [ 1 s>f ] fliteral
  begin 2dup single? 0= while  over 1 and >r  d2/ swap r> or swap  fdup f+  repeat
  drop s>f f* ;

public

: fround ( F: r1 -- r2 )
  \ Round to the nearest whole number; a tie goes to the even one.
  fdup f0= if exit then
  fdup f0< if fnegate round-positive fnegate else round-positive then ;

: d>f ( d -- ) ( F: -- r )
  \ Convert a double to the nearest float.
  [ cell-bits 32 = ] [if] cells>f [else] halvings>f [then] ;

: f>d ( -- d ) ( F: r -- )
  \ Convert a float to a double, towards zero; out of range gives the nearest double.
  fdup fabs half-range f< if f>s s>d exit then
  fdup fdup f= 0= if fdrop 0. exit then
  fdup cell-range half-range f* f< 0= if fdrop -1 sign-bit 1- exit then
  ftrunc fdup cell-range f/ floor f>s >r
  r@ s>f cell-range f* f-  half-range f- f>s sign-bit xor  r> ;

: f~abs ( -- flag ) ( F: r1 r2 r3 -- )
  \ True if r1 and r2 differ by less than r3.
  frot frot f- fabs fswap f< ;

: f~rel ( -- flag ) ( F: r1 r2 r3 -- )
  \ True if r1 and r2 differ by less than r3 times the sum of their magnitudes.
  frot frot fover fover f- fabs  frot fabs frot fabs f+  frot f* f< ;

: f~ ( -- flag ) ( F: r1 r2 r3 -- )
  \ For r3 positive F~ABS, for r3 negative F~REL with its magnitude; for zero, true if the bits are equal.
  fdup f0= if fdrop float>bits float>bits d= exit then
  fdup f0< if fnegate f~rel else f~abs then ;

environment-answers

true constant floating ( -- flag )
true constant floating-ext ( -- flag )
float-base float-limit - float / constant floating-stack ( -- u )
$7fefffffffffffff. bits>float fconstant max-float ( F: -- r )
