\ The memory of the image being built. A target cell is /cell little-endian bytes, whatever the host's is.
\ On the host's stack it takes one cell, with its sign extended.

: check-width ( -- )
  cell-bits 32 <> cell-bits 64 <> and if s" target-bits must be 32 or 64" fail then
  /cell 1 cells > if s" a Forth with 32-bit cells cannot build the 64-bit kernel; use --cells 64" fail then ;

$100000 constant /dictionary ( -- u )
$100000 constant /notes ( -- u )
trace-cells shared - constant /shared ( -- u )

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

: >host ( addr -- c-addr ) /cell range>host drop ;

sign-bit 2* 1- constant cell-mask ( -- x )

: unsigned ( x -- u ) cell-mask and ;

: narrow ( x -- n )
  \ What x is in a target cell.
  unsigned sign-bit xor sign-bit - ;

: le32@ ( c-addr -- u )
  dup c@  over 1+ c@ 8 lshift or  over 2 + c@ 16 lshift or  swap 3 + c@ 24 lshift or ;

: le32! ( x c-addr -- )
  2dup c!  over 8 rshift over 1+ c!  over 16 rshift over 2 + c!  swap 24 rshift swap 3 + c! ;

cell-bits 64 = [if]
  : le@ ( c-addr -- n ) dup le32@  swap 4 + le32@ 32 lshift or  narrow ;
  : le! ( x c-addr -- ) 2dup le32!  swap 32 rshift swap 4 + le32! ;
[else]
  : le@ ( c-addr -- n ) le32@ narrow ;
  : le! ( x c-addr -- ) le32! ;
[then]

: t@ ( addr -- n ) >host le@ ;
: t! ( x addr -- ) >host le! ;
: t+! ( n addr -- ) tuck t@ + swap t! ;
: tc@ ( addr -- char ) >host c@ ;
: tc! ( char addr -- ) >host c! ;
: t-place ( c-addr u addr -- ) swap range>host move ;

: t-cell+ ( addr1 -- addr2 ) /cell + ;
: t-aligned ( addr1 -- addr2 ) /cell 1- +  /cell negate and ;
: there ( -- addr ) dp t@ ;

: tallot ( n -- )
  there + dup dictionary line-address within 0= if s" the kernel outgrows 1 MiB" fail then  dp t! ;

: t, ( x -- ) there /cell tallot t! ;
: talign ( -- ) there t-aligned dp t! ;
: tmem, ( c-addr u -- ) there over tallot t-place ;

: claim-notes ( u -- addr ) notes-used t@ notes-address +  swap notes-used t+! ;

: clear-target ( -- )
  \ Note 0 stands for none, so the first is left empty.
  space-bytes /space erase  shared-bytes /shared erase
  dictionary dp t!  /note notes-used t! ;
