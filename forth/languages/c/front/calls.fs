\ Calls. Arguments are passed on the data stack, the first one deepest. Those of an ellipsis are stored
\ in a block of the caller's frame, whose address is passed after the others.

: callee-type ( node -- type )
  type-of  dup pointer? if base-of then  dup function? 0= ?fail" this is not a function" ;

: check-count ( vector type -- )
  {: arguments type :}
  type >prototyped @ 0= ?exit
  arguments length type >members length < ?fail" the call has too few arguments"
  arguments length type >members length > type >variadic @ 0= and ?fail" the call has too many arguments" ;

: loose-argument ( node1 -- node2 )
  \ An argument for which no type is declared.
  dup blame promoted  dup type-of struct? 0= if scalar then ;

: slot-filling ( node1 -- node2 )
  \ An argument of an ellipsis takes whole cells.
  loose-argument  dup type-of narrow? if long converted then ;

: room-for ( node -- u ) type-of size-of aligned ;

: argument-block ( vector u -- node )
  \ The address of a block with the arguments from number u on.
  {: arguments first | size :}
  arguments length first = if 0 integer exit then
  arguments length first ?do  i arguments nth slot-filling  dup room-for +to size  i arguments slot !  loop
  long size cell/ array-of temporary {: block :}
  nothing begin arguments length first > while
    arguments pop  dup room-for negate +to size
    block address-of size offset-by over type-of object-at  swap store and-then
  repeat  block address-of and-then ;

: pass-arguments ( vector type -- )
  \ Replace each argument by what is put on the stack for it.
  {: arguments type :}
  type >prototyped @ 0= if
    arguments length 0 ?do i arguments nth loose-argument dup type-of passed i arguments slot ! loop exit
  then
  type >members length 0 ?do
    i arguments nth dup blame  i type >members nth type-of passed  i arguments slot !
  loop
  type >variadic @ if arguments type >members length argument-block arguments push then ;

: from-the-right ( vector -- node )
  \ C leaves the order of arguments open, but most compilers begin with the last. Where that could show,
  \ the node computes them so.
  {: arguments :}
  nothing  0 arguments each >effects @ 0<> - end-each 2 < ?exit
  false arguments each writing does? or end-each 0= ?exit
  arguments length 1 ?do
    arguments length i - arguments slot {: slot :}
    slot @ >effects @ if slot @ type-of temporary  dup slot !@ assignment and-then then
  loop ;

: assume-cells ( u symbol -- )
  \ A function takes u cells. Without a prototype, all its calls and its definition must agree on that.
  swap 1+ {: symbol mark :}
  symbol >assumed-cells @ 0<> symbol >assumed-cells @ mark <> and if
    symbol name-of fail-on" % has been called with other arguments than these"
  then  mark symbol >assumed-cells ! ;

: compiled? ( node -- flag )
  \ True if a callee is known to be C. Any other may be Forth, whose result can be out of its type's range.
  dup kind-of function-kind = if datum >defined @ else drop false then ;

: call ( node1 vector -- node2 )
  over blame  over callee-type {: callee arguments type :}
  arguments type check-count  arguments type pass-arguments  callee blame  arguments from-the-right
  type base-of dup struct? if pointer-to then {: result :}
  callee kind-of function-kind = if
    0 arguments each type-of cells-of + end-each callee datum assume-cells
    callee datum result call-kind new-node
  else  callee rvalue arguments push  ['] execute result operation  then
  writing doing  arguments each with end-each  callee compiled? 0= if result narrowed then  and-then
  type base-of struct? if type base-of temporary swap type base-of object-at copy-into then ;
