\ A copying collector, after Cheney. The heap has two halves, and nodes are made in one of them.
\ When that is full, those that the return stack points to are copied to the other. The copies are
\ then scanned in turn, and what they point to is copied behind them:
\
\               ┌─────┬─────┬─────┬─────┬─────┬─────┐
\   old-half    │  a  │ ░░░ │  b  │ ░░░ │  c  │ ░░░ │    A node that has been copied holds
\               └──┬──┴─────┴──┬──┴─────┴──↑──┴─────┘    the address of its copy in place of docol.
\                  │     ┌─────┘           │
\               ┌──↓──┬──↓──┬─ ─ ─ ─ ─ ─ ─ │ ─ ─ ─ ─┐
\   this-half   │  a  │  b ─┼──────────────┘             The copy of b still points to the old c.
\               └─────┴─────┴─ ─ ─ ─ ─ ─ ─ ─ ─ ─ ─ ─┘
\             scanned ↑     ↑ frontier
\
\ Indirections are not copied, but passed through.

require graph.fs

16 constant spare-nodes ( -- u )  \ More than any one reduction makes.

0 value this-half ( -- node )
0 value old-half ( -- node )
0 value /half ( -- u )
0 value brim ( -- node )  \ With the frontier past this, it is time to collect.
0 value roots-end ( -- a-addr )  \ The part of the return stack that holds nodes ends here.

: make-heap ( -- )
  heap-limit spare-nodes + { size }
  size /node allocate-heap to this-half  size /node allocate-heap to old-half
  size /node * to /half ;

: #nodes ( -- u ) frontier this-half - /node / ;
: set-brim ( -- ) this-half capacity /node * + to brim ;
: clear-heap ( -- ) this-half to frontier  reset-capacity set-brim  collections off ;

: old? ( x -- flag ) old-half - /half u< ;
: copied? ( node -- flag ) @ docol <> ;
: copy ( node1 -- node2 ) dup sides node  dup rot ! ;

: evacuated ( x1 -- x2 )
  \ The new address of a node, which is copied if it has not been. Anything else stays as it is.
  begin dup old? while
    dup copied? if @ exit then
    dup indirection? 0= if copy exit then
    right @
  repeat ;

: evacuate ( a-addr -- ) dup @ evacuated swap ! ;

: evacuate-root { root -- }
  \ A root may point into a node, as the spine does.
  root @ old? 0= ?exit
  root @ old-half - /node mod { offset }
  root @ offset - evacuated offset + root ! ;

: scan-copies ( -- )
  this-half begin dup frontier <> while
    dup kind number-kind <> if dup left evacuate  dup right evacuate then
    /node +
  repeat drop ;

: collect ( -- )
  this-half old-half to this-half to old-half  this-half to frontier
  rp@ roots-end swap ?do i evacuate-root cell +loop
  scan-copies  #nodes collected set-brim ;

: with-roots ( node xt -- )
  \ Execute xt, ( node -- ), which may run graphs.
  rp@ to roots-end  execute ;
