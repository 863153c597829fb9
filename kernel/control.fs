\ Conditionals and indefinite loops. The metacompiler runs these very definitions to compile the rest.
\
\ The machine has only two branches: (branch) always goes to the address in the cell after it, and (0branch)
\ goes there if it pops a zero. IF and the others are immediate words, which run while a definition is being
\ compiled and lay down those branches. In the pictures, each box is a cell of the definition's body.
\
\ A word that opens a structure leaves an item on the control-flow stack for the word that closes it. That is
\ an orig, for a forward branch whose target is not known yet, or a dest, for the target of a backward one.
\ Here an item is three cells on the data stack: the locals that were visible, an address, and a tag that
\ says what made it. By the tag, THEN can tell that it has met a BEGIN and not an IF.

internal

variable scope ( -- a-addr )  \ The newest visible local, or 0.
variable unresolved ( -- a-addr )  \ How many forward branches and counted loops are open.

\ Hooks for locals, which can be seen after a join only if they are declared on every path to it.
defer path-scope ( -- x )  \ The locals that are visible to a branch from here.
defer join-scope ( x -- )  \ Paths meet here; x is the scope of the one that branches in.
' false ' path-scope body !  ' drop ' join-scope body !

\ Hooks for the advice that follows an error. IS does not exist yet, so their actions are stored by hand.
defer item-made ( addr tag -- addr tag )  \ Called with each new item.
defer ?left-open ( flag -- )  \ Flag is true before a throw that an open structure may be to blame for.
' noop ' item-made body !  ' drop ' ?left-open body !

\ The tags are numbers that a program is unlikely to leave on the stack by mistake.
$c5000001 constant orig-tag ( -- x )
$c5000002 constant dest-tag ( -- x )
$c5000003 constant do-tag ( -- x )
$c5000004 constant case-tag ( -- x )
$c5000005 constant of-tag ( -- x )
$c5000006 constant endof-tag ( -- x )

: ?mismatch ( flag -- )
  \ Throw if flag is true, because control structures do not match.
  dup ?left-open  control-mismatch ?throw ;

: ?control ( cs -- cs )
  \ Throw unless the stack is deep enough to hold an item.
  depth 3 < ?mismatch ;

: untag ( x1 addr tag1 tag2 -- x1 addr )
  \ Throw unless the item's tag1 is the expected tag2.
  depth 4 < ?mismatch  over <> ?mismatch drop ;

: ?control-room ( -- )
  \ Throw if the data stack holds more than 21,000 items, and so is nearly full.
  63010 depth < control-stack-overflow ?throw ;

: tagged-here ( tag -- x addr tag )
  \ Make an item for the address that the next code goes to.
  ?control-room  scope @ here rot item-made ;

: >mark ( xt tag -- x addr tag )
  \ Compile the branch xt with an empty cell for its target, and make an item for that cell.
  >r ?control-room  path-scope swap compile,  here r> item-made  0 ,  1 unresolved +! ;

: >resolve ( x addr tag1 tag2 -- )
  \ Have the forward branch of an item go to HERE. The item must have tag2.
  untag here swap !  -1 unresolved +!  join-scope ;

: <resolve ( x addr tag -- )
  \ Compile the address of a dest as the target of a backward branch. A counted loop's start will do too.
  ?control  dup dest-tag do-tag 1+ within 0= ?mismatch  drop , drop ;

: swap-control ( x1 x2 x3 x4 x5 x6 -- x4 x5 x6 x1 x2 x3 )
  \ Exchange the top two items of the control-flow stack.
  depth 6 < ?mismatch  5 roll 5 roll 5 roll ;

public

: ahead ( C: -- orig ) ( -- )
  \ Branch forward to THEN.
  ['] (branch) orig-tag >mark ; immediate compile-only

\ flag IF a ELSE b THEN c
\
\                   ┌──────────────────────────────┐
\   ┌───────────┬───┴───┬─────┬──────────┬───────┬─▼───┬─────┐
\   │ (0branch) │ addr1 │  a  │ (branch) │ addr2 │  b  │  c  │
\   └───────────┴───────┴─────┴──────────┴───┬───┴─────┴─▲───┘
\                                            └───────────┘
\
\ IF lays down the first two cells. ELSE lays down the second branch, and fills in addr1. THEN compiles
\ nothing: it only fills in the address that is still open.

: if ( C: -- orig ) ( x -- )
  \ Skip to ELSE or THEN if x is zero.
  ['] (0branch) orig-tag >mark ; immediate compile-only

: then ( C: orig -- ) ( -- )
  \ End an IF, ELSE or AHEAD.
  orig-tag >resolve ; immediate compile-only

: else ( C: orig1 -- orig2 ) ( -- )
  \ Start the part of an IF that runs when its flag was zero.
  postpone ahead swap-control postpone then ; immediate compile-only

\ BEGIN a WHILE b REPEAT c
\
\                         ┌──────────────────────────────┐
\   ┌─────┬───────────┬───┴───┬─────┬──────────┬───────┬─▼───┐
\   │  a  │ (0branch) │ addr1 │  b  │ (branch) │ addr2 │  c  │
\   └─▲───┴───────────┴───────┴─────┴──────────┴───┬───┴─────┘
\     └────────────────────────────────────────────┘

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
  \ Have the branch of each ENDOF go to HERE, and take the item of the CASE.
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
