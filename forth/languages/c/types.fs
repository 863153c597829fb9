\ Types, and the symbols that have them. An int has 32 bits, a long long 64, and a long and a pointer a cell.

0 constant void-class ( -- n )
1 constant integer-class ( -- n )
2 constant pointer-class ( -- n )
3 constant array-class ( -- n )
4 constant struct-class ( -- n )  \ Unions too.
5 constant function-class ( -- n )

-1 constant unknown ( -- n )

begin-structure /type ( -- u )
  field: >class ( type -- a-addr )
  field: >size ( type -- a-addr )  \ In bytes, or UNKNOWN .
  field: >size-tree ( type -- a-addr )  \ What gives the size of an array of variable length; otherwise 0.
  field: >alignment ( type -- a-addr )
  field: >unsigned ( type -- a-addr )
  field: >base ( type -- a-addr )  \ What it points to, holds, or returns.
  field: >count ( type -- a-addr )  \ The length of an array, or UNKNOWN .
  field: >pointer ( type -- a-addr )  \ The type that points to it, once that has been made.
  /vector +field >members ( type -- vector )  \ The symbols of its members, or of its parameters.
  field: >union ( type -- a-addr )
  field: >prototyped ( type -- a-addr )  \ True if a function's parameters are known.
  field: >variadic ( type -- a-addr )
  field: >prologue ( type -- a-addr )  \ What computes the sizes in the types of those parameters.
end-structure

: new-type ( n -- type ) /type new  tuck >class !  unknown over >size !  1 over >alignment ! ;

: scalar-type ( n size unsigned -- type )
  rot new-type {: size unsigned type :}
  size type >size !  size type >alignment !  unsigned type >unsigned !  type ;

void-class new-type constant void ( -- type )
integer-class 1 true scalar-type constant bool ( -- type )
integer-class 1 false scalar-type constant signed-char ( -- type )
integer-class 1 true scalar-type constant unsigned-char ( -- type )
integer-class 2 false scalar-type constant short ( -- type )
integer-class 2 true scalar-type constant unsigned-short ( -- type )
integer-class 4 false scalar-type constant int ( -- type )
integer-class 4 true scalar-type constant unsigned-int ( -- type )
integer-class 8 false scalar-type constant long-long ( -- type )
integer-class 8 true scalar-type constant unsigned-long-long ( -- type )
cell 8 = [if] long-long unsigned-long-long [else] int unsigned-int [then]
constant unsigned-long ( -- type )
constant long ( -- type )

: size-of ( type -- n ) >size @ ;
: base-of ( type1 -- type2 ) >base @ ;
: unsigned? ( type -- flag ) >unsigned @ ;
: integer? ( type -- flag ) >class @ integer-class = ;
: pointer? ( type -- flag ) >class @ pointer-class = ;
: array? ( type -- flag ) >class @ array-class = ;
: struct? ( type -- flag ) >class @ struct-class = ;
: function? ( type -- flag ) >class @ function-class = ;
: scalar? ( type -- flag ) dup integer? swap pointer? or ;
: aggregate? ( type -- flag ) dup array? swap struct? or ;
: complete? ( type -- flag ) size-of unknown <> ;

: wide? ( type -- flag )
  \ True if a value is a double, as a long long is with 32-bit cells.
  dup integer? swap size-of cell > and ;

: narrow? ( type -- flag )
  \ True if a cell has more bits than a value. Those are then zeros, or copies of its sign.
  dup integer? swap size-of cell < and ;

: largest ( type -- ud ) dup size-of 8 *  swap unsigned? 0= +  low-bits ;

: cells-of ( type -- u )
  \ The room that a value takes on the stack. A struct is passed as its address.
  dup void = if drop 0 else wide? if 2 else 1 then then ;

: pointer-to ( type1 -- type2 )
  dup >pointer @ 0= if  pointer-class cell true scalar-type  2dup >base !  over >pointer !  then  >pointer @ ;

$10000000 constant max-size ( -- u )

