\ The inverse tangent, sine and cosine. Each is the angle of a point (x, y). With y/x close to c = k/64,
\ that is atan(c) + atan(t), where t = (y - c x) / (x + c y) is small.

internal

: arctangents, ( -- )
  \ From one point of the table to the next, the tangent is 64 / (64^2 + k (k+1)).
  0e 0e  65 0 do  fover fover split,  64  i i 1+ * 4096 + series-atan sum+ resplit  loop fdrop fdrop ;

create arctangents ( -- f-addr )  arctangents,

: quarter-turn ( F: -- head tail ) [ angle-step 64e 0e split* ] split-literal ;
: half-turn ( F: -- head tail ) [ angle-step 128e 0e split* ] split-literal ;

: flat-angle ( F: y-head y-tail x-head x-tail -- r1 r2 )
  \ The angle of a point with y from 0 to x, as a sum.
  {: f: y-head f: y-tail f: x-head f: x-tail :}
  y-head 64e f* x-head f/ nearest-whole  [ 1e 64e f/ ] fliteral f* {: f: c :}
  /split * arctangents + split@
  y-head c x-head f* f-  y-tail c x-tail f* f-  fover fover f+ {: f: rise :}
  x-head c y-head f* f+  x-tail c y-tail f* f+  fover fover f+ rise fswap f/ {: f: t :}
  resplit split/  t t f* {: f: t2 :}
  t2 [ 1e 9e f/ ] fliteral f* [ 1e 7e f/ ] fliteral f- t2 t2 f* f*
  t2 0.2e f* [ 1e 3e f/ ] fliteral f- f+  t2 t f* f* f+  sum+ ;

: angle-of ( F: y-head y-tail x-head x-tail -- r1 r2 )
  \ The angle of a point that has no negative coordinate, as a sum.
  {: f: y-head f: y-tail f: x-head f: x-tail :}
  x-head y-head f< dup if x-head x-tail y-head y-tail else y-head y-tail x-head x-tail then  flat-angle
  if sum-negate {: f: large f: small :}  quarter-turn large small sum+ then ;

: mirrored ( flag -- ) ( F: r1 r2 -- r3 )
  \ Round an angle. If flag is true, give that of the point with the opposite x.
  if sum-negate {: f: large f: small :}  half-turn large small sum+ then  f+ ;

: any-angle ( F: y x -- r1 r2 )
  \ Angle-of for floats of any size.
  fover fover f/ {: f: y f: x f: slope :}
  y f0= if 0e 0e exit then
  y x f= if 1e 0e 1e 0e angle-of exit then
  1e-20 slope f< 0= if slope 0e exit then
  1e20 slope f< if quarter-turn exit then
  1e-200 x f<  x 1e200 f< and if y split x split else x normalize y negate scale split frot split then
  angle-of ;

: other-leg ( F: r -- head tail )
  \ The square root of 1 - r^2, for an r of up to 1.
  fdup 1e f= if fdrop 0e 0e exit then
  exact-square {: f: large f: small :}  1e large fnegate ordered-sum small f- split-sqrt ;

: sine? ( -- flag ) ( F: r -- r )
  \ True if r is from -1 to 1.
  [ 1e -52 2^ f+ ] fliteral below? ;

public

: fatan ( F: r1 -- r2 )
  \ The angle whose tangent is r1.
  negligible? if exit then
  take-fsign  1e20 below? if split 1e 0e angle-of else fdrop quarter-turn then  f+ ?fnegate ;

: fatan2 ( F: r1 r2 -- r3 )
  \ The angle from -pi to pi whose tangent is r1/r2.
  {: f: y f: x :}  y fabs x fabs any-angle  x sign-set? mirrored  y sign-set? ?fnegate
  x x f= 0= if fdrop x then  y y f= 0= if fdrop y then ;

: fasin ( F: r1 -- r2 )
  \ The angle whose sine is r1.
  negligible? if exit then  sine? 0= if no-number exit then
  take-fsign {: f: y :}  y split y other-leg angle-of f+ ?fnegate ;

: facos ( F: r1 -- r2 )
  \ The angle whose cosine is r1.
  sine? 0= if no-number exit then
  take-fsign {: f: x :}  x other-leg x split angle-of mirrored ;
