\ Gforth's small words for stacks, numbers and addresses.

public

: under+ ( n1 x n2 -- n3 x )
  \ Add n2 to the third item.
  rot + swap ;

: third ( x1 x2 x3 -- x1 x2 x3 x1 )
  \ Copy the third item to the top.
  2 pick ;

: fourth ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 )
  \ Copy the fourth item to the top.
  3 pick ;

: 2tuck ( x1 x2 x3 x4 -- x3 x4 x1 x2 x3 x4 )
  \ Copy the top pair below the second.
  2swap 2over ;

: select ( x1 x2 flag -- x1 | x2 )
  \ X1 if flag is not zero, otherwise x2.
  if drop else nip then ;

: mux ( x1 x2 x3 -- x4 )
  \ The bits of x1 where x3 has a one, and those of x2 elsewhere.
  >r over xor r> invert and xor ;

: 0<= ( n -- flag )
  \ True if n is zero or negative.
  1 < ;

: 0>= ( n -- flag )
  \ True if n is zero or positive.
  -1 > ;

: sgn ( n -- -1 | 0 | 1 )
  \ The sign of n.
  dup 0< swap 0> - ;

: u/mod ( u1 u2 -- u3 u4 )
  \ Divide unsigned: remainder u3 and quotient u4.
  0 swap um/mod ;

: u/ ( u1 u2 -- u3 )
  \ Divide unsigned.
  u/mod nip ;

: umod ( u1 u2 -- u3 )
  \ The remainder of unsigned division.
  u/mod drop ;

: rol ( x1 u -- x2 )
  \ Rotate left by u bits.
  cell-bits 1- and 2dup lshift -rot cell-bits swap - rshift or ;

: ror ( x1 u -- x2 )
  \ Rotate right by u bits.
  negate rol ;

\ Bits.

: pow2? ( u -- flag )
  \ True if u is a power of two.
  dup dup 1- and 0= swap 0<> and ;

: >pow2 ( u1 -- u2 )
  \ The least power of two that is not below u1.
  dup 1 u> if 1- log2 1+ else drop 0 then  1 swap lshift ;

: ctz ( x -- u )
  \ How many zeros lie below the lowest bit that is set; all bits of a cell for zero.
  dup 1- swap invert and log2 1+ ;

\ Doubles.

: dlshift ( xd1 u -- xd2 )
  \ Shift left by u bits.
  {: low high u :}
  low u lshift  high u lshift  low cell-bits u - rshift or  low u cell-bits - lshift or ;

: drshift ( xd1 u -- xd2 )
  \ Shift right by u bits, filling with zeros.
  {: low high u :}
  low u rshift  high cell-bits u - lshift or  high u cell-bits - rshift or  high u rshift ;

: d<> ( xd1 xd2 -- flag )
  \ True if the two differ.
  d= 0= ;

: d> ( d1 d2 -- flag )
  \ True if d1 is greater than d2.
  2swap d< ;

: d<= ( d1 d2 -- flag )
  \ True if d1 is less than or equal to d2.
  d> 0= ;

: d>= ( d1 d2 -- flag )
  \ True if d1 is greater than or equal to d2.
  d< 0= ;

: du> ( ud1 ud2 -- flag )
  \ True if ud1 is greater than ud2, unsigned.
  2swap du< ;

: du<= ( ud1 ud2 -- flag )
  \ True if ud1 is less than or equal to ud2, unsigned.
  du> 0= ;

: du>= ( ud1 ud2 -- flag )
  \ True if ud1 is greater than or equal to ud2, unsigned.
  du< 0= ;

: d0<> ( xd -- flag )
  \ True if xd is not zero.
  or 0<> ;

: d0> ( d -- flag )
  \ True if d is greater than zero.
  0. d> ;

: d0<= ( d -- flag )
  \ True if d is zero or negative.
  d0> 0= ;

: d0>= ( d -- flag )
  \ True if d is zero or positive.
  d0< 0= ;

\ Addresses.

: cell- ( a-addr1 -- a-addr2 )
  \ Subtract the size of a cell.
  cell - ;

: cell/ ( n1 -- n2 )
  \ How many cells n1 bytes are, floored.
  cell-shift arshift ;

: th ( a-addr1 u -- a-addr2 )
  \ The address of cell u of an array.
  cells + ;

: th@ ( a-addr u -- x )
  \ Fetch cell u of an array.
  th @ ;

: th! ( x a-addr u -- )
  \ Store x in cell u of an array.
  th ! ;

synonym char- 1- ( c-addr1 -- c-addr2 )  \ Subtract the size of a character.
synonym maxaligned faligned ( addr1 -- addr2 )  \ Round up to where anything is aligned.
synonym maxalign falign ( -- )  \ Move HERE up to where anything is aligned.

: naligned ( addr1 n -- addr2 )
  \ Round up to a multiple of n, which is a power of two.
  tuck 1- + swap negate and ;

synonym nalign naligned ( addr1 n -- addr2 )  \ An older name of NALIGNED .

: 2, ( x1 x2 -- )
  \ Append a pair to data space, as 2! stores it.
  , , ;

: !@ ( x1 a-addr -- x2 )
  \ Store x1 at a-addr, and give what was there.
  dup @ -rot ! ;

: +!@ ( n a-addr -- x )
  \ Add n to the cell at a-addr, and give what was there.
  dup @ -rot +! ;

\ The stacks as memory.

variable sp0 ( -- a-addr )  \ Holds what SP@ gives for an empty stack.
data-base sp0 !
variable rp0 ( -- a-addr )  \ Holds the address at which the return stack starts.
return-base rp0 !
variable fp0 ( -- a-addr )  \ Holds what FP@ gives for an empty stack.
float-base fp0 !

: clearstack ( i*x -- )
  \ Empty the data stack.
  data-base sp! ;

: fclearstack ( F: i*r -- )
  \ Empty the float stack.
  float-base fp! ;

: clearstacks ( i*x -- ) ( F: i*r -- )
  \ Empty the data stack and the float stack.
  clearstack fclearstack ;

synonym 2rdrop unloop ( -- ) ( R: x1 x2 -- )  \ Discard the top pair of the return stack.
synonym r'@ i' ( -- x1 ) ( R: x1 x2 -- x1 x2 )  \ Copy the second item of the return stack.
