\ Basic blocks, and the flow of control between them.

begin-structure /block ( -- u )
  /vector +field >trees ( block -- vector )  \ Its statements. A condition or a result is the last.
  field: >yes ( block -- a-addr )  \ The block that comes after it; 0 if it returns.
  field: >no ( block -- a-addr )  \ The one that comes if its condition is false; 0 if it has none.
  field: >entries ( block -- a-addr )  \ How many ways lead into it.
  field: >rank ( block -- a-addr )  \ One more than its place in the function.
  field: >frequency ( block -- a-addr )  \ An estimate of how often it runs.
  field: >taken-cells ( block -- a-addr )  \ The cells of arguments, for a function's first block.
  field: >code ( block -- a-addr )
  field: >live-in ( block -- a-addr )  \ The set of variables whose values are needed as it begins,
  field: >live-out ( block -- a-addr )  \ and as it ends.
  field: >way-in ( block -- a-addr )  \ The edge set that it begins on,
  field: >way-out ( block -- a-addr )  \ and the one that it ends on.
  /vector +field >jumps ( block -- vector )  \ The items of the control-flow stack that belong to it.
  field: >compiled ( block -- a-addr )
end-structure

: new-block ( -- block ) /block new ;

new-vector constant blocks ( -- vector )  \ Those of the function that is being compiled, in order.

: first-block ( -- block ) 0 blocks nth ;
: returns? ( block -- flag ) >yes @ 0= ;
: jumps? ( block -- flag ) dup >yes @ 0<> swap >no @ 0= and ;

32 constant max-trees ( -- u )  \ A longer block is cut in two, since allocation is quadratic in the length.

: destination ( block1|0 -- block2|0 )
  \ Where a jump to block1 leads, past blocks that only jump on. Those may form a loop.
  dup 0= ?exit  blocks length 0 do  dup jumps? over >trees length 0= and 0= ?leave  >yes @  loop ;

: count-entry ( block|0 vector -- )
  \ The vector collects the blocks that have been reached, and whose own ways out are still to be followed.
  {: block reached :}  block 0= ?exit
  block >entries @ 0= if block reached push then  1 block >entries +! ;

: count-entries ( -- )
  new-vector {: reached :}  first-block reached count-entry
  begin reached length while
    reached pop {: block :}
    block >rank @ 0= ?fail" this function jumps into an expression that is never evaluated"
    block >yes @ destination dup block >yes !  reached count-entry
    block >no @ destination dup block >no !  reached count-entry
  repeat  reached free-vector ;

: joins? ( block1 block2 -- flag )
  \ True if block2 can be made a part of block1.
  {: a b :}
  a jumps?  a >yes @ b = and  b >entries @ 1 = and  a >trees length b >trees length + max-trees <= and ;

: join ( block1 block2 -- ) {: a b :}  b >trees a >trees push-all  b >yes @ a >yes !  b >no @ a >no ! ;

: add-block ( block -- ) dup blocks push  blocks length swap >rank ! ;

: keep-block ( block -- )
  blocks length if blocks last over joins? if blocks last swap join exit then then  add-block ;

: tidy-blocks ( -- )
  \ Leave out the blocks that are empty or never reached, and join those that always run together.
  count-entries  blocks copy-vector  blocks empty-out
  dup each  dup >entries @ if keep-block else drop then  end-each  free-vector ;

: weigh-loop ( block1 block2|0 -- )
  \ If the way from block1 to block2 leads back, the blocks between run more often.
  dup 0= if 2drop exit then
  swap >rank @ swap >rank @ 1- +do  i blocks nth >frequency dup @ 4 * $10000 min swap !  loop ;

: estimate-frequencies ( -- )
  blocks each 1 swap >frequency ! end-each
  blocks each  dup dup >yes @ weigh-loop  dup >no @ weigh-loop  end-each ;