: array-of ( type1 n -- type2 )
  array-class new-type {: element count type :}
  element type >base !  count type >count !  element >alignment @ type >alignment !
  count unknown <> if
    count element size-of um* max-size 0 du>= ?fail" an array must be smaller than 256 MiB"
    count element size-of * type >size !
  then  type ;

variable in-directive ( -- a-addr )  \ True in the condition of an #if, where all integers have 64 bits.

: promoted-type ( type1 -- type2 )
  dup integer? over size-of 4 < and if drop int then
  in-directive @ if unsigned? if unsigned-long-long else long-long then then ;

: common-type ( type1 type2 -- type3 )
  \ The type in which two integers are combined: the larger, or of equals the unsigned one.
  promoted-type swap promoted-type {: a b :}
  a size-of b size-of = if a unsigned? else a size-of b size-of > then  if a else b then ;

\ Symbols, and the trees of expressions, both begin with a type and a place.

begin-structure /typed ( -- u )
  field: >type ( typed -- a-addr )
  field: >place ( typed -- a-addr )
end-structure

: type-of ( typed -- type ) >type @ ;
: new-typed ( type u -- typed ) new  tuck >type !  matched-place over >place ! ;
: blame ( typed -- ) >place @ at ;

/typed
  field: >name ( symbol -- a-addr )  \ 0 if it has none.
  field: >depth ( symbol -- a-addr )  \ That of the scope in which it was declared; -1 if it is global.
  field: >static ( symbol -- a-addr )  \ True for a variable that lasts as long as the program.
  field: >defined ( symbol -- a-addr )
  field: >initialized ( symbol -- a-addr )
  field: >keyword ( symbol -- a-addr )  \ The name struct, union or enum, if it is a tag.
  field: >typedef ( symbol -- a-addr )  \ True if it names a type.
  field: >stand-in ( symbol -- a-addr )  \ The tree that its name stands for, or 0.
  field: >address ( symbol -- a-addr )  \ Of a static variable or a function; 0 until that is settled.
  field: >first-use ( symbol -- a-addr )  \ The place where a global one was first needed.
  field: >xt ( symbol -- a-addr )  \ The word that a function has been compiled to.
  field: >assumed-cells ( symbol -- a-addr )  \ One more than the cells that a function takes, once known.
  field: >in-memory ( symbol -- a-addr )  \ True for a local variable whose address is taken.
  field: >offset ( symbol -- a-addr )  \ In its struct, or in the frame.
  field: >shift ( symbol -- a-addr )  \ The lowest bit of a bit-field,
  field: >bits ( symbol -- a-addr )  \ and how many it has; 0 for any other member.
  field: >serial ( symbol -- a-addr )  \ One more than its place among the variables of its function.
  field: >weight ( symbol -- a-addr )  \ An estimate of how often it is accessed.
  field: >local ( symbol -- a-addr )  \ Its Forth local.
constant /c-symbol ( -- u )

: new-symbol ( name type -- symbol ) /c-symbol new-typed  tuck >name !  scope-depth over >depth ! ;
: name-of ( symbol -- name ) >name @ ;

: parameter-cells ( type -- u )
  \ What a function takes from the stack. The arguments of an ellipsis come as the address of a block.
  dup >variadic @ 1 and  swap >members each type-of cells-of + end-each ;

: compatible? ( type1 type2 -- flag )
  {: a b :}
  a b = if true exit then
  a >class @ b >class @ <>  a struct? or if false exit then
  a integer? if a size-of b size-of =  a unsigned? b unsigned? = and exit then
  a array? if a >count @ b >count @ 2dup <> -rot min unknown <> and if false exit then then
  a >prototyped @ b >prototyped @ and if
    a >members length b >members length <>  a >variadic @ b >variadic @ <> or if false exit then
    a >members length 0 ?do
      i a >members nth type-of  i b >members nth type-of recurse 0= if false unloop exit then
    loop
  then  a base-of b base-of recurse ;
