\ What the functions share, and the series that fill their tables while the system is built.

internal

: nearest-whole ( -- x ) ( F: r1 -- r2 )
  \ Round by an addition that leaves no bits for a fraction. The low 32 bits of x are those of r2 as a number.
  [ 52 2^ 1.5e f* ] fliteral f+  fdup float-bits f!  float-bits @  [ 52 2^ 1.5e f* ] fliteral f- ;

256 constant max-scale ( -- n )

: twos, ( -- ) max-scale dup negate do i 2^ f, loop ;
create twos ( -- f-addr )  twos,

: quick-2^ ( n -- ) ( F: -- r )
  \ 2^ for a magnitude below max-scale. With 32-bit cells, a table is much quicker than putting bits together.
  max-scale +  [ max-scale 2* 1- ] literal and  3 lshift twos + f@ ;

: below? ( -- flag ) ( F: r1 r2 -- r1 )
  \ True if the magnitude of r1 is less than r2, and so false for a NaN.
  fover fabs fswap f< ;

: negligible? ( -- flag ) ( F: r -- r )
  \ True if r is a NaN, or so small that adding its cube would not change it.
  [ -28 2^ ] fliteral fover fabs f< 0= ;

: take-fsign ( -- flag ) ( F: r1 -- r2 )
  \ The magnitude; flag is true if r1 is less than zero.
  fdup f0< fabs ;

: ?fnegate ( flag -- ) ( F: r1 -- r2 ) if fnegate then ;

$7ff8000000000000. bits>float fconstant quiet-nan ( F: -- r )

: no-number ( F: r1 -- r2 )
  \ A NaN, for an argument that a function has no value at.
  fdrop quiet-nan ;

30 constant #terms ( -- u )

: series ( xt -- ) ( F: head1 tail1 -- head2 tail2 )
  \ The sum 1 + a1 x + a1 a2 x^2 + ..., where xt, ( i -- n1 n2 ), gives each a as a fraction.
  {: xt: factor f: head f: tail :}
  1e 0e  1 #terms do
    head tail split* resplit  i factor split-ratio split* resplit  fswap 1e f+ fswap resplit
  -1 +loop ;

: series-exp ( F: head1 tail1 -- head2 tail2 ) [: ( i -- n1 n2 ) 1 swap ;] series ;

: odd-series ( xt -- ) ( F: head1 tail1 -- head2 tail2 )
  \ The argument times a series in its square.
  fover fover  fover fover split* resplit series  split* resplit ;

: series-sin ( F: head1 tail1 -- head2 tail2 ) [: ( i -- n1 n2 ) -1 swap 2* dup 1+ * ;] odd-series ;

: series-ln ( n1 n2 -- ) ( F: -- head tail )
  \ The logarithm of n1/n2 is twice the inverse hyperbolic tangent of (n1-n2)/(n1+n2).
  2dup - -rot + split-ratio  [: ( i -- n1 n2 ) 2* dup 1- swap 1+ ;] odd-series  2e 0e split* ;

: series-atan ( n1 n2 -- ) ( F: -- head tail )
  \ The inverse tangent of a small n1/n2.
  split-ratio  [: ( i -- n1 n2 ) 2* 1 over - swap 1+ ;] odd-series ;

: ln2 ( F: -- head tail ) [ 2 1 series-ln ] split-literal ;
