\ Advice on control structures that are left open, closed by the wrong word, or closed without having been opened.

internal

: item-kind ( tag -- n )
  \ The kind of note for a control-flow item with this tag.
  $ff and item-note + ;

: note-item ( addr tag -- addr tag )
  \ Note the name that has made a control-flow item.
  2dup item-kind note-here  token note-text, ;

: find-item-note ( addr tag -- note | 0 )
  \ The note of an item of the code that is being compiled; 0 if these two cells are no such item.
  {: addr tag :}  tag $ff invert and  orig-tag $ff invert and <> if 0 exit then
  defining @ >note @ begin next-note dup notes-used @ u< while
    dup tag item-kind kind?  over note-address addr = and if exit then
  repeat drop 0 ;

: made-just-now? ( note -- flag )
  \ True if the item of this note was made by the name that was parsed last.
  dup on-this-line?  exhausted @ 0= and
  over note-column token-column = and  swap note-text token str= and ;

: innermost-item ( -- note | 0 )
  \ The note of the innermost open structure, or 0. ELSE has made an item of its own before it finds a
  \ mismatch, and the item of an ENDOF belongs to its CASE .
  depth 1- 0 +do
    i pick endof-tag <> if
      i 1+ pick i 1+ pick find-item-note ?dup if dup made-just-now? 0= if unloop exit then drop then
    then
  loop 0 ;

variable open-item ( -- a-addr )  \ The note of the innermost structure that was open at the last mismatch, or 0.

: remember-open ( -- ) defining @ if innermost-item else 0 then open-item ! ;

:noname ( flag -- ) if remember-open then ; is ?left-open
:noname ( addr -- ) defers forgetting  open-item off ; is forgetting

: .upper ( c-addr u -- ) bounds ?do i c@ toupper emit loop ;

: closers ( note -- c-addr u )
  \ The words that can close the structure of this note.
  dup note-text s" while" name= if drop s" REPEAT" exit then
  dup note-text s" for" name= if drop s" NEXT" exit then
  note-kind item-note -  orig-tag $ff invert and or case
    dest-tag of s" UNTIL, AGAIN or WHILE ... REPEAT" endof
    do-tag of s" LOOP or +LOOP" endof
    case-tag of s" ENDCASE" endof
    of-tag of s" ENDOF" endof
    quotation-tag of s" ;]" endof
    scope-tag of s" ENDSCOPE" endof
    s" THEN" rot
  endcase ;

: opener-of ( c-addr1 u1 -- c-addr2 u2 )
  \ What has to come before the word of this name; u2 is 0 if that is not known.
  {: d: name :}
  name s" then else endif" among? if s" IF" exit then
  name s" until again while" among? if s" BEGIN" exit then
  name s" repeat" name= if s" BEGIN ... WHILE" exit then
  name s" loop +loop -loop leave ?leave unloop i j k" among? if s" DO" exit then
  name s" next" name= if s" FOR" exit then
  name s" endof" name= if s" OF" exit then
  name s" endcase" name= if s" CASE" exit then
  name s" ;]" name= if s" [:" exit then  0 0 ;

: .unopened ( -- flag )
  \ Say what is missing before the name that was parsed last; false if that is not known.
  token opener-of dup if token .upper ."  has no " type ."  before it" cr true else nip then ;

: innermost-structure ( -- note | 0 )
  \ The structure that was open at the mismatch, or 0. A program may throw -22 itself, long after a mismatch
  \ that was caught.
  defining @ if open-item @ dup defining @ >note @ u> and else 0 then ;

: .still-open ( note -- )
  ." the " dup note-text .upper ."  on line " dup note-line .n ."  is still open; close it with " closers type cr ;

: .wrong-closer ( note -- )
  \ A REPEAT that meets its WHILE has found no BEGIN .
  dup closers token name= if drop .unopened drop exit then
  token opener-of dup if token .upper ."  goes with " type ." , but " else 2drop then  .still-open ;

: .leftovers ( -- )
  \ No structure is open, and yet the code cannot end.
  unresolved @ if ." a branch leads nowhere; does an OF lack its CASE?" cr exit then
  ." what [ ... ] leaves on the stack needs a LITERAL to compile it" cr ;

: advise-on-mismatch ( -- )
  innermost-structure ?dup if .wrong-closer exit then
  .unopened 0=  defining @ and  token s" ; does>" among? and if .leftovers then ;

:noname ( n -- )
  dup defers explain  dup control-mismatch = swap detail-code @ <> and if advise-on-mismatch then ; is explain
