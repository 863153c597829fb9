\ Powers. X to the y is e^(y ln(x)), so a large y needs a logarithm with more bits than the result has.

internal

4096e fconstant large-power ( F: -- r )  \ From here on, ln-as-sum has too few bits for an x near 1.

: ln-near-one ( F: r1 -- r2 r3 )
  \ The logarithm of an r1 from 0.8 to 1.2, as a sum: 2 (s + s^3/3 + s^5/5 + ...), where s = (r1-1)/(r1+1).
  {: f: x :}  x 1e f- 0e  1e x exact-sum resplit split/ {: f: head f: tail :}
  head tail head tail split* resplit  fover fover f+ {: f: square :}
  [ 1 3 split-ratio ] split-literal
  0e  5 21 do  1e i s>f f/ f+ square f*  -2 +loop  f+ resplit  split* resplit
  head tail split* {: f: large f: small :}
  head tail large small sum+  fswap 2e f* fswap 2e f* ;

: positive-power ( F: r1 r2 -- r3 )
  \ Raise an r1 whose sign is not set to any power.
  {: f: x f: y :}
  x 1e f= y f0= or if 1e exit then
  x finite-ln?  y fabs 1e20 f< and 0= if fln y f* fexp exit then
  fdup 1e f- fabs 0.2e f< if ln-near-one else 0 scaled-ln then
  resplit  y split split*  0 scaled-exp ;

: whole? ( -- flag ) ( F: r -- ) fdup floor f= ;

: rare-power ( F: r1 r2 -- r3 )
  \ Raise any r1 to any power.
  {: f: x f: y :}
  x fabs y positive-power  x sign-set? 0= if exit then
  y whole? if y 0.5e f* whole? 0= ?fnegate exit then
  x f0<  x finite? and if no-number then ;

public

: f** ( F: r1 r2 -- r3 )
  \ Raise r1 to the power r2.
  {: f: x f: y :}
  y 2e f= if x x f* exit then
  x nearest-point {: row k :}  k common-ln?  y fabs [ large-power ] fliteral f< and if
    row k ln-as-sum resplit  y split split*  fswap common-exp? if fswap exp-of-sum exit then  fdrop
  then fdrop  x y rare-power ;

: falog ( F: r1 -- r2 )
  \ Raise ten to the power r1. A whole power is the float that its literal is.
  fdup whole? 0= if 10e fswap f** exit then
  f>s dup exact-ten? if dup abs 10^ 0< if 1e fswap f/ then exit then
  s" 1" rot -400 max 400 min nearest-float ;
