\ The sine, cosine and tangent. With x = k pi/128 + r, the sine is sin(k pi/128) cos(r) + cos(k pi/128) sin(r).

internal

: sine, ( k -- )
  \ Append the sine of k steps. It is worked out by symmetry, so that the zeros are exact.
  dup 127 and dup 128 swap - min  swap 128 >= if negate then
  s>f 0e  angle-step split* resplit series-sin split, ;

: sines, ( -- ) 256 0 do i sine, loop ;
create sines ( -- f-addr )  sines,

: sine@ ( k -- ) ( F: -- head tail )
  \ The sine of k steps, from the table.
  $ff and /split * sines + split@ ;

: split-rest ( F: r1 r2 -- head tail r3 )
  \ Split a sum, and round it too. R3 does not wait for the splitting, so a series in it can start at once.
  fover fover f+ {: f: small f: whole :}  split small f+  whole ;

: sine-of ( k -- ) ( F: r1 r2 -- r3 )
  \ The sine of k steps and a sum.
  split-rest  fdup fdup f* {: k f: r-head f: r-tail f: r f: r2 :}
  k sine@  k right-angle + sine@ {: f: sin-head f: sin-tail f: cos-head f: cos-tail :}
  cos-head r-head f*  fdup sin-head f+ {: f: rise f: sum :}
  r2 [ -1e 720e f/ ] fliteral f* [ 1e 24e f/ ] fliteral f+ r2 f* 0.5e f-  sin-head sin-tail f+ f*
  r2 [ -1e 5040e f/ ] fliteral f* [ 1e 120e f/ ] fliteral f+ r2 f* [ 1e 6e f/ ] fliteral f-
  cos-head cos-tail f+ r f* f*  f+ r2 f*
  cos-head r-tail f* cos-tail r f* f+ sin-tail f+  sin-head sum f- rise f+ f+  f+ sum f+ ;

: rare-sine ( F: r1 -- r2 ) negligible? 0= if exact-steps sine-of then ;
: rare-cosine ( F: r1 -- r2 ) exact-steps right-angle + sine-of ;

: tangent-of ( k -- ) ( F: r1 r2 -- r3 )
  \ With the sine s and cosine c of k steps, and the tangent t of the sum, it is (s + c t) / (c - s t).
  split-rest  fdup fdup f* {: f: r f: r2 :}
  r2 [ 62e 2835e f/ ] fliteral f* [ 17e 315e f/ ] fliteral f+ r2 r2 f* f*
  r2 [ 2e 15e f/ ] fliteral f* [ 1e 3e f/ ] fliteral f+ f+  r2 r f* f* f+  fover fover f+
  dup sine@  right-angle + sine@ {: f: t-head f: t-tail f: t f: sin-head f: sin-tail f: cos-head f: cos-tail :}
  sin-head cos-head t-head f* f+  cos-head t-tail f* cos-tail t f* sin-tail f+ f+ {: f: rise f: rise-tail :}
  cos-head sin-head t-head f* f-  cos-tail sin-tail t f* f- sin-head t-tail f* f- {: f: run f: run-tail :}
  1e run run-tail f+ f/  run head-of {: f: inverse f: run-head :}
  rise rise-tail f+ inverse f* head-of {: f: head :}
  sin-head head run-head f* f- cos-head t-head f* f+ rise-tail f+
  cos-head run-head f- sin-head t-head f* f- run-tail f+ head f* f-  inverse f* head f+ ;

public

: fsin ( F: r1 -- r2 )
  \ The sine of r1 radians.
  fdup quick-steps sine-of trusted? if fswap fdrop else fdrop rare-sine then ;

: fcos ( F: r1 -- r2 )
  \ The cosine of r1 radians.
  fdup quick-steps right-angle + sine-of trusted? if fswap fdrop else fdrop rare-cosine then ;

: fsincos ( F: r1 -- r2 r3 )
  \ The sine r2 and the cosine r3 of r1 radians.
  fdup fsin fswap fcos ;

: ftan ( F: r1 -- r2 )
  \ The tangent of r1 radians.
  negligible? if exit then
  fdup quick-steps {: f: small :}  trusted? if fswap fdrop small else fdrop drop exact-steps then  tangent-of ;
