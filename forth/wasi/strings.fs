\ Making transient strings and control structures. The numbers are those of src/memory/strings.ts, which explains them.

384 1024 * constant least-period ( -- u )
2 constant new-lives ( -- u )
$10000 constant notes-margin ( -- u )
-257 constant no-string-room ( -- n )

variable next-string ( -- a-addr )  \ Where to seek room. Between two collections, the search only goes forwards.
variable strings-made ( -- a-addr )  \ How many bytes have been made since the last collection.

: collection-due? ( -- flag )
  own-here dictionary - heap-used @ + 32 /  far-strings @ 4 / +  least-period max  strings-made @ <= ;

: collect-strings ( flag -- ) collect  next-string off  strings-made off ;

: room-among ( end start size -- addr | 0 )
  \ Room between the strings of an area.
  >r next-string @ max r@ find-room  dup if dup r@ + next-string ! then  rdrop ;

: room-below ( size -- addr | 0 )
  \ Room below the far strings, which grow towards the notes.
  dup notes-margin + free-notes > if drop 0 exit then
  far-strings +!  notes-end @ next-string !  far-string-area nip ;

: take-room ( size -- addr | 0 )
  {: size :}
  near-strings size room-among ?dup if exit then
  far-string-area size room-among ?dup 0= if size room-below then ;

: new-string ( u -- c-addr )
  \ Make a string of u zeros.
  dup notes-end @ u> no-string-room ?throw  block-size-for {: size :}
  collection-due? if false collect-strings then
  size take-room ?dup 0= if true collect-strings  size take-room then
  dup 0= no-string-room ?throw
  dup size erase  dup size new-lives make-block  size strings-made +!  /block-header + ;

: string-room ( c-addr -- u )
  \ How many bytes the string that starts here has room for; 0 if none does.
  /block-header -  dup near-strings swap within  over far-string-area swap within or
  if size-at /block-header - 0 max else drop 0 then ;

: structure-room ( -- addr1 addr2 )
  \ Free the structures that are dead, and give the largest gap between the others.
  false collect-strings  structures dup dup {: end at best best-end :}
  begin
    end at next-block nip  dup at - best-end best - > if at to best  dup to best-end then
    dup end < while  dup size-at + to at
  repeat drop  best best-end ;

: keep-structure ( addr1 addr2 -- addr3 )
  \ Make a block at addr1 of the code that ends at addr2; addr3 is the block's end.
  over - /block-header - block-size-for  2dup 0 make-block + ;

: points-into? ( low high end start -- low high flag )
  \ True if a cell from start to end is an address between low and high.
  +do i @ third third within if true unloop exit then cell +loop false ;

: wipe-unused ( c-addr u -- )
  \ Clear what has been forgotten, unless a stack or an input source still points there.
  2dup over + swap 1+ swap
  return-base rp@ points-into? >r  data-base sp@ 6 cells + points-into? >r
  heap-start @ locals-top @ points-into? >r  this-source /source bounds points-into? >r
  waiting-sources source-depth @ /source * bounds points-into? nip nip
  r> or r> or r> or r> or if 2drop else erase then ;

' new-string 19 provides  ' string-room 20 provides  ' structure-room 21 provides
' keep-structure 22 provides  ' wipe-unused 23 provides
