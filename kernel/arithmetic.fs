\ Division, and the double-cell arithmetic that number conversion needs.

public

: abs ( n -- u )
  \ The absolute value.
  dup negate max ;

: umin ( u1 u2 -- u3 )
  \ The lesser number, unsigned.
  2dup u< if drop else nip then ;

: umax ( u1 u2 -- u3 )
  \ The greater number, unsigned.
  2dup u< if nip else drop then ;

: / ( n1 n2 -- n3 )
  \ Divide n1 by n2, floored.
  /mod nip ;

: mod ( n1 n2 -- n3 )
  \ The remainder of floored division; it has the sign of n2.
  /mod drop ;

: */mod ( n1 n2 n3 -- n4 n5 )
  \ Divide the double product of n1 and n2 by n3, floored: remainder n4 and quotient n5.
  >r m* r> fm/mod ;

: */ ( n1 n2 n3 -- n4 )
  \ Divide the double product of n1 and n2 by n3, floored.
  */mod nip ;

: s>d ( n -- d )
  \ Convert a number to a double.
  dup 0< ;

: d+ ( d1 d2 -- d3 )
  \ Add two doubles.
  rot + >r  over + tuck u>  r> swap - ;

: dnegate ( d1 -- d2 )
  \ Change the sign of a double.
  invert swap negate tuck 0= - ;

: dabs ( d -- ud )
  \ The absolute value of a double.
  dup 0< if dnegate then ;

: ud/mod ( ud1 u1 -- u2 ud2 )
  \ Divide unsigned: remainder u2 and double quotient ud2.
  >r 0 r@ um/mod r> swap >r um/mod r> ;

internal

: with-sign ( u n -- n2 )
  \ Give u the sign of n; throw if that does not fit.
  0< if negate dup 0> else dup 0< then  result-out-of-range ?throw ;

public

: sm/rem ( d n1 -- n2 n3 )
  \ Divide, rounding towards zero: remainder n2 and quotient n3.
  2dup xor >r over >r  abs >r dabs r> um/mod
  swap r> with-sign  swap r> with-sign ;
