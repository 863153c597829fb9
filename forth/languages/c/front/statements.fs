\ Statements. Each becomes a sequence of labels, jumps and expressions.

0 value this-function ( -- symbol | 0 )

\ These are bound in the scope of their statement.
variable break-target ( -- a-addr )
variable continue-target ( -- a-addr )
variable this-switch ( -- a-addr )

: branch ( node1 block1 block2 -- node2 )
  \ Go to block1 if node1 is true, and otherwise to block2.
  2>r condition 2r> goto swap goto swap choice ;

: open-loop ( -- ) open-scope  new-block break-target bind  new-block continue-target bind ;

: loop-statement ( node1 node2 node3 -- node4 )
  \ While node1 holds, do the body node3 and then the step node2.
  new-block new-block {: test step body top inside :}
  top label  test inside break-target @ branch and-then
  inside label and-then  body and-then
  continue-target @ label and-then  step and-then  top goto and-then
  break-target @ label and-then  close-scope ;

: do-statement ( node1 node2 -- node3 )
  new-block {: body test top :}
  top label  body and-then
  continue-target @ label and-then  test top break-target @ branch and-then
  break-target @ label and-then  close-scope ;

: break-statement ( -- node ) break-target @ dup 0= ?fail" this break is in no loop or switch"  goto ;
: continue-statement ( -- node ) continue-target @ dup 0= ?fail" this continue is in no loop"  goto ;

: return-statement ( node1 -- node2 )
  \ A function that returns no value, but should, gives zero.
  this-function type-of base-of {: value type :}
  0 void return-kind new-node
  type void = if value discarded swap and-then exit then
  value nothing = if 0 type wide? if type else int then number else value type passed then  with ;

: last-value ( node1 -- node2 )
  \ A compound statement as an expression, which has the value of its last one.
  dup kind-of sequence-kind = if dup first-of swap second-of recurse after exit then
  dup kind-of cast-kind = if first-of rvalue then ;

: statement-expression ( node1 -- node2 )
  this-function 0= ?fail" a statement cannot stand outside a function"  last-value writing add-effects ;

\ Labels.

new-vector constant labels ( -- vector )  \ The symbols of those that the function has named.

: label-symbol ( name -- symbol )
  dup >label @ 0= if  dup void new-symbol  new-block over >address !  dup labels push  over >label !  then
  >label @ ;

: goto-statement ( name -- node ) label-symbol >address @ goto ;

: place-label ( name -- node )
  label-symbol  dup >defined @ if name-of fail-on" the label % is defined twice" then
  dup >defined on  >address @ label ;

: forget-labels ( -- ) labels each name-of >label off end-each  labels empty-out ;

: check-labels ( -- )
  labels each  dup >defined @ 0= if dup blame name-of fail-on" there is no label %" then drop  end-each ;

\ A switch finds its case by binary search.

begin-structure /switch ( -- u )
  field: >selector ( switch -- a-addr )  \ The temporary that holds the value.
  /vector +field >cases ( switch -- vector )  \ Constants in rising order, each with a block for its datum.
  field: >default ( switch -- a-addr )
end-structure

: open-switch ( node1 -- node2 )
  \ Node2 computes the selector.
  open-scope  new-block break-target bind  /switch new this-switch bind
  integral promoted  dup type-of temporary dup this-switch @ >selector !  swap assignment ;

: the-switch ( -- switch ) this-switch @ dup 0= ?fail" this label is in no switch" ;

: holds-of? ( node1 node2 name -- flag ) operate cell-of 0<> ;

: case-label ( node1 -- node2 )
  constant-value the-switch >selector @ type-of wide-number  the-switch >cases {: value cases :}
  new-block value >datum !  value cases push
  cases length 1- begin dup while  dup 1- cases nth value name" >=" holds-of? while
    dup 1- cases nth  dup value name" ==" holds-of? ?fail" this case is there already"  over cases slot !  1-
  repeat then  value swap cases slot !  value datum label ;

: default-label ( -- node )
  the-switch >default @ ?fail" this switch has a default already"  new-block dup the-switch >default !  label ;

3 constant few-cases ( -- u )  \ So many are tried one by one.

: dispatch ( u1 u2 -- node )
  \ Go to the right one of the cases from u1 up to u2, or to the default.
  the-switch >selector @ the-switch >cases {: low high selector cases :}
  high low - few-cases > if
    low high + 2/ {: middle :}
    selector middle cases nth name" <" operate  low middle recurse  middle high recurse  choice exit
  then
  the-switch >default @ ?dup 0= if break-target @ then goto
  high low ?do  selector i cases nth name" ==" operate  i cases nth datum goto  rot choice  loop ;

: switch-statement ( node1 node2 -- node3 )
  >r  0 the-switch >cases length dispatch and-then  r> and-then  break-target @ label and-then  close-scope ;
