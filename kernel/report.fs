\ The report of an uncaught throw: its message, place, source line and backtrace.
\
\   a.fs:2:3: error: division by zero (-10)       .headline
\   7 half                                        .excerpts
\     ^^^^
\     in half at a.fs:1:10                        .frame, for each word that was running
\     included from main.fs:1:9                   .includers
\
\ The report is printed to a file of its own, from which the host takes it. The host is also given each
\ fact as a part by itself, so that it never has to parse the text.

internal

4 constant report-file ( -- fileid )

\ The parts of a report, as in src/host/report.ts. The text repeats the others, for people.
0 constant message-part ( -- n )
1 constant location-part ( -- n )
2 constant word-part ( -- n )
3 constant frame-part ( -- n )
4 constant text-part ( -- n )

100 constant excerpt-margin ( -- u )  \ How many bytes of a long line are shown on each side.
8 constant max-includers ( -- u )

defer explain ( n -- )  \ Prints any further lines of advice about throw code n.
' drop is explain

defer conclude ( -- )  \ Prints what is to come after the backtrace.
' noop is conclude

: .n ( n -- )
  \ Print n with no space after it.
  n>text type ;

: .detail ( -- ) detail type  detail-length @ /detail > if ." ..." then ;

: .byte-count ( u -- ) dup u. 1 = if ." byte" else ." bytes" then ;

: .address ( addr -- ) base @ swap hex '$' emit 0 <# #s #> type  base ! ;

: .bad-access ( -- )
  \ Print what the last fault has tried to do, and where.
  bad-access @ 3 = if ." execute" else
    bad-access @ 1 = if ." fetch of " else ." store of " then  bad-length @ .byte-count
  then ."  at " bad-address @ .address ;

: .message ( n -- )
  \ Print the message of throw code n, and its detail if it has one. ABORT" has only its detail.
  dup invalid-address = bad-access @ and if message type ." : " .bad-access exit then
  dup detail-code @ <> if message type exit then
  dup aborted-with-text = if drop else message type ." : " then  .detail ;

: .place ( file line column -- ) rot file-name type  ':' emit swap .n  ':' emit .n ;

\ The lines that errors are shown in belong to the current source; these words look at others.
: with-source ( i*x u xt -- j*x )
  \ Execute xt with source u, counted from the outermost, as the current one.
  over source-depth @ = if nip execute exit then
  over >r swap swap-source execute r> swap-source ;

: from-file? ( -- flag )
  \ True if the current source is a file or stdin, and not a string or a block.
  outer-column @ 0= ;

: enclosing-file ( u1 -- u2 | 0 )
  \ The innermost source from u1 outwards that is a file or stdin.
  begin dup while dup ['] from-file? with-source 0= while 1- repeat then ;

: character-start ( u1 -- u2 )
  \ Move an offset in the line back to the start of a character.
  begin dup 1 source-length @ within while
    dup source-start @ + c@ continuation? while 1-
  repeat then ;

\ The offsets between which the input line is shown.
: excerpt-start ( -- u ) token-start @ excerpt-margin - 0 max character-start ;

: excerpt-end ( -- u )
  token-length 2@ excerpt-margin min + excerpt-margin + source-length @ min character-start ;

: line-part ( u1 u2 -- c-addr u )
  \ The input line from offset u1 up to offset u2.
  over - swap source-start @ + swap ;

: .printable ( c-addr u -- )
  \ Print a string, with spaces for all control characters but the tab.
  bounds ?do i c@ dup bl < over 9 <> and if drop bl then emit loop ;

: .indent ( c-addr u -- )
  \ Print white space that is as wide as the string.
  begin dup 0> while  over c@ 9 = if 9 emit else space then  past-character  repeat 2drop ;

: .excerpt ( -- )
  \ Print the input line, with carets under the name that was parsed last.
  token-length 2@ + 1 source-length @ 1+ within 0= if exit then
  excerpt-start if ." ..." then  excerpt-start excerpt-end line-part .printable
  excerpt-end source-length @ < if ." ..." then  cr
  excerpt-start if 3 spaces then  excerpt-start token-start @ line-part .indent
  token excerpt-margin min #characters 0 ?do '^' emit loop cr ;

: error-source ( -- u | 0 )
  \ The source that an error is reported in: the innermost file or stdin, or 0 if there is none.
  source-depth @ enclosing-file ;

: .headline ( n -- )
  \ Print the first line of the report for throw code n.
  error-source ?dup if ['] source-place with-source .place ." : " then
  ." error: " dup .message ."  (" .n ')' emit cr ;

: .excerpts ( -- )
  \ Print the line of the file, and then the string or block that was being interpreted, if any.
  error-source ?dup if ['] .excerpt with-source then
  from-file? 0= source-length @ and if
    blk @ if ." in block " blk @ .n ':' emit else ." while evaluating:" then  cr .excerpt
  then ;

: .repeats ( count -- )
  \ Print how often a call stands in the backtrace, if more than once.
  dup 1 > if ."  (" .n  trace-depth @ #trace-cells > if ."  or more" then  ."  times)" else drop then ;

: .frame ( addr nt count -- )
  \ Print a line of the backtrace.
  >r ."   in " dup .frame-name ."  at " frame-place .place  r> .repeats cr ;

: .first-thrown ( n -- )
  \ If throw code n has been caught outside a file and thrown again, print where it came from.
  first-thrown @ <> if exit then
  ."   first thrown at " first-thrown cell+ @ first-thrown 2 cells + 2@ swap .place cr ;

: .includers ( -- )
  \ Print the place in each file that has included the one with the error.
  error-source max-includers 0 do
    1- 0 max enclosing-file dup 0= if drop unloop exit then
    ."   included from " dup ['] source-place with-source .place cr
  loop
  1- 0 max enclosing-file if ."   and from more files" cr then ;

: end-part ( part -- )
  \ Tell the host that what has been printed is this part of the report.
  0 0 rot (report) ;

: send-place ( file line column part -- )
  \ Give the host a part that is a place.
  >r rot file-name type r> (report) ;

: send-frame ( addr nt count -- )
  \ Give the host the name and the place of one word in the backtrace.
  drop dup .frame-name word-part end-part  frame-place frame-part send-place ;

: send-parts ( n -- )
  \ Give the host the message, the place and the backtrace, each by itself.
  .message message-part end-part
  error-source ?dup if ['] source-place with-source location-part send-place then
  ['] send-frame each-frame ;

: send-text ( n -- )
  \ Give the host the whole report as people read it. A throw while advice is printed does not stop it.
  dup .headline .excerpts  dup .lookalike  dup ['] explain catch if drop then
  ['] .frame each-frame  .first-thrown .includers conclude  text-part end-part ;

: report ( n -- )
  \ Give the host the report for throw code n, whatever the program has done to BASE and the output.
  base @ action-of type action-of emit 2>r >r
  decimal <#  ['] (type) is type  ['] (emit) is emit  report-file to outfile-id
  drop-handled  dup send-parts send-text  detail-code off  bad-access off  nothrow
  stdout to outfile-id  r> base !  2r> is emit is type ;
