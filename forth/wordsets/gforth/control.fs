\ Gforth's control structures.

public

synonym endif then ( C: orig -- ) ( -- )  \ Another name of THEN .

: ?dup-if ( C: -- orig ) ( x -- x | )
  \ The same as ?DUP IF .
  postpone ?dup postpone if ; immediate compile-only

: ?dup-0=-if ( C: -- orig ) ( x -- x | )
  \ The same as ?DUP 0= IF .
  postpone ?dup postpone 0= postpone if ; immediate compile-only

: ?exit ( x -- )
  \ Return from the current word if x is not zero.
  postpone if postpone exit postpone then ; immediate compile-only

: ?leave ( x -- ) ( R: loop-sys -- | loop-sys )
  \ Leave the innermost counted loop if x is not zero.
  postpone if postpone leave postpone then ; immediate compile-only

: recursive ( -- )
  \ Let the current definition be found before it ends.
  open-word @ ?dup if reveal-word then ; immediate compile-only

: cs-drop ( C: dest -- )
  \ Discard the top of the control-flow stack.
  ?control  orig-tag = if -1 unresolved +! then  2drop ;

\ Counted loops.

: +do ( C: -- do-sys ) ( n1 n2 -- ) ( R: -- loop-sys )
  \ Like DO, but skip the loop unless the index n2 is less than the limit n1.
  postpone over postpone min postpone ?do ; immediate compile-only

: u+do ( C: -- do-sys ) ( u1 u2 -- ) ( R: -- loop-sys )
  \ Like +DO, but unsigned.
  postpone over postpone umin postpone ?do ; immediate compile-only

: -do ( C: -- do-sys ) ( n1 n2 -- ) ( R: -- loop-sys )
  \ Start a loop for -LOOP, which is skipped unless the index n2 is greater than the limit n1.
  postpone over postpone max postpone ?do ; immediate compile-only

: u-do ( C: -- do-sys ) ( u1 u2 -- ) ( R: -- loop-sys )
  \ Like -DO, but unsigned.
  postpone over postpone umax postpone ?do ; immediate compile-only

: -loop ( C: do-sys -- ) ( u -- ) ( R: loop-sys1 -- | loop-sys2 )
  \ Subtract u from the index, and go round again if it is still above the limit.
  ['] (-loop) end-loop ; immediate compile-only

: for ( C: -- do-sys ) ( u -- ) ( R: -- loop-sys )
  \ Start a loop whose index goes from u down to zero, so that it runs u+1 times.
  0 postpone literal postpone swap postpone do ; immediate compile-only

: next ( C: do-sys -- ) ( -- ) ( R: loop-sys1 -- | loop-sys2 )
  \ End a FOR loop.
  -1 postpone literal postpone +loop ; immediate compile-only

\ CASE as a loop.

internal

: case-start ( case-sys -- case-sys x addr tag )
  \ Where the innermost CASE began, as a dest.
  0 begin dup >r control-item @ endof-tag = r> swap while 1+ repeat
  cs-pick case-tag untag dest-tag ;

public

: ?of ( C: -- of-sys ) ( x -- )
  \ If x is not zero, run the code up to ENDOF or CONTOF.
  ['] (0branch) of-tag >mark ; immediate compile-only

: contof ( C: case-sys1 of-sys -- case-sys2 ) ( -- )
  \ End an OF clause, and go back to CASE.
  ?control >r 2>r  case-start postpone again  2r> r> of-tag >resolve ; immediate compile-only

: next-case ( C: case-sys -- ) ( -- )
  \ End a CASE by going back to its start. It drops nothing.
  case-start postpone again  end-case ; immediate compile-only

\ The scope of locals.

internal

$c5000008 constant scope-tag ( -- x )

: begin-scope ( -- x addr tag ) scope-tag tagged-here ;

public

: endscope ( C: scope -- ) ( -- )
  \ Hide the locals that have been declared since SCOPE .
  scope-tag untag drop  scope @ common-scope scope ! ; immediate compile-only

: scope ( C: -- scope ) ( -- )
  \ Start a stretch of code whose locals ENDSCOPE hides.
  begin-scope ; immediate compile-only

: unreachable ( -- )
  \ Say that the code never gets here, so that the locals of the other paths stay visible.
  here dead-at ! ; immediate compile-only

: assume-live ( C: orig -- orig )
  \ Before a BEGIN that only a branch reaches: make the locals visible that were so at the orig.
  ?control  third dead-path <> if third scope ! then ; immediate compile-only
