\ The hyperbolic functions and their inverses, from the exponential and the logarithm. With m = e^x - 1,
\ the sine is (m + m/(m+1)) / 2, in which nothing cancels, and the tangent of x/2 is m/(m+2).

internal

: add-to-sum ( F: r1 r2 r3 -- head tail )
  \ Add r3 to a sum.
  frot exact-sum frot f+ resplit ;

: half-exp ( F: r1 -- r2 )
  \ The hyperbolic sine and cosine from 25 on, where they no longer differ.
  0e -1 scaled-exp ;

: ln-of-double ( F: r1 -- r2 )
  \ The inverse hyperbolic sine and cosine from 1e10 on, where they no longer differ.
  fdup finite? if 1 scaled-ln f+ then ;

: split-sqrt ( F: r1 r2 -- head tail )
  \ The square root of a sum that is not zero.
  {: f: r1 f: r2 :}  r1 r2 f+ fsqrt  fdup head-of {: f: root f: head :}
  head  r1 head head f* f- r2 f+  root head f+ f/ ;

: exact-square ( F: r1 -- r2 r3 )
  \ The square as a sum, with 100 bits.
  fdup split  frot fdup f* {: f: head f: tail f: square :}
  square  head head f* square f-  head head f+ tail f* f+  tail tail f* f+ ;

: ln-with-root ( F: r1 r2 -- r3 )
  \ The logarithm of r1 + sqrt(r1^2 + r2).
  {: f: x f: addend :}
  x exact-square  fswap addend exact-sum frot f+ split-sqrt {: f: head f: tail :}
  x head exact-sum tail f+ ordered-sum ln-of-sum ;

: short-series? ( -- flag ) ( F: r -- r )
  \ True if short-series is closer than a logarithm would be.
  [ -11 2^ ] fliteral below? ;

: short-series ( F: x a b -- r )
  \ X + a x^3 + b x^5.
  {: f: x f: a f: b :}  x x f*  fdup b f* a f+ f* x f* x f+ ;

public

: fsinh ( F: r1 -- r2 )
  \ The hyperbolic sine.
  negligible? if exit then
  take-fsign  25e below? 0= if half-exp ?fnegate exit then
  expm1-as-sum  fover fover  fover fover 1e add-to-sum split/  frot f+ {: f: small :}
  exact-sum small f+ f+ 0.5e f*  ?fnegate ;

: fcosh ( F: r1 -- r2 )
  \ The hyperbolic cosine.
  fabs  25e below? 0= if half-exp exit then
  0e exp-as-sum resplit  1- dup quick-2^  -2 swap - quick-2^ {: f: head f: tail f: up f: down :}
  head up f* tail up f*  down 0e head tail split/  sum+ f+ ;

: ftanh ( F: r1 -- r2 )
  \ The hyperbolic tangent.
  negligible? if exit then
  take-fsign  20e below? 0= if fdrop 1e ?fnegate exit then
  fdup f+ expm1-as-sum  fover fover 2e add-to-sum split/ f+  ?fnegate ;

: fasinh ( F: r1 -- r2 )
  \ The inverse hyperbolic sine.
  negligible? if exit then
  short-series? if [ -1e 6e f/ ] fliteral [ 3e 40e f/ ] fliteral short-series exit then
  take-fsign  1e10 below? if 1e ln-with-root else ln-of-double then  ?fnegate ;

: facosh ( F: r1 -- r2 )
  \ The inverse hyperbolic cosine.
  1e fover f< 0= if 1e f- fdup f0< if no-number then exit then
  1e10 below? if -1e ln-with-root else ln-of-double then ;

: fatanh ( F: r1 -- r2 )
  \ The inverse hyperbolic tangent.
  negligible? if exit then
  short-series? if [ 1e 3e f/ ] fliteral 0.2e short-series exit then
  1e below? 0= if fdup fabs 1e f= if 0e f/ else no-number then exit then
  take-fsign {: f: x :}
  1e x ordered-sum  1e x fnegate resplit split/ ordered-sum ln-of-sum 0.5e f*  ?fnegate ;
