\ Gforth's rarer words for division, bits and addresses.

public

synonym /f / ( n1 n2 -- n3 )  \ Divide, floored.
synonym modf mod ( n1 n2 -- n3 )  \ The remainder of floored division.
synonym /modf /mod ( n1 n2 -- n3 n4 )  \ Divide, floored: remainder n3 and quotient n4.
synonym */f */ ( n1 n2 n3 -- n4 )  \ Multiply n1 by n2 and divide by n3, floored.
synonym */modf */mod ( n1 n2 n3 -- n4 n5 )  \ Like */F , with the remainder n4.

: /mods ( n1 n2 -- n3 n4 )
  \ Divide, rounding towards zero: remainder n3 and quotient n4.
  2dup xor 0< over and >r  /mod  over 0<> r@ and if 1+ swap r@ - swap then  rdrop ;

: /s ( n1 n2 -- n3 )
  \ Divide, rounding towards zero.
  /mods nip ;

: mods ( n1 n2 -- n3 )
  \ The remainder of /S ; it has the sign of n1.
  /mods drop ;

: */mods ( n1 n2 n3 -- n4 n5 )
  \ Multiply n1 by n2 and divide by n3, rounding towards zero: remainder n4 and quotient n5.
  >r m* r> sm/rem ;

: */s ( n1 n2 n3 -- n4 )
  \ Multiply n1 by n2 and divide by n3, rounding towards zero.
  */mods nip ;

: u*/mod ( u1 u2 u3 -- u4 u5 )
  \ Multiply u1 by u2 and divide by u3, unsigned: remainder u4 and quotient u5.
  >r um* r> um/mod ;

: u*/ ( u1 u2 u3 -- u4 )
  \ Multiply u1 by u2 and divide by u3, unsigned.
  u*/mod nip ;

: du/mod ( d u1 -- u2 n )
  \ Divide d by the unsigned u1, floored: remainder u2 and quotient n.
  >r dup 0< r@ and + r> um/mod ;

: ?dnegate ( d1 n -- d2 )
  \ Change the sign of d1 if n is negative.
  0< if dnegate then ;

\ Division in two stages. A divisor that is prepared is only kept: the processor's division is quick.

cell constant staged/-size ( -- u )  \ The size of a prepared divisor.
synonym staged/-divisor noop ( addr -- a-addr )  \ Where a prepared divisor holds the divisor.

: /f-stage1m ( n addr -- )
  \ Prepare a positive divisor at addr.
  over 1 < invalid-numeric-argument ?throw  ! ;

: u/-stage1m ( u addr -- )
  \ Prepare an unsigned divisor of at least 2 at addr.
  over 2 u< invalid-numeric-argument ?throw  ! ;

: /f-stage2m ( n1 addr -- n2 )
  \ Like /F , with a prepared divisor.
  @ /f ;

: modf-stage2m ( n1 addr -- n2 )
  \ Like MODF , with a prepared divisor.
  @ modf ;

: /modf-stage2m ( n1 addr -- n2 n3 )
  \ Like /MODF , with a prepared divisor.
  @ /modf ;

: u/-stage2m ( u1 addr -- u2 )
  \ Like U/ , with a prepared divisor.
  @ u/ ;

: umod-stage2m ( u1 addr -- u2 )
  \ Like UMOD , with a prepared divisor.
  @ umod ;

: u/mod-stage2m ( u1 addr -- u2 u3 )
  \ Like U/MOD , with a prepared divisor.
  @ u/mod ;

\ Bits.

internal

: rotate-low ( x1 u1 u2 -- x2 )
  \ Rotate the low u2 bits left by u1, and clear the others.
  {: x count size :}  -1 cell-bits size - rshift {: mask :}  count size mod to count
  x count lshift  x mask and size count - rshift or  mask and ;

public

: wrol ( u1 u -- u2 )
  \ Rotate the low 16 bits left by u bits.
  16 rotate-low ;

: wror ( u1 u -- u2 )
  \ Rotate the low 16 bits right by u bits.
  negate wrol ;

: lrol ( u1 u -- u2 )
  \ Rotate the low 32 bits left by u bits.
  32 rotate-low ;

: lror ( u1 u -- u2 )
  \ Rotate the low 32 bits right by u bits.
  negate lrol ;

: drol ( xd1 u -- xd2 )
  \ Rotate a double left by u bits.
  cell-bits 2* mod >r  2dup r@ dlshift  2swap cell-bits 2* r> - drshift  rot or -rot or swap ;

: dror ( xd1 u -- xd2 )
  \ Rotate a double right by u bits.
  negate drol ;

: darshift ( d1 u -- d2 )
  \ Shift a double right by u bits, keeping the sign.
  over 0< {: u sign :}  swap sign xor swap sign xor  u drshift  swap sign xor swap sign xor ;

