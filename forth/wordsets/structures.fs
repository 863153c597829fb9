\ Structures, from the Facility word set.

public

: +field ( n1 n2 "name" -- n3 )
  \ Define a field of n2 bytes at offset n1, a word that adds n1 to an address. N3 is the next offset.
  dofield define  over recent @ >does !  over ,  + ;

: begin-structure ( "name" -- struct-sys 0 )
  \ Start a structure; name will push its size.
  0 constant  recent @ 0 ;

: end-structure ( struct-sys +n -- )
  \ End a structure of n bytes.
  swap  dup constant-or-value? 0= ?mismatch  dup (forget-native)  body ! ;

: field: ( n1 "name" -- n2 )
  \ Define an aligned field of one cell.
  aligned cell +field ;

: cfield: ( n1 "name" -- n2 )
  \ Define a field of one character.
  1 +field ;

: 2field: ( n1 "name" -- n2 )
  \ Define an aligned field of two cells.
  aligned 2 cells +field ;

: ffield: ( n1 "name" -- n2 )
  \ Define an aligned field of one float.
  faligned float +field ;

synonym dffield: ffield: ( n1 "name" -- n2 )  \ Define an aligned field of one 64-bit float.

: sffield: ( n1 "name" -- n2 )
  \ Define an aligned field of one 32-bit float.
  sfaligned 4 +field ;

: wfield: ( n1 "name" -- n2 )
  \ Define an aligned field of 16 bits.
  1+ -2 and 2 +field ;

synonym lfield: sffield: ( n1 "name" -- n2 )  \ Define an aligned field of 32 bits.
synonym xfield: ffield: ( n1 "name" -- n2 )  \ Define an aligned field of 64 bits.
