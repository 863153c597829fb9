\ Declarators. One is read from its name outwards, as a list of types that lack their bases, and then
\ those are put on the type of the specifiers from the outside in.

/c-symbol /vector +field >derivations ( declarator -- vector ) constant /declarator ( -- u )

: new-declarator ( type -- declarator ) /declarator new-typed  scope-depth over >depth ! ;
: set-name ( declarator -- declarator ) matched-name over >name !  matched-place over >place ! ;
: derive ( declarator type -- declarator ) over >derivations push ;
: derive-pointer ( declarator -- declarator ) pointer-class new-type derive ;

: derive-array ( declarator node|0 -- declarator )
  \ Until the array is made, its size tree is its length.
  array-class new-type tuck >size-tree ! derive ;

\ An array of variable length keeps its size in a temporary.

variable pending-sizes ( -- a-addr )  \ What computes those that have been declared.

: take-sizes ( -- node ) nothing pending-sizes !@ ;

: variable-array ( type1 node -- type2 )
  over unknown array-of  unsigned-long temporary {: element count type size :}
  size type >size-tree !
  take-sizes  size  count element size-tree name" *" operate assign  and-then pending-sizes !  type ;

: checked-array ( type1 node|0 -- type2 )
  over complete? third >size-tree @ or 0= ?fail" the size of the array's elements is not known"
  dup 0= if drop unknown array-of exit then
  dup blame integral  dup constant? 0= third >size-tree @ or if variable-array exit then
  value-of  2dup d0< ?fail" the length of an array cannot be negative"  max-size 0 dmin drop array-of ;

: apply-derivation ( type1 type2 -- type3 )
  dup pointer? if drop pointer-to exit then
  dup array? if >size-tree @ checked-array exit then
  over array? third function? or ?fail" a function cannot return an array or a function"  tuck >base ! ;

: end-declarator ( declarator -- symbol )
  matched-place swap  dup blame  dup type-of over >derivations each-back apply-derivation end-back
  over >type !  swap at ;

\ Parameters have a scope of their own, which a function's definition opens again.

: open-parameters ( -- node type )
  \ The node has the sizes that were pending outside.
  open-scope take-sizes  function-class new-type ;

: adjusted ( type1 -- type2 ) dup array? if base-of pointer-to then  dup function? if pointer-to then ;

: add-parameter ( type symbol -- type )
  {: function parameter :}  function >prototyped on  parameter blame
  parameter type-of void = if
    parameter name-of function >members length or ?fail" a parameter cannot be void"  function exit
  then
  parameter type-of adjusted parameter >type !  parameter function >members push
  parameter name-of if parameter enter then  function ;

: add-old-parameter ( type -- type )
  \ A name alone, whose type is declared before the body, or is int.
  matched-name int new-symbol over >members push ;

: close-parameters ( declarator node type -- declarator )
  swap pending-sizes !@ over >prologue !  close-scope derive ;
