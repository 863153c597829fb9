\ Stack, comparison and address words that follow from the primitives without a branch.

public

-1 constant true ( -- flag )  \ A flag with every bit set.
0 constant false ( -- flag )  \ A flag with no bit set.
/cell constant cell ( -- u )  \ The size of a cell in bytes.
32 constant bl ( -- char )  \ The space character.

: noop ( -- )
  \ Do nothing.
;

: -rot ( x1 x2 x3 -- x3 x1 x2 )
  \ Move the top item below the third.
  rot rot ;

: 2swap ( x1 x2 x3 x4 -- x3 x4 x1 x2 )
  \ Exchange the top two pairs.
  rot >r rot r> ;

: 2over ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 )
  \ Copy the second pair to the top.
  3 pick 3 pick ;

: 2nip ( x1 x2 x3 x4 -- x3 x4 )
  \ Discard the second pair.
  rot drop rot drop ;

: depth ( -- +n )
  \ The number of items on the data stack.
  sp@ data-base swap - cell-shift rshift ;

: 0<> ( x -- flag )
  \ True if x is not zero.
  0 <> ;

: 0> ( n -- flag )
  \ True if n is greater than zero.
  0 > ;

: <= ( n1 n2 -- flag )
  \ True if n1 is less than or equal to n2.
  > 0= ;

: >= ( n1 n2 -- flag )
  \ True if n1 is greater than or equal to n2.
  < 0= ;

: u> ( u1 u2 -- flag )
  \ True if u1 is greater than u2, unsigned.
  swap u< ;

: u<= ( u1 u2 -- flag )
  \ True if u1 is less than or equal to u2, unsigned.
  swap u< 0= ;

: u>= ( u1 u2 -- flag )
  \ True if u1 is greater than or equal to u2, unsigned.
  u< 0= ;

: within ( n1 n2 n3 -- flag )
  \ True if n1 lies from n2 up to, but not including, n3; signed or unsigned alike.
  over - >r - r> u< ;

: on ( a-addr -- )
  \ Store true at a-addr.
  true swap ! ;

: off ( a-addr -- )
  \ Store false at a-addr.
  false swap ! ;

: chars ( n1 -- n2 )
  \ The size of n1 characters in bytes, which is n1.
;

: char+ ( c-addr1 -- c-addr2 )
  \ Add the size of a character.
  1+ ;

: aligned ( addr -- a-addr )
  \ Round up to a cell boundary.
  [ cell 1- ] literal +  [ cell negate ] literal and ;

: bounds ( addr u -- addr+u addr )
  \ Turn a start and a size into the limit and index of a loop.
  over + swap ;

: perform ( i*x a-addr -- j*x )
  \ Execute the execution token that is stored at a-addr.
  @ execute ;
