\ Rings: lists that keep their nodes in order, and from which any node can be taken at once. A ring is known by its
\ head, which has the same two links as a node.

internal

0
field: node-next ( node -- a-addr )  \ Both links are 0 in a node that is in no ring.
field: node-previous ( node -- a-addr )
constant /node ( -- u )

: empty-ring ( ring -- ) dup dup 2! ;

: first-in ( ring -- node | 0 )
  \ The first node of a ring, or 0.
  dup node-next @ tuck <> and ;

: unlink-node ( node -- )
  \ Take a node out of the ring that it is in, if any.
  {: node :}  node node-next @ 0= if exit then
  node node-next @  node node-previous @  2dup node-next !  swap node-previous !  node /node erase ;

: link-after ( node1 node2 -- )
  \ Put node1, which is in no ring, after node2, which may be the head of one.
  {: node before :}  before node-next @ {: after :}
  after node node-next !  before node node-previous !  node after node-previous !  node before node-next ! ;

: link-at-end ( node ring -- ) node-previous @ link-after ;

: each-in ( xt ring -- )
  \ Execute xt, ( node -- ), for each node. It may take that node out of the ring.
  {: xt ring :}
  ring node-next @ begin dup ring <> while  dup node-next @ swap xt execute  repeat drop ;
