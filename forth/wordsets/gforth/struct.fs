\ Gforth's structures. A type is an alignment and a size.

public

1 1 2constant char% ( -- align size )  \ The type of a character.
cell cell 2constant cell% ( -- align size )  \ The type of a cell.
cell 2 cells 2constant double% ( -- align size )  \ The type of two cells.
float float 2constant float% ( -- align size )  \ The type of a float.
float float 2constant dfloat% ( -- align size )  \ The type of a 64-bit float.
1 sfloats dup 2constant sfloat% ( -- align size )  \ The type of a 32-bit float.
1 0 2constant struct ( -- align size )  \ The empty type, with which a structure starts.

: create-field ( align1 offset1 align size "name" -- align2 offset2 )
  \ Like FIELD, but name is made by CREATE and has its offset in its body.
  >r tuck naligned create dup , r> +  >r max r> ;

: field ( align1 offset1 align size "name" -- align2 offset2 )
  \ Add a field of this type to a structure; name will add its offset to an address.
  >r tuck naligned r> +field  >r max r> ;

: end-struct ( align size "name" -- )
  \ End a structure; name will push its type.
  over naligned 2constant ;

: %size ( align size -- size )
  \ The size of a type.
  nip ;

: %alignment ( align size -- align )
  \ The alignment of a type.
  drop ;

: %align ( align size -- )
  \ Move HERE up to where this type is aligned.
  drop here swap naligned pad-to ;

: %allot ( align size -- addr )
  \ Reserve aligned data space for this type.
  2dup %align nip here swap allot ;

: %allocate ( align size -- addr ior )
  \ ALLOCATE room for this type.
  nip allocate ;

: %alloc ( align size -- addr )
  \ Like %ALLOCATE, but throw if that fails.
  %allocate throw ;
