\ Allocation across blocks, after Shannon. The edges that leave one block, or enter one, must agree on what
\ is on the stack, and so they form edge sets. A variable becomes resident on every edge set where it is
\ live. The busiest goes first, and each later one lies beneath all before it, so all blocks agree on the order.
\
\ A resident's stores are kept, and so is any fetch from too deep in the stack. Those stores that no
\ fetch needs any more are dropped afterwards.

begin-structure /edge-set ( -- u )
  field: >merged ( edge-set -- a-addr )  \ The one that it has become a part of, or 0.
  field: >crossing ( edge-set -- a-addr )  \ The set of variables that are live on one of its edges.
end-structure

: new-edge-set ( -- edge-set ) /edge-set new  variable-set over >crossing ! ;
: whole ( edge-set1 -- edge-set2 ) begin dup >merged @ while >merged @ repeat ;

: merge-edges ( block1 block2|0 -- )
  dup 0= if 2drop exit then
  >way-in @ whole swap >way-out @ whole  2dup <> if >merged ! else 2drop then ;

: find-edge-sets ( -- )
  blocks each  new-edge-set over >way-in !  new-edge-set swap >way-out !  end-each
  blocks each  dup dup >yes @ merge-edges  dup >no @ merge-edges  end-each
  blocks each {: block :}
    block >way-in @ whole block >way-in !  block >way-out @ whole block >way-out !
    block first-block <> if block >live-in @ block >way-in @ >crossing @ unite then
  end-each ;

0 value resident ( -- symbol )  \ The variable that is being allocated.

: enters? ( block -- flag ) resident swap >way-in @ >crossing @ in-set? ;
: leaves? ( block -- flag ) resident swap >way-out @ >crossing @ in-set? ;
: involved? ( block -- flag ) dup enters? swap leaves? or ;
: resident? ( instruction n -- flag ) over action =  swap operand resident = and ;
: reachable? ( instruction -- flag ) dup fetches resident? swap height reach < and ;

: tucks? ( instruction -- flag ) dup height 1-  dup reach u< if tucker executes? else 2drop false then ;

: value-ready ( instruction1 -- instruction2 )
  \ Given a store, the instruction before which its value has come to the top, and is not yet copied.
  dup ahead-of tucks? if ahead-of then ;

\ A block is walked backwards, with a flag that says whether the resident is wanted on the stack there.
\ A first walk only tells what would be gained.

-1 1 rshift negate constant impossible ( -- n )

: block-gain ( block -- n )
  \ How many fetches would go, less the shuffles that would come for nothing.
  dup leaves? {: block wanted | gain :}
  block >code @ each-step-back {: step :}
    step reachable? if true to wanted  access-cost +to gain then
    step stores resident? wanted and if
      step value-ready height reach > if rdrop impossible exit then  false to wanted
    then
  end-steps
  wanted block enters? = if gain exit then
  block >code @ behind height reach < if gain 1- else impossible then ;

: gains? ( -- flag )
  0 blocks each {: block :}
    block involved? if
      block block-gain dup impossible = if 2drop false unloop exit then  block >frequency @ * +
    then
  end-each 0> ;

: adjust-entry ( wanted u instruction -- )
  \ Beneath u items, put a dummy for a resident that is wanted before it has a value, or drop one that is not.
  {: wanted above first :}
  wanted if
    above 0 pushes first insert-before >height !  above burier
  else above dropper then  executes first insert-before  above 1+ swap >height ! ;

: settle-in ( block -- )
  \ Make the changes. The last fetch of a value moves it to the top, and the others copy it.
  dup leaves? over >code @ dup behind height {: block wanted code above :}
  code begin {: step :}
    step stores resident? wanted and if
      step value-ready {: ready :}
      ready height 1- tucker executes ready insert-before  ready step raise-heights  to step  false to wanted
    then
    step reachable? if step step height wanted if copier else raiser then turn-into  true to wanted then
    wanted if 1 step >height +! then
    step ahead-of dup code =
  until drop
  wanted block enters? <> if wanted above code behind adjust-entry then ;

: weigh-variables ( -- vector )
  \ The variables, the busiest first.
  blocks each {: block :}
    block >code @ each-step  dup access? if block >frequency @ swap operand >weight +! else drop then  end-steps
  end-each
  variables copy-vector  dup [: ( symbol -- n ) >weight @ negate ;] sort-by ;

: allocate-residents ( -- )
  find-edge-sets  weigh-variables dup each to resident
    resident >weight @ if gains? if blocks each dup involved? if settle-in else drop then end-each then then
  end-each  free-vector ;
