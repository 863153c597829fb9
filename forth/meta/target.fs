\ The memory of the image being built. A target cell is four little-endian bytes, whatever the host's is.

$100000 constant /dictionary ( -- u )
$100000 constant /notes ( -- u )
256 constant /shared ( -- u )

\ The line being read lies just past the target's dictionary, so that target words can parse it.
4096 constant /line ( -- u )
dictionary /dictionary + constant line-address ( -- addr )

\ While the image is built, its notes lie past that.
line-address /line + constant notes-address ( -- addr )

/dictionary /line + /notes + constant /space ( -- u )
create space-bytes ( -- addr )  /space allot
create shared-bytes ( -- addr )  /shared allot

: range>host ( addr u -- c-addr u )
  >r dup dictionary - /space r@ - 1+ 0 max u< r@ 0< 0= and if dictionary - space-bytes + r> exit then
  dup shared - /shared r@ - 1+ 0 max u< if shared - shared-bytes + r> exit then
  r@ 0= if r> exit then
  s" an address outside the image" fail ;

: >host ( addr -- c-addr ) 4 range>host drop ;

: narrow ( x -- n )
  \ What x is in a 32-bit cell.
  $ffffffff and $80000000 xor $80000000 - ;

: unsigned ( x -- u ) $ffffffff and ;

: le@ ( c-addr -- n )
  dup c@  over 1+ c@ 8 lshift or  over 2 + c@ 16 lshift or  swap 3 + c@ 24 lshift or  narrow ;

: le! ( x c-addr -- )
  2dup c!  over 8 rshift over 1+ c!  over 16 rshift over 2 + c!  swap 24 rshift swap 3 + c! ;

: t@ ( addr -- n ) >host le@ ;
: t! ( x addr -- ) >host le! ;
: t+! ( n addr -- ) tuck t@ + swap t! ;
: tc@ ( addr -- char ) >host c@ ;
: tc! ( char addr -- ) >host c! ;
: t-place ( c-addr u addr -- ) swap range>host move ;

: t-aligned ( addr1 -- addr2 ) 3 + -4 and ;
: there ( -- addr ) dp t@ ;

: tallot ( n -- )
  there + dup dictionary line-address within 0= if s" the kernel outgrows 1 MiB" fail then  dp t! ;

: t, ( x -- ) there 4 tallot t! ;
: talign ( -- ) there t-aligned dp t! ;
: tmem, ( c-addr u -- ) there over tallot t-place ;

: claim-notes ( u -- addr ) notes-used t@ notes-address +  swap notes-used t+! ;

: clear-target ( -- )
  \ Note 0 stands for none, so the first is left empty.
  space-bytes /space erase  shared-bytes /shared erase
  dictionary dp t!  /note notes-used t! ;
