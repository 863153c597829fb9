\ Initializers. One is read as a tree of braces, and then laid over the type of its object.

/typed
  /vector +field >designators ( initializer -- vector )  \ Those not yet followed: constants and symbols.
  field: >expression ( initializer -- a-addr )  \ 0 if it has braces,
  /vector +field >inside ( initializer -- vector )  \ and then what is in them, the first one last.
constant /initializer ( -- u )

: new-initializer ( -- initializer ) void /initializer new-typed ;

: set-expression ( initializer node -- initializer ) 2dup >place @ swap >place !  over >expression ! ;
: add-inside ( initializer1 initializer2 -- initializer1 ) over >inside push ;

: designate-element ( initializer node -- initializer ) constant-integer integer over >designators push ;
: designate-member ( initializer name -- initializer ) void new-symbol over >designators push ;
: designated? ( initializer -- flag ) >designators length 0<> ;

\ The result is a list of parts. Each is a symbol with a type and an offset, and a value as its stand-in.

0 value parts ( -- vector )
0 value waiting ( -- vector )  \ The initializers that are left in the innermost braces.

0 value furthest ( -- u )  \ The offset at which the parts so far end.
0 value unions ( -- vector )  \ For each union that has been entered, its offset, its type and the member chosen.

: add-part ( node member offset -- )
  over type-of size-of over + furthest max to furthest
  0 third type-of new-symbol {: value member offset part :}
  offset part >offset !  member >shift @ part >shift !  member >bits @ part >bits !
  value part >stand-in !  part parts push ;

: unnamed ( type -- member ) 0 swap new-symbol ;

: override ( type offset -- )
  \ An object that is given anew keeps nothing from earlier initializers: a part with no value clears it.
  {: type offset :}  offset furthest >= type aggregate? 0= or ?exit
  0 type new-symbol  offset over >offset !  parts push ;

: chosen-member ( type offset -- u | -1 )
  {: type offset :}
  unions length begin dup while  3 -
    dup unions nth offset =  over 1+ unions nth type = and if 2 + unions nth exit then
  repeat drop -1 ;

: choose-member ( type offset u -- )
  \ A union has only the member that is named last.
  {: type offset u :}
  offset furthest < if type offset chosen-member u <> if type offset override then then
  offset unions push  type unions push  u unions push ;

: fits-string? ( node type -- flag )
  \ True for a string and an array of such characters.
  {: node type :}  node string? type array? and 0= if false exit then
  type base-of integer?  type base-of size-of node type-of base-of size-of = and ;

: add-string ( node type offset -- u )
  \ U is how many elements it fills. The zero at its end is left out if there is just no room for it.
  {: string type offset :}  type offset override
  string type-of >count @  type complete? if
    dup 1- type >count @ > ?fail" the string is too long for its array"  type >count @ min
  then
  string type base-of third array-of unnamed offset add-part ;

defer fill-object ( member offset -- u )  \ From the waiting initializers. U is how many elements they reach.

: element-count ( type -- u )
  dup struct? if >members length else >count @ dup unknown = if drop max-size then then ;

: follow-designator ( type -- u )
  \ The number of the element or member that the next initializer names.
  waiting last >designators {: type designators :}  0 designators nth {: designator :}
  designator type-of void = if
    designator name-of type member-for  dup name-of if 0 designators pop-at drop then  type >members index-of
  else
    type array? 0= ?fail" there is no array here, to have this element"  0 designators pop-at cell-of
    dup type element-count u>= ?fail" the array has no such element"
  then ;

: fill-element ( type offset u -- )
  {: type offset u :}  type >union @ if type offset u choose-member then
  type struct? if u type >members nth dup >offset @ else type base-of unnamed  type base-of size-of u * then
  over type-of complete? 0= ?fail" to initialize a flexible array member is not supported"
  offset + fill-object drop ;

