\ The logarithm. With x = 2^k z, and a factor of 9 bits that is close to 1/z, it is
\ k ln(2) - ln(factor) + ln(1+r), where r = z factor - 1 is small and exact.
\ A row of the table has a point near z, its factor, and -ln(factor).

internal

: logarithm, ( n -- )
  \ Append the row of the table for the point n/512.
  dup s>f 512e f/ f,  [ 256 512 * ] literal over 2/ + swap /  dup s>f 256e f/ f,  256 swap series-ln split, ;

: logarithms, ( -- ) 512 384 do i logarithm, loop  768 512 do i logarithm, 2 +loop ;
create logarithms ( -- f-addr )  logarithms,

: nearest-point ( -- row k ) ( F: r -- r )
  \ By the exponent and first bits of r, with z from 0.75 up to 1.5. K is large if r has no logarithm.
  fdup float-bits f!  top-bits @ [ cell-bits 21 - ] literal rshift  1+ 2/ 128 +
  dup $ff and [ 4 floats ] literal * logarithms +  swap 8 rshift 1023 - ;

: common-ln? ( k -- flag )
  \ True if ln-as-sum can take a float whose exponent is k.
  [ max-scale 1- ] literal +  [ max-scale 2* 1- ] literal u< ;

: ln-of-scaled ( row k -- ) ( F: z -- r1 r2 )
  \ The logarithm of 2^k z, as a sum.
  over split@ {: row k f: z f: point f: factor :}
  z point f- factor f*  point factor f* 1e f-  f+ {: f: r :}
  row /split + split@  ln2 k s>f f* frot f+ {: f: tail :}  k s>f f* f+ {: f: head :}
  r r f*  head r f+ {: f: r2 f: sum :}
  r [ 1e 7e f/ ] fliteral f* [ 1e 6e f/ ] fliteral f- r2 0.125e f* f- r2 f*
  r 0.2e f* 0.25e f- f+  r2 r2 f* f*
  r [ 1e 3e f/ ] fliteral f* 0.5e f- r2 f*  head sum f- r f+ tail f+ f+  f+  sum fswap ;

: ln-as-sum ( row k -- ) ( F: r1 -- r2 r3 )
  \ The logarithm of r1, as a sum. Row and k are its nearest-point.
  dup negate quick-2^ f* ln-of-scaled ;

: scaled-ln ( n -- ) ( F: r1 -- r2 r3 )
  \ The logarithm of r1 times 2 to the n, as a sum, for any r1 that is positive and finite.
  normalize + >r  nearest-point dup negate quick-2^ f*  r> + ln-of-scaled ;

: finite-ln? ( -- flag ) ( F: r -- r )
  \ True if r is positive and finite.
  0e fover f<  fdup finite? and ;

: special-ln ( F: r1 -- r2 )
  \ The logarithm, to any base, of a float for which it is not finite.
  fdup f0= if fdrop -1e 0e f/ exit then  fdup f0< if no-number then ;

: rare-ln ( F: r1 -- r2 ) finite-ln? if 0 scaled-ln f+ else special-ln then ;

: ln-of-sum ( F: r1 r2 -- r3 )
  \ The logarithm of r1+r2, where r1 is of moderate size, and r2 is no more than its rounding has lost.
  fover f/ {: f: excess :}  nearest-point ln-as-sum excess f+ f+ ;

: ln>log ( F: r1 r2 -- r3 )
  \ Divide a sum by the logarithm of ten.
  resplit  [ 1e 0e  10e nearest-point ln-as-sum resplit  split/ ] split-literal split* f+ ;

: rare-log ( F: r1 -- r2 ) finite-ln? if 0 scaled-ln ln>log else special-ln then ;

public

: fln ( F: r1 -- r2 )
  \ The natural logarithm.
  nearest-point dup common-ln? if ln-as-sum f+ else 2drop rare-ln then ;

: flog ( F: r1 -- r2 )
  \ The logarithm to base ten.
  nearest-point dup common-ln? if ln-as-sum ln>log else 2drop rare-log then ;

: flnp1 ( F: r1 -- r2 )
  \ The natural logarithm of r1 plus one, accurately near zero.
  {: f: x :}
  x fabs [ -24 2^ ] fliteral f< if x  0.5e x [ 1e 3e f/ ] fliteral f* f- x f* x f*  f- exit then
  -1e x f<  x 1e30 f< and if 1e x exact-sum ln-of-sum else x 1e f+ fln then ;
