\ Arranging the trees of a block that share values, after Park and others. A value that is used once is
\ moved into the tree that uses it, which leaves a graph of trees whose edges are the values that are
\ used more often. Those trees are then put in an order that has each close to what it uses. Of the
\ arrangements that this gives, the block keeps the one that allocates best.

: target-of ( node -- symbol | 0 ) dup kind-of assign-kind = if datum else drop 0 then ;

: uses ( symbol|0 node -- u )
  \ How often a tree fetches a variable.
  {: variable node :}
  node kind-of variable-kind = if node datum variable = 1 and exit then
  0 node >operands each variable swap recurse + end-each ;

: clash? ( x1 x2 -- flag )
  \ True if things with these effects must keep their order.
  {: a b :}  a 0<> b 0<> and  a b or writing pinned or and 0<> and ;

: depends? ( node1 node2 -- flag )
  {: a b :}
  a >effects @ b >effects @ clash?  a target-of 0<> a target-of b target-of = and or
  a target-of b uses or  b target-of a uses or 0<> ;

\ Merging trees.

: effects-before ( symbol node -- x )
  \ Of what a tree does before it fetches the variable.
  {: variable node :}
  0 node >operands each
    variable over uses if variable swap recurse or unloop exit then  >effects @ or
  end-each ;

: inlined ( node1 node2 -- node3 )
  \ Node2, with the value that node1 assigns in place of its variable.
  {: assignment node :}
  assignment datum node uses 0= if node exit then
  node kind-of variable-kind = if assignment first-of exit then
  node bare-copy  node >operands each assignment swap recurse with end-each ;

: uses-after ( u vector block -- u2 )
  \ How often the value that tree u assigns is used. Beyond the block counts as twice.
  {: u trees block :}  u trees nth datum {: variable :}
  0 trees length u 1+ ?do
    variable i trees nth uses +  i trees nth target-of variable = if unloop exit then
  loop  variable block >live-out @ in-set? 2 and + ;

: merged? ( u vector block -- flag )
  \ Move tree u into the only one that uses its value, if nothing on the way forbids that.
  {: u trees block :}  u trees nth {: tree :}
  tree target-of 0= tree pinned does? or if false exit then
  u trees block uses-after 1 <> if false exit then
  u begin 1+  tree datum over trees nth uses 0= while
    tree over trees nth depends? if drop false exit then
  repeat trees slot {: user :}
  tree >effects @ tree datum user @ effects-before clash? if false exit then
  tree user @ inlined user !  u trees pop-at drop  true ;

: merged ( block -- vector )
  dup >trees copy-vector {: block trees :}
  trees length begin dup while 1-  dup trees block merged? drop repeat drop  trees ;

\ Ordering them.

: ready? ( u vector -- flag )
  \ True if tree u can go before all the others.
  {: u trees :}
  u trees nth type-of void <> u 0> and if false exit then
  u 0 ?do i trees nth u trees nth depends? if false unloop exit then loop true ;

: shared ( node1 node2 -- u )
  \ How many fetches of node2 are of variables that node1 accesses.
  {: before node :}
  node kind-of variable-kind = if node datum before uses 0<> node datum before target-of = or 1 and exit then
  0 node >operands each before swap recurse + end-each ;

: best-next ( node vector -- u )
  \ The tree that can come after the node and shares most with it; of equals, the first.
  {: before trees | best most :}
  trees length 0 ?do
    before i trees nth shared  dup most > if i trees ready? else false then if to most  i to best else drop then
  loop best ;

: ordered ( vector1 -- vector2 )
  copy-vector new-vector {: trees result :}
  nothing begin trees length while  trees best-next trees pop-at  dup result push  repeat drop
  trees free-vector  result ;

\ Choosing.

3 constant access-cost ( -- u )  \ As a multiple of that of any other instruction.

: cost ( vector block -- u )
  tuck code-for {: block code :}
  code allocate-pairs  code block drop-dead-stores  code peephole
  0 code each-step access? if access-cost else 1 then + end-steps ;

: prefer ( vector block -- )
  \ Give the block these trees, if they are cheaper than its own.
  {: trees block :}
  trees items block >trees items str= ?exit
  trees block cost  block >trees block cost < if block >trees empty-out  trees block >trees push-all then ;

: arrange-trees ( block -- )
  {: block :}  block >trees length 2 < ?exit
  block merged  dup block prefer  ordered block prefer  block >trees block code-for block >code ! ;
