\ The lines of a program, and places in them.
\
\ Weft's own REFILL reads the lines, so a program may be saved in any way that a Forth file may.
\ Every line is kept. A place is then a single cell, the address of a character in a kept line:
\
\   newest-line ─→ ┌────────┐   ┌─→ ┌────────┐
\                  │ before │ ──┘   │ before │ ─→ …
\                  │ file   │       │ …      │
\                  │ number │
\                  │ text   │ ─→ {double + @ [id, id]}
\                  └────────┘            ↑ a place

begin-structure /line ( -- u )
  field: line-before ( line -- a-addr )
  2field: line-file ( line -- a-addr )
  field: line-number ( line -- a-addr )
  2field: line-text ( line -- a-addr )
end-structure

0 value newest-line ( -- line )
0 value this-line ( -- line )  \ The line being read. It is not the newest after a nested file.
0 value cursor ( -- place )  \ Where reading goes on.

: line-start ( line -- place ) line-text 2@ drop ;
: line-end ( line -- place ) line-text 2@ + ;

: keep-line ( c-addr u -- )
  \ Make a copy of this text the line being read.
  dup /line + 1+ allocate throw { text length line }
  text line /line + length move  line /line + length line line-text 2!
  sourcefilename line line-file 2!  sourceline# line line-number !
  newest-line line line-before !
  line to newest-line  line to this-line  line line-start to cursor ;

: next-line ( -- flag )
  \ Read another line; false at the end of the input.
  refill dup if source keep-line then ;

: unread ( -- c-addr u )
  \ The rest of the line.
  cursor  this-line line-end cursor - ;

: skip-line ( -- ) this-line line-end to cursor ;

: in-line? ( place line -- flag )
  \ The end of a line is a place in it too.
  dup line-start swap line-end 1+ within ;

: line-of ( place -- line )
  newest-line begin 2dup in-line? 0= while line-before @ repeat nip ;

: text-before ( place -- c-addr u )
  \ Its line, up to the place.
  dup line-of line-start tuck - ;

: continuation? ( char -- flag )
  \ True for a byte of UTF-8 that does not begin a character.
  $c0 and $80 = ;

: column ( place -- u )
  \ Counted in characters, from 1.
  1 swap text-before bounds ?do i c@ continuation? 0= if 1+ then loop ;
