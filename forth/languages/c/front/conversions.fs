\ Objects, their addresses and their values, and conversions between types.

: address-of ( node1 -- node2 )
  dup type-of pointer-to {: node type :}
  node kind-of case
    variable-kind of  node datum dup >in-memory on  type address-kind new-node  endof
    function-kind of  node datum function-address type number  endof
    load-kind of  node first-of type retyped  endof
    field-kind of  fail" a bit-field has no address"  endof
    fail" this value has no address"
  endcase ;

: after ( node1 node2 -- node3 )
  \ Node2, once node1 has had its effect. An array or a struct stays an object.
  dup type-of aggregate? if  dup type-of -rot address-of and-then swap object-at  else and-then then ;

: field-type ( member -- type )
  \ That in which a bit-field is computed with.
  {: member :}
  member >bits @ 32 > if member type-of exit then
  member >bits @ 32 = member type-of unsigned? and if unsigned-int else int then ;

: field-value ( node1 member -- node2 )
  \ The bits of a member, out of the object that holds them.
  {: holder member :}
  member type-of unsigned? if ['] unsigned-bits else ['] signed-bits then  member field-type operation
  holder with  member >shift @ integer with  member >bits @ integer with ;

: rvalue ( node1 -- node2 )
  \ An expression as an operand: an array or a function becomes a pointer.
  dup kind-of field-kind = if dup first-of swap datum field-value exit then
  dup type-of array? if dup address-of swap type-of base-of pointer-to retyped exit then
  dup type-of function? if address-of then ;

: scalar ( node1 -- node2 )
  rvalue  dup type-of void = ?fail" a void value cannot be used"
  dup type-of scalar? 0= ?fail" a number or a pointer is needed, not a struct" ;

: integral ( node1 -- node2 ) scalar  dup type-of integer? 0= ?fail" an integer is needed, not a pointer" ;

: as-truth ( node1 -- node2 )
  \ Forth's flag as C's, which is 0 or 1.
  ['] negate int unary ;

: is-zero ( node1 -- node2 ) scalar  dup type-of wide? if ['] d0= else ['] 0= then int unary as-truth ;
: is-true ( node1 -- node2 ) is-zero is-zero ;

: holds-all? ( type1 type2 -- flag )
  \ True if type2 holds every value of type1.
  {: old new :}
  old size-of new size-of = if old unsigned? new unsigned? = exit then
  old size-of new size-of <  old unsigned? new unsigned? 0= or and ;

: widener ( type -- xt ) unsigned? if ['] u>d else ['] s>d then ;

: converted ( node1 type -- node2 )
  \ A scalar in another type.
  swap scalar dup type-of {: type node old :}
  old type = if node exit then
  type bool = if node is-true bool retyped exit then
  type wide? old wide? 0= and if node old widener type unary exit then
  old wide? type wide? 0= and if node ['] drop int unary to node then
  type narrow? old type holds-all? 0= and if node type narrowed else node type retyped then ;

: promoted ( node1 -- node2 ) rvalue  dup type-of integer? if dup type-of promoted-type converted then ;

: assignable ( node1 type -- node2 )
  \ A value as it is stored in, or passed to, an object of this type.
  dup struct? if over type-of <> ?fail" this is not the struct that is needed" else converted then ;

: passed ( node1 type -- node2 ) assignable  dup type-of struct? if address-of then ;

: cast ( type node1 -- node2 )
  over void = if nip discarded exit then
  over struct? if swap assignable exit then
  over scalar? 0= ?fail" a cast is to a number, a pointer or void"  over converted swap retyped ;

: size-tree ( type -- node )
  dup >size-tree @ ?dup if nip exit then
  dup void = over function? or if drop 1 else size-of then
  dup unknown = ?fail" the size of this type is not known"  unsigned-long number ;

: constant-value ( node -- d )
  dup blame integral  dup constant? 0= ?fail" a constant is needed"  value-of ;

: constant-integer ( node -- n )
  constant-value  2dup dabs int largest d> ?fail" this constant is too large"  drop ;