: fill-elements ( type offset braced -- u )
  \ Without braces of its own, an aggregate takes what it needs, and stops at a designator that is not its.
  {: type offset braced | u reached begun :}
  begin waiting length while
    waiting last blame  waiting last designated? if
      begun braced 0= and if reached exit then  type follow-designator to u
    then
    u type element-count >= if braced ?fail" there are too many initializers"  reached exit then
    type offset u fill-element  true to begun
    u 1+ reached max to reached  type >union @ if type element-count else u 1+ then to u
  repeat reached ;

: whole-value? ( type -- flag )
  \ True if the next initializer is one expression for all of an object of this type.
  waiting last {: type next :}
  next designated? next >expression @ 0= or if false exit then
  type scalar?  next >expression @ type-of type = type struct? and or  next >expression @ type fits-string? or ;

: fill-whole ( member offset -- u )
  waiting pop >expression @ {: member offset value :}
  member type-of array? if value member type-of offset add-string exit then
  value member type-of assignable member offset add-part  1 ;

: fill-braces ( member offset -- u )
  waiting  waiting pop >inside to waiting {: member offset outer :}  waiting reverse
  member type-of offset override
  waiting length 0= if 0 else
    member type-of dup scalar? swap dup array? swap whole-value? and or
    if member offset fill-object else member type-of offset true fill-elements then
  then
  waiting length if waiting last blame fail" there are too many initializers" then  outer to waiting ;

:noname ( member offset -- u )
  over type-of {: type :}  waiting last blame
  waiting last designated? if type scalar? ?fail" there is nothing here to designate"
  else waiting last >expression @ 0= if fill-braces exit then then
  type whole-value? if fill-whole else nip type swap false fill-elements then ; is fill-object

: lay-out ( initializer type1 -- type2 )
  \ Make the parts. Type2 is type1, with its length if that was left open.
  {: initializer type :}
  new-vector to parts  0 to furthest  new-vector to unions
  new-vector to waiting  initializer waiting push  initializer blame
  type complete? type array? or 0= ?fail" the size of this type is not known"
  type array? if type base-of size-of 0= ?fail" an array of empty elements cannot be initialized" then
  initializer >expression @ if type whole-value? 0= ?fail" this cannot initialize an array or a struct" then
  type unnamed 0 fill-object  type complete? if drop type else type base-of swap array-of then ;

\ A static object is filled now, and an automatic one each time that it is reached.

: static-value ( node1 -- node2 )
  dup blame  dup type-of aggregate? if address-of then
  dup constant? 0= ?fail" a static object must be initialized with constants" ;

: fill-part ( part addr -- )
  over >offset @ + {: part addr :}
  part >stand-in @ 0= if addr part type-of size-of erase exit then  part >stand-in @ static-value {: value :}
  part type-of aggregate? if value cell-of addr part type-of size-of move exit then
  part >bits @ if addr @ value cell-of part >shift @ part >bits @ with-bits 0 else value value-of then
  addr part type-of store-now ;

: fill-static ( addr -- ) parts each over fill-part end-each drop ;

: cleared ( node1 -- node2 )
  dup type-of scalar? if 0 integer assign exit then
  ['] erase void operation writing doing  over address-of with  swap type-of size-tree with ;

: covered? ( type -- flag )
  \ True if one part gives all of an object.
  parts length 1 = if size-of parts last type-of size-of =  parts last >bits @ 0= and else drop false then ;

: fill-automatic ( node1 -- node2 )
  {: object :}
  object type-of covered? if nothing else object cleared then
  parts each {: part :}
    object type-of scalar? if object else object part >offset @ part part-at then
    part >stand-in @ ?dup if store else cleared then  discarded and-then
  end-each ;

: compound-literal ( type initializer -- node )
  swap lay-out {: type :}
  this-function 0= if type new-static dup fill-static type static-object exit then
  type temporary  dup fill-automatic  swap address-of and-then type object-at ;
