\ Gforth's words for floats.

public

3.141592653589793e fconstant pi ( F: -- r )  \ The float nearest to pi.
1e 0e f/ fconstant infinity ( F: -- r )  \ Positive infinity.
-1e 0e f/ fconstant -infinity ( F: -- r )  \ Negative infinity.
quiet-nan fconstant nan ( F: -- r )  \ A float that is not a number.
synonym inf infinity ( F: -- r )  \ Positive infinity.
synonym -inf -infinity ( F: -- r )  \ Negative infinity.

: fnip ( F: r1 r2 -- r2 )
  \ Discard the second float.
  fswap fdrop ;

: ftuck ( F: r1 r2 -- r2 r1 r2 )
  \ Copy the top float below the second.
  fswap fover ;

: f-rot ( F: r1 r2 r3 -- r3 r1 r2 )
  \ Move the top float below the third.
  frot frot ;

: fthird ( F: r1 r2 r3 -- r1 r2 r3 r1 )
  \ Copy the third float to the top.
  {: f: r3 :} fover r3 fswap ;

: ffourth ( F: r1 r2 r3 r4 -- r1 r2 r3 r4 r1 )
  \ Copy the fourth float to the top.
  {: f: r4 :} fthird r4 fswap ;

internal

\ Native code cannot fetch from a stack, so FPICK does that only for a float that lies deep.
create near-picks ( -- a-addr )  ' fdup , ' fover , ' fthird , ' ffourth ,

public

: fpick ( u -- ) ( F: ru ... r0 -- ru ... r0 ru )
  \ Copy float u to the top; 0 FPICK is FDUP.
  dup 4 u< if cells near-picks + perform exit then
  dup 64 u< if {: f: r :} 1- recurse r fswap exit then
  dup fdepth u>= float-stack-underflow ?throw  floats fp@ + f@ ;

: f>r ( F: r -- ) ( R: -- x1 x2 )
  \ Move a float to the return stack.
  postpone float>bits postpone 2>r ; immediate compile-only

: fr> ( F: -- r ) ( R: x1 x2 -- )
  \ Move a float from the return stack.
  postpone 2r> postpone bits>float ; immediate compile-only

: fr@ ( F: -- r ) ( R: x1 x2 -- x1 x2 )
  \ Copy a float from the return stack.
  postpone 2r@ postpone bits>float ; immediate compile-only

: f> ( -- flag ) ( F: r1 r2 -- )
  \ True if r1 is greater than r2.
  fswap f< ;

: f<> ( -- flag ) ( F: r1 r2 -- )
  \ True if the two are not equal.
  f= 0= ;

: f<= ( -- flag ) ( F: r1 r2 -- )
  \ True if r1 is less than or equal to r2.
  fover fover f< f= or ;

: f>= ( -- flag ) ( F: r1 r2 -- )
  \ True if r1 is greater than or equal to r2.
  fswap f<= ;

: f0> ( -- flag ) ( F: r -- )
  \ True if r is greater than zero.
  0e f> ;

: f0<> ( -- flag ) ( F: r -- )
  \ True if r is not zero.
  0e f<> ;

: f0<= ( -- flag ) ( F: r -- )
  \ True if r is zero or negative.
  0e f<= ;

: f0>= ( -- flag ) ( F: r -- )
  \ True if r is zero or positive.
  0e f>= ;

: f2* ( F: r1 -- r2 )
  \ Multiply by two.
  fdup f+ ;

: f2/ ( F: r1 -- r2 )
  \ Divide by two.
  0.5e f* ;

: f**2 ( F: r1 -- r2 )
  \ The square.
  fdup f* ;

: 1/f ( F: r1 -- r2 )
  \ The reciprocal.
  1e fswap f/ ;

: fm* ( n -- ) ( F: r1 -- r2 )
  \ Multiply by n.
  s>f f* ;

: fm/ ( n -- ) ( F: r1 -- r2 )
  \ Divide by n.
  s>f f/ ;

: fm*/ ( n1 n2 -- ) ( F: r1 -- r2 )
  \ Multiply by n1 and divide by n2.
  swap fm* fm/ ;

: fcopysign ( F: r1 r2 -- r3 )
  \ The magnitude of r1 with the sign of r2.
  sign-set? fabs if fnegate then ;

: v* ( f-addr1 n1 f-addr2 n2 u -- ) ( F: -- r )
  \ The dot product of two vectors of u floats, which lie n1 and n2 bytes apart.
  {: x x-step y y-step u :}
  0e u 0 ?do  x i x-step * + f@  y i y-step * + f@  f* f+  loop ;

: faxpy ( f-addr1 n1 f-addr2 n2 u -- ) ( F: r -- )
  \ Add r times the first vector to the second; their u floats lie n1 and n2 bytes apart.
  {: x x-step y y-step u :}
  u 0 ?do  fdup x i x-step * + f@ f*  y i y-step * + dup f@ f+ f!  loop fdrop ;

synonym frem fmod ( F: r1 r2 -- r3 )  \ The exact remainder of r1/r2; it has the sign of r1.
pi f2/ fconstant pi/2 ( F: -- r )  \ Half of PI .
