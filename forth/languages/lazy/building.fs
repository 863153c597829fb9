\ Building the graph of a term, and of the definitions that it needs.
\
\ Running a graph destroys it, so each run begins with an empty heap and builds anew. A definition is
\ built once in a run, and all its uses share that graph; a recursive one is a cycle.

require combinators.fs
require terms.fs

variable runs ( -- a-addr )
"I" standard-name code-word @ constant identity ( -- xt )

: new-node ( left right -- node )
  \ Nothing is garbage yet, so a collection would not help.
  #nodes heap-limit >= if out-of-heap then  node ;

defer graph ( term -- node )

: definition-graph { name -- node }
  \ Its root is known before the rest is built, for the uses within.
  name built-for @ runs @ <> if
    runs @ name built-for !  identity 0 new-node name built-node !
    name definition @ graph  name built-node @ right !
  then  name built-node @ ;

: reference-graph ( name place -- node )
  dup blame  swap meaning { at name }
  name definition @ if name definition-graph exit then
  name code-word @  name takes-place @ if at new-node then ;

:noname ( term -- node )
  dup reference? if parts reference-graph exit then
  dup application? if parts swap graph swap graph else parts then  new-node ;  is graph

: fresh-graph ( term -- node ) 1 runs +!  clear-heap  reductions off  graph ;
