\ Counting and listing the code.

variable counting ( -- a-addr )
variable listing ( -- a-addr )

\ The counts of a block, and how often it has run.
begin-structure /tally ( -- u )
  field: >fetches ( tally -- a-addr )
  field: >repeated ( tally -- a-addr )  \ The fetches of a variable that the block has accessed before.
  field: >stores ( tally -- a-addr )
  field: >instructions ( tally -- a-addr )
  2field: >runs ( tally -- a-addr )
end-structure

new-vector constant tallies ( -- vector )

: count-run ( tally -- ) >runs dup 2@ 1 m+ rot 2! ;

: count-step ( instruction tally -- )
  {: step tally :}  1 tally >instructions +!
  step action stores = if 1 tally >stores +! then
  step action fetches = if 1 tally >fetches +!  step last-access drop if 1 tally >repeated +! then then ;

: tally-for ( block -- tally )
  \ The way out of a block counts as one instruction.
  /tally new {: block tally :}
  1 tally >instructions !  block >code @ each-step tally count-step end-steps  tally tallies push  tally ;

: .totals ( executed -- )
  {: executed :}
  4 0 do
    i {: column :}
    0. tallies each  dup column th @ 0  rot >runs 2@  executed 0= if 2drop 1. then  d* d+  end-each  13 d.r
  loop cr ;

: .counts ( -- )
  ."               fetches     repeated       stores instructions" cr
  ." compiled" false .totals  ." executed" true .totals ;

: .variable ( symbol -- ) dup name-of ?dup if nip spelling type else 't' emit >serial @ .number then ;
: .block-name ( block -- ) 'L' emit >rank @ .number ;

: .step ( instruction -- )
  dup operand swap action case
    pushes of .number endof
    executes of name>string type endof
    calls of name-of spelling type endof
    fetches of .variable endof
    swap ." to " .variable
  endcase space ;

: .way-out ( block -- )
  {: block :}
  block returns? if ." exit" exit then
  block jumps? if ." goto " block >yes @ .block-name exit then
  ." if " block >yes @ .block-name ."  else " block >no @ .block-name ;

: .block ( block -- ) 2 spaces dup .block-name ." : "  dup >code @ each-step .step end-steps  .way-out cr ;

: .function ( symbol -- ) name-of spelling type cr  blocks each .block end-each ;
