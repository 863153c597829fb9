\ The exact remainder, by long division.

internal

22 constant quotient-bits ( -- u )  \ A quotient of this size times a split float is exact.

: short-remainder ( F: r1 r2 -- r3 )
  \ The remainder of positive floats of moderate size, whose quotient is less than twice 2^quotient-bits.
  fover fover f/ floor {: f: x f: y f: quotient :}
  y split  fswap quotient f* x fswap f-  fswap quotient f* f-
  fdup f0< if y f+ then ;

: long-remainder ( F: r1 r2 -- r3 )
  \ The remainder of positive floats, of which r1 is finite and no less than r2.
  normalize {: n f: y :}  normalize n -
  begin dup quotient-bits min  dup 2^ f* y short-remainder  - dup 0= until drop  n scale ;

public

: fmod ( F: r1 r2 -- r3 )
  \ The exact remainder of r1/r2; it has the sign of r1.
  fabs fover fabs {: f: y f: x :}
  x y f< if exit then
  x y [ quotient-bits 2^ ] fliteral f* f<  1e-200 y f< and  y 1e200 f< and
  if f0< x y short-remainder ?fnegate exit then
  x finite?  0e y f< and if f0< x y long-remainder ?fnegate else no-number then ;
