\ FP's objects. Each is one cell, whose lowest bits say what it is:
\
\   ┌─────────────────────────┬─┐
\   │ n                       │1│   an integer
\   ├─────────────────────┬───┴─┤
\   │ address of a node   │0 0 0│   a sequence: the node holds its head and its tail; 0 is <>
\   │ address of a node   │0 1 0│   a real: the node holds a float
\   │ address of a name   │1 0 0│   a symbol, such as T or F
\   └─────────────────────┴─────┘
\
\ No object is changed once it has been made, so sequences share their elements and their tails:
\
\                                 tl : x
\                                   ↓
\   x = <1 <2> 3>  ─→ [ 1 | · ]─→ [ · | · ]─→ [ 3 | 0 ]
\                                   ↓
\                                 [ 2 | 0 ]

require ../common/integers.fs
require heap.fs
require slots.fs

%111 constant tag-bits ( -- x )
%010 constant real-tag ( -- x )
%100 constant symbol-tag ( -- x )

: integer? ( object -- flag ) 1 and 0<> ;
: sequence? ( object -- flag ) tag-bits and 0= ;
: real? ( object -- flag ) tag-bits and real-tag = ;
: symbol? ( object -- flag ) tag-bits and symbol-tag = ;
: number? ( object -- flag ) dup integer? swap real? or ;

\ Atoms.

: >integer ( n -- object ) dup checked+ 1+ ;
: integer> ( object -- n ) 2/ ;

: >real ( -- object ) ( F: r -- )
  \ A float need not fill the node, and what was there before would look alive to the collector.
  new-node  0 over cell+ !  dup df! real-tag + ;

: number> ( object -- ) ( F: -- r )
  \ The value of an integer or a real.
  dup integer? if integer> s>f else real-tag - df@ then ;

: finite? ( -- flag ) ( F: r -- ) fabs infinity f< ;

: >symbol ( name -- object ) symbol-tag + ;
: symbol> ( object -- name ) symbol-tag - ;

"T" name >symbol constant truth ( -- object )
"F" name >symbol constant falsity ( -- object )

: >truth ( flag -- object ) if truth else falsity then ;

\ Sequences.

0 constant empty ( -- sequence )

: head ( sequence -- object ) @ ;
: tail ( sequence1 -- sequence2 ) cell+ @ ;
: uncons ( sequence1 -- object sequence2 ) dup head swap tail ;
: cons ( object sequence1 -- sequence2 ) new-node  tuck cell+ !  tuck ! ;
: pair ( object1 object2 -- sequence ) empty cons cons ;

: each ( C: -- orig dest ) ( sequence -- object )
  \ Run the code up to END-EACH with each element in turn. The rest waits on the return stack.
  ]] >r begin r@ while r> uncons >r [[ ; immediate compile-only

: end-each ( C: orig dest -- ) ( -- ) ]] repeat rdrop [[ ; immediate compile-only

: #elements ( sequence -- u ) 0 swap each drop 1+ end-each ;

\ A sequence is built backwards, as a pile that nothing else points to, and is then turned round in place:
\
\   empty  1 pile  2 pile  3 pile  in-order    gives <1 2 3>

: pile ( pile1 object -- pile2 ) swap cons ;
: pile-all ( pile1 sequence -- pile2 ) each pile end-each ;

: in-order-before ( pile sequence1 -- sequence2 )
  \ What was piled up, followed by sequence1, which is shared.
  begin over while  over tail -rot  over cell+ !  repeat nip ;

: in-order ( pile -- sequence ) empty in-order-before ;

\ Equality.

: same-atom? ( object1 object2 -- flag )
  \ An integer equals the real of the same value.
  { a b }  a real? b number? and  a number? b real? and or
  if a number> b number> f= else a b = then ;

: has-elements? ( object -- flag ) dup sequence? swap empty <> and ;

: equal? ( object1 object2 -- flag )
  begin 2dup <>  2 pick has-elements? and  over has-elements? and while
    over head over head recurse 0= if 2drop false exit then
    tail swap tail
  repeat same-atom? ;
