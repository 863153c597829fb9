\ Fetching and storing 16, 32 and 64 bits at any address, in either byte order. Memory is little-endian.

public

: c>s ( x -- n )
  \ Extend the sign of the low 8 bits.
  24 lshift 24 arshift ;

: w@ ( c-addr -- u )
  \ Fetch 16 bits, unsigned.
  dup c@ swap 1+ c@ 8 lshift or ;

: w! ( x c-addr -- )
  \ Store the low 16 bits of x.
  over 8 rshift over 1+ c! c! ;

: w, ( x -- )
  \ Append the low 16 bits of x to data space.
  here 2 allot w! ;

: w>s ( x -- n )
  \ Extend the sign of the low 16 bits.
  16 lshift 16 arshift ;

: wle ( u1 -- u2 )
  \ Convert 16 bits to or from little-endian order.
  $ffff and ;

: wbe ( u1 -- u2 )
  \ Convert 16 bits to or from big-endian order.
  dup 8 lshift swap 8 rshift $ff and or wle ;

: sw@ ( c-addr -- n )
  \ Fetch 16 bits, signed.
  w@ w>s ;

synonym uw@ w@ ( c-addr -- u )  \ Fetch 16 bits, unsigned.

synonym l@ @ ( c-addr -- u )  \ Fetch 32 bits.
synonym ul@ @ ( c-addr -- u )  \ Fetch 32 bits, unsigned.
synonym sl@ @ ( c-addr -- n )  \ Fetch 32 bits, signed.
synonym l! ! ( x c-addr -- )  \ Store 32 bits.
synonym l, , ( x -- )  \ Append 32 bits to data space.

: l>s ( x -- n )
  \ Extend the sign of the low 32 bits, which are the whole cell.
  ;

: lle ( u1 -- u2 )
  \ Convert 32 bits to or from little-endian order.
  ;

: lbe ( u1 -- u2 )
  \ Convert 32 bits to or from big-endian order.
  dup wbe 16 lshift swap 16 rshift wbe or ;

: xd@ ( c-addr -- ud )
  \ Fetch 64 bits as a double.
  2@ swap ;

: xd! ( ud c-addr -- )
  \ Store a double as 64 bits.
  >r swap r> 2! ;

: xdle ( ud1 -- ud2 )
  \ Convert 64 bits to or from little-endian order.
  ;

: xdbe ( ud1 -- ud2 )
  \ Convert 64 bits to or from big-endian order.
  lbe swap lbe ;

: wfield: ( n1 "name" -- n2 )
  \ Define an aligned field of 16 bits.
  1+ -2 and 2 +field ;

synonym lfield: field: ( n1 "name" -- n2 )  \ Define an aligned field of 32 bits.
