\ Counted loops.

internal

\ The branches that wait for the end of a loop are linked through their target cells, newest first.
variable leaves ( -- a-addr )
variable open-loops ( -- a-addr )

: leave, ( -- ) here leaves @ , leaves ! ;

: begin-loop ( -- x addr tag )
  do-tag tagged-here  1 unresolved +!  1 open-loops +! ;

: resolve-leaves ( addr -- )
  \ Point the branches from addr on at HERE.
  begin leaves @ over u>= while  leaves @  dup @ leaves !  here swap !  repeat drop ;

defer end-other-loop ( do-sys -- )  \ What LOOP does for a loop that DO has not begun.

: end-loop ( x addr tag xt -- )
  \ The cell before the loop's start is the branch of ?DO.
  compile, do-tag untag  dup ,  cell - resolve-leaves
  -1 unresolved +!  -1 open-loops +!  join-scope ;

:noname ( -- ) true ?mismatch ; ' end-other-loop body !

public

: do ( C: -- do-sys ) ( n1 n2 -- ) ( R: -- loop-sys )
  \ Start a loop that counts from index n2 towards limit n1, and runs at least once.
  postpone (do) begin-loop ; immediate compile-only

: ?do ( C: -- do-sys ) ( n1 n2 -- ) ( R: -- loop-sys )
  \ Like DO, but skip the loop if the two are equal.
  postpone (?do) leave, begin-loop ; immediate compile-only

: loop ( C: do-sys -- ) ( -- ) ( R: loop-sys1 -- | loop-sys2 )
  \ Add one to the index, and go round again unless it has reached the limit.
  ?control dup do-tag = if ['] (loop) end-loop else end-other-loop then ; immediate compile-only

: +loop ( C: do-sys -- ) ( n -- ) ( R: loop-sys1 -- | loop-sys2 )
  \ Add n to the index, and go round again unless it has crossed between limit-1 and limit.
  ['] (+loop) end-loop ; immediate compile-only

internal

: in-loop? ( -- flag )
  \ A BEGIN will do too, since DONE can end its LEAVEs.
  open-loops @ if true exit then
  depth 0 ?do i pick dest-tag = if true unloop exit then loop false ;

public

: leave ( -- ) ( R: loop-sys -- )
  \ Leave the innermost counted loop at once.
  in-loop? 0= ?mismatch
  postpone unloop postpone (branch) leave, ; immediate compile-only
