\ Conditionals and indefinite loops. The metacompiler runs these very definitions to compile the rest.
\
\ An item of the control-flow stack is three cells on the data stack: the locals that were visible,
\ an address, and a tag that says what made it.

internal

variable scope ( -- a-addr )  \ The newest visible local, or 0.
variable unresolved ( -- a-addr )  \ How many forward branches and counted loops are open.

defer path-scope ( -- x )  \ What a branch from here takes along.
defer join-scope ( x -- )  \ Paths meet here; x is the scope of the one that branches in.
' false ' path-scope body !  ' drop ' join-scope body !

defer item-made ( addr tag -- addr tag )  \ Called with each new item.
defer ?left-open ( flag -- )  \ Flag is true before a throw that an open structure may be to blame for.
' noop ' item-made body !  ' drop ' ?left-open body !

$c5000001 constant orig-tag ( -- x )
$c5000002 constant dest-tag ( -- x )
$c5000003 constant do-tag ( -- x )
$c5000004 constant case-tag ( -- x )
$c5000005 constant of-tag ( -- x )
$c5000006 constant endof-tag ( -- x )

: ?mismatch ( flag -- ) dup ?left-open  control-mismatch ?throw ;
: ?control ( cs -- cs ) depth 3 < ?mismatch ;
: untag ( x1 addr tag1 tag2 -- x1 addr ) depth 4 < ?mismatch  over <> ?mismatch drop ;
: tagged-here ( tag -- x addr tag ) scope @ here rot item-made ;

: >mark ( xt tag -- x addr tag )
  \ Compile the branch xt, and leave room for its target.
  >r path-scope swap compile,  here r> item-made  0 ,  1 unresolved +! ;

: >resolve ( x addr tag1 tag2 -- )
  untag here swap !  -1 unresolved +!  join-scope ;

: <resolve ( x addr tag -- )
  \ A counted loop's start will do too.
  ?control  dup dest-tag do-tag 1+ within 0= ?mismatch  drop , drop ;

: swap-control ( x1 x2 x3 x4 x5 x6 -- x4 x5 x6 x1 x2 x3 )
  depth 6 < ?mismatch  5 roll 5 roll 5 roll ;

public

: ahead ( C: -- orig ) ( -- )
  \ Branch forward to THEN.
  ['] (branch) orig-tag >mark ; immediate compile-only

: if ( C: -- orig ) ( x -- )
  \ Skip to ELSE or THEN if x is zero.
  ['] (0branch) orig-tag >mark ; immediate compile-only

: then ( C: orig -- ) ( -- )
  \ End an IF, ELSE or AHEAD.
  orig-tag >resolve ; immediate compile-only

: else ( C: orig1 -- orig2 ) ( -- )
  \ Start the part of an IF that runs when its flag was zero.
  postpone ahead swap-control postpone then ; immediate compile-only

: begin ( C: -- dest ) ( -- )
  \ Start a loop that UNTIL, AGAIN or REPEAT ends.
  dest-tag tagged-here ; immediate compile-only

: again ( C: dest -- ) ( -- )
  \ Go back to BEGIN.
  postpone (branch) <resolve ; immediate compile-only

: until ( C: dest -- ) ( x -- )
  \ Go back to BEGIN if x is zero.
  postpone (0branch) <resolve ; immediate compile-only

: while ( C: dest -- orig dest ) ( x -- )
  \ Leave a BEGIN loop if x is zero.
  postpone if swap-control ; immediate compile-only

: repeat ( C: orig dest -- ) ( -- )
  \ Go back to BEGIN; WHILE leaves the loop to just after here.
  postpone again postpone then ; immediate compile-only

internal

: end-case ( case-sys -- )
  begin ?control dup endof-tag = while endof-tag >resolve repeat  case-tag untag 2drop ;

public

: case ( C: -- case-sys ) ( -- )
  \ Start a choice between OF clauses.
  case-tag tagged-here ; immediate compile-only

: of ( C: -- of-sys ) ( x1 x2 -- | x1 )
  \ If the two are equal, drop both and run the code up to ENDOF.
  postpone over postpone = ['] (0branch) of-tag >mark postpone drop ; immediate compile-only

: endof ( C: case-sys1 of-sys -- case-sys2 ) ( -- )
  \ End an OF clause, and go on after ENDCASE.
  ['] (branch) endof-tag >mark swap-control
  dup orig-tag = if orig-tag else of-tag then >resolve ; immediate compile-only

: endcase ( C: case-sys -- ) ( x -- )
  \ Drop the value that no OF took, and end the CASE.
  postpone drop end-case ; immediate compile-only
