\ Lowering a function's tree to blocks of simple trees. Such a tree has only constants, variables, operations
\ and calls, and at most one assignment, at its root. Any other assignment or choice inside an expression
\ is hoisted into statements before it, which leave their result in a temporary.

new-vector constant variables ( -- vector )  \ The symbols of those that are one cell, and have no address.
0 value frame-pointer ( -- node )
0 value frame-size ( -- u )

: new-frame ( -- node )
  \ Begin a function. The node gives the address of its frame.
  variables empty-out  blocks empty-out  0 to frame-size  void pointer-to temporary dup to frame-pointer ;

1000 constant max-variables ( -- u )  \ Any further ones lie in the frame.

: in-frame? ( symbol -- flag )
  dup >serial @ 0= variables length max-variables >= and  over frame-pointer datum <> and
  over >in-memory @ or  swap type-of dup aggregate? swap wide? or or ;

: numbered ( node -- node )
  dup datum >serial @ 0= if dup datum variables push  variables length over datum >serial ! then ;

: uncast ( node1 -- node2 ) dup kind-of cast-kind = if first-of then ;

: frame-address ( symbol -- node )
  \ An object gets its room when it is first used. Its offset is then stored with one added.
  dup type-of {: symbol type :}
  symbol >offset @ 0= if
    frame-size type >alignment @ naligned  dup 1+ symbol >offset !  type size-of + to frame-size
    frame-size max-size > ?fail" the local variables of a function must be smaller than 256 MiB"
  then  frame-pointer numbered symbol >offset @ 1- offset-by uncast ;

\ Blocks.

: this-block ( -- block ) blocks last ;
: add-tree ( node -- ) this-block >trees push ;
: begin-block ( block -- ) dup this-block >yes !  add-block ;

: end-block ( block1|0 block2|0 -- )
  \ Give the block its ways out. What follows is not reached unless it has a label.
  this-block >no !  this-block >yes !  new-block add-block ;

defer lowered ( node1 -- node2 )  \ The simple tree for a value, once the statements before it have been added.
defer lower-effect ( node -- )  \ Add the statements for a tree whose value is not used.

: lower-condition ( node block1 block2 -- )
  \ Go to block1 if the node is true, and otherwise to block2. No truth value is computed on the way.
  {: node yes no :}
  node constant? if node cell-of if yes else no then 0 end-block exit then
  node kind-of cast-kind = node ['] negate operation-of? or if node first-of yes no recurse exit then
  node ['] 0= operation-of? if node first-of no yes recurse exit then
  node kind-of sequence-kind = if node first-of lower-effect  node second-of yes no recurse exit then
  node kind-of choice-kind = if
    new-block new-block {: second third :}  node first-of second third recurse
    second begin-block  node second-of yes no recurse  third begin-block  node third-of yes no recurse exit
  then
  node lowered add-tree  yes no end-block ;

: lower-choice ( node1 node2 node3 -- )
  new-block new-block new-block {: test yes no yes-block no-block end :}
  test yes-block no-block lower-condition
  yes-block begin-block  yes lower-effect  end 0 end-block
  no-block begin-block  no lower-effect  end begin-block ;

\ Objects.

: stays-variable? ( node -- flag ) dup kind-of variable-kind = if datum in-frame? 0= else drop false then ;

: lowered-address ( node1 -- node2 )
  dup kind-of load-kind = if first-of lowered else datum frame-address then ;

: placed-like ( node1 node2 -- node1 ) >place @ over >place ! ;

: lowered-object ( node1 -- node2 )
  dup stays-variable? if numbered exit then
  dup type-of dup fetcher swap operation reading doing  over lowered-address with  swap placed-like ;

: lower-store ( node1 node2 -- )
  \ Store the simple tree node2 in the object node1.
  {: object value :}
  object stays-variable? if object numbered datum void assign-kind new-node value with
  else object type-of storer void operation writing doing  value with  object lowered-address with then
  object placed-like add-tree ;

: lowered-assignment ( node1 -- node2 )
  dup first-of swap second-of lowered {: object value :}
  object stays-variable? if object value lower-store  object exit then
  value constant? 0= if object type-of temporary  dup value lower-store  lowered to value then
  object value lower-store  value ;

\ Values and effects.

: lowered-operation ( node1 -- node2 )
  \ A sum is made anew, so that an offset in the frame and one in an object become one.
  {: node :}
  node ['] + operation-of? if
    node first-of lowered node second-of lowered ['] + node type-of binary uncast
  else node bare-copy  node >operands each lowered with end-each then ;

: lowered-choice ( node1 -- node2 )
  dup type-of temporary {: node result :}
  node first-of  result node second-of assignment  result node third-of assignment  lower-choice
  result lowered ;

:noname ( node1 -- node2 )
  dup blame  dup kind-of case
    variable-kind of lowered-object endof
    load-kind of lowered-object endof
    address-kind of datum frame-address endof
    operation-kind of lowered-operation endof
    call-kind of lowered-operation endof
    assign-kind of lowered-assignment endof
    cast-kind of first-of lowered endof
    sequence-kind of dup first-of lower-effect  second-of lowered endof
    choice-kind of lowered-choice endof
    either-kind of second-of lowered endof
  endcase ; is lowered

: dropped ( node1 -- node2 )
  dup type-of cells-of  dup 0= if drop exit then  1 = if ['] drop else ['] 2drop then void operation swap with ;

: lower-return ( node -- ) >operands each lowered add-tree end-each  0 0 end-block ;

: lower-sequence ( node -- )
  \ A long one leans to the left, so it is walked without recursion.
  new-vector {: steps :}
  begin dup kind-of sequence-kind = while dup second-of steps push first-of repeat  steps push
  steps each-back  this-block >trees length max-trees >= if new-block begin-block then  lower-effect  end-back
  steps free-vector ;

:noname ( node -- )
  dup >own-effects @ writing and  over kind-of assign-kind <> and if lowered dropped add-tree exit then
  dup kind-of case
    assign-kind of dup first-of swap second-of lowered lower-store endof
    sequence-kind of lower-sequence endof
    choice-kind of dup first-of over second-of rot third-of lower-choice endof
    either-kind of first-of lower-effect endof
    label-kind of datum begin-block endof
    goto-kind of datum 0 end-block endof
    return-kind of lower-return endof
    swap >operands each lower-effect end-each
  endcase ; is lower-effect

\ The frame is made and given up only in a function that has turned out to need one.

: frame-operation ( xt type -- node ) operation writing pinned or doing ;
: frame-bytes ( -- node ) frame-size 8 naligned integer ;

: add-frame-entry ( -- )
  frame-pointer datum void assign-kind new-node  ['] enter-frame int frame-operation frame-bytes with  with
  first-block >trees {: tree trees :}  trees reverse  tree trees push  trees reverse ;

: add-frame-exit ( block -- )
  \ The result is computed first, and passes through beneath the operands.
  >trees {: trees :}  trees length if trees last type-of else void then {: type :}
  ['] leave-frame type frame-operation  type void <> if trees pop with then
  frame-pointer with frame-bytes with  trees push ;

: add-frame ( -- ) add-frame-entry  blocks each  dup returns? if add-frame-exit else drop then  end-each ;

: lower-function ( vector node u -- )
  \ Given the statements that take its u cells of arguments, and its body.
  new-block add-block  this-block >taken-cells !
  matched-place -rot  swap each lower-effect end-each  lower-effect  at
  tidy-blocks  estimate-frequencies  frame-pointer datum >serial @ if add-frame then ;
