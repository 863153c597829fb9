\ The binary exponent of a float, and scaling by powers of two.

internal

: finite? ( -- flag ) ( F: r -- ) fdup f- f0= ;

: exponent-field ( -- u ) ( F: r -- ) float-bits f!  top-bits @ [ cell-bits 12 - ] literal rshift $7ff and ;

: binary-exponent ( -- n ) ( F: r -- )
  \ The place of the highest bit that is set in a finite r. For zero, that is below those of all other floats.
  fdup exponent-field ?dup if fdrop 1023 - else [ 64 2^ ] fliteral f* exponent-field 1087 - then ;

: scale ( n -- ) ( F: r1 -- r2 )
  \ Multiply by 2 to the n, which may lie beyond the range of floats.
  dup 2/ tuck -  2^ f*  2^ f* ;

: normalize ( -- n ) ( F: r1 -- r2 )
  \ R1 is r2 times 2 to the n, where r2 is from 1 up to 2.
  fdup binary-exponent  dup negate scale ;
