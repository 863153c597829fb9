\ The inverse tangent, sine and cosine. Each is the angle of a point (x, y). With y/x close to c = k/64,
\ that is atan(c) + atan(t), where t = (y - c x) / (x + c y) is small.

internal

: arctangents, ( -- )
  \ From one point of the table to the next, the tangent is 64 / (64^2 + k (k+1)).
  0e 0e  65 0 do  fover fover split,  64  i i 1+ * 4096 + series-atan sum+ resplit  loop fdrop fdrop ;

create arctangents ( -- f-addr )  arctangents,

: flat-angle ( n -- ) ( F: y-head y-tail x-head x-tail -- r )
  \ The magnitude of n right angles plus the angle of a point with y from 0 to x. The head of t has 15 bits,
  \ so that its product with the 38 of run-head is exact.
  {: n f: y-head f: y-tail f: x-head f: x-tail :}
  y-head 64e f* x-head f/ nearest-whole 127 and /split * arctangents +  [ 1e 64e f/ ] fliteral f* {: row f: c :}
  y-head c x-head f* f-  y-tail c x-tail f* f- {: f: rise-head f: rise-tail :}
  x-head c y-head f* f+  x-tail c y-tail f* f+ {: f: run-head f: run-tail :}
  1e run-head run-tail f+ f/  rise-head rise-tail f+ fover f*  fdup fdup f* {: f: inverse f: t f: t2 :}
  t [ 38 2^ 1e f+ ] fliteral f*  t fover f- f+  n s>f {: f: t-head f: turns :}
  turns [ step-high 64e f* ] fliteral f* row f@ f+  t-head ordered-sum
  turns [ angle-step fswap fdrop 64e f* ] fliteral f* row float+ f@ f+ f+
  rise-head t-head run-head f* f-  rise-tail t-head run-tail f* f- f+ inverse f*
  t2 [ 1e 9e f/ ] fliteral f* [ 1e 7e f/ ] fliteral f- t2 t2 f* f*
  t2 0.2e f* [ 1e 3e f/ ] fliteral f- f+  t2 t f* f*  f+ f+ f+ fabs ;

: angle-of ( flag -- ) ( F: y-head y-tail x-head x-tail -- r )
  \ The angle of a point, given the magnitudes of its coordinates. Flag is true if x is negative.
  {: left f: y-head f: y-tail f: x-head f: x-tail :}
  x-head y-head f< if x-head x-tail y-head y-tail  left if 1 else -1 then
  else y-head y-tail x-head x-tail  left -2 and then  flat-angle ;

: moderate? ( -- flag ) ( F: r -- )
  \ True if angle-of can take r as a coordinate, whatever the other is.
  1e-50 fover f<  1e50 f< and ;

: moderate-point ( F: y1 x1 -- y2 x2 )
  \ A point that angle-of can take, and whose angle is the same to within 1e-20.
  fover fover f/ {: f: y f: x f: slope :}
  y f0= slope 1e-20 f< or if 0e 1e exit then
  1e20 slope f< if 1e 0e exit then
  y x f= if 1e 1e exit then
  x normalize  y negate scale fswap ;

: rare-angle ( flag -- ) ( F: y x -- r )
  \ Angle-of for floats of any size. The smallest angles are their own tangents.
  {: left f: y f: x :}
  y x f+ fdup fdup f= 0= if exit then  fdrop
  y x moderate-point {: f: near-y f: near-x :}
  near-y f0= left 0= and if y f0= if y else y x f/ then exit then
  near-y split near-x split left angle-of ;

: other-leg ( F: r -- head tail )
  \ The square root of 1 - r^2, for an r from 0 up to 1. The tail comes from what the square of the head lacks.
  1e fover f-  fover 1e f+ f* fsqrt  fdup head-of {: f: root f: root-head :}  split {: f: head f: tail :}
  root-head  1e 0e head head f* f- ordered-sum  fswap root-head root-head f* f- f+
  head head f+ tail f* f-  tail tail f* f-  root root-head f+ f/ ;

: pi-halves ( F: r1 -- r2 ) [ angle-step f+ 64e f* ] fliteral f* ;

public

: fatan ( F: r1 -- r2 )
  \ The angle whose tangent is r1.
  negligible? if exit then
  take-fsign  1e20 below? if split 1e 0e false angle-of else fdrop 1e pi-halves then  ?fnegate ;

: fatan2 ( F: r1 r2 -- r3 )
  \ The angle from -pi to pi whose tangent is r1/r2.
  fover fabs fover fabs {: f: y f: x f: |y| f: |x| :}
  |y| moderate? |x| moderate? and
  if |y| split |x| split x f0< angle-of  y f0< else |y| |x| x sign-set? rare-angle  y sign-set? then
  ?fnegate ;

: fasin ( F: r1 -- r2 )
  \ The angle whose sine is r1.
  negligible? if exit then
  1e below? if take-fsign {: f: y :}  y split y other-leg false angle-of ?fnegate exit then
  fdup fabs 1e f= if pi-halves else no-number then ;

: facos ( F: r1 -- r2 )
  \ The angle whose cosine is r1.
  1e below? if take-fsign {: f: x :}  x other-leg x split angle-of exit then
  fdup fabs 1e f= if 1e fswap f- pi-halves else no-number then ;
