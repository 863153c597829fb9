\ How large a heap of nodes is. It has room for heap-limit nodes from the start, but memory costs
\ nothing until it is touched, so a collector uses only as many as the live nodes call for.

require reports.fs

4000000 value heap-limit ( -- u )  \ The option --heap sets it.
32768 constant first-capacity ( -- u )

0 value capacity ( -- u )  \ How many nodes there may be before the next collection.
variable collections ( -- a-addr )

: reset-capacity ( -- ) first-capacity heap-limit min to capacity ;

: out-of-heap ( -- )
  blame-statement
  error{ ." out of heap: the limit is " heap-limit .number ."  nodes, and --heap sets it" }error ;

: collected ( u -- )
  \ A collection has left u nodes. Make room for twice as many again, as far as the limit allows.
  \ A heap that is all but full counts as full, since the program would do little but collect.
  1 collections +!
  dup 3 * capacity max heap-limit min to capacity
  capacity dup 32 / - >= if out-of-heap then ;

: allocate-heap ( u1 u2 -- a-addr )
  \ Memory for u1 nodes of u2 bytes each.
  um* 0= if allocate 0= ?exit then drop
  error{ ." no memory for a heap of " heap-limit .number ."  nodes: lower --heap, or raise --memory" }error ;