\ Sizes and alignment.

2 constant /w ( -- u )  \ The size of 16 bits.
4 constant /l ( -- u )  \ The size of 32 bits.
8 constant /x ( -- u )  \ The size of 64 bits.

: float/ ( n1 -- n2 )
  \ How many floats n1 bytes are, floored.
  3 arshift ;

synonym dfloat/ float/ ( n1 -- n2 )  \ How many 64-bit floats n1 bytes are, floored.

: sfloat/ ( n1 -- n2 )
  \ How many 32-bit floats n1 bytes are, floored.
  2 arshift ;

synonym *aligned naligned ( addr1 n -- addr2 )  \ Round up to a multiple of n, which is a power of two.

: *align ( n -- )
  \ Move HERE up to a multiple of n, which is a power of two.
  0 %align ;

: waligned ( addr1 -- addr2 )
  \ Round up to a multiple of 2.
  2 naligned ;

: walign ( -- )
  \ Move HERE up to a multiple of 2.
  2 *align ;

synonym laligned sfaligned ( addr1 -- addr2 )  \ Round up to a multiple of 4.
synonym lalign sfalign ( -- )  \ Move HERE up to a multiple of 4.
synonym xaligned faligned ( addr1 -- addr2 )  \ Round up to a multiple of 8.
synonym xalign falign ( -- )  \ Move HERE up to a multiple of 8.

: ->here ( addr -- )
  \ Move HERE to addr.
  here - allot ;

: xd, ( xd -- )
  \ Append the low 64 bits of a double to data space.
  8 claim xd! ;

: xd>s ( xd -- d )
  \ Extend the sign of the low 64 bits of a double.
  [ cell-bits 64 = ] [if] drop s>d [then] ;

\ Changing memory in place, and stepping through it.

synonym c+! add-char ( n c-addr -- )  \ Add n to the byte at c-addr.
synonym w+! add-16 ( n c-addr -- )  \ Add n to the 16 bits at c-addr.
synonym l+! add-32 ( n c-addr -- )  \ Add n to the 32 bits at c-addr.
synonym 2+! add-double ( d a-addr -- )  \ Add d to the double at a-addr.
synonym f+! add-float ( f-addr -- ) ( F: r -- )  \ Add r to the float at f-addr.

\ Tasks change only at PAUSE, so nothing comes between the steps of these.
synonym atomic!@ !@ ( x1 a-addr -- x2 )  \ The same as !@ .
synonym atomic+!@ +!@ ( n a-addr -- x )  \ The same as +!@ .

: atomic?!@ ( x1 x2 a-addr -- x3 )
  \ Give what is at a-addr, and store x1 there if that is x2.
  {: new old a-addr :}  a-addr @  dup old = if new a-addr ! then ;

: or! ( x a-addr -- )
  \ Set the bits of x in the cell at a-addr.
  tuck @ or swap ! ;

: and! ( x a-addr -- )
  \ Keep only the bits of x in the cell at a-addr.
  tuck @ and swap ! ;

: @+ ( a-addr1 -- a-addr2 x )
  \ Fetch a cell, and step past it.
  dup cell+ swap @ ;

: sc@ ( c-addr -- n )
  \ Fetch a byte, signed.
  c@ c>s ;

synonym w>< wbe ( u1 -- u2 )  \ Reverse the bytes of 16 bits.
synonym l>< lbe ( u1 -- u2 )  \ Reverse the bytes of 32 bits.

: be-w! ( x c-addr -- )
  \ Store 16 bits, the highest byte first.
  swap wbe swap w! ;

: be-uw@ ( c-addr -- u )
  \ Fetch 16 bits, the highest byte first.
  w@ wbe ;

synonym le-w! w! ( x c-addr -- )  \ Store 16 bits, the lowest byte first.
synonym le-uw@ w@ ( c-addr -- u )  \ Fetch 16 bits, the lowest byte first.

: be-l! ( x c-addr -- )
  \ Store 32 bits, the highest byte first.
  swap lbe swap l! ;

: be-ul@ ( c-addr -- u )
  \ Fetch 32 bits, the highest byte first.
  l@ lbe ;

synonym le-l! l! ( x c-addr -- )  \ Store 32 bits, the lowest byte first.
synonym le-ul@ l@ ( c-addr -- u )  \ Fetch 32 bits, the lowest byte first.

internal

: decimal>cell ( c-addr u -- n flag )
  \ Convert decimal digits after an optional minus. Flag is false for anything else, and if n cannot hold the number.
  take-sign {: negative :}  dup 0<> >r  '0' skip  dup 19 <= >r
  0. 2swap #10 convert-digits nip 0= >r  negative apply-sign  over 0< =  r> and r> and r> and ;
