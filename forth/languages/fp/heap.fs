\ Nodes of two cells, and a collector that marks those in use.
\
\            ┌───────┬───────┬───────┬───────┬───────┬─ ─ ─ ─┐
\   nodes    │ ·   · │ ·   · │ ·   · │ ·   · │ ·   · │
\            ├───────┼───────┼───────┼───────┼───────┼─ ─ ─ ─┤
\   marks    │   1   │   0   │   1   │   0   │   1   │
\            └───────┴───────┴───────┴───────┴───────┴─ ─ ─ ─┘
\                            ↑ next-node             ↑ capacity
\
\ There is no sweep and no free list: a new node is the next one that the last collection did not mark.
\
\ The collector is conservative. Any even cell on Forth's two stacks that points into a node keeps
\ it, and nodes never move. So the rest of FP holds objects as any Forth program would, on the stack
\ or in locals, and takes no care of the collector.

require ../common/capacity.fs

2 cells constant /node ( -- u )

0 value nodes ( -- a-addr )
0 value marks ( -- c-addr )  \ A byte for each node.
0 value next-node ( -- u )
variable #marked ( -- a-addr )
variable kept ( -- a-addr )  \ A list of the objects that compiled code holds: a link, then the object.

: make-heap ( -- )
  heap-limit 1+ /node allocate-heap /node naligned to nodes
  heap-limit 1 allocate-heap to marks
  reset-capacity  marks capacity erase ;

: node ( u -- a-addr ) /node * nodes + ;
: marked? ( u -- flag ) marks + c@ 0<> ;
: pointer? ( x -- flag ) dup 1 and 0=  swap nodes capacity node within and ;

: mark ( x -- )
  \ Mark all that can be reached from x. It loops along a sequence, and recurses into the elements.
  begin dup pointer? while
    nodes - /node /  dup marked? 0= while
    1 over marks + c!  1 #marked +!
    node dup @ recurse  cell+ @
  repeat then drop ;

: mark-cells ( a-addr1 a-addr2 -- )
  \ Mark from each cell from a-addr1 up to a-addr2.
  swap ?do i @ mark cell +loop ;

: mark-roots ( -- )
  sp@ sp0 @ mark-cells  rp@ rp0 @ mark-cells
  kept begin @ dup while dup cell+ @ mark repeat drop ;

: collect ( -- )
  \ If marking runs out of stack, next-node stays at the end, so the next new node tries again.
  marks capacity erase  #marked off  mark-roots
  capacity  #marked @ collected  marks over +  capacity rot - erase
  0 to next-node ;

: new-node ( -- a-addr )
  begin
    next-node capacity = if collect then
    next-node  dup 1+ to next-node
  dup marked? while drop repeat node ;

: keep ( object -- )
  \ Never collect this object.
  align here  kept @ , swap ,  kept ! ;
