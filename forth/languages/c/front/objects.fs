\ The operators that find an object, and those that change one.

: dereference ( node1 -- node2 )
  rvalue  dup type-of pointer? 0= ?fail" a pointer or an array is needed"  dup type-of base-of object-at ;

: element ( node1 node2 -- node3 ) name" +" operate dereference ;

: find-member ( name type -- member | 0 )
  \ The member of that name, or the anonymous one that holds it.
  {: name type :}
  type >members each {: member :}
    member name-of if member name-of name = else name member type-of recurse then
    if member unloop exit then
  end-each 0 ;

: member-for ( name type -- member )
  dup struct? 0= if drop fail-on" there is no struct or union here, to have a member %" then
  over swap find-member  dup 0= if drop fail-on" this struct or union has no member %" then  nip ;

: part-at ( node1 n member -- node2 )
  \ The member, n bytes into the object node1.
  {: object offset member :}
  object address-of offset offset-by member type-of object-at
  member >bits @ if member member type-of field-kind new-node swap with then ;

: member ( node1 name -- node2 )
  {: name :}
  begin  name over type-of member-for  tuck dup >offset @ swap part-at  swap name-of until ;

\ Assignment.

: changeable ( node -- node )
  dup kind-of  dup variable-kind = over load-kind = or swap field-kind = or
  0= ?fail" this is not an object that can be changed"
  dup type-of  dup scalar? swap struct? or 0= ?fail" an array or a function cannot be assigned to" ;

: plain? ( node -- flag )
  \ True if it costs no more to compute twice than to keep.
  begin dup kind-of cast-kind = over offset? or while first-of repeat
  kind-of  dup constant-kind = over variable-kind = or swap address-kind = or ;

: settled ( node1 -- node2 node3 )
  \ An object as node3, which can be used twice once node2 has been done.
  {: object :}
  object kind-of field-kind = if object first-of recurse  object bare-copy swap with exit then
  object kind-of load-kind = if object first-of plain? 0= else false then if
    object first-of type-of temporary  dup object first-of assignment  swap object type-of object-at
  else nothing object then ;

: store-field ( node1 node2 -- node3 )
  swap settled  dup first-of swap datum {: value setup holder member :}
  ['] with-bits holder type-of operation  holder with value with
  member >shift @ integer with  member >bits @ integer with
  setup  holder rot assignment member field-value  and-then ;

: copy-into ( node1 node2 -- node3 )
  {: target source :}
  ['] copy-object target type-of pointer-to operation writing doing
  source address-of target address-of in-order >r with r> with  target type-of size-tree with
  target type-of object-at ;

: store ( node1 node2 -- node3 )
  \ Store node2, which has the right type, in the object node1.
  over type-of aggregate? if copy-into exit then
  over kind-of field-kind = if dup writing does? if captured then store-field exit then
  swap in-order swap assignment ;

: assign ( node1 node2 -- node3 ) over changeable type-of assignable store ;

: update ( node1 node2 name -- node3 )
  \ As by += , with the operator of that name. A call on the right comes before the object is read.
  rot changeable settled {: value name setup object :}
  value writing does? if
    value scalar dup type-of temporary dup to value  swap assignment setup and-then to setup
  then
  setup  object  object value name operate assign  and-then ;

: increment ( node1 name -- node2 ) 1 integer swap update ;

: increment-later ( node1 name -- node2 )
  \ Change an object by one, and give what it held before.
  over changeable settled  dup scalar dup type-of temporary {: whole name setup object value old :}
  0 old type-of either-kind new-node  whole name increment with
  setup  old value assignment and-then  object old 1 integer name operate assign and-then  old and-then  with ;
