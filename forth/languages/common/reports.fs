\ Errors and warnings. They go to stderr, and look like Weft's own:
\
\   sum.fp:1:9: error: expected a function, found }
\   {sum !+@}
\           ^
\
\ A report is printed between two words, as in   error{ ." expected " type }error

require source.fs

"the program has an error, which has been reported" exception constant reported ( -- n )

0 value culprit ( -- place )  \ What a report is about; 0 if that is not in the program.
0 value statement-start ( -- place )
false value line-open? ( -- flag )  \ True while a result is half printed.

60 constant excerpt-reach ( -- u )  \ How many bytes of a long line are shown on each side of a place.

: .number ( n -- ) 0 .r ;

: .place ( place -- )
  dup line-of { at line }
  line line-file 2@ type  ." :" line line-number @ .number  ." :" at column .number ;

: character-start ( place1 line -- place2 )
  \ The nearest place in the line that is not in the middle of a character.
  { line }  line line-start max  line line-end min
  begin dup line line-start 1+ line line-end within while dup c@ continuation? while 1- repeat then ;

: .blanked ( c-addr u -- )
  \ Print white space as wide as the text.
  bounds ?do
    i c@ #tab = if #tab emit else i c@ continuation? 0= if space then then
  loop ;

: .excerpt ( place -- )
  \ Print its line, and a caret under it.
  dup line-of { at line }
  at excerpt-reach - line character-start { from }
  from  at excerpt-reach + line character-start from - type cr
  from at from - .blanked ." ^" cr ;

: close-line ( -- )
  \ End a result that is half printed.
  line-open? if cr then  false to line-open? ;

: report{ ( c-addr u -- )
  \ Begin a report of this kind. What is printed next is its message.
  close-line  stderr to outfile-id
  culprit if culprit .place ." : " then  type ." : " ;

: .statement ( -- )
  \ Say which statement led to the culprit, if that is on another line.
  statement-start 0= ?exit
  culprit statement-start line-of in-line? ?exit
  ."   in the statement at " statement-start .place cr ;

: }report ( -- )
  cr  culprit if culprit .excerpt .statement then  stdout to outfile-id ;

: error{ ( -- ) "error" report{ ;

: }error ( -- )
  \ End the report, and give up the statement.
  }report  reported throw ;

: fail ( c-addr u -- )
  \ Report an error with this message.
  error{ type }error ;

: blame ( place -- )
  \ Have the next report be about this place.
  to culprit ;

: blame-statement ( -- ) statement-start blame ;
