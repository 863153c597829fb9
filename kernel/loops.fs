\ Counted loops.
\
\ 5 0 DO i . LOOP c
\
\   ┌───────┬───┬───────┬───┬──────┬───┬───┬────────┬──────┬───┐      the return stack
\   │ (lit) │ 5 │ (lit) │ 0 │ (do) │ i │ . │ (loop) │ addr │ c │      ┌───────────┐
\   └───────┴───┴───────┴───┴──────┴─▲─┴───┴────────┴──┬───┴───┘      │ index   0 │ ← top
\                                    └─────────────────┘              │ limit   5 │
\                                                                     └───────────┘
\ (do) moves the limit and the index to the return stack, where I finds the index. (loop) adds one to it and
\ branches back, until it has reached the limit. Then it drops both, and the code goes on at c.
\
\ LEAVE compiles UNLOOP and a (branch) to c, and (?do) is followed by the address of c too. That address is
\ not known until LOOP is compiled. Meanwhile each cell that waits for it holds the address of the cell that
\ began to wait before it, so they form a list, which LOOP goes through.

internal

variable leaves ( -- a-addr )  \ The newest cell that waits for the end of a loop, or 0.

: leave, ( -- )
  \ Compile a cell that waits for the address of the loop's end.
  here leaves @ , leaves ! ;

: begin-loop ( -- x addr tag )
  \ Make the item for a loop whose code starts at HERE.
  do-tag tagged-here  1 unresolved +! ;

: resolve-leaves ( addr -- )
  \ Store HERE in the waiting cells from addr on. Those before addr belong to outer loops.
  begin leaves @ over u>= while  leaves @  dup @ leaves !  here swap !  repeat drop ;

defer end-other-loop ( do-sys -- )  \ What LOOP does for a loop that DO has not begun.

: end-loop ( x addr tag xt -- )
  \ Compile xt with the address of the loop's start, and resolve the branches that leave the loop. That of
  \ ?DO is the cell just before the start.
  compile, do-tag untag  dup ,  cell - resolve-leaves
  -1 unresolved +!  join-scope ;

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

: leave ( -- ) ( R: loop-sys -- )
  \ Leave the innermost counted loop at once.
  postpone unloop postpone (branch) leave, ; immediate compile-only
