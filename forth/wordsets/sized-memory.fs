\ Fetching and storing 16, 32 and 64 bits at any address, in either byte order. Memory is little-endian.

public

: c>s ( x -- n )
  \ Extend the sign of the low 8 bits.
  $ff and $80 xor $80 - ;

: w, ( x -- )
  \ Append the low 16 bits of x to data space.
  here 2 allot w! ;

: w>s ( x -- n )
  \ Extend the sign of the low 16 bits.
  $ffff and $8000 xor $8000 - ;

: wle ( u1 -- u2 )
  \ Convert 16 bits to or from little-endian order.
;

: wbe ( u1 -- u2 )
  \ Convert 16 bits to or from big-endian order.
  dup 8 lshift swap 8 rshift $ff and or $ffff and ;

: sw@ ( c-addr -- n )
  \ Fetch 16 bits, signed.
  w@ w>s ;

synonym uw@ w@ ( c-addr -- u )  \ Fetch 16 bits, unsigned.

: l, ( x -- )
  \ Append the low 32 bits of x to data space.
  4 claim l! ;

: l>s ( x -- n )
  \ Extend the sign of the low 32 bits.
  $ffffffff and $80000000 xor $80000000 - ;

: lle ( u1 -- u2 )
  \ Convert 32 bits to or from little-endian order.
;

: lbe ( u1 -- u2 )
  \ Convert 32 bits to or from big-endian order.
  dup wbe 16 lshift swap 16 rshift wbe or ;

: sl@ ( c-addr -- n )
  \ Fetch 32 bits, signed.
  l@ l>s ;

synonym ul@ l@ ( c-addr -- u )  \ Fetch 32 bits, unsigned.

\ A program can tell by [DEFINED] whether 64 bits fit in a cell.
cell-bits 64 = [if]

synonym x@ @ ( c-addr -- u )  \ Fetch 64 bits. Only with 64-bit cells.
synonym ux@ @ ( c-addr -- u )  \ Fetch 64 bits, unsigned. Only with 64-bit cells.
synonym sx@ @ ( c-addr -- n )  \ Fetch 64 bits, signed. Only with 64-bit cells.
synonym x! ! ( x c-addr -- )  \ Store 64 bits. Only with 64-bit cells.
synonym x, , ( x -- )  \ Append 64 bits to data space. Only with 64-bit cells.

: x>s ( x -- n )
  \ Extend the sign of the low 64 bits, which are the whole cell. Only with 64-bit cells.
;

: xle ( u1 -- u2 )
  \ Convert 64 bits to or from little-endian order. Only with 64-bit cells.
;

: xbe ( u1 -- u2 )
  \ Convert 64 bits to or from big-endian order. Only with 64-bit cells.
  dup lbe 32 lshift swap 32 rshift lbe or ;

[then]

: xd@ ( c-addr -- ud )
  \ Fetch 64 bits as a double.
  [ cell-bits 64 = ] [if] x@ 0 [else] 2@ swap [then] ;

: xd! ( ud c-addr -- )
  \ Store the low 64 bits of a double.
  [ cell-bits 64 = ] [if] nip x! [else] >r swap r> 2! [then] ;

: xdle ( ud1 -- ud2 )
  \ Convert 64 bits to or from little-endian order.
;

: xdbe ( ud1 -- ud2 )
  \ Convert 64 bits to or from big-endian order.
  [ cell-bits 64 = ] [if] drop xbe 0 [else] lbe swap lbe [then] ;
