\ Data space: the free part of the dictionary, where new words and their data go.
\
\   dictionary       fence              HERE                          dictionary-end
\   ├── the system ──┼── the program ───┼──── unused ────┼── reserved ──┤
\
\ The variable dp holds HERE. To compile something is only to store it there and to move HERE past it.

internal

\ WORD and PAD use the space just past HERE, so this much is always kept free.
$20000 constant /scratch ( -- u )
512 constant pad-offset ( -- u )

variable reserved ( -- a-addr )  \ How many bytes at the dictionary's end ALLOT must leave alone.
/scratch reserved !

variable fence ( -- a-addr )  \ Below this address lies the system, which cannot be forgotten.

: here ( -- addr )
  \ The address of the next free byte of data space. Programs get the HERE of exposing.fs instead.
  dp @ ;

public

: unused ( -- u )
  \ The number of free bytes of data space.
  dictionary-end @ reserved @ - here - 0 max ;

internal

: claim ( +n -- addr )
  \ Allot n bytes, and give their address. Throw if there is no room.
  dup unused > dictionary-full ?throw  here swap dp +! ;

: pad-to ( addr -- )
  \ Move HERE up to addr. The gap is filled with spaces, as in Gforth, which a text before it may rely on.
  here - here over bl fill  dp +! ;

public

: allot ( n -- )
  \ Reserve n bytes of data space, or give them back if n is negative.
  dup 0< if here + forget-from exit then
  claim drop ;

: align ( -- )
  \ Move HERE up to a cell boundary.
  here aligned pad-to ;

: , ( x -- )
  \ Append x to data space.
  cell claim ! ;

: c, ( char -- )
  \ Append a byte to data space.
  1 claim c! ;

: pad ( -- c-addr )
  \ A scratch area of at least 64 KiB. It moves with HERE.
  here aligned pad-offset + ;

: mem, ( addr u -- )
  \ Append u bytes to data space.
  dup 0< dictionary-full ?throw  dup claim swap move ;

internal

: aligned? ( addr -- flag ) dup aligned = ;

: zero-align ( -- )
  \ Like ALIGN, but fill the gap with zeros.
  begin here aligned? 0= while 0 c, repeat ;

: sized, ( c-addr u -- )
  \ Append a length cell and the padded string, which may lie at HERE.
  cell claim >r  tuck mem,  r> !  zero-align ;

: sized@ ( a-addr -- c-addr u )
  \ The string that sized, has laid down at a-addr.
  dup cell+ swap @ ;
