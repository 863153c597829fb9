\ The memory of the image that is being built. Target addresses are those that the kernel will have when it
\ runs. Two buffers of the host hold what is there: one the shared cells, and one all of this:
\
\   dictionary                 line-address       notes-address
\   ├── words ─→ there         ├── source line ───┼── notes ─→        ┤
\
\ A target cell is /cell little-endian bytes, whatever the host's cells are like. On the host's stack it
\ takes one cell, with its sign extended.

: check-width ( -- )
  \ Fail unless this host can build cells of the width that is asked for.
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

: inside? ( addr u start size -- flag )
  \ True if all of the u bytes at addr lie among the size bytes from start.
  2 pick 0< if 2drop 2drop false exit then
  rot - 1+ 0 max >r  - r> u< ;

: range>host ( addr u -- c-addr u )
  \ Where the host keeps u bytes of the target. Fail if they are not part of the image.
  2dup dictionary /space inside? if swap dictionary - space-bytes + swap exit then
  2dup shared /shared inside? if swap shared - shared-bytes + swap exit then
  dup if advise-running-later s" this reaches an address outside the image" fail then ;

: >host ( addr -- c-addr )
  \ Where the host keeps the target cell at addr.
  /cell range>host drop ;

sign-bit 2* 1- constant cell-mask ( -- x )

: unsigned ( x -- u )
  \ The bits of x that a target cell holds, as an unsigned number.
  cell-mask and ;

: narrow ( x -- n )
  \ The signed number that x becomes in a target cell.
  unsigned sign-bit xor sign-bit - ;

\ Fetching and storing little-endian numbers: 32 bits, and then a target cell.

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

\ The usual memory words, for the target. Its HERE is called there.

: t@ ( addr -- n ) >host le@ ;
: t! ( x addr -- ) >host le! ;
: t+! ( n addr -- ) tuck t@ + swap t! ;
: tc@ ( addr -- char ) >host c@ ;
: tc! ( char addr -- ) >host c! ;

: t-place ( c-addr u addr -- )
  \ Copy a string of the host to addr in the target.
  swap range>host move ;

: t-cell+ ( addr1 -- addr2 ) /cell + ;
: t-aligned ( addr1 -- addr2 ) /cell 1- +  /cell negate and ;
: there ( -- addr ) dp t@ ;

: tallot ( n -- )
  there + dup dictionary line-address within 0= if s" the kernel outgrows 1 MiB" fail then  dp t! ;

: t, ( x -- ) there /cell tallot t! ;
: talign ( -- ) there t-aligned dp t! ;
: tmem, ( c-addr u -- ) there over tallot t-place ;

: claim-notes ( u -- addr )
  \ Take u more bytes at the end of the target's log of notes.
  notes-used t@ notes-address +  swap notes-used t+! ;

: clear-target ( -- )
  \ Start an empty image. Note 0 stands for none, so the first is left empty.
  space-bytes /space erase  shared-bytes /shared erase
  dictionary dp t!  /note notes-used t! ;
