\ Arithmetic that reports an overflow, so that the size of a cell never changes a result in silence.

require reports.fs

: overflow ( -- )
  error{ ." integer overflow with " cell 8 * .number ." -bit cells"
  cell 8 < if ." ; weft --cells 64 has more room" then }error ;

: narrowed ( d -- n ) over 0< <> if overflow then ;

: checked+ ( n1 n2 -- n3 )
  \ A sum has overflowed if its sign is that of neither operand.
  2dup + { a b sum }  a sum xor  b sum xor and 0< if overflow then  sum ;

: checked- ( n1 n2 -- n3 ) >r s>d r> s>d d- narrowed ;
: checked* ( n1 n2 -- n3 ) m* narrowed ;

: digits>integer ( c-addr u -- n )
  0 -rot bounds ?do 10 checked*  i c@ '0' - checked+ loop ;
