\ Setting and removing breakpoints. code.fs plants them.

internal

breakpoint-refused message: no breakpoint can be set
no-such-breakpoint message: there is no such breakpoint

: refuse ( c-addr u -- )
  \ Throw, with the reason why no breakpoint can be set.
  breakpoint-refused throw-with ;

: find-breakpoint ( addr -- entry | 0 )
  #breakpoints @ 0 ?do dup i breakpoint @ = if drop i breakpoint unloop exit then loop drop 0 ;

: add-breakpoint ( addr -- )
  \ Set a breakpoint at addr. There can be none in the system's words, which the debugger itself runs on.
  dup system? if s" the word is part of the system; use dbg to step through it" refuse then
  dup find-breakpoint if drop exit then
  #breakpoints @ max-breakpoints = if s" the limit is 32" refuse then
  planted @ >r lift
  dup owner swap #breakpoints @ breakpoint 2!  1 #breakpoints +!
  r> if plant then ;

: remove-breakpoint ( entry -- )
  \ The native tier may have given up on the word, and can now try again.
  planted @ >r lift  dup >host @ (forget-native)
  dup /breakpoint + swap  #breakpoints @ breakpoint 2 pick - move  -1 #breakpoints +!
  r> if plant then ;

: remove-from ( addr -- )
  \ Remove the breakpoints from addr up.
  #breakpoints @ begin ?dup while
    1-  2dup breakpoint @ u<= if dup breakpoint remove-breakpoint then
  repeat drop ;

: forget-breakpoints ( addr -- ) dup remove-from  defers forgetting ;

' forget-breakpoints is forgetting

: skips-ahead? ( addr -- flag )
  \ True for the branch of an ELSE or the like. It is run only when the rest of its line is not.
  dup @ ['] (branch) =  over operand 2 pick u> and  swap quotation-at 0= and ;

: line-start ( u nt -- addr | 0 )
  \ The first code of the word that was compiled from line u.
  >note @ begin own-next dup while
    2dup note-line =  over place-note kind? and if
      dup note-address skips-ahead? 0= if nip note-address exit then
    then
  repeat nip ;

: code-on-line ( c-addr u1 u2 -- addr )
  \ The first code from line u2 of the file whose name ends so, as it was last loaded.
  {: d: file line :}  newest @ begin dup system? 0= while
    dup colon?  over part? 0= and if
      dup >file @ file-name file string-suffix? if line over line-start ?dup if nip exit then then
    then >previous @
  repeat drop  s" no definition has code on that line" refuse 0 ;

: last-colon ( c-addr u1 -- u2 )
  \ The offset after the last colon in a string, or 0.
  ':' scan-back nip ;

: as-line ( c-addr u1 -- u2 flag )
  \ Convert a line number; flag is false unless the string has only decimal digits.
  dup 0> >r  0 0 2swap 10 convert-digits nip or 0= r> and ;

: parse-position ( "name | file:line" -- addr )
  \ The address of the code that the name of a word, or a file and a line, stands for.
  >in @ parse-new-name {: start d: text :}
  text find-name 0=  text last-colon 1 > and if
    text 2dup last-colon /string as-line if text drop text last-colon 1- rot code-on-line exit then  drop
  then
  start >in !  parse-subject nt>xt  dup @ dodoes = if >does @ then
  dup colon? 0= if s" the word is no colon definition" refuse then  body ;

: .code-place ( addr nt -- )
  \ Print the name of a word and the place of the code at addr in it.
  dup .frame-name ."  at " tuck place-of swap .place-in ;

public

: break-at ( "name | file:line" -- )
  \ Have the debugger stop the program whenever it comes to the start of name, or to that line.
  parse-position add-breakpoint ;

: unbreak ( "name | file:line" -- )
  \ Remove a breakpoint. Alone on a line, remove all of them.
  parse-area unindented nip 0= if 0 remove-from exit then
  parse-position find-breakpoint  dup 0= no-such-breakpoint ?throw  remove-breakpoint ;

: breakpoints ( -- )
  \ List the breakpoints.
  fresh-line  #breakpoints @ 0 ?do i breakpoint 2@ swap .code-place cr loop
  #breakpoints @ 0= if ." no breakpoints" cr then ;
